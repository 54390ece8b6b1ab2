/* A point as a file gives it. */
#pragma once

#include "losses.h"
#include "read.h"

#define OBL_MAX_COLUMNS 512

typedef struct {
    gint64 line;      /* in GeoJSON, the number of the feature */
    const char *name; /* or NULL */
    const OblReading *reading;
    const OblReading *second;      /* the same point as the file gives it again, or NULL */
    const char *const *extras;     /* one for each title */
    const OblReference *reference; /* that the file states for this row, or NULL */
} OblRow;
