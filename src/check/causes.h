/* The known mistakes that would explain a disagreement. */
#pragma once

#include "comparison.h"
#include "datum-slip.h"
#include "significance.h"

#define OBL_MAX_CAUSES 19

typedef struct {
    const char *id; /* as in the command line's JSON */
    char text[640]; /* a sentence with what is left over, and perhaps what else fits */
    double residual;
    int side; /* 0 for A, 1 for B */
    OblMeasured corrected;
    double cost;     /* the lower, the likelier */
    OblFinding slip; /* for a datum, an epoch or a convention; without its inquiry */
} OblCause;

typedef struct {
    OblComparison comparison;
    bool is_shifted;  /* B, to the datum or epoch of A, since one of them states its own */
    char remark[800]; /* on that shift, or on why there is none; or empty */
    int n_causes;
    OblCause causes[OBL_MAX_CAUSES]; /* the likeliest first, and one at most for each id */
    OblSignificance significance;
} OblDiagnosis;
