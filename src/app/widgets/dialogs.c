#include "dialogs.h"

#define SLIM_WIDTH 600

void obl_present_dialog(gpointer dialog) {
    GtkWindow *parent = gtk_window_get_transient_for(dialog);
    int room = parent ? gtk_widget_get_width(GTK_WIDGET(parent)) : 0, width, height;
    gtk_window_get_default_size(dialog, &width, &height);
    if (width <= 0)
        gtk_widget_measure(dialog, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
    if (room > 0 && room < width)
        gtk_window_set_default_size(dialog, room, height);
    gtk_window_present(dialog);
}

bool obl_in_slim_window(gpointer widget) {
    int width = gtk_widget_get_width(GTK_WIDGET(gtk_widget_get_root(widget)));
    return width > 0 && width < SLIM_WIDTH;
}

void obl_stack_form(GtkGrid *form) {
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(form));
    int n_rows = 0;
    for (GtkWidget *cell = gtk_widget_get_first_child(GTK_WIDGET(form)); cell;
         cell = gtk_widget_get_next_sibling(cell)) {
        int column, row;
        gtk_grid_query_child(form, cell, &column, &row, NULL, NULL);
        g_object_set(gtk_layout_manager_get_layout_child(layout, cell), "column", column % 2, "row",
                     2 * row + column / 2, "column-span", 1, NULL);
        n_rows = MAX(n_rows, 2 * row + 2);
    }
    for (int row = n_rows - 1; row >= 0; row--)
        if (!gtk_grid_get_child_at(form, 0, row) && !gtk_grid_get_child_at(form, 1, row))
            gtk_grid_remove_row(form, row);
}
