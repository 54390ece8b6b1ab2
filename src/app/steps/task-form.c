#include "task-form.h"

#include "context.h"
#include "task-text.h"
#include "widget-setters.h"
#include "wrap-box.h"

#include <glib/gi18n.h>

struct _OblTaskForm {
    GtkBox parent_instance;

    GtkDropDown *kind, *method;
    GtkEditable *seed, *number, *code;
    GtkLabel *fault;

    OblTask task;
    OblMethod methods[OBL_METHOD_COUNT]; /* in the order of the chooser */
    char *refusal;                       /* of what was typed last, or NULL */
    bool updating;
};

G_DEFINE_FINAL_TYPE(OblTaskForm, obl_task_form, GTK_TYPE_BOX)

static void offer_methods(OblTaskForm *self) {
    const char *titles[OBL_METHOD_COUNT + 1] = {0};
    guint count = 0, chosen = 0;
    for (OblMethod method = 0; method < OBL_METHOD_COUNT; method++) {
        if (!obl_task_allows(self->task.kind, method))
            continue;
        chosen = method == self->task.method ? count : chosen;
        titles[count] = obl_method_title(method);
        self->methods[count++] = method;
    }
    GListModel *list = gtk_drop_down_get_model(self->method);
    gtk_string_list_splice(GTK_STRING_LIST(list), 0, g_list_model_get_n_items(list), titles);
    gtk_drop_down_set_selected(self->method, chosen);
    gtk_widget_set_visible(GTK_WIDGET(self->method), count > 1);
}

static void show_whole(GtkEditable *entry, int value) {
    g_autofree char *text = g_strdup_printf("%d", value);
    gtk_editable_set_text(entry, text);
}

/* In all controls but the one that is in use, which may be NULL. */
static void show_task(OblTaskForm *self, gpointer in_use) {
    g_autofree char *code = obl_task_code(&self->task);
    self->updating = true;
    gtk_drop_down_set_selected(self->kind, self->task.kind);
    if (in_use != self->method)
        offer_methods(self);
    if (in_use != self->seed && in_use != self->number) {
        show_whole(self->seed, self->task.seed);
        show_whole(self->number, self->task.number);
    }
    if (in_use != self->code)
        gtk_editable_set_text(self->code, code);
    self->updating = false;
    g_clear_pointer(&self->refusal, g_free);
    obl_show_text(self->fault, NULL);
}

static void refuse(OblTaskForm *self, char *refusal) {
    g_free(self->refusal);
    self->refusal = refusal;
}

static void on_kind_chosen(OblTaskForm *self) {
    if (self->updating)
        return;
    self->task.kind = gtk_drop_down_get_selected(self->kind);
    self->task.method = obl_task(self->task.kind, 0, 1).method;
    show_task(self, self->kind);
}

static void on_method_chosen(OblTaskForm *self) {
    if (self->updating)
        return;
    self->task.method = self->methods[gtk_drop_down_get_selected(self->method)];
    show_task(self, self->method);
}

static bool read_whole(GtkEditable *entry, int lowest, int highest, int *value) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    gint64 read;
    if (!g_ascii_string_to_signed(text, 10, lowest, highest, &read, NULL))
        return false;
    *value = (int)read;
    return true;
}

static void on_number_typed(OblTaskForm *self) {
    if (self->updating)
        return;
    if (!read_whole(self->seed, 0, OBL_MAX_SEED, &self->task.seed))
        refuse(self, g_strdup_printf(_("The seed is a whole number from 0 to %d."), OBL_MAX_SEED));
    else if (!read_whole(self->number, 1, OBL_MAX_SHEETS, &self->task.number))
        refuse(self, g_strdup_printf(_("Sheets are numbered from 1 to %d."), OBL_MAX_SHEETS));
    else
        show_task(self, self->seed);
}

static void on_code_typed(OblTaskForm *self) {
    g_autoptr(GError) error = NULL;
    if (self->updating)
        return;
    if (obl_task_from_code(gtk_editable_get_text(self->code), &self->task, &error))
        show_task(self, self->code);
    else
        refuse(self, g_strdup(error->message));
}

static void on_open(OblTaskForm *self) {
    obl_show_text(self->fault, self->refusal);
    if (!self->refusal)
        g_signal_emit_by_name(self, "chosen");
}

const OblTask *obl_task_form_get_task(OblTaskForm *self) {
    return &self->task;
}

void obl_task_form_set_task(OblTaskForm *self, const OblTask *task) {
    self->task = *task;
    show_task(self, NULL);
}

static gboolean obl_task_form_grab_focus(GtkWidget *widget) {
    return gtk_widget_grab_focus(GTK_WIDGET(OBL_TASK_FORM(widget)->code));
}

static void obl_task_form_dispose(GObject *object) {
    OBL_TASK_FORM(object)->updating = true;
    g_clear_pointer(&OBL_TASK_FORM(object)->refusal, g_free);
    G_OBJECT_CLASS(obl_task_form_parent_class)->dispose(object);
}

static void obl_task_form_class_init(OblTaskFormClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_task_form_dispose;
    widget_class->grab_focus = obl_task_form_grab_focus;
    g_signal_new("chosen", OBL_TYPE_TASK_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_type_ensure(OBL_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("steps/task-form.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblTaskForm, kind);
    gtk_widget_class_bind_template_child(widget_class, OblTaskForm, method);
    gtk_widget_class_bind_template_child(widget_class, OblTaskForm, seed);
    gtk_widget_class_bind_template_child(widget_class, OblTaskForm, number);
    gtk_widget_class_bind_template_child(widget_class, OblTaskForm, code);
    gtk_widget_class_bind_template_child(widget_class, OblTaskForm, fault);
    gtk_widget_class_bind_template_callback(widget_class, on_kind_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_method_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_number_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_code_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_open);
}

static void obl_task_form_init(OblTaskForm *self) {
    self->updating = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (OblTaskKind kind = 0; kind < OBL_TASK_KIND_COUNT; kind++)
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(self->kind)),
                               obl_task_kind_title(kind));
    self->task = obl_task(OBL_TASK_ECEF_TO_LLA, 1, 1);
    show_task(self, NULL);
}
