/* The one test of whether a position makes sense, and what else its numbers look like. `reference`
 * is NULL for the default. */
#pragma once

#include "reading.h"

/* OblNote flags: why the position is absurd, and the unit or grid that would make sense of it. 0
 * for one near the surface or in an orbit. It is for every position whose frame the user has not
 * named. */
unsigned obl_doubts(const OblPosition *position, const OblReference *reference);

double obl_height_as_ecef(OblEcef point, const OblReference *reference);

/* Less than 100 km below the surface. */
bool obl_is_plausible_ecef(OblEcef point, const OblReference *reference);

bool obl_looks_like_map_grid(const double *values);
/* As ECEF they are not on the ground, and one has the form of an easting with its zone in front. */
bool obl_is_surely_map_grid(const double *values, const OblReference *reference);

bool obl_is_height_on_land(double metres);
bool obl_looks_like_degrees(const double *values);
