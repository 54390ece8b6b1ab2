/* The known mistakes that would explain a disagreement. */
#pragma once

#include "comparison.h"

#define OBL_MAX_CAUSES 16

typedef struct {
    const char *id; /* as in the command line's JSON */
    char text[400]; /* one sentence, with what is left over */
    double residual;
    int side; /* 0 for A, 1 for B */
    OblMeasured corrected;
    double cost; /* the lower, the likelier */
} OblCause;

typedef struct {
    OblComparison comparison;
    int n_causes;
    OblCause causes[OBL_MAX_CAUSES]; /* the likeliest first, and one at most for each id */
} OblDiagnosis;
