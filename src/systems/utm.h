/* UTM, and UPS round the poles, on any ellipsoid of the Earth. Degrees and metres; any thread. */
#pragma once

#include "position.h"
#include "system-error.h"

#define OBL_UPS 0 /* in place of a zone's number */

typedef struct {
    int number; /* 1 to 60, or OBL_UPS */
    bool north;
} OblZone;

/* UTM from 80° S to 84° N, with the wider zones of Norway and Svalbard. */
OblZone obl_zone_at(double lat, double lon);

/* The letter of the latitude band: C to X, and A, B, Y or Z round the poles. */
char obl_band_at(double lat, double lon);

/* False for a letter that is no band of UTM. */
bool obl_band_limits(char band, double *south, double *north);

/* Neither checks that the place is in the zone. What PROJ cannot do comes out as not finite. */
bool obl_zone_project(const OblEllipsoid *ellipsoid, OblZone zone, double lat, double lon,
                      double plane[2], GError **error);
bool obl_zone_unproject(const OblEllipsoid *ellipsoid, OblZone zone, const double plane[2],
                        double *lat, double *lon, GError **error);

typedef struct {
    int zone;
    char hemisphere; /* 'N' or 'S' */
    double easting, northing;
    double convergence; /* of grid north, clockwise from true north */
    double scale;
} OblUtm;

/* In the point's own zone; it refuses the polar caps. */
bool obl_utm_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm,
                           GError **error);

/* The same in a fifth of the time, with NaN for the convergence and the scale. */
bool obl_utm_place(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm, GError **error);
