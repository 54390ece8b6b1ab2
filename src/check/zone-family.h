/* The zones that a grid could be taken for. Any thread. */
#pragma once

#include "grid.h"

/* Of OblGrid, for g_ptr_array_unref(): the other zones of the grid's family, in its unit, that lie
 * at the place or beside it. The first call for a grid with a code reads the catalogue. */
GPtrArray *obl_other_zones(const OblGrid *grid, OblGeodetic place);
