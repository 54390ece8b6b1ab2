/* The three numbers of the Grid pane, whose height may be above sea level. */
#pragma once

#include "reading.h"

typedef struct {
    const OblReference *reference;
    const OblSolution *solution;
    bool sea_level; /* it counts only where the geoid is offered */
} OblGridFields;

/* The point on the reference's grid, with the height as it is shown. Where the grid cannot show the
 * point, the values are NaN. */
bool obl_grid_fields_get(OblGridFields fields, OblPosition *shown, GError **error);

/* Puts `value` into one field of `point`, which is the solution's source, and so moves it onto the
 * grid. The other two stay as they are shown. `value` gains the notes on how it was taken. */
bool obl_grid_fields_set(OblGridFields fields, int axis, OblValueReading *value, OblReading *point,
                         GError **error);
