/* Which known mistake, in either position, would explain a disagreement. */
#pragma once

#include "comparison.h"

#define OBL_MAX_CAUSES 13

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

/* Either reading may be out of range. */
void obl_diagnose(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                  OblDiagnosis *diagnosis);

/* A position, perhaps a corrected one, as text that reads back, with the digits of `written`
 * wherever they still hold. For g_free(). */
char *obl_measured_text(const OblMeasured *measured, const OblReading *written);
