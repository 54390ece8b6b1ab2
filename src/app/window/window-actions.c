/* The window's actions and their keys. */
#include "window-private.h"

#include "check-pages.h"
#include "clipboard.h"
#include "dialogs.h"
#include "entered-text.h"
#include "file-choice.h"
#include "globe-view.h"
#include "go-to-dialog.h"
#include "help.h"
#include "points-view.h"
#include "section.h"
#include "toasts.h"

#include <glib/gi18n.h>
#include <math.h>

static OblModel *model_of(gpointer window) {
    return ((OblWindow *)window)->context.model;
}

/* Text outside the panes has its own history. */
static bool forward_to_text(gpointer window, const char *action) {
    GtkWidget *focus = gtk_root_get_focus(window);
    return GTK_IS_TEXT(focus) && gtk_editable_get_enable_undo(GTK_EDITABLE(focus)) &&
           gtk_widget_activate_action(focus, action, NULL);
}

static void undo_step(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_model_undo(model_of(window));
}

static void undo_points(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_point_store_undo(((OblWindow *)window)->context.points);
}

static bool shows_points(OblWindow *self) {
    return obl_window_shows_view(self) &&
           g_strcmp0(adw_view_stack_get_visible_child_name(self->stack), "points") == 0;
}

static bool shows_list(OblWindow *self) {
    g_autofree char *page = g_settings_get_string(self->context.settings, OBL_CHECK_PAGE);
    return shows_points(self) ||
           (g_str_equal(page, "lists") &&
            g_strcmp0(adw_view_stack_get_visible_child_name(self->stack), "check") == 0);
}

/* The list has a history of its own, which counts while it is in sight and no field is in use. */
static bool means_points(OblWindow *self, bool (*is_possible)(OblPointStore *store)) {
    return shows_list(self) && !self->focused_field && is_possible(self->context.points);
}

static void undo(GSimpleAction *action, GVariant *parameter, gpointer window) {
    if (forward_to_text(window, "text.undo"))
        return;
    if (means_points(window, obl_point_store_can_undo))
        obl_point_store_undo(((OblWindow *)window)->context.points);
    else
        obl_model_undo(model_of(window));
}

static void redo(GSimpleAction *action, GVariant *parameter, gpointer window) {
    if (forward_to_text(window, "text.redo"))
        return;
    if (means_points(window, obl_point_store_can_redo))
        obl_point_store_redo(((OblWindow *)window)->context.points);
    else
        obl_model_redo(model_of(window));
}

static void paste_rows(GSimpleAction *action, GVariant *text, gpointer window) {
    obl_points_view_paste(OBL_POINTS_VIEW(obl_window_show_view(window, "points")),
                          g_variant_get_string(text, NULL));
}

static void receive_clipboard(GtkWidget *panes, const char *text) {
    OblWindow *self = (OblWindow *)gtk_widget_get_root(panes);
    if (shows_points(self))
        obl_points_view_paste(OBL_POINTS_VIEW(obl_window_show_view(self, "points")), text);
    else
        obl_window_paste(self, text);
}

static void paste(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_read_clipboard(((OblWindow *)window)->panes, receive_clipboard);
}

static void origin_to_point(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_model_set_origin_to_point(model_of(window));
}

static void swap(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_model_swap(model_of(window));
}

static void choose_grid(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_window_choose_grid(window);
}

static void remove_grid(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_window_remove_grid(window);
}

static void focus_fields(GSimpleAction *action, GVariant *parameter, gpointer window) {
    enum { ORIGIN = 3, GRID };
    OblWindow *self = window;
    int group = CLAMP(g_variant_get_int32(parameter), 0, GRID);
    obl_window_show_panes(self, true);
    if (group < GRID)
        obl_pane_focus(self->pane[MIN(group, OBL_FRAME_ENU)], group == ORIGIN ? 3 : 0);
    else if (obl_model_get_reference(model_of(window))->grid)
        obl_pane_focus(self->grid_pane, 0);
    else
        obl_window_choose_grid(self);
}

static void show_view(GSimpleAction *action, GVariant *parameter, gpointer window) {
    GtkWidget *view = obl_window_show_view(window, g_variant_get_string(parameter, NULL));
    /* Someone who is typing in a pane goes on typing. */
    if (view && !((OblWindow *)window)->focused_field)
        obl_window_focus_view(window);
}

static void fly_to_point(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_globe_view_fly_to_point(OBL_GLOBE_VIEW(obl_window_show_view(window, "globe")));
    /* The next keys are meant for the globe; in a field they would spoil the value. */
    obl_window_focus_view(window);
}

static void go_to(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_ask_where_to_go(GTK_WIDGET(((OblWindow *)window)->panes), model_of(window));
}

/* One of the Points view's own actions, from anywhere. */
static void use_points(GSimpleAction *action, GVariant *parameter, gpointer window) {
    g_autofree char *name = g_strconcat("points.", g_variant_get_string(parameter, NULL), NULL);
    gtk_widget_activate_action(obl_window_show_view(window, "points"), name, NULL);
}

static void take_second_list(GtkWidget *panes, const char *path, int tag) {
    GtkWidget *pages = obl_window_show_view((OblWindow *)gtk_widget_get_root(panes), "check");
    obl_comparison_view_open(obl_check_pages_show_lists(OBL_CHECK_PAGES(pages)), path);
}

static void compare(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_choose_file_to_open(((OblWindow *)window)->panes, take_second_list);
}

static void show_example(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_window_show_example(window, g_variant_get_string(parameter, NULL));
}

static void export(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_window_export(window, g_variant_get_string(parameter, NULL));
}

static void zoom(GSimpleAction *action, GVariant *parameter, gpointer window) {
    GSettings *settings = ((OblWindow *)window)->context.settings;
    const char *name = g_action_get_name(G_ACTION(action));
    double now = g_settings_get_double(settings, "zoom");
    double next =
        g_str_equal(name, "zoom-reset") ? 1 : now + (g_str_equal(name, "zoom-in") ? 0.125 : -0.125);
    g_settings_set_double(settings, "zoom", CLAMP(round(next * 8) / 8, 0.75, 2));
}

static void show_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_show_shortcuts(window);
}

static void show_manual(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_show_manual(GTK_WIDGET(((OblWindow *)window)->panes));
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer window) {
    obl_present_dialog(g_object_new(
        ADW_TYPE_ABOUT_WINDOW, "transient-for", window, "application-name", "Oblate",
        "application-icon", OBL_APP_ID, "version", OBL_VERSION, "comments",
        _("A calculator for ECEF, geodetic and local coordinates that shows its working."),
        "copyright",
        _("Land outlines: Natural Earth, public domain.\nTowns: GeoNames (geonames.org), CC BY "
          "4.0."),
        NULL));
}

static void quit(GSimpleAction *action, GVariant *parameter, gpointer window) {
    gtk_window_close(window);
}

static const GActionEntry ACTIONS[] = {
    {"undo", undo},
    {"undo-step", undo_step},
    {"redo", redo},
    {"undo-points", undo_points},
    {"paste", paste},
    {"paste-rows", paste_rows, "s"},
    {"points", use_points, "s"},
    {"example", show_example, "s"},
    {"compare", compare},
    {"export", export, "s"},
    {"origin-to-point", origin_to_point},
    {"swap", swap},
    {"choose-grid", choose_grid},
    {"remove-grid", remove_grid},
    {"focus-fields", focus_fields, "i"},
    {"view", show_view, "s"},
    {"go-to", go_to},
    {"fly-to-point", fly_to_point},
    {"zoom-in", zoom},
    {"zoom-out", zoom},
    {"zoom-reset", zoom},
    {"shortcuts", show_shortcuts},
    {"help", show_manual},
    {"about", show_about},
    {"quit", quit},
};

static const struct {
    const char *action, *keys[4];
} ACCELERATORS[] = {
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.origin-to-point", {"<Control>r"}},
    {"win.swap", {"<Control><Shift>r"}},
    {"win.focus-fields(0)", {"<Control>1"}},
    {"win.focus-fields(1)", {"<Control>2"}},
    {"win.focus-fields(2)", {"<Control>3"}},
    {"win.focus-fields(3)", {"<Control>4"}},
    {"win.focus-fields(4)", {"<Control>5"}},
    {"win.go-to", {"<Control>l"}},
    {"win.choose-grid", {"<Control>g"}},
    {"win.choose-datum", {"<Control><Shift>d"}},
    {"win.transform", {"<Control>t"}},
    {"win.uncertainty", {"<Control>u"}},
    {"win.view::section", {"<Alt>1"}},
    {"win.view::steps", {"<Alt>2"}},
    {"win.view::globe", {"<Alt>3"}},
    {"win.view::check", {"<Alt>4"}},
    {"win.view::points", {"<Alt>5"}},
    {"win.hide-answers", {"<Control>h"}},
    {"win.present", {"F11"}},
    {"win.panes", {"F8"}},
    {"win.details", {"F9"}},
    {"win.points::open", {"<Control>o"}},
    {"win.compare", {"<Control><Shift>o"}},
    {"win.points::save", {"<Control>s"}},
    {"win.points::add", {"<Control>d"}},
    {"win.points::find", {"<Control>f"}},
    {"win.zoom-in", {"<Control>plus", "<Control>equal", "<Control>KP_Add"}},
    {"win.zoom-out", {"<Control>minus", "<Control>KP_Subtract"}},
    {"win.zoom-reset", {"<Control>0"}},
    {"win.help", {"F1"}},
    {"win.shortcuts", {"<Control>question"}},
    {"win.quit", {"<Control>q", "<Control>w"}},
};

static void enable(OblWindow *self, const char *name, bool enabled) {
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), name);
    if (action) /* not in a window that is closing */
        g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

static void enable_history(OblWindow *self) {
    const OblContext *context = &self->context;
    enable(self, "undo",
           obl_model_can_undo(context->model) ||
               (shows_list(self) && obl_point_store_can_undo(context->points)));
    enable(self, "redo",
           obl_model_can_redo(context->model) ||
               (shows_list(self) && obl_point_store_can_redo(context->points)));
}

static void follow_model(OblWindow *self) {
    enable_history(self);
    obl_withdraw_toast(self->toasts, "win.undo-step");
}

static void follow_points(OblWindow *self) {
    enable_history(self);
    obl_withdraw_toast(self->toasts, "win.undo-points");
}

static void add_setting_action(OblWindow *self, const char *key) {
    g_autoptr(GAction) action = g_settings_create_action(self->context.settings, key);
    g_action_map_add_action(G_ACTION_MAP(self), action);
}

void obl_window_add_actions(OblWindow *self) {
    static const char *const SETTINGS[] = {"angle-format", "length-unit", "precision",
                                           "local-frame",  "details",     "grid-height"};
    g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    for (size_t i = 0; i < G_N_ELEMENTS(SETTINGS); i++)
        add_setting_action(self, SETTINGS[i]);
    for (int i = 0; i < OBL_LAYER_COUNT; i++) {
        g_autofree char *key = g_strconcat("show-", obl_layer_id(i), NULL);
        add_setting_action(self, key);
    }
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(self));
    for (size_t i = 0; i < G_N_ELEMENTS(ACCELERATORS); i++)
        gtk_application_set_accels_for_action(application, ACCELERATORS[i].action,
                                              ACCELERATORS[i].keys);
    g_signal_connect_object(self->context.model, "changed", G_CALLBACK(follow_model), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->context.points, "changed", G_CALLBACK(follow_points), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->context.settings, "changed::" OBL_CHECK_PAGE,
                            G_CALLBACK(enable_history), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->stack, "notify::visible-child", G_CALLBACK(enable_history), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->leaflet, "notify::visible-child", G_CALLBACK(enable_history),
                            self, G_CONNECT_SWAPPED);
    enable_history(self);
}
