/* A value as it was written: its digits say how exact it is, and where a slip could lie. */
#pragma once

#include "units.h"

#define OBL_DIGITS_SIZE 48

typedef struct {
    OblUnit unit;
    bool negative;
    int n_parts; /* 2 for OBL_UNIT_DM, 3 for OBL_UNIT_DMS, else 1; 0 if nothing was written */
    char parts[3][OBL_DIGITS_SIZE]; /* unsigned ASCII numbers with a point */
} OblSpelling;

/* Degrees or metres. Fails on a fraction before the last part and, unless `any_range`, on minutes
 * or seconds beyond 60. */
bool obl_spelling_value(const OblSpelling *spelling, bool any_range, double *value, GError **error);

/* One unit in the last place, in degrees or metres. */
double obl_spelling_resolution(const OblSpelling *spelling);

/* The digits with their sign and marks, for g_free(). */
char *obl_spelling_text(const OblSpelling *spelling);

/* The unit and the digits, to be stored: "deg 49.5". Empty if nothing was written. For g_free(). */
char *obl_spelling_pack(const OblSpelling *spelling);
