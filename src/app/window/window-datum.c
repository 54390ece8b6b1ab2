/* The window's actions on the datum, the operations and the geoid. */
#include "window-private.h"

#include "change-dialog.h"
#include "change-form.h"
#include "file-choice.h"
#include "picker.h"
#include "shift-bar.h"
#include "toasts.h"
#include "transforming.h"

#include <glib/gi18n.h>

static OblWindow *window_of(GtkWidget *panes) {
    return (OblWindow *)gtk_widget_get_root(panes);
}

static void take_datum(GtkWidget *panes, gconstpointer datum) {
    obl_ask_for_change(panes, &window_of(panes)->context, datum);
}

static void choose_datum(GSimpleAction *action, GVariant *parameter, gpointer window) {
    OblWindow *self = window;
    obl_pick_datum(self->panes, obl_model_get_solution(self->context.model)->geodetic, take_datum);
}

static void transform(GSimpleAction *action, GVariant *parameter, gpointer window) {
    OblWindow *self = window;
    const OblDatum *datum = obl_model_implied_datum(self->context.model);
    if (datum)
        take_datum(GTK_WIDGET(self->panes), datum);
    else
        choose_datum(action, parameter, window);
}

static void revise_shift(GSimpleAction *action, GVariant *parameter, gpointer window) {
    OblWindow *self = window;
    obl_ask_to_revise(GTK_WIDGET(self->panes), &self->context);
}

static void take_grid_operation(GtkWidget *panes, gconstpointer operation) {
    obl_model_set_grid_operation(window_of(panes)->context.model, operation);
}

static void choose_grid_operation(GSimpleAction *action, GVariant *parameter, gpointer window) {
    OblWindow *self = window;
    const OblReference *reference = obl_model_get_reference(self->context.model);
    if (!reference->grid || !reference->datum)
        return;
    OblOperationQuestion question = {{reference->datum, reference->grid->datum,
                                      reference->ellipsoid, &reference->grid->ellipsoid,
                                      reference->epoch},
                                     obl_model_get_solution(self->context.model)->ecef};
    obl_pick_operation(self->panes, &question, take_grid_operation);
}

static void use_geoid(OblWindow *self, const OblGeoid *geoid) {
    guint revision = obl_model_get_revision(self->context.model);
    obl_model_set_geoid(self->context.model, geoid);
    OblGeodetic place = obl_model_get_solution(self->context.model)->geodetic;
    g_autoptr(GError) error = NULL;
    double undulation;
    if (geoid)
        obl_geoid_at(geoid, place.lat, place.lon, &undulation, &error);
    g_autofree char *taken =
        g_strdup_printf(_("Heights above sea level come from %s."), obl_geoid_name(geoid));
    g_autofree char *text = g_strjoin("\n", taken, error ? error->message : NULL, NULL);
    obl_toast(self->panes, text,
              revision == obl_model_get_revision(self->context.model) ? NULL : "win.undo-step");
}

void obl_window_open_geoid(OblWindow *self, const char *path) {
    g_autoptr(GError) error = NULL;
    const OblGeoid *geoid = obl_geoid_open(path, &error);
    if (geoid)
        use_geoid(self, geoid);
    else
        obl_toast(self->panes, error->message, NULL);
}

static void take_geoid_file(GtkWidget *panes, const char *path, int tag) {
    obl_window_open_geoid(window_of(panes), path);
}

static void choose_geoid(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_choose_file_of_type(((OblWindow *)window)->panes, _("Open a Geoid"), "gtx, tif, tiff",
                            take_geoid_file);
}

static void use_egm96(GSimpleAction *action, GVariant *parameter, gpointer window) {
    use_geoid(window, NULL);
}

static void follow_model(OblWindow *self) {
    GAction *back = g_action_map_lookup_action(G_ACTION_MAP(self), "use-egm96");
    if (back) /* not in a window that is closing */
        g_simple_action_set_enabled(G_SIMPLE_ACTION(back),
                                    obl_model_get_reference(self->context.model)->geoid != NULL);
    if (!self->shift_bar && obl_model_get_last_shift(self->context.model)) {
        self->shift_bar = obl_shift_bar_new(self->context.model);
        gtk_box_insert_child_after(self->views, self->shift_bar, self->lesson_bar);
    }
    OblShift shift;
    if (!self->grid_shift_bar && obl_model_get_grid_shift(self->context.model, &shift)) {
        self->grid_shift_bar = obl_grid_shift_bar_new(self->context.model);
        gtk_box_insert_child_after(self->views, self->grid_shift_bar,
                                   self->shift_bar ? self->shift_bar : self->lesson_bar);
    }
}

void obl_window_follow_datum(OblWindow *self) {
    static const GActionEntry ACTIONS[] = {
        {"choose-datum", choose_datum}, {"transform", transform},
        {"revise-shift", revise_shift}, {"choose-grid-operation", choose_grid_operation},
        {"choose-geoid", choose_geoid}, {"use-egm96", use_egm96},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    g_signal_connect_object(self->context.model, "changed", G_CALLBACK(follow_model), self,
                            G_CONNECT_SWAPPED);
    follow_model(self);
}
