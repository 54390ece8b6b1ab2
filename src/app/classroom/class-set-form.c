#include "class-set-form.h"

#include "class-pages.h"
#include "dialogs.h"
#include "file-choice.h"
#include "paper-dialog.h"
#include "read.h"
#include "steps-choice.h"
#include "task-text.h"
#include "toasts.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define LAST_SET_KEY "obl-last-class-set"
#define LAST_PLACE_KEY "obl-last-class-place"

enum { SHEETS, KEY };

struct _OblClassSetForm {
    GtkBox parent_instance;

    GtkDropDown *task, *method;
    GtkWidget *method_box, *ellipsoid_note;
    GtkSpinButton *count, *seed;
    GtkEditable *near;
    GtkLabel *fault;
    GtkCheckButton *formulas;

    OblContext context;
    OblPaperDialog *dialog; /* NULL until the form is filled in */
    OblClassSet set;
    bool offering;
};

G_DEFINE_FINAL_TYPE(OblClassSetForm, obl_class_set_form, GTK_TYPE_BOX)

static bool read_place(OblClassSetForm *self, OblTask *task, GError **error) {
    g_autofree char *text = g_strdup(gtk_editable_get_text(self->near));
    if (!*g_strstrip(text))
        return true;
    OblReadOptions options = obl_model_read_options(self->context.model);
    OblReading reading;
    OblSolution place;
    if (!obl_read_position(text, &options, &reading, error) ||
        !obl_reference_locate(options.reference, reading.position, &place, error))
        return false;
    obl_task_set_place(task, place.geodetic.lat, place.geodetic.lon);
    return true;
}

static void remember(OblClassSetForm *self) {
    GObject *parent = G_OBJECT(gtk_window_get_transient_for(GTK_WINDOW(self->dialog)));
    g_object_set_data_full(parent, LAST_SET_KEY, g_memdup2(&self->set, sizeof self->set), g_free);
    g_object_set_data_full(parent, LAST_PLACE_KEY, g_strdup(gtk_editable_get_text(self->near)),
                           g_free);
}

static void update(OblClassSetForm *self) {
    if (!self->dialog || self->offering || !gtk_window_get_transient_for(GTK_WINDOW(self->dialog)))
        return;
    OblTask task = obl_task(gtk_drop_down_get_selected(self->task),
                            gtk_spin_button_get_value_as_int(self->seed), 1);
    task.method = gtk_drop_down_get_selected(self->method);
    const OblEllipsoid *in_use = &obl_model_get_solution(self->context.model)->ellipsoid;
    if (in_use->name)
        task.ellipsoid = *in_use;
    gtk_widget_set_visible(self->ellipsoid_note, !in_use->name);
    g_autoptr(GError) error = NULL;
    read_place(self, &task, &error);
    obl_show_text(self->fault, error ? error->message : NULL);
    obl_set_css_class(self->near, "error", error);
    if (error) {
        obl_paper_dialog_show_pages(self->dialog, NULL, 0);
        return;
    }
    self->set = (OblClassSet){task, gtk_spin_button_get_value_as_int(self->count),
                              gtk_check_button_get_active(self->formulas)};
    remember(self);
    OblPages *first =
        obl_class_sheet_pages(&(OblClassSet){task, 1, self->set.with_formulas}, obl_locale_paper());
    obl_paper_dialog_show_pages(self->dialog, first, self->set.count * obl_pages_count(first));
}

/* A task's methods are the first few, so a method's position is its value. */
static void offer_methods(OblClassSetForm *self, OblTaskKind kind, OblMethod chosen) {
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->method));
    const char *titles[OBL_METHOD_COUNT + 1] = {0};
    for (OblMethod method = 0; method < OBL_METHOD_COUNT && obl_task_allows(kind, method); method++)
        titles[method] = obl_method_title(method);
    if (kind == OBL_TASK_FROM_ENU)
        titles[OBL_METHOD_EXACT] = _("Only as far as ECEF");
    self->offering = true;
    gtk_string_list_splice(list, 0, g_list_model_get_n_items(G_LIST_MODEL(list)), titles);
    gtk_drop_down_set_selected(self->method, chosen);
    self->offering = false;
    gtk_widget_set_visible(self->method_box, titles[1] != NULL);
}

static void on_task_chosen(OblClassSetForm *self) {
    OblTaskKind kind = gtk_drop_down_get_selected(self->task);
    if (!self->dialog || kind >= OBL_TASK_KIND_COUNT)
        return;
    offer_methods(self, kind, obl_task(kind, 0, 1).method);
    update(self);
}

static void save(GtkWidget *form, const char *path, int what) {
    const OblClassSet *set = &OBL_CLASS_SET_FORM(form)->set;
    g_autoptr(GError) error = NULL;
    if (what == KEY)
        obl_class_key_save(set, path, &error);
    else
        obl_pages_save(obl_class_sheet_pages(set, obl_locale_paper()), path, &error);
    obl_toast_saved(form, path, NULL, error);
}

static void ask_for_file(OblClassSetForm *self, int what) {
    static const char *const TYPES[][3] = {[SHEETS] = {"pdf"}, [KEY] = {"pdf", "csv"}};
    /* A number that is typed counts only once the focus leaves it. */
    gtk_spin_button_update(self->count);
    gtk_spin_button_update(self->seed);
    g_autofree char *stem = g_strdup_printf("%s-%d-%s", obl_task_kind_id(self->set.first.kind),
                                            self->set.first.seed, what == KEY ? "key" : "sheets");
    obl_choose_file_to_write(self, _("Export"), stem, TYPES[what], save, what);
}

static void on_save_sheets(OblClassSetForm *self) {
    ask_for_file(self, SHEETS);
}

static void on_save_key(OblClassSetForm *self) {
    ask_for_file(self, KEY);
}

static void obl_class_set_form_class_init(OblClassSetFormClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("classroom/class-set-form.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, task);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, method);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, method_box);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, count);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, seed);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, near);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, fault);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, ellipsoid_note);
    gtk_widget_class_bind_template_child(widget_class, OblClassSetForm, formulas);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, on_task_chosen);
}

static void obl_class_set_form_init(OblClassSetForm *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (OblTaskKind kind = 0; kind < OBL_TASK_KIND_COUNT; kind++)
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(self->task)),
                               obl_task_kind_title(kind));
    gtk_spin_button_set_range(self->count, 1, OBL_MAX_SHEETS);
    gtk_spin_button_set_range(self->seed, 0, OBL_MAX_SEED);
}

/* The conversion that the steps show, with the year for a seed. */
static OblClassSet suggest_set(const OblContext *context) {
    OblFrame source = obl_steps_source(context->model),
             target = obl_steps_target(context->model, context->settings);
    OblTaskKind kind = obl_frame_is_local(source)   ? OBL_TASK_FROM_ENU
                       : obl_frame_is_local(target) ? OBL_TASK_TO_ENU
                       : target == OBL_FRAME_ECEF   ? OBL_TASK_LLA_TO_ECEF
                                                    : OBL_TASK_ECEF_TO_LLA;
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(OblWorksheet) sheet = obl_steps_worksheet(context->model, context->settings);
    OblTask task = obl_task(kind, g_date_time_get_year(now), 1);
    if (sheet->method != OBL_METHOD_EXACT && obl_task_allows(kind, sheet->method))
        task.method = sheet->method;
    return (OblClassSet){task, OBL_USUAL_SHEETS};
}

void obl_present_class_set_dialog(GtkWindow *parent, const OblContext *context) {
    OblClassSetForm *self = g_object_new(OBL_TYPE_CLASS_SET_FORM, NULL);
    const OblClassSet *last = g_object_get_data(G_OBJECT(parent), LAST_SET_KEY);
    OblClassSet set = last ? *last : suggest_set(context);
    self->context = *context;
    gtk_drop_down_set_selected(self->task, set.first.kind);
    offer_methods(self, set.first.kind, set.first.method);
    gtk_spin_button_set_value(self->count, set.count);
    gtk_spin_button_set_value(self->seed, set.first.seed);
    gtk_check_button_set_active(self->formulas, set.with_formulas);
    if (last)
        gtk_editable_set_text(self->near, g_object_get_data(G_OBJECT(parent), LAST_PLACE_KEY));

    self->dialog = obl_paper_dialog_new(parent, _("Class Set"), self);
    obl_paper_dialog_add_button(self->dialog, _("Save _Key…"), G_CALLBACK(on_save_key));
    obl_paper_dialog_add_button(self->dialog, _("_Save Sheets…"), G_CALLBACK(on_save_sheets));
    obl_name_inner_controls(self);
    update(self);
    obl_present_dialog(self->dialog);
}
