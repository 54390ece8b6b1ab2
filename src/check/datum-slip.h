/* A datum, an epoch or a slip in a transformation that would explain a gap. */
#pragma once

#include "routes.h"

typedef enum {
    OBL_FOUND_DATUM,
    OBL_FOUND_BACKWARDS,
    OBL_FOUND_TWICE,
    OBL_FOUND_DATUM_OTHER_SIGN, /* on the other datum, by rotations with the wrong sign */
    OBL_FOUND_OTHER_SIGN,       /* on the same datum, likewise */
    OBL_FOUND_DATUM_AT_EPOCH,   /* on the other datum, by a transformation at the wrong epoch */
    OBL_FOUND_OTHER_EPOCH,      /* on the same datum, likewise */
    OBL_FOUND_PLATE,
} OblFindingKind;

/* How the suspect's values stand for a point on another ellipsoid. */
typedef enum { OBL_AS_GEODETIC, OBL_AS_CARTESIAN, OBL_AS_UTM } OblTaking;

typedef struct {
    OblFindingKind kind;
    const struct OblInquiry *inquiry;
    OblRoute route;
    const OblPlate *plate;
    double time;    /* the epoch, or the years by which the suspect is later */
    bool is_solved; /* the time was fitted to the gap */
    bool left_height;
    bool is_loose; /* it fits only as well as two transformations agree */
    double rarity, cost, residual;
    OblTaking taking;
    bool is_far; /* for OBL_FOUND_OTHER_SIGN: both sides are on the far datum */
    OblGeodetic corrected;
} OblFinding;
