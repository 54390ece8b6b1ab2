/* The Uncertainty pane's coming. It is built on first use, since most points have none. */
#include "window-private.h"

#include "point-uncertainty.h"
#include "sigma-pane.h"

static OblSigmaPane *pane_of(OblWindow *self) {
    if (!self->sigma_pane) {
        self->sigma_pane = GTK_WIDGET(obl_sigma_pane_new(self->context.model));
        gtk_box_insert_child_after(
            self->panes, self->sigma_pane,
            gtk_widget_get_prev_sibling(GTK_WIDGET(self->pane[OBL_FRAME_ENU])));
    }
    return OBL_SIGMA_PANE(self->sigma_pane);
}

static void follow_model(OblWindow *self) {
    if (obl_model_get_uncertainty(self->context.model)->along)
        pane_of(self);
}

static void open_pane(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_window_show_panes(window, true);
    obl_sigma_pane_open(pane_of(window));
}

void obl_window_follow_uncertainty(OblWindow *self) {
    static const GActionEntry ACTIONS[] = {{"uncertainty", open_pane}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    g_signal_connect_object(self->context.model, "changed", G_CALLBACK(follow_model), self,
                            G_CONNECT_SWAPPED);
    follow_model(self);
}
