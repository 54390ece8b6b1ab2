/* The classroom methods for geodetic coordinates, with every intermediate value. They are
 * approximate; a value for which a method has no answer is NaN. Degrees and metres. */
#pragma once

#include "position.h"

typedef enum {
    OBL_METHOD_EXACT,
    OBL_METHOD_BOWRING,
    OBL_METHOD_ITERATION,
    OBL_METHOD_TANGENT_PLANE,
    OBL_METHOD_MERIDIAN_RADIUS,
    OBL_METHOD_COUNT,
} OblMethod;

typedef struct {
    double p, theta, n;
    OblGeodetic result;
} OblBowring;

#define OBL_MAX_ROUNDS 20

typedef struct {
    double p, n;
    int n_rounds;
    bool converged;
    double lat[OBL_MAX_ROUNDS + 1]; /* the start, then each round's result */
    OblGeodetic result;
} OblIteration;

typedef struct {
    double psi, r0, delta; /* of the surface point under the origin */
    double north_radius;   /* R1 or M */
    double lon_offset, lat_offset;
    double r0_at_point;
    OblGeodetic result;
} OblShortcut;

/* One step of Bowring (1976). Its height, p/cos φ − N, has no value on the polar axis. */
OblBowring obl_bowring(const OblEllipsoid *ellipsoid, OblEcef point);

/* The height as Bowring's method takes it from a latitude. */
double obl_height_by_cosine(const OblEllipsoid *ellipsoid, double p, double lat);

/* Repeats φ ← atan2(Z + e² N sin φ, p) until φ stands still. */
OblIteration obl_iterate(const OblEllipsoid *ellipsoid, OblEcef point);

/* From a local offset, without ECEF. It has no longitude for an origin at a pole. */
OblShortcut obl_shortcut(const OblEllipsoid *ellipsoid, OblGeodetic origin, OblEnu offset,
                         OblMethod method);

bool obl_method_needs_origin(OblMethod method);

/* False where the method gives no valid coordinates. */
bool obl_method_apply(OblMethod method, const OblSolution *solution, OblGeodetic *result);

/* Where the method's result lies, seen from the true point. NaN where it has none. */
OblEnu obl_method_miss(OblMethod method, const OblSolution *solution);
