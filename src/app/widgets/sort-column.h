/* Column headers that only say how to sort, for tables that sort their own rows. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* `tag` is not NULL. */
void obl_make_sortable(GtkColumnViewColumn *column, gpointer tag);

/* The tag of the column that was chosen last, or NULL. */
gpointer obl_sort_column(GtkColumnView *view, bool *is_descending);
