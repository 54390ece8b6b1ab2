#include "row-menu.h"

#define ROW_KEY "obl-row"

/* GTK would give the focus to the window's first control. */
static void on_closed(GObject *menu) {
    g_autoptr(GtkWidget) row = g_object_steal_data(menu, ROW_KEY);
    if (row && gtk_widget_get_root(row))
        gtk_widget_grab_focus(row);
}

/* `x` and `y` are in the table. A row within the selection keeps that. */
static bool pop_up(GtkPopover *menu, GtkWidget *table, GtkWidget *target, double x, double y) {
    guint row = obl_point_table_row_of(OBL_POINT_TABLE(table), target);
    GtkSelectionModel *selection = obl_point_table_get_selection(OBL_POINT_TABLE(table));
    if (row == GTK_INVALID_LIST_POSITION)
        return false;
    if (!gtk_selection_model_is_selected(selection, row))
        gtk_selection_model_select_item(selection, row, TRUE);
    while (!g_str_equal(gtk_widget_get_css_name(target), "row"))
        target = gtk_widget_get_parent(target);
    gtk_widget_grab_focus(target);
    g_object_set_data_full(G_OBJECT(menu), ROW_KEY, g_object_ref(target), g_object_unref);
    gtk_widget_translate_coordinates(table, gtk_widget_get_parent(GTK_WIDGET(menu)), x, y, &x, &y);
    gtk_popover_set_pointing_to(menu, &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(menu);
    return true;
}

static void on_held(GtkGesture *gesture, double x, double y, GtkPopover *menu) {
    GtkWidget *table = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(gesture));
    if (pop_up(menu, table, gtk_widget_pick(table, x, y, GTK_PICK_DEFAULT), x, y))
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void on_pressed(GtkGesture *gesture, int n_presses, double x, double y, GtkPopover *menu) {
    on_held(gesture, x, y, menu);
}

static gboolean on_menu_key(GtkWidget *table, GVariant *arguments, gpointer menu) {
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(table));
    graphene_rect_t bounds;
    return focus && gtk_widget_compute_bounds(focus, table, &bounds) &&
           pop_up(menu, table, focus, MAX(bounds.origin.x, 0),
                  bounds.origin.y + bounds.size.height);
}

GtkWidget *obl_add_row_menu(GtkWidget *holder, OblPointTable *table, GMenuModel *model) {
    GtkWidget *menu = gtk_popover_menu_new_from_model(model);
    g_object_set(menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_set_parent(menu, holder);
    g_signal_connect(menu, "closed", G_CALLBACK(on_closed), NULL);

    GtkGesture *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL),
               *hold = g_object_new(GTK_TYPE_GESTURE_LONG_PRESS, "touch-only", TRUE, NULL);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), menu);
    g_signal_connect(hold, "pressed", G_CALLBACK(on_held), menu);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("Menu|<Shift>F10"),
                         gtk_callback_action_new(on_menu_key, menu, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(table), GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(GTK_WIDGET(table), GTK_EVENT_CONTROLLER(hold));
    gtk_widget_add_controller(GTK_WIDGET(table), keys);
    return menu;
}
