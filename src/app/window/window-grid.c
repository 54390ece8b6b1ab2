/* The Grid pane's coming and going. */
#include "window-private.h"

#include "background.h"
#include "grid-dialog.h"
#include "toasts.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

/* The pane is built when a grid first comes, since most users never have one. */
static void follow_model(OblWindow *self) {
    bool has_grid = obl_model_get_reference(self->context.model)->grid != NULL;
    if (has_grid && !self->grid_pane) {
        self->grid_pane = obl_pane_new(&self->context, OBL_FRAME_GRID, self->names, self->units);
        obl_name_inner_controls(self->grid_pane);
        gtk_box_insert_child_after(self->panes, GTK_WIDGET(self->grid_pane),
                                   GTK_WIDGET(self->pane[OBL_FRAME_LLA]));
    }
    if (!self->grid_pane)
        return;
    GtkWidget *pane = GTK_WIDGET(self->grid_pane);
    if (!has_grid && gtk_widget_get_state_flags(pane) & GTK_STATE_FLAG_FOCUS_WITHIN)
        gtk_widget_child_focus(GTK_WIDGET(self->pane[OBL_FRAME_LLA]), GTK_DIR_TAB_FORWARD);
    gtk_widget_set_visible(pane, has_grid);
    obl_set_css_class(self->panes, "four", has_grid);
}

void obl_window_follow_grid(OblWindow *self) {
    g_signal_connect_object(self->context.model, "changed", G_CALLBACK(follow_model), self,
                            G_CONNECT_SWAPPED);
    follow_model(self);
}

static bool use_grid(OblWindow *self, const OblGrid *grid) {
    g_autoptr(GError) error = NULL;
    if (obl_model_set_grid(self->context.model, grid, &error))
        return true;
    obl_toast(self->panes, error->message, NULL);
    return false;
}

static void enter_grid(OblWindow *self, const OblGrid *grid) {
    if (!use_grid(self, grid))
        return;
    obl_window_show_panes(self, true);
    obl_pane_focus(self->grid_pane, 0);
}

typedef struct {
    OblReference reference;
    OblGeodetic place;
} Search;

static void search_in_thread(GTask *task, gpointer none, gpointer data, GCancellable *unused) {
    const Search *search = data;
    obl_reference_search_ahead(&search->reference, search->place);
    g_task_return_boolean(task, TRUE);
}

static void on_searched(GObject *none, GAsyncResult *result, gpointer data) {
    g_autoptr(GtkWidget) panes = data;
    const Search *search = g_task_get_task_data(G_TASK(result));
    GtkRoot *window = gtk_widget_get_root(panes);
    if (window && gtk_widget_get_visible(GTK_WIDGET(window)))
        enter_grid((OblWindow *)window, search->reference.grid);
}

static void on_grid_chosen(const OblGrid *grid, bool north_first, double unit, gpointer window) {
    OblWindow *self = window;
    Search search = {*obl_model_get_reference(self->context.model),
                     obl_model_get_solution(self->context.model)->geodetic};
    OblChange change;
    search.reference.grid = grid;
    if (!obl_reference_change_to_grid(&search.reference, grid, &change)) {
        enter_grid(self, grid);
        return;
    }
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_searched, g_object_ref(self->panes));
    g_task_set_task_data(task, g_memdup2(&search, sizeof search), g_free);
    obl_run_in_background(task, search_in_thread);
}

void obl_window_choose_grid(OblWindow *self) {
    obl_ask_for_grid(GTK_WIDGET(self->panes), self->context.model, NULL, on_grid_chosen, self);
}

void obl_window_remove_grid(OblWindow *self) {
    if (obl_model_get_reference(self->context.model)->grid && use_grid(self, NULL))
        obl_toast(self->panes, _("The grid was removed"), "win.undo-step");
}

void obl_window_open_grid(OblWindow *self, const char *path) {
    g_autoptr(GError) error = NULL;
    const OblGrid *grid = obl_grid_from_file(path, &error);
    if (grid)
        use_grid(self, grid);
    else
        obl_toast(self->panes, error->message, NULL);
}
