/* The context menu of the table's rows: by a right click, a long press or the menu key. */
#pragma once

#include "point-table.h"

/* The menu is a child of `holder`, which is around the table. Returns it, to be unparented. */
GtkWidget *obl_add_row_menu(GtkWidget *holder, OblPointTable *table, GMenuModel *model);
