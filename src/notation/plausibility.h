/* What three bare numbers look like. `ellipsoid` is NULL for WGS 84. */
#pragma once

#include "geodetic.h"

double obl_height_as_ecef(OblEcef point, const OblEllipsoid *ellipsoid);

/* Less than 100 km below the surface. */
bool obl_is_plausible_ecef(OblEcef point, const OblEllipsoid *ellipsoid);

bool obl_looks_like_map_grid(const double *values);
bool obl_looks_like_degrees(const double *values);
