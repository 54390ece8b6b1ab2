/* Asks the user for a map grid. */
#pragma once

#include "context.h"

/* `north_first` and `unit` (metres) say how the numbers are meant; without numbers, they are false
 * and the grid's own unit. */
typedef void (*OblGridFunc)(const OblGrid *grid, bool north_first, double unit, gpointer data);

/* With three `numbers`, it first offers the grids that put them near the model's point; else they
 * are NULL. It changes nothing in the model. `receive` is not called if the user declines, nor once
 * `parent` has left its window. */
void obl_ask_for_grid(GtkWidget *parent, OblModel *model, const double *numbers,
                      OblGridFunc receive, gpointer data);
