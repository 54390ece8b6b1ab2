#include "help.h"

#include "context.h"
#include "dialogs.h"
#include "program-paths.h"
#include "toasts.h"
#include "wrap-box.h"

#include <glib/gi18n.h>

/* Pixels that two columns of shortcuts need, and the lines of a column. */
#define TWO_COLUMNS_WIDTH 1100
#define COLUMN_LINES 11

static void on_manual_shown(GObject *window, GAsyncResult *result, gpointer data) {
    g_autoptr(GtkWidget) widget = data;
    g_autoptr(GError) error = NULL;
    if (gtk_show_uri_full_finish(GTK_WINDOW(window), result, &error) ||
        g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED) || !gtk_widget_get_root(widget))
        return;
    g_autofree char *path = obl_manual_path(), *name = g_filename_display_name(path);
    g_autofree char *text =
        g_strdup_printf(_("The manual, %s, could not be opened: %s"), name, error->message);
    obl_toast(widget, text, NULL);
}

void obl_show_manual(GtkWidget *widget) {
    g_autofree char *path = obl_manual_path(), *uri = g_filename_to_uri(path, NULL, NULL);
    gtk_show_uri_full(GTK_WINDOW(gtk_widget_get_root(widget)), uri, GDK_CURRENT_TIME, NULL,
                      on_manual_shown, g_object_ref(widget));
}

/* Adds the groups and shortcuts under `widget`; `group` is the one that it lies in. */
static void list_shortcuts(GtkWidget *widget, AdwPreferencesPage *page,
                           AdwPreferencesGroup *group) {
    g_autofree char *title = NULL, *keys = NULL;
    if (GTK_IS_SHORTCUTS_GROUP(widget)) {
        g_object_get(widget, "title", &title, NULL);
        group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
        adw_preferences_page_add(page, group);
    } else if (GTK_IS_SHORTCUTS_SHORTCUT(widget)) {
        g_object_get(widget, "title", &title, "accelerator", &keys, NULL);
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
        gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0,
                                                  "wrap", TRUE, NULL));
        GtkWidget *alternatives =
            g_object_new(OBL_TYPE_WRAP_BOX, "spacing", 12, "halign", GTK_ALIGN_START, NULL);
        g_auto(GStrv) each = g_strsplit(keys, " ", -1);
        for (char **key = each; *key; key++)
            gtk_widget_set_parent(gtk_shortcut_label_new(*key), alternatives);
        gtk_box_append(GTK_BOX(row), alternatives);
        gtk_widget_add_css_class(row, "shortcut-row");
        adw_preferences_group_add(group, g_object_new(ADW_TYPE_PREFERENCES_ROW, "title", title,
                                                      "activatable", FALSE, "child", row, NULL));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        list_shortcuts(child, page, group);
}

/* GTK's window has two columns at any width. */
static GtkWindow *as_one_column(GtkWidget *section) {
    AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
    list_shortcuts(section, page, NULL);
    AdwPreferencesWindow *list = g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title",
                                              _("Keyboard shortcuts"), "modal", TRUE, NULL);
    adw_preferences_window_add(list, page);
    return GTK_WINDOW(list);
}

void obl_show_shortcuts(GtkWindow *parent) {
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(OBL_RESOURCE("window/shortcuts.ui"));
    GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
    GtkWidget *section = GTK_WIDGET(gtk_builder_get_object(builder, "section"));
    if (gtk_widget_get_width(GTK_WIDGET(parent)) < TWO_COLUMNS_WIDTH) {
        GtkWindow *list = as_one_column(section);
        gtk_window_destroy(shortcuts);
        shortcuts = list;
    } else {
        /* Only now, as GTK 4.8 shuffles the pages whenever it adds a group to several. */
        g_object_set(section, "max-height", COLUMN_LINES, NULL);
    }
    gtk_window_set_transient_for(shortcuts, parent);
    obl_present_dialog(shortcuts);
}
