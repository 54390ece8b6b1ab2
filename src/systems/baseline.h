/* The distances between the origin and the point. Degrees and metres; any thread. */
#pragma once

#include "position.h"
#include "system-error.h"

/* From the origin to the point. */
typedef struct {
    double slope, horizontal; /* the straight line, and its part in the tangent plane */
    double geodesic, azimuth; /* the shortest way on the ellipsoid, and its start in [0, 360) */
    double up_less_height_change;
} OblBaseline;

bool obl_baseline(const OblSolution *solution, OblBaseline *baseline, GError **error);
