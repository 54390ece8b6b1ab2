#include "change-dialog.h"

#include "background.h"
#include "change-form.h"
#include "dialogs.h"
#include "display-numbers.h"
#include "follow.h"
#include "picker.h"
#include "shift-text.h"
#include "toasts.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define OBL_TYPE_CHANGE_DIALOG (obl_change_dialog_get_type())
G_DECLARE_FINAL_TYPE(OblChangeDialog, obl_change_dialog, OBL, CHANGE_DIALOG, AdwWindow)

struct _OblChangeDialog {
    AdwWindow parent_instance;

    GtkLabel *from_name, *to_name, *operation_name, *outcome, *cautions, *premise;
    GtkEditable *epoch, *to_epoch, *velocity;
    GtkDropDown *motion;
    GtkWidget *from_button, *keep_numbers, *keep_place;

    GtkWidget *asker;
    OblContext context;
    const OblDatum *from, *to;
    const OblOperation *operation;
    OblEllipsoid ellipsoid;
    bool revises, lacks_epoch;
    bool awaits_focus; /* Keep the Place, once it can be pressed */
    OblShift revised;
    GCancellable *trying;
};

G_DEFINE_FINAL_TYPE(OblChangeDialog, obl_change_dialog, ADW_TYPE_WINDOW)

static bool read_change(OblChangeDialog *self, OblChange *change, GError **error) {
    guint motion = gtk_drop_down_get_selected(self->motion);
    OblChangeForm form = {self->from,
                          self->to,
                          self->operation,
                          gtk_editable_get_text(self->epoch),
                          gtk_editable_get_text(self->to_epoch),
                          motion > 0 ? &OBL_PLATES[motion - 1] : NULL,
                          gtk_editable_get_text(self->velocity)};
    return obl_read_change_form(&form, &self->ellipsoid, change, error);
}

static OblEcef first_point(OblChangeDialog *self) {
    OblReference reference = *obl_model_get_reference(self->context.model);
    if (self->from)
        reference = obl_reference_on(reference, self->from);
    return self->revises ? self->revised.before
                         : obl_reference_solve(&reference,
                                               obl_model_get_solution(self->context.model)->source)
                               .ecef;
}

static void show_trouble(OblChangeDialog *self, const GError *error) {
    g_autofree char *text = obl_shift_trouble_text(error);
    obl_show_text(self->outcome, NULL);
    obl_show_text(self->cautions, text);
}

typedef struct {
    OblOperationQuestion question;
    OblReference after;
} Trial;

static void try_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    const Trial *trial = data;
    const OblOperationQuestion *question = &trial->question;
    OblShift shift;
    GError *error = NULL;
    if (obl_shift_point(&question->change, question->point, &shift, &error))
        g_task_return_pointer(task, g_memdup2(&shift, sizeof shift), g_free);
    else
        g_task_return_error(task, error);
    if (!g_cancellable_is_cancelled(cancellable))
        obl_reference_search_ahead(
            &trial->after, obl_geodetic_from_ecef(&question->change.ellipsoid, question->point));
}

static void show_rows(OblChangeDialog *self) {
    bool is_timed = self->lacks_epoch || (self->from && self->from->is_dynamic) ||
                    self->to->is_dynamic || self->from == self->to ||
                    *gtk_editable_get_text(self->epoch);
    bool moves = is_timed && *gtk_editable_get_text(self->to_epoch);
    if (is_timed) { /* they stay, so that none vanishes while it is typed in */
        gtk_widget_set_visible(GTK_WIDGET(self->epoch), TRUE);
        gtk_widget_set_visible(GTK_WIDGET(self->to_epoch), TRUE);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->motion), moves);
    gtk_widget_set_visible(GTK_WIDGET(self->velocity),
                           moves && gtk_drop_down_get_selected(self->motion) == 0);
}

static void name_the_place(OblChangeDialog *self) {
    OblGeodetic place = obl_model_get_solution(self->context.model)->geodetic;
    g_autofree char *text = g_strdup_printf(
        _("The place is the window’s point, at %s, %s. To shift a list, first choose one of its "
          "points."),
        obl_prose_degrees(place.lat, 3).text, obl_prose_degrees(place.lon, 3).text);
    obl_show_text(self->outcome, text);
}

static const char *idle_text(OblChangeDialog *self) {
    return self->revises || obl_model_get_reference(self->context.model)->datum
               ? _("Choose another datum, an operation or an epoch to move to.")
               : _("“Keep the Numbers” puts the window on this datum. To transform, choose "
                   "another.");
}

static void on_tried(GObject *none, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autofree OblShift *shift = g_task_propagate_pointer(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    OblChangeDialog *self = data;
    if (!shift) {
        show_trouble(self, error);
        if (g_error_matches(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_OUTSIDE))
            name_the_place(self);
        self->lacks_epoch = g_error_matches(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_NO_EPOCH);
        show_rows(self);
        if (self->lacks_epoch)
            gtk_widget_grab_focus(GTK_WIDGET(self->epoch));
        return;
    }
    bool shifts = shift->change.operation || shift->change.motion.kind != OBL_MOTION_NONE;
    g_autofree char *text = shifts ? obl_shift_text(shift) : NULL,
                    *cautions = obl_model_shift_cautions(self->context.model, shift);
    obl_show_text(self->outcome, text ? text : idle_text(self));
    obl_show_text(self->cautions, cautions);
    gtk_widget_set_sensitive(self->keep_place, shifts);
    if (shifts && self->awaits_focus && gtk_widget_is_focus(self->from_button))
        gtk_widget_grab_focus(self->keep_place);
    self->awaits_focus = false;
}

static void update(OblChangeDialog *self) {
    if (!self->to) /* it is still being filled in */
        return;
    g_autofree char *operation = self->operation ? obl_operation_text(self->operation) : NULL;
    gtk_label_set_text(self->from_name, self->from ? self->from->name : _("Unknown"));
    gtk_label_set_text(self->to_name, self->to->name);
    gtk_label_set_text(self->operation_name, operation ? operation : _("The best for the place"));
    show_rows(self);

    OblOperationQuestion question = {.point = first_point(self)};
    g_autoptr(GError) error = NULL;
    bool is_read = read_change(self, &question.change, &error);
    gtk_widget_set_sensitive(self->keep_place, FALSE);
    gtk_widget_set_sensitive(self->keep_numbers, is_read && question.change.to_epoch == 0);
    obl_renew_cancellable(&self->trying);
    if (!is_read) {
        show_trouble(self, error);
        return;
    }
    g_autoptr(GTask) task = g_task_new(NULL, self->trying, on_tried, self);
    Trial trial = {question,
                   obl_reference_on(*obl_model_get_reference(self->context.model), self->to)};
    obl_reference_reach_geoid_by(&trial.after, NULL, NULL);
    g_task_set_task_data(task, g_memdup2(&trial, sizeof trial), g_free);
    obl_run_in_background(task, try_in_thread);
}

static void take_from(GtkWidget *widget, gconstpointer datum) {
    OblChangeDialog *self = OBL_CHANGE_DIALOG(widget);
    self->from = datum;
    self->operation = NULL;
    obl_show_text(self->premise, NULL);
    update(self);
}

static void take_to(GtkWidget *widget, gconstpointer datum) {
    OblChangeDialog *self = OBL_CHANGE_DIALOG(widget);
    self->to = datum;
    self->operation = NULL;
    update(self);
}

static void take_operation(GtkWidget *widget, gconstpointer operation) {
    OBL_CHANGE_DIALOG(widget)->operation = operation;
    update(OBL_CHANGE_DIALOG(widget));
}

static void on_from_clicked(OblChangeDialog *self) {
    obl_pick_datum(self, obl_model_get_solution(self->context.model)->geodetic, take_from);
}

static void on_to_clicked(OblChangeDialog *self) {
    obl_pick_datum(self, obl_model_get_solution(self->context.model)->geodetic, take_to);
}

static void on_operation_clicked(OblChangeDialog *self) {
    OblOperationQuestion question = {.point = first_point(self)};
    if (!read_change(self, &question.change, NULL))
        question.change.to_epoch = 0;
    obl_pick_operation(self, &question, take_operation);
}

static void on_keep_numbers(OblChangeDialog *self) {
    OblChange change;
    if (!read_change(self, &change, NULL))
        return;
    guint revision = obl_model_get_revision(self->context.model);
    obl_model_set_datum(self->context.model, self->to, change.epoch, NULL);
    g_autofree char *title = obl_datum_title(self->to, NULL, change.epoch);
    g_autofree char *text = g_strdup_printf(_("The same numbers are taken as being on %s."), title);
    if (revision != obl_model_get_revision(self->context.model))
        obl_toast(self->asker, text, "win.undo-step");
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_keep_place(OblChangeDialog *self) {
    OblChange change;
    g_autoptr(GError) error = NULL;
    if (!read_change(self, &change, &error) ||
        !(self->revises ? obl_model_revise_shift : obl_model_transform)(self->context.model,
                                                                        &change, &error)) {
        show_trouble(self, error);
        return;
    }
    /* Listed points without a datum would otherwise pass for being on the new one. */
    if (change.from)
        obl_point_store_label(self->context.points,
                              &(OblLabel){change.from, change.epoch, change.operation});
    gtk_window_destroy(GTK_WINDOW(self));
}

static void obl_change_dialog_dispose(GObject *object) {
    OblChangeDialog *self = OBL_CHANGE_DIALOG(object);
    g_cancellable_cancel(self->trying);
    g_clear_object(&self->trying);
    self->to = NULL;
    G_OBJECT_CLASS(obl_change_dialog_parent_class)->dispose(object);
}

static void obl_change_dialog_class_init(OblChangeDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_change_dialog_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("datums/change-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, from_name);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, to_name);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, operation_name);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, outcome);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, cautions);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, premise);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, epoch);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, to_epoch);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, velocity);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, motion);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, from_button);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, keep_numbers);
    gtk_widget_class_bind_template_child(widget_class, OblChangeDialog, keep_place);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, on_from_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_to_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_operation_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_keep_numbers);
    gtk_widget_class_bind_template_callback(widget_class, on_keep_place);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void obl_change_dialog_init(OblChangeDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkStringList *motions = GTK_STRING_LIST(gtk_drop_down_get_model(self->motion));
    for (const OblPlate *plate = OBL_PLATES; plate->id; plate++)
        gtk_string_list_take(motions, g_strdup_printf(_("Plate: %s"), _(plate->name)));
    gtk_window_set_default_widget(GTK_WINDOW(self), self->keep_place);
    GtkEditable *const entries[] = {self->epoch, self->to_epoch, self->velocity};
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++)
        gtk_entry_set_activates_default(GTK_ENTRY(entries[i]), TRUE);
    obl_name_inner_controls(self);
}

static void write_epoch(GtkEditable *entry, double epoch) {
    char text[OBL_VALUE_SIZE];
    obl_decimal_write_exact(text, epoch);
    gtk_editable_set_text(entry, epoch != 0 ? text : "");
}

static void write_motion(OblChangeDialog *self, const OblChange *change) {
    const OblMotion *motion = &change->motion;
    write_epoch(self->to_epoch, change->to_epoch);
    if (motion->kind == OBL_MOTION_PLATE) {
        gtk_drop_down_set_selected(self->motion, (guint)(motion->plate - OBL_PLATES) + 1);
        return;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (int axis = 0; axis < 3; axis++) {
        char value[OBL_VALUE_SIZE];
        obl_decimal_write(value, motion->velocity[axis], 6);
        g_string_append_printf(text, "%s%c=%s", axis ? " " : "",
                               (motion->kind == OBL_MOTION_ENU ? "ENU" : "XYZ")[axis], value);
    }
    gtk_editable_set_text(self->velocity, text->str);
}

static OblChangeDialog *make_dialog(GtkWidget *parent, const OblContext *context,
                                    const OblChange *change) {
    OblChangeDialog *self =
        g_object_new(OBL_TYPE_CHANGE_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);
    self->asker = parent;
    self->context = *context;
    write_epoch(self->epoch, change->epoch);
    if (change->motion.kind != OBL_MOTION_NONE)
        write_motion(self, change);
    self->from = change->from;
    self->to = change->to;
    self->operation = change->operation;
    self->ellipsoid = change->ellipsoid;
    return self;
}

void obl_ask_for_change(GtkWidget *parent, const OblContext *context, const OblDatum *to) {
    const OblReference *reference = obl_model_get_reference(context->model);
    OblChange change = {obl_model_implied_datum(context->model), to, reference->ellipsoid,
                        .epoch = reference->epoch};
    OblChangeDialog *self = make_dialog(parent, context, &change);
    self->awaits_focus = true;
    if (!reference->datum)
        obl_show_text(self->premise, _("The window has a bare ellipsoid. To keep the place, make "
                                       "sure that “From” names the datum of its numbers."));
    update(self);
    obl_present_dialog(self);
    if (to->is_dynamic && change.epoch == 0)
        gtk_widget_grab_focus(GTK_WIDGET(self->epoch));
}

void obl_ask_to_revise(GtkWidget *parent, const OblContext *context) {
    const OblShift *last = obl_model_get_last_shift(context->model);
    if (!last || !last->change.to)
        return;
    OblChangeDialog *self = make_dialog(parent, context, &last->change);
    self->revises = true;
    self->revised = *last;
    self->operation = last->is_chosen ? last->change.operation : NULL;
    gtk_widget_set_visible(self->keep_numbers, FALSE);
    gtk_widget_set_sensitive(self->from_button, FALSE);
    update(self);
    obl_present_dialog(self);
}
