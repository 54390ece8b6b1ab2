/* Local frames about an origin. Lengths are in metres and angles in degrees. */
#pragma once

#include "geodetic.h"

typedef struct {
    double e, n, u;
} OblEnu;

/* Azimuth runs clockwise from north, in [0, 360); elevation is above the tangent plane. */
typedef struct {
    double azimuth, elevation, range;
} OblAer;

/* The origin and the three unit vectors, all in ECEF. */
typedef struct {
    OblEcef origin, east, north, up;
} OblLocalFrame;

OblLocalFrame obl_local_frame(const OblEllipsoid *ellipsoid, OblGeodetic origin);

OblEnu obl_enu_from_ecef(const OblLocalFrame *frame, OblEcef point);

/* The offset along the ECEF axes, without the origin. */
OblEcef obl_ecef_offset_from_enu(const OblLocalFrame *frame, OblEnu offset);
OblEcef obl_ecef_from_enu(const OblLocalFrame *frame, OblEnu offset);

double obl_enu_length(OblEnu offset);

/* Straight up or down the azimuth is 0; at the origin the elevation is 0 too. */
OblAer obl_aer_from_enu(OblEnu offset);
OblEnu obl_enu_from_aer(OblAer direction);
