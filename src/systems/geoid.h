/* The geoid. Degrees and metres; any thread. */
#pragma once

#include "position.h"
#include "system-error.h"

/* How far the EGM96 geoid lies above the ellipsoid, which must be WGS 84 or its like. */
bool obl_geoid_undulation(const OblEllipsoid *ellipsoid, double lat, double lon, double *undulation,
                          GError **error);
