/* How points come into the Points view: progress, the outcome, and the recent files. */
#include "points-view-private.h"

#include "dialogs.h"
#include "follow.h"
#include "grid-dialog.h"
#include "job-file.h"
#include "loading.h"
#include "reading-dialog.h"
#include "shift-text.h"
#include "toasts.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define PROGRESS_MS 100
#define MOST_RECENT 8

void obl_points_view_list_recent(OblPointsView *self) {
    g_autoptr(GVariant) stored = g_settings_get_value(self->context.settings, "recent-files");
    g_autofree const char **paths = g_variant_get_bytestring_array(stored, NULL);
    g_menu_remove_all(self->recent);
    for (const char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0); /* one would mark a mnemonic */
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target_value(item, "points.open-path",
                                                g_variant_new_bytestring(*path));
        g_menu_append_item(self->recent, item);
    }
}

static void remember(OblPointsView *self, const char *path) {
    g_autoptr(GVariant) stored = g_settings_get_value(self->context.settings, "recent-files");
    g_autofree const char **before = g_variant_get_bytestring_array(stored, NULL);
    const char *paths[MOST_RECENT] = {path};
    int count = 1;
    for (const char **other = before; *other && count < MOST_RECENT; other++)
        if (!g_str_equal(*other, path))
            paths[count++] = *other;
    g_settings_set_value(self->context.settings, "recent-files",
                         g_variant_new_bytestring_array(paths, count));
}

static gboolean show_progress(gpointer data) {
    OblPointsView *self = data;
    gtk_progress_bar_set_fraction(self->progress, g_atomic_int_get(self->permille) / 1000.0);
    gtk_widget_set_visible(self->progress_bar, TRUE);
    return G_SOURCE_CONTINUE;
}

static void end_loading(OblPointsView *self) {
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_clear_handle_id(&self->progress_source, g_source_remove);
    g_clear_pointer(&self->permille, g_atomic_rc_box_release);
    gtk_widget_set_visible(self->progress_bar, FALSE);
}

void obl_points_view_stop_loading(OblPointsView *self) {
    g_queue_clear_full(&self->waiting, (GDestroyNotify)obl_source_free);
    if (self->loading)
        end_loading(self);
}

static void show_outcome(OblPointsView *self, const OblLoaded *loaded, const GError *error) {
    g_autofree char *name = self->source->path ? g_filename_display_basename(self->source->path)
                                               : g_strdup(_("Pasted Rows"));
    g_autofree char *outcome =
        obl_loading_message(loaded ? loaded->description : error->message, N_("Choose Grid…"));
    g_autofree char *text = g_strdup_printf("%s: %s", name, outcome);
    gtk_label_set_text(self->outcome, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->outcome), text);
    obl_set_css_class(self->outcome, "error", !loaded);
    gtk_widget_set_visible(self->outcome_bar, TRUE);
    gtk_widget_set_visible(self->grid_button,
                           g_error_matches(error, OBL_READ_ERROR, OBL_READ_ERROR_GRID));
    gtk_widget_set_visible(self->reports_button, loaded && loaded->reports->len > 0);
    if (!loaded)
        return;
    g_autofree char *label = loaded->n_faults ? g_strdup_printf(_("Bad rows: %u"), loaded->n_faults)
                                              : g_strdup(_("Remarks"));
    gtk_menu_button_set_label(GTK_MENU_BUTTON(self->reports_button), label);
    obl_set_css_class(self->reports_button, "error", loaded->n_faults > 0);
    gtk_label_set_text(self->reports, loaded->reports->str);
}

/* A file's grid becomes the window's if that has none, or if the user has just chosen it. */
static void adopt_grid(OblPointsView *self, const OblPoint *first) {
    const OblGrid *own = first->position.grid,
                  *chosen = obl_model_get_reference(self->context.model)->grid;
    if (!own)
        return;
    bool is_users = own == self->source->reference.grid;
    const OblGrid *grid = own->kind == OBL_GRID_ZONE && !is_users ? obl_grid_automatic() : own;
    if (!chosen || (is_users && self->source->options.frame_known))
        obl_model_set_grid(self->context.model, grid, NULL);
    if (obl_model_get_reference(self->context.model)->grid == grid)
        gtk_drop_down_set_selected(self->frame, OBL_FRAME_GRID);
}

/* Likewise its datum. */
static void adopt_datum(OblPointsView *self, const OblBatch *batch) {
    if (!batch->datum || obl_model_get_reference(self->context.model)->datum)
        return;
    obl_model_set_datum(self->context.model, batch->datum, batch->epoch, NULL);
    g_autofree char *title = obl_datum_title(batch->datum, NULL, batch->epoch);
    g_autofree char *text = g_strdup_printf(_("The window is on %s, as the file states."), title);
    obl_toast(self, text, "win.undo-step");
}

static void load(OblPointsView *self, OblSource *source);

static void on_loaded(GObject *none, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autoptr(OblLoaded) loaded = obl_load_points_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    OblPointsView *self = data;
    end_loading(self);
    if (loaded && !obl_point_store_add(self->context.points, loaded->points, self->batch, &error))
        g_clear_pointer(&loaded, obl_loaded_free);
    show_outcome(self, loaded, error);
    if (loaded) {
        g_clear_pointer(&self->batch, obl_batch_unref);
        self->batch = g_atomic_rc_box_acquire(((OblPoint *)loaded->points->pdata[0])->batch);
        gtk_editable_set_text(self->search, "");
        adopt_grid(self, loaded->points->pdata[0]);
        adopt_datum(self, self->batch);
        if (self->source->path)
            remember(self, self->source->path);
    }
    if (self->waiting.length > 0)
        load(self, g_queue_pop_head(&self->waiting));
}

/* Takes over `source`. Its points replace those of `self->batch`. */
static void start_loading(OblPointsView *self, OblSource *source) {
    g_clear_pointer(&self->source, obl_source_free);
    self->source = source;
    gtk_widget_set_visible(self->outcome_bar, FALSE);
    obl_load_points_async(self, source, &self->permille, obl_renew_cancellable(&self->loading),
                          on_loaded);
    self->progress_source = g_timeout_add(PROGRESS_MS, show_progress, self);
}

static void load(OblPointsView *self, OblSource *source) {
    if (self->loading) {
        g_queue_push_tail(&self->waiting, source);
        return;
    }
    g_clear_pointer(&self->batch, obl_batch_unref);
    start_loading(self, source);
}

static OblSource *make_source(OblPointsView *self, const char *path, const char *text) {

    return obl_source_copy(&(OblSource){(char *)path, (char *)text,
                                        .reference = *obl_model_get_reference(self->context.model),
                                        .most_rows = OBL_MAX_LISTED_POINTS});
}

void obl_points_view_open(OblPointsView *self, const char *path) {
    if (!obl_is_job_file(path) ||
        !gtk_widget_activate_action(GTK_WIDGET(self), "win.open-job-path", "^ay", path))
        load(self, make_source(self, path, NULL));
}

void obl_points_view_paste(OblPointsView *self, const char *text) {
    load(self, make_source(self, NULL, text));
}

bool obl_points_view_is_busy(OblPointsView *self) {
    return self->loading != NULL;
}

static void on_reading_accepted(OblPointsView *self, OblReadingDialog *dialog) {
    obl_points_view_stop_loading(self);
    start_loading(self, obl_source_copy(obl_reading_dialog_get_source(dialog)));
}

void obl_points_view_change_reading(OblPointsView *self) {
    if (!self->source)
        return;
    OblReadingDialog *dialog = obl_reading_dialog_new(
        GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->source, self->context.model);
    g_signal_connect_object(dialog, "accepted", G_CALLBACK(on_reading_accepted), self,
                            G_CONNECT_SWAPPED);
    obl_present_dialog(dialog);
}

static void on_grid_chosen(const OblGrid *grid, bool north_first, double unit, gpointer data) {
    OblPointsView *self = data;
    OblSource *source = obl_source_copy(self->source);
    obl_source_take_grid(source, grid, north_first, unit);
    obl_points_view_stop_loading(self);
    start_loading(self, source);
}

void obl_points_view_ask_for_grid(OblPointsView *self) {
    double numbers[3];
    obl_ask_for_grid(GTK_WIDGET(self), self->context.model,
                     obl_source_grid_numbers(self->source, numbers) ? numbers : NULL,
                     on_grid_chosen, self);
}
