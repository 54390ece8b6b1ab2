/* The layout for the window's size: panes beside the view, hidden, or taking turns with it. */
#include "window-private.h"

#include "figure-area.h"
#include "toasts.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

/* Pixels at the usual text size, below which the roomy layout no longer fits. */
#define ROOMY_WIDTH 1120
#define ROOMY_HEIGHT 700

/* Likewise, where the panes no longer fit beside a view, and where a view has one column. */
#define BESIDE_WIDTH 760
#define SLIM_VIEW_WIDTH 420

#define HEADER_PADDING 28
#define TAB_BAR_HEIGHT 48
#define SLIM_DETAILS_HEIGHT 190

#define PANES_TAB "panes"

static const char *present_key(OblWindow *self) {
    return self->takes_turns ? "panes-turn" : "panes-beside";
}

static bool shows_panes(OblWindow *self) {
    return g_settings_get_boolean(self->context.settings, present_key(self));
}

static bool has_focus_within(gpointer widget) {
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
    return focus && gtk_widget_is_ancestor(focus, widget);
}

static void mark_tab(OblWindow *self) {
    if (!self->tabs || !self->takes_turns)
        return;
    self->marks_tab = true;
    adw_view_stack_set_visible_child_name(
        self->tabs,
        shows_panes(self) ? PANES_TAB : adw_view_stack_get_visible_child_name(self->stack));
    self->marks_tab = false;
}

static void arrange(OblWindow *self) {
    bool shown = shows_panes(self), left_panes = !shown && has_focus_within(self->panes);
    gtk_widget_set_visible(self->panes_holder, shown || self->takes_turns);
    gtk_widget_set_visible(self->divider, shown && !self->takes_turns);
    /* Also beside the view, so that the focus is not lost when the leaflet folds. */
    bool have_turn = shown && g_settings_get_boolean(self->context.settings, "panes-turn");
    adw_leaflet_set_visible_child(self->leaflet,
                                  have_turn ? self->panes_holder : GTK_WIDGET(self->views));
    if (left_panes)
        obl_window_focus_view(self);
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), "panes");
    if (action) /* not in a window that is closing */
        g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_boolean(shown));
    mark_tab(self);
    obl_window_size_changed(self);
}

void obl_window_show_panes(OblWindow *self, bool shown) {
    if (shown == shows_panes(self))
        return;
    g_settings_set_boolean(self->context.settings, present_key(self), shown);
    arrange(self);
}

static void give_turn(OblWindow *self, bool to_panes) {
    if (to_panes == (bool)g_settings_get_boolean(self->context.settings, "panes-turn"))
        return;
    g_settings_set_boolean(self->context.settings, "panes-turn", to_panes);
    arrange(self);
}

/* Where both are in sight, someone who is typing in a pane goes on typing. */
void obl_window_turn_to_view(OblWindow *self) {
    if (self->takes_turns || !has_focus_within(self->panes))
        give_turn(self, false);
}

GtkWidget *obl_window_show_view(OblWindow *self, const char *name) {
    GtkWidget *holder = adw_view_stack_get_child_by_name(self->stack, name);
    if (!holder)
        return NULL;
    adw_view_stack_set_visible_child(self->stack, holder);
    obl_window_turn_to_view(self);
    return adw_bin_get_child(ADW_BIN(holder));
}

void obl_window_turn_to_focus(OblWindow *self) {
    if (!self->takes_turns && has_focus_within(self->panes))
        give_turn(self, true);
}

bool obl_window_shows_view(OblWindow *self) {
    return !self->takes_turns || !shows_panes(self);
}

void obl_window_focus_view(OblWindow *self) {
    GtkWidget *view = adw_bin_get_child(ADW_BIN(adw_view_stack_get_visible_child(self->stack)));
    if (!gtk_widget_grab_focus(view))
        gtk_widget_child_focus(view, GTK_DIR_TAB_FORWARD);
}

static void on_view_switched(OblWindow *self) {
    obl_window_turn_to_view(self);
    mark_tab(self);
}

static void on_tab_chosen(OblWindow *self) {
    const char *name = adw_view_stack_get_visible_child_name(self->tabs);
    if (self->marks_tab || !name)
        return;
    if (g_str_equal(name, PANES_TAB))
        obl_window_show_panes(self, true);
    else
        obl_window_show_view(self, name);
}

/* A switcher needs a stack, so the tabs are the empty pages of one that is never shown. */
static void add_tab_bar(OblWindow *self) {
    self->tabs = ADW_VIEW_STACK(adw_view_stack_new());
    adw_view_stack_add_titled_with_icon(self->tabs, adw_bin_new(), PANES_TAB, _("Panes"),
                                        "oblate-sidebar-symbolic");
    for (GtkWidget *holder = gtk_widget_get_first_child(GTK_WIDGET(self->stack)); holder;
         holder = gtk_widget_get_next_sibling(holder)) {
        AdwViewStackPage *page = adw_view_stack_get_page(self->stack, holder);
        adw_view_stack_add_titled_with_icon(
            self->tabs, adw_bin_new(), adw_view_stack_page_get_name(page),
            adw_view_stack_page_get_title(page), adw_view_stack_page_get_icon_name(page));
    }
    g_signal_connect_object(self->tabs, "notify::visible-child", G_CALLBACK(on_tab_chosen), self,
                            G_CONNECT_SWAPPED);
    self->tab_bar = g_object_new(ADW_TYPE_VIEW_SWITCHER, "stack", self->tabs, "policy",
                                 ADW_VIEW_SWITCHER_POLICY_NARROW, NULL);
    gtk_widget_add_css_class(self->tab_bar, "tab-bar");
    gtk_widget_set_visible(GTK_WIDGET(self->tabs), FALSE);
    gtk_box_append(self->body, GTK_WIDGET(self->tabs));
    gtk_box_append(self->body, self->tab_bar);
}

static void take_turns(OblWindow *self, bool takes_turns) {
    if (takes_turns == self->takes_turns)
        return;
    self->takes_turns = takes_turns;
    obl_set_css_class(self, "turns", takes_turns);
    if (!self->tab_bar)
        add_tab_bar(self);
    gtk_widget_set_visible(self->tab_bar, takes_turns);
    gtk_widget_set_visible(self->switcher_holder, !takes_turns);
    gtk_widget_set_visible(self->panes_button, !takes_turns);
    arrange(self);
}

void obl_window_fit_details(OblWindow *self) {
    if (!self->details)
        return;
    bool slim = gtk_widget_has_css_class(GTK_WIDGET(self), "slim");
    obl_details_set_narrow(self->details, gtk_widget_has_css_class(GTK_WIDGET(self), "narrow"),
                           slim);
    g_object_set(self->details_holder, "vscrollbar-policy",
                 slim ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER, "min-content-height",
                 slim ? SLIM_DETAILS_HEIGHT : -1, NULL);
}

static int natural_width(GtkWidget *widget) {
    int width;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
    return width;
}

/* The header serves its middle first, and the switcher would pad its tabs at the cost of the
 * ellipsoid's name. */
static void fit_switcher(OblWindow *self, int width) {
    int least, sides = natural_width(gtk_widget_get_parent(self->panes_button)) +
                       natural_width(gtk_widget_get_parent(GTK_WIDGET(self->menu_button)));
    gtk_widget_measure(GTK_WIDGET(self->switcher), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL,
                       NULL, NULL);
    gtk_scrolled_window_set_max_content_width(GTK_SCROLLED_WINDOW(self->switcher_holder),
                                              MAX(width - sides - HEADER_PADDING, least));
}

void obl_window_adapt(OblWindow *self, int width, int height) {
    double zoom = obl_widget_zoom(GTK_WIDGET(self->toasts));
    bool has_room = width >= BESIDE_WIDTH * obl_widget_zoom(GTK_WIDGET(self));
    adw_leaflet_set_can_unfold(self->leaflet, has_room);
    /* Enlarged text can make the leaflet fold in a wider window. */
    take_turns(self, !has_room || adw_leaflet_get_folded(self->leaflet));

    bool beside = has_room && g_settings_get_boolean(self->context.settings, "panes-beside");
    double view_width = width / zoom - (beside ? OBL_PANES_WIDTH : 0);
    obl_set_css_class(self, "beside", beside && !self->takes_turns);
    obl_set_css_class(self, "compact",
                      height - (has_room ? 0 : TAB_BAR_HEIGHT) < ROOMY_HEIGHT * zoom);
    obl_set_css_class(self, "narrow", view_width < ROOMY_WIDTH - OBL_PANES_WIDTH);
    obl_set_css_class(self, "slim", view_width < SLIM_VIEW_WIDTH);
    obl_window_fit_details(self);
    obl_toasts_displace(self->toasts,
                        self->takes_turns ? GTK_WIDGET(self->leaflet) : GTK_WIDGET(self->views));
    bool is_roomy = width >= ROOMY_WIDTH * obl_widget_zoom(GTK_WIDGET(self));
    adw_view_switcher_set_policy(self->switcher, is_roomy ? ADW_VIEW_SWITCHER_POLICY_WIDE
                                                          : ADW_VIEW_SWITCHER_POLICY_NARROW);
    if (is_roomy)
        gtk_scrolled_window_set_max_content_width(GTK_SCROLLED_WINDOW(self->switcher_holder), -1);
    else if (!self->takes_turns)
        fit_switcher(self, width);
}

static gboolean adapt_to_allocation(gpointer data) {
    OblWindow *self = data;
    self->adapt_source = 0;
    obl_window_adapt(self, gtk_widget_get_width(data), gtk_widget_get_height(data));
    return G_SOURCE_REMOVE;
}

void obl_window_size_changed(OblWindow *self) {
    if (!self->adapt_source && gtk_widget_get_width(GTK_WIDGET(self)) > 0)
        self->adapt_source = g_idle_add(adapt_to_allocation, self);
}

static void change_panes(GSimpleAction *action, GVariant *shown, gpointer window) {
    OblWindow *self = window;
    obl_window_show_panes(self, g_variant_get_boolean(shown));
    if (self->takes_turns && !g_variant_get_boolean(shown))
        obl_window_focus_view(self);
}

void obl_window_follow_turns(OblWindow *self) {
    static const GActionEntry ACTIONS[] = {{"panes", NULL, NULL, "true", change_panes}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    g_signal_connect_object(self->stack, "notify::visible-child", G_CALLBACK(on_view_switched),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->leaflet, "notify::folded", G_CALLBACK(obl_window_size_changed),
                            self, G_CONNECT_SWAPPED);
    arrange(self);
}
