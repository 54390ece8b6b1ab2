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

/* The parts of that, for rows that share their datums. */
bool obl_sides_are_labelled(const OblReading *a, const OblReading *b); /* differently */
OblReference obl_own_reference(const OblReference *reference, const OblReading *reading);
bool obl_sides_need_shift(const OblCheckSetup *setup, const OblReference *first,
                          const OblReference *second);
OblChange obl_change_between(const OblCheckSetup *from, const OblReference *target);

/* For g_free(); NULL unless the epochs differ and no motion is given. */
char *obl_epochs_remark(const OblCheckSetup *setup, const OblReference *first,
                        const OblReference *second);
