/* What figures show of a map grid. */
#pragma once

#include "grid.h"
#include "scene.h"

#define OBL_GRID_INK                                                                               \
    OBL_INK_GEOCENTRIC /* which neither the globe nor the plan has another use for */
#define OBL_MOST_EDGES 4

/* The grid itself, or the automatic one's zone for the point. */
const OblGrid *obl_grid_shown(const OblGrid *grid, const OblSolution *solution);

/* The parallels and meridians that bound the area, each from one end to the other; longitudes run
 * on past 180°. A pole is no edge, and a belt round the globe has no sides. Returns their number.
 */
int obl_area_edges(const OblArea *area, OblGeodetic edges[OBL_MOST_EDGES][2]);

/* An arrow of that length from `origin`, in a plan with true north up. Returns the convergence at
 * the origin, or NaN, with nothing drawn, where the grid cannot show the origin. */
double obl_add_grid_north(OblScene *scene, OblXY origin, double length, const OblGrid *grid,
                          const OblSolution *solution);
