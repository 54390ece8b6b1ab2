/* The correction of a mistake that was found in one row, made in any other. */
#pragma once

#include "causes.h"
#include "list-work.h"

typedef struct {
    OblCause cause;
    guint row; /* in which it was found */

    /* Where the mistake is linear, each value is taken from an axis, multiplied and added to. */
    bool is_linear;
    int from[3];
    double factor[3], addend[3];
    const OblGrid *wrong_grid;
    OblFrame frame;
} OblRemedy;

OblRemedy obl_remedy_of(const OblCause *cause, guint row, const OblPosition *suspect);

/* The residual that it leaves in the row, and the corrected pair; NaN where it cannot be made. */
OblEnu obl_remedy_apply(const OblRemedy *remedy, OblListWork *work, guint row, OblPointPair *pair);
