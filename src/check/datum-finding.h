/* A datum, an epoch or a slip in a transformation that would explain a gap, and its words. */
#pragma once

#include "inquiry.h"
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

typedef struct {
    OblFindingKind kind;
    const OblInquiry *inquiry;
    OblRoute route;
    const OblPlate *plate;
    double time;    /* the epoch, or the years by which the suspect is later */
    bool is_solved; /* the time was fitted to the gap */
    bool left_height;
    bool is_loose; /* it fits only as well as two transformations agree */
    double rarity, cost, residual;
    OblGeodetic corrected;
} OblFinding;

/* Lists the best of the findings for each id, with those that fit equally. It sorts them. */
void obl_list_findings(GArray *findings);
