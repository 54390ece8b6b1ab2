#include "widgets.h"

#include <glib/gi18n.h>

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

typedef struct {
    GtkWidget *widget;
    void (*update)(GtkWidget *widget);
    bool behind;
} Follower;

static void catch_up(Follower *follower) {
    if (!follower->behind || !gtk_widget_get_mapped(follower->widget))
        return;
    follower->behind = false;
    follower->update(follower->widget);
}

static void fall_behind(Follower *follower) {
    follower->behind = true;
    catch_up(follower);
}

static void free_follower(gpointer follower, GClosure *closure) {
    g_free(follower);
}

void obl_follow(gpointer widget, gpointer source, const char *signal, GCallback update) {
    Follower *follower = g_new(Follower, 1);
    *follower = (Follower){widget, (void (*)(GtkWidget *))update, false};
    GClosure *closure = g_cclosure_new_swap(G_CALLBACK(fall_behind), follower, NULL);
    g_object_watch_closure(widget, closure);
    g_signal_connect_closure(source, signal, closure, FALSE);
    g_signal_connect_data(widget, "map", G_CALLBACK(catch_up), follower, free_follower,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    follower->update(widget);
}

typedef struct {
    GtkWidget *widget;
    OblTextFunc receive;
} ClipboardRequest;

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data) {
    g_autofree ClipboardRequest *request = data;
    g_autoptr(GtkWidget) widget = request->widget;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_root(widget))
        return;
    if (text)
        request->receive(widget, text);
    else
        obl_toast(widget, _("The clipboard holds no text"), NULL);
}

void obl_read_clipboard(gpointer widget, OblTextFunc receive) {
    ClipboardRequest *request = g_new(ClipboardRequest, 1);
    *request = (ClipboardRequest){g_object_ref(widget), receive};
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), NULL, on_clipboard_read,
                                  request);
}

void obl_copy(gpointer widget, const char *text, const char *message) {
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    obl_toast(widget, message, NULL);
}

void obl_toast_saved(gpointer widget, const char *path, const GError *error) {
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *saved = g_strdup_printf(_("Saved as %s"), name);
    obl_toast(widget, error ? error->message : saved, NULL);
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

GCancellable *obl_renew_cancellable(GCancellable **cancellable) {
    g_cancellable_cancel(*cancellable);
    g_clear_object(cancellable);
    return *cancellable = g_cancellable_new();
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

static void build_menu(GtkMenuButton *button, gpointer menu) {
    if (!gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, menu);
}

void obl_set_menu_on_demand(GtkMenuButton *button, GMenuModel *menu) {
    gtk_menu_button_set_create_popup_func(button, build_menu, g_object_ref(menu), g_object_unref);
}
