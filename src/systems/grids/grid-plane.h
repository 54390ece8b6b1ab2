/* Between a grid's plane and latitude and longitude on the grid's own datum. `ellipsoid` is the
 * point's, which only a zone of UTM or UPS needs. Any thread may call these. */
#pragma once

#include "grid.h"

/* Both refuse, with OBL_SYSTEM_ERROR_OUTSIDE, what does not come back the same way: projections
 * give numbers for places that they cannot show. The automatic grid takes the place's zone. */
bool obl_grid_project(const OblGrid *grid, const OblEllipsoid *ellipsoid, OblGeodetic place,
                      OblPosition *position, GError **error);
bool obl_grid_unproject(const OblPosition *position, const OblEllipsoid *ellipsoid,
                        OblGeodetic *place, GError **error);

/* Whether the place is in the grid's area of use, or just beside it. */
bool obl_grid_covers(const OblGrid *grid, OblGeodetic place);

typedef struct {
    double convergence;    /* degrees: grid north, clockwise from true north */
    double scale;          /* along the meridian */
    double parallel_scale; /* the same number, if the grid is conformal */
    double combined;       /* grid distance to ground distance at the place's height */
} OblGridFactors;

bool obl_grid_factors(const OblGrid *grid, const OblEllipsoid *ellipsoid, OblGeodetic place,
                      OblGridFactors *factors, GError **error);

/* The number of the grid's zone where it stands before the easting, as 32 in 32456947, though the
 * grid is defined without it; else 0. */
int obl_grid_zone_prefix(const OblGrid *grid, double easting);
