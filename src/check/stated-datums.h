/* Sides that state a datum or an epoch of their own. */
#pragma once

#include "comparison.h"

/* The comparison as one side sees it: on its datum, at its epoch. */
typedef struct {
    OblCheckSetup setup;
    OblMeasured own, other;
} OblStandpoint;

/* Fills in those of A and B. Returns whether the one was shifted to meet the other; `remark` gets
 * sentences on that, or on why it could not be, for g_free(), or stays as it is. */
bool obl_take_standpoints(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                          OblStandpoint standpoints[2], char **remark);
