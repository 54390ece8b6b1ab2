/* The distances between the origin and the point. Degrees and metres; any thread. */
#pragma once

#include "reference.h"
#include "system-error.h"

/* From the origin to the point. */
typedef struct {
    double slope, horizontal; /* the straight line, and its part in the tangent plane */
    double geodesic, azimuth; /* the shortest way on the ellipsoid, and its start in [0, 360) */
    double up_less_height_change;
} OblBaseline;

bool obl_baseline(const OblSolution *solution, OblBaseline *baseline, GError **error);

/* The shortest way over the ellipsoid. For g_free(); NULL without PROJ. */
typedef struct geod_geodesicline OblGeodesic;
OblGeodesic *obl_geodesic_new(const OblEllipsoid *ellipsoid, OblGeodetic from, OblGeodetic to);
double obl_geodesic_length(const OblGeodesic *geodesic);

/* The place on the surface after that share of the way. */
OblGeodetic obl_geodesic_at(const OblGeodesic *geodesic, double share);

/* The same line as a surveyor reduces it. */
typedef struct {
    const OblGrid *grid;      /* the point's zone, if the reference's grid is automatic */
    double on_grid, bearing;  /* the straight line in the plane; clockwise from grid north */
    double geodesic, azimuth; /* on the grid's ellipsoid */
    double on_ground;         /* level, at the mean height of its ends */
} OblGridBaseline;

/* On the reference's grid, which must be able to show both ends. */
bool obl_grid_baseline(const OblReference *reference, const OblSolution *solution,
                       OblGridBaseline *baseline, GError **error);
