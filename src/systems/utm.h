/* UTM on any ellipsoid of the Earth. Degrees and metres; any thread. */
#pragma once

#include "position.h"
#include "system-error.h"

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
