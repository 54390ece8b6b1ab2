/* A point's way from one datum and epoch to another, with all that must be said of it. Any thread.
 */
#pragma once

#include "local.h"
#include "operation-search.h"
#include "plates.h"

typedef enum { OBL_MOTION_NONE, OBL_MOTION_ECEF, OBL_MOTION_ENU, OBL_MOTION_PLATE } OblMotionKind;

typedef struct {
    OblMotionKind kind;
    double velocity[3]; /* metres a year, on the first datum */
    const OblPlate *plate;
} OblMotion;

/* What is asked for. The point first moves to `to_epoch`, and is then transformed. */
typedef struct {
    const OblDatum *from, *to;        /* NULL for a bare ellipsoid, and for no change of datum */
    OblEllipsoid ellipsoid;           /* where `from` is NULL */
    const OblEllipsoid *to_ellipsoid; /* where `to` is NULL; without it, the same. It must last */
    double epoch, to_epoch;           /* 0 where not given; one alone holds for both */
    OblMotion motion;
    const OblOperation *operation; /* NULL to choose the best for the point */
} OblChange;

/* What was done. */
typedef struct {
    OblChange
        change; /* with both datums, epochs and the operation filled in, where there are any */
    OblEllipsoid to_ellipsoid;
    OblEcef before, moved, after;
    OblEcef velocity;           /* metres a year */
    OblEcef legs[OBL_MAX_LEGS]; /* the point after each */
    OblEnu enu;                 /* metres by which latitude, longitude and height change */
    bool is_chosen;             /* the operation was asked for */
    bool is_outside;            /* of the area of an operation that was asked for */
    const OblOperation *better; /* a more accurate one that lacks its grid file, or NULL */
} OblShift;

/* Two epochs need a motion, and two datums an operation. */
bool obl_shift_point(const OblChange *change, OblEcef point, OblShift *shift, GError **error);
