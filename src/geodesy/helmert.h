/* The Helmert transformation between two ECEF frames, for small rotations:
 *
 *   X' = T + P + (1 + s) R (X - P)        R = [[1, -rz, ry], [rz, 1, -rx], [-ry, rx, 1]]
 *
 * The pivot P is the centre, except in the form of Molodensky and Badekas. IOGP Guidance Note 7-2.
 */
#pragma once

#include "geodetic.h"

typedef enum {
    OBL_POSITION_VECTOR,  /* the rotations turn the point, as in R above */
    OBL_COORDINATE_FRAME, /* they turn the axes, and so have the other sign */
} OblRotationConvention;

typedef struct {
    OblEcef translation; /* metres */
    OblEcef rotation;    /* arcseconds */
    double scale;        /* parts per million */
} OblHelmertValues;

typedef struct {
    OblHelmertValues values, rates; /* the rates are for a year */
    double epoch;                   /* decimal year at which the values hold; 0 without rates */
    OblRotationConvention convention;
    OblEcef pivot;
} OblHelmert;

OblHelmertValues obl_helmert_at(const OblHelmert *helmert, double epoch);

/* Every intermediate value. Forwards the order is rotate, scale, translate; backwards, the reverse.
 */
typedef struct {
    OblHelmertValues values; /* at the epoch */
    OblEcef radians;         /* of the position vector */
    double matrix[3][3];     /* R, or backwards its exact inverse */
    OblEcef stages[2];       /* about the pivot, after the first two of the three */
    OblEcef result;
} OblHelmertWork;

OblHelmertWork obl_helmert_work(const OblHelmert *helmert, bool backwards, double epoch,
                                OblEcef point);

/* Metres a year on a plate that turns by `rate` arcseconds a year about X, Y and Z. */
OblEcef obl_plate_velocity(OblEcef rate, OblEcef point);
