#include "sort-column.h"

#define TAG "obl-sort-tag"

static int note_tag(gconstpointer first, gconstpointer second, gpointer tag) {
    g_object_set_data((GObject *)first, TAG, tag);
    return -1;
}

void obl_make_sortable(GtkColumnViewColumn *column, gpointer tag) {
    g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(note_tag, tag, NULL));
    gtk_column_view_column_set_sorter(column, sorter);
}

/* GTK 4.8 tells the sort column and its direction only by comparing two items. */
gpointer obl_sort_column(GtkColumnView *view, bool *is_descending) {
    g_autoptr(GObject) first = g_object_new(G_TYPE_OBJECT, NULL);
    *is_descending =
        gtk_sorter_compare(gtk_column_view_get_sorter(view), first, view) == GTK_ORDERING_LARGER;
    return g_object_get_data(first, TAG);
}
