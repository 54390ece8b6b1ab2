/* Says which shift led to the point, for as long as the point stays. It is hidden otherwise. */
#pragma once

#include "context.h"

GtkWidget *obl_shift_bar_new(OblModel *model);

/* The same for the way to the grid's datum. */
GtkWidget *obl_grid_shift_bar_new(OblModel *model);
