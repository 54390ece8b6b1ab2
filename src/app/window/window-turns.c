/* The panes beside the view, hidden, or taking turns with it in a narrow window. */
#include "window-private.h"

#include "widget-setters.h"

#include <glib/gi18n.h>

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

void obl_window_take_turns(OblWindow *self, bool takes_turns) {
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
