/* What the user can do with the list of points. */
#include "points-view-private.h"

#include "background.h"
#include "checked-points.h"
#include "datum-choices.h"
#include "dialogs.h"
#include "entered-text.h"
#include "file-choice.h"
#include "point-editor.h"
#include "point-uncertainty.h"
#include "save-points.h"
#include "toasts.h"

#include <glib/gi18n.h>
#include <math.h>

static void open_chosen(GtkWidget *self, const char *path, int tag) {
    obl_points_view_open((OblPointsView *)self, path);
}

static void open_file(GSimpleAction *action, GVariant *parameter, gpointer self) {
    obl_choose_file_to_open(self, open_chosen);
}

static void open_path(GSimpleAction *action, GVariant *parameter, gpointer self) {
    obl_points_view_open(self, g_variant_get_bytestring(parameter));
}

static void add(GSimpleAction *action, GVariant *parameter, gpointer self) {
    gtk_popover_popup(((OblPointsView *)self)->name_popover);
}

static void rename_point(GSimpleAction *action, GVariant *parameter, gpointer data) {
    OblPointsView *self = data;
    g_autoptr(GPtrArray) selected = obl_point_table_list_selected(self->table);
    gtk_popover_popup(self->name_popover);
    g_clear_pointer(&self->renamed, obl_point_unref);
    self->renamed = obl_point_ref(selected->pdata[0]);
    gtk_label_set_text(self->name_title, _("Rename the Point"));
    gtk_editable_set_text(self->name, self->renamed->texts);
    gtk_editable_select_region(self->name, 0, -1);
}

static void on_edited(OblPointsView *self, OblPoint *point) {
    guint row;
    if (g_ptr_array_find(obl_point_table_get_rows(self->table), point, &row))
        obl_point_table_choose_row(self->table, row);
    obl_toast(self, _("The point is changed"), "win.undo-points");
}

static void edit(GSimpleAction *action, GVariant *parameter, gpointer data) {
    OblPointsView *self = data;
    g_autoptr(GPtrArray) selected = obl_point_table_list_selected(self->table);
    OblPointEditor *editor = obl_point_editor_new(GTK_WINDOW(gtk_widget_get_root(data)),
                                                  &self->context, selected->pdata[0]);
    g_signal_connect_object(editor, "edited", G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
    obl_present_dialog(editor);
}

static void show_all_columns(GSimpleAction *action, GVariant *state, gpointer self) {
    g_simple_action_set_state(action, state);
    obl_point_table_show_all_columns(((OblPointsView *)self)->table, g_variant_get_boolean(state));
}

void obl_points_view_take_name(OblPointsView *self) {
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->name)));
    gtk_popover_popdown(self->name_popover);
    if (self->renamed) {
        obl_point_store_rename(self->context.points, self->renamed, name);
        return;
    }
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    g_autoptr(OblBatch) batch = obl_batch_new(NULL, NULL);
    batch->datum = obl_model_get_reference(self->context.model)->datum;
    batch->epoch = obl_model_get_reference(self->context.model)->epoch;
    g_autoptr(GPtrArray) added = obl_points_new();
    g_autoptr(GError) error = NULL;
    bool has_height = obl_frame_has_height(solution->source.frame);
    OblPoint *point = obl_point_from_parts(&(OblPointParts){
        batch,
        solution->source.grid
            ? solution->source
            : obl_solution_in(solution, has_height ? OBL_FRAME_LLA : OBL_FRAME_ECEF),
        has_height ? obl_model_get_height_kind(self->context.model, false) : 0,
        (const char *const[]){name, ""},
        .details.uncertainty = *obl_model_get_uncertainty(self->context.model)});
    g_ptr_array_add(added, point);
    gtk_editable_set_text(self->search, "");
    if (!obl_point_store_add(self->context.points, added, NULL, &error))
        obl_toast(self, error->message, NULL);
}

static void remove_points(OblPointsView *self, const GPtrArray *points) {
    g_autofree char *text = g_strdup_printf(_("Points removed: %u"), points->len);
    obl_point_store_remove(self->context.points, points);
    obl_toast(self, text, "win.undo-points");
}

static void remove_selected(GSimpleAction *action, GVariant *parameter, gpointer self) {
    g_autoptr(GPtrArray) selected = obl_point_table_list_selected(((OblPointsView *)self)->table);
    remove_points(self, selected);
}

static void remove_all(GSimpleAction *action, GVariant *parameter, gpointer data) {
    OblPointsView *self = data;
    gtk_widget_set_visible(self->outcome_bar, FALSE);
    remove_points(self, obl_point_store_get_points(self->context.points));
}

static void set_origin(GSimpleAction *action, GVariant *parameter, gpointer data) {
    OblPointsView *self = data;
    g_autoptr(GPtrArray) selected = obl_point_table_list_selected(self->table);
    OblReading origin = obl_point_reading(selected->pdata[0]);
    g_autoptr(GError) error = NULL;
    if (obl_point_restate(selected->pdata[0], obl_model_get_reference(self->context.model),
                          &origin.position, &error)) {
        obl_model_set_origin(self->context.model, &origin, NULL);
        return;
    }
    g_autofree char *text = obl_shift_trouble_text(error);
    obl_toast(self, text, NULL);
}

/* The selected rows if there are several, else all that are shown. */
static GPtrArray *rows_meant(OblPointsView *self) {
    g_autoptr(GPtrArray) selected = obl_point_table_list_selected(self->table);
    return g_ptr_array_ref(selected->len > 1 ? selected : obl_point_table_get_rows(self->table));
}

static void set_origin_to_mean(GSimpleAction *action, GVariant *parameter, gpointer data) {
    OblPointsView *self = data;
    g_autoptr(GPtrArray) rows = rows_meant(self);
    OblEcef mean = obl_points_mean(rows, obl_model_get_reference(self->context.model));
    if (isnan(mean.x)) {
        obl_toast(self, _("Some of the rows cannot be shifted to the window’s datum"), NULL);
        return;
    }
    g_autofree char *text = g_strdup_printf(_("The origin is the mean of the rows: %u"), rows->len);
    guint revision = obl_model_get_revision(self->context.model);
    obl_model_set_origin(self->context.model, &(OblReading){obl_position_from_ecef(mean)}, NULL);
    obl_toast(self, text,
              revision == obl_model_get_revision(self->context.model) ? NULL : "win.undo-step");
}

typedef struct {
    GPtrArray *points;
    OblCheckSetup setup;
    OblWriterOptions options;
    char *path;
    char *remark; /* once saved, or NULL */
} Saving;

static void free_saving(gpointer data) {
    Saving *job = data;
    g_ptr_array_unref(job->points);
    g_free(job->path);
    g_free(job->remark);
    g_free(job);
}

static void save_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    Saving *job = data;
    GError *error = NULL;
    g_autoptr(GPtrArray) points = obl_points_with_checks(job->points, &job->setup);
    if (obl_save_points_with_remark(points, job->options, job->path, &job->remark, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_saved(GObject *none, GAsyncResult *result, gpointer self) {
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    const Saving *job = g_task_get_task_data(G_TASK(result));
    g_autofree char *on_format = obl_saving_remark(&job->options),
                    *remark = on_format ? g_strjoin("\n", on_format, job->remark, NULL)
                                        : g_strdup(job->remark);
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        obl_toast_saved(self, job->path, remark, error);
    g_application_release(g_application_get_default());
}

/* All points, in the frame and the formats shown; in the order shown, unless a search hides some.
 */
static void save_to(GtkWidget *widget, const char *path, int tag) {
    OblPointsView *self = (OblPointsView *)widget;
    GPtrArray *all = obl_point_store_get_points(self->context.points),
              *shown = obl_point_table_get_rows(self->table);
    Saving *job = g_new(Saving, 1);
    *job = (Saving){g_ptr_array_ref(shown->len == all->len ? shown : all),
                    {*obl_model_get_reference(self->context.model)},
                    {.frame = gtk_drop_down_get_selected(self->frame),
                     .reference = *obl_model_get_reference(self->context.model),
                     .format = *obl_model_get_format(self->context.model)},
                    g_strdup(path)};
    obl_read_check_setup(self->context.settings, self->context.model, &job->setup, NULL);
    obl_output_form_from_path(path, &job->options.form);
    g_autoptr(GTask) task = g_task_new(NULL, self->saving, on_saved, self);
    g_task_set_task_data(task, job, free_saving);
    g_application_hold(g_application_get_default()); /* closing the window does not cut it short */
    obl_run_in_background(task, save_in_thread);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer self) {
    static const char *const EXTENSIONS[] = {"csv", "tsv", "geojson", "gpx", "kml", NULL};
    obl_choose_file_to_write(self, _("Save Points"), "points", EXTENSIONS, save_to, 0);
}

static void relabel(GSimpleAction *action, GVariant *parameter, gpointer data) {
    OblPointsView *self = data;
    const OblReference *reference = obl_model_get_reference(self->context.model);
    obl_point_store_label(self->context.points,
                          &(OblLabel){reference->datum, reference->epoch, .overrides = true});
    obl_toast(self, _("The points keep their numbers, on the window’s datum and epoch"),
              "win.undo-points");
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer self) {
    gtk_widget_grab_focus(GTK_WIDGET(((OblPointsView *)self)->search));
}

static void change_reading(GSimpleAction *action, GVariant *parameter, gpointer self) {
    obl_points_view_change_reading(self);
}

static void cancel(GSimpleAction *action, GVariant *parameter, gpointer self) {
    obl_points_view_stop_loading(self);
}

static const GActionEntry ACTIONS[] = {
    {"open", open_file},
    {"open-path", open_path, "ay"},
    {"add", add},
    {"rename", rename_point},
    {"remove", remove_selected},
    {"remove-all", remove_all},
    {"origin", set_origin},
    {"mean", set_origin_to_mean},
    {"save", save},
    {"find", find},
    {"change-reading", change_reading},
    {"cancel", cancel},
    {"relabel", relabel},
    {"edit", edit},
    {"all-columns", NULL, NULL, "false", show_all_columns},
};

void obl_points_view_enable_actions(OblPointsView *self) {
    g_autoptr(GtkBitset) selected =
        gtk_selection_model_get_selection(obl_point_table_get_selection(self->table));
    guint64 n_selected = gtk_bitset_get_size(selected);
    bool has_points = obl_point_store_get_points(self->context.points)->len > 0;
    const struct {
        const char *name;
        bool enabled;
    } STATES[] = {{"edit", n_selected == 1},
                  {"rename", n_selected == 1},
                  {"origin", n_selected == 1},
                  {"remove", n_selected > 0},
                  {"mean", obl_point_table_get_rows(self->table)->len > 0},
                  {"remove-all", has_points},
                  {"save", has_points}};
    for (size_t i = 0; i < G_N_ELEMENTS(STATES); i++)
        g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(
                                        G_ACTION_MAP(self->actions), STATES[i].name)),
                                    STATES[i].enabled);
}

void obl_points_view_add_actions(OblPointsView *self) {
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), ACTIONS, G_N_ELEMENTS(ACTIONS),
                                    self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "points", G_ACTION_GROUP(self->actions));
}
