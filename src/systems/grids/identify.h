/* Which grids put two numbers near a place. It takes up to a few tenths of a second at first, so
 * the window asks from a thread. */
#pragma once

#include "reference.h"

typedef struct {
    OblPosition position; /* the numbers on that grid, in its own order and unit */
    bool north_first;
    double unit;           /* metres: what the numbers were taken to be in */
    const char *unit_name; /* as EPSG has it */
    double distance;       /* metres from the place */
    int listed_at;         /* the lower, the more usual the grid is there */
} OblGridMatch;

/* Of OblGridMatch, the nearest first, and the more usual among those about as near: in either
 * order, and in metres or feet, the grids of that place that put the numbers within 100 km of it,
 * or anywhere in their own country. The third number is a height. */
GArray *obl_identify_grid(const double numbers[3], const OblReference *reference, OblGeodetic near,
                          GError **error);
