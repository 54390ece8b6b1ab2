#include "point-editor.h"

#include "point-form.h"
#include "shift-text.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblPointEditor {
    AdwWindow parent_instance;

    GtkGrid *grid;
    GtkEditable *name, *fields[OBL_MAX_FORM_FIELDS];
    GtkLabel *source, *fault;

    OblPointStore *store;
    OblPointForm form;
};

G_DEFINE_FINAL_TYPE(OblPointEditor, obl_point_editor, ADW_TYPE_WINDOW)

static guint edited_signal;

static void on_apply(OblPointEditor *self) {
    const char *texts[OBL_MAX_FORM_FIELDS];
    for (int i = 0; i < self->form.n_fields; i++)
        texts[i] = gtk_editable_get_text(self->fields[i]);
    g_autofree char *name = g_strdup(gtk_editable_get_text(self->name));
    if (!g_str_equal(name, self->form.point->texts))
        g_strstrip(name);
    g_autoptr(GError) error = NULL;
    int bad_field = 0;
    g_autoptr(OblPoint) edited = obl_point_form_apply(&self->form, name, texts, &bad_field, &error);
    for (int i = 0; i < self->form.n_fields; i++)
        obl_set_css_class(self->fields[i], "error", !edited && i == bad_field);
    if (!edited) {
        obl_show_text(self->fault, error->message);
        gtk_widget_grab_focus(GTK_WIDGET(self->fields[bad_field]));
    } else if (!obl_point_store_edit(self->store, self->form.point, edited)) {
        obl_show_text(self->fault, _("The point is no longer in the list"));
    } else {
        if (edited != self->form.point)
            g_signal_emit(self, edited_signal, 0, edited);
        gtk_window_close(GTK_WINDOW(self));
    }
}

static void add_field(OblPointEditor *self, int index) {
    g_autofree char *title = obl_point_form_title(&self->form, index);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", self->form.texts[index], "xalign", 1.0,
                                    "activates-default", TRUE, NULL);
    gtk_widget_add_css_class(entry, "numeric");
    obl_set_accessible_name(entry, title);
    gtk_grid_attach(self->grid, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL),
                    0, 1 + index, 1, 1);
    gtk_grid_attach(self->grid, entry, 1, 1 + index, 1, 1);
    self->fields[index] = GTK_EDITABLE(entry);
}

/* Its file, grid, datum and epoch, and the name that it came with; a line each. */
static void tell_source(OblPointEditor *self, const OblPoint *point) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *path = point->batch->path ? g_filename_display_name(point->batch->path) : NULL,
                    *datum = obl_datum_title(point->batch->datum, &self->form.reference.ellipsoid,
                                             obl_point_epoch(point));
    const char *read_name = obl_point_details(point).read_name;
    if (point->position.grid)
        g_string_append_printf(text, "%s\n", point->position.grid->name);
    g_string_append(text, datum);
    if (path)
        g_string_append_printf(text, "\n%s", path);
    if (read_name && *read_name)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Edited; it came in as “%s”."),
                               read_name);
    gtk_label_set_text(self->source, text->str);
}

static void obl_point_editor_finalize(GObject *object) {
    obl_point_unref(OBL_POINT_EDITOR(object)->form.point);
    g_object_unref(OBL_POINT_EDITOR(object)->store);
    G_OBJECT_CLASS(obl_point_editor_parent_class)->finalize(object);
}

static void obl_point_editor_class_init(OblPointEditorClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_point_editor_finalize;
    edited_signal = g_signal_new("edited", OBL_TYPE_POINT_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("points/point-editor.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPointEditor, grid);
    gtk_widget_class_bind_template_child(widget_class, OblPointEditor, name);
    gtk_widget_class_bind_template_child(widget_class, OblPointEditor, source);
    gtk_widget_class_bind_template_child(widget_class, OblPointEditor, fault);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
}

static void obl_point_editor_init(OblPointEditor *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

OblPointEditor *obl_point_editor_new(GtkWindow *parent, const OblContext *context,
                                     OblPoint *point) {
    OblPointEditor *self = g_object_new(OBL_TYPE_POINT_EDITOR, "transient-for", parent, NULL);
    self->store = g_object_ref(context->points);
    self->form = obl_point_form(obl_point_ref(point), obl_model_get_reference(context->model),
                                obl_model_get_format(context->model));
    gtk_editable_set_text(self->name, point->texts);
    for (int i = 0; i < self->form.n_fields; i++)
        add_field(self, i);
    tell_source(self, point);
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
    return self;
}
