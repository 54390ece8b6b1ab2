/* A point as a file gives it. */
#pragma once

#include "losses.h"
#include "read.h"

#define OBL_MAX_COLUMNS 512

/* What a text was in JSON. The letters are stored. */
typedef enum {
    OBL_VALUE_TEXT = 's',
    OBL_VALUE_JSON = 'j', /* a number, a truth value, an array or an object, as JSON writes it */
    OBL_VALUE_WHOLE_REAL = 'r', /* such as 5.0, shown as 5 */
    OBL_VALUE_NULL = 'n',
    OBL_VALUE_ABSENT = '-',
} OblValueType;

typedef struct {
    gint64 line;      /* in GeoJSON, the number of the feature */
    const char *name; /* or NULL */
    const OblReading *reading;
    const OblReading *second;      /* the same point as the file gives it again, or NULL */
    const char *const *extras;     /* one for each title */
    const OblReference *reference; /* that the file states for this row, or NULL */
    const char *id;                /* a GeoJSON feature's, as JSON; or NULL */
    const char *types; /* an OblValueType for the name and for each extra; NULL if all are text */
    const double *velocity; /* metres a year along X, Y and Z; or NULL */
} OblRow;

/* The row's position for use under `reference`. Where the file states another, the place is kept:
 * the result is ECEF, and `*is_restated` is set. */
OblPosition obl_row_position(const OblRow *row, const OblReference *reference, bool *is_restated);
