/* Near the centre, inside the meridian's evolute, four normals pass through a point. */
#pragma once

#include "ellipsoid.h"

#include <stdbool.h>

/* `p` and `z` are a place in the meridian plane, in the ellipsoid's unit; `p` may be negative. */
bool obl_inside_evolute(const OblEllipsoid *ellipsoid, double p, double z);

/* The outward directions of the four, in degrees from positive p: latitudes, which run on past ±90
 * on the opposite meridian. The shortest comes first and the longest last. False outside. */
bool obl_four_normals(const OblEllipsoid *ellipsoid, double p, double z, double directions[4]);

/* How far before the equatorial plane the normal at `lat` enters the evolute. */
double obl_evolute_entry(const OblEllipsoid *ellipsoid, double lat);
