/* What three bare numbers look like. `reference` is NULL for the default. */
#pragma once

#include "reference.h"

double obl_height_as_ecef(OblEcef point, const OblReference *reference);

/* Less than 100 km below the surface. */
bool obl_is_plausible_ecef(OblEcef point, const OblReference *reference);

bool obl_looks_like_map_grid(const double *values);
bool obl_looks_like_degrees(const double *values);
