/* The geoid, UTM and geodesics, from PROJ. Its data is opened on first use, and its network access
 * stays off. Degrees and metres. These may be called from any thread. */
#pragma once

#include "position.h"

#include <glib.h>

#define OBL_EARTH_ERROR (obl_earth_error_quark())

typedef enum {
    OBL_EARTH_ERROR_NOT_OFFERED, /* for this ellipsoid */
    OBL_EARTH_ERROR_OUTSIDE,     /* for this place */
    OBL_EARTH_ERROR_FAILED,
} OblEarthError;

GQuark obl_earth_error_quark(void);

/* How far the EGM96 geoid lies above the ellipsoid, which must be WGS 84 or its like. */
bool obl_geoid_undulation(const OblEllipsoid *ellipsoid, double lat, double lon, double *undulation,
                          GError **error);

/* The same without a reason, for OblCheckSetup. */
bool obl_geoid_if_known(const OblEllipsoid *ellipsoid, double lat, double lon, double *undulation);

typedef struct {
    int zone;
    char hemisphere; /* 'N' or 'S' */
    double easting, northing;
    double convergence; /* of grid north, clockwise from true north */
    double scale;
} OblUtm;

/* From 80° S to 84° N, with the wider zones of Norway and Svalbard. */
bool obl_utm_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm,
                           GError **error);

/* From the origin to the point. */
typedef struct {
    double slope, horizontal; /* the straight line, and its part in the tangent plane */
    double geodesic, azimuth; /* the shortest way on the ellipsoid, and its start in [0, 360) */
    double up_less_height_change;
} OblBaseline;

bool obl_baseline(const OblSolution *solution, OblBaseline *baseline, GError **error);
