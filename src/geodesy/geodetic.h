/* Geodetic coordinates to and from Earth-centred, Earth-fixed ones. */
#pragma once

#include "ellipsoid.h"

/* Metres. */
typedef struct {
    double x, y, z;
} OblEcef;

/* Degrees, north and east positive; metres above the ellipsoid along its normal. */
typedef struct {
    double lat, lon, h;
} OblGeodetic;

/* Right angles give exact zeros. */
OblEcef obl_ecef_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point);

/* Geodetic coordinates of the ellipsoid's point nearest to `point`.
 *
 * Latitude is in [-90, 90] degrees and longitude in (-180, 180]. Where several points are
 * equally near, the northern one at longitude 0 is chosen. The result is right to rounding for
 * every finite point and 0 <= f <= 0.5; docs/accuracy-and-speed.md has the measured residuals. */
OblGeodetic obl_geodetic_from_ecef(const OblEllipsoid *ellipsoid, OblEcef point);

OblEcef obl_ecef_difference(OblEcef to, OblEcef from);
/* `from` plus `factor` times `vector`. */
OblEcef obl_ecef_along(OblEcef from, OblEcef vector, double factor);
double obl_ecef_dot(OblEcef first, OblEcef second);
double obl_ecef_length(OblEcef vector);
double obl_ecef_distance(OblEcef first, OblEcef second);
