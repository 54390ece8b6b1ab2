#include "widget-setters.h"

void obl_set_css_class(gpointer widget, const char *name, bool present) {
    if (present)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void obl_set_accessible_name(gpointer widget, const char *name) {
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void obl_set_accessible_description(gpointer widget, const char *description) {
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description, -1);
}

void obl_show_text(GtkLabel *label, const char *text) {
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

GtkLabel *obl_add_value_row(GtkGrid *grid, int row, const char *name) {
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL);
    GtkWidget *value =
        g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "selectable", TRUE, "width-chars", 11, NULL);
    gtk_widget_add_css_class(title, "dim-label");
    gtk_widget_add_css_class(value, "numeric");
    obl_set_accessible_description(value, name);
    gtk_grid_attach(grid, title, 0, row, 1, 1);
    gtk_grid_attach(grid, value, 1, row, 1, 1);
    return GTK_LABEL(value);
}

void obl_name_inner_controls(gpointer root) {
    GtkWidget *parent = gtk_widget_get_parent(root);
    if (GTK_IS_MENU_BUTTON(root) && ADW_IS_SPLIT_BUTTON(parent))
        obl_set_accessible_name(root,
                                adw_split_button_get_dropdown_tooltip(ADW_SPLIT_BUTTON(parent)));
    if (GTK_IS_TOGGLE_BUTTON(root) && GTK_IS_DROP_DOWN(parent))
        gtk_accessible_update_relation(root, GTK_ACCESSIBLE_RELATION_LABELLED_BY, parent, NULL, -1);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child))
        obl_name_inner_controls(child);
}

bool obl_window_has_class(gpointer widget, const char *name) {
    GtkRoot *root = gtk_widget_get_root(widget);
    return root && gtk_widget_has_css_class(GTK_WIDGET(root), name);
}

static void follow_root(GtkWidget *widget, GParamSpec *property, OblAdapt adapt) {
    GtkRoot *root = gtk_widget_get_root(widget);
    if (!root)
        return;
    g_signal_connect_object(root, "notify::css-classes", G_CALLBACK(adapt), widget,
                            G_CONNECT_SWAPPED);
    adapt(widget);
}

void obl_follow_window_classes(gpointer widget, OblAdapt adapt) {
    g_signal_connect(widget, "notify::root", G_CALLBACK(follow_root), (gpointer)adapt);
    follow_root(widget, NULL, adapt);
}

static void follow_slimness(GtkWidget *box) {
    gtk_orientable_set_orientation(GTK_ORIENTABLE(box), obl_window_has_class(box, "slim")
                                                            ? GTK_ORIENTATION_VERTICAL
                                                            : GTK_ORIENTATION_HORIZONTAL);
}

void obl_stack_when_slim(gpointer box) {
    obl_follow_window_classes(box, follow_slimness);
}

static void build_menu(GtkMenuButton *button, gpointer menu) {
    if (!gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, menu);
}

void obl_set_menu_on_demand(GtkMenuButton *button, GMenuModel *menu) {
    gtk_menu_button_set_create_popup_func(button, build_menu, g_object_ref(menu), g_object_unref);
}

void obl_show_verdict_icon(GtkImage *icon, bool passes) {
    gtk_image_set_from_icon_name(icon,
                                 passes ? "object-select-symbolic" : "dialog-warning-symbolic");
    obl_set_css_class(icon, "success", passes);
    obl_set_css_class(icon, "error", !passes);
}
