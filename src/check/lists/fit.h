/* The transformation between two lists, with their outliers left out. */
#pragma once

#include "least-squares.h"
#include "refusal.h"

typedef struct {
    OblFitKind kind;
    OblHelmertValues values; /* from A to B, of the position vector */
    OblHelmertValues
        deviations; /* standard; NaN where the points leave nothing over to tell them by */
    double rms;     /* of the lengths of the residuals that are left, metres */
    guint n_used;
    OblAdjustment adjustment;
} OblFit;

/* `is_outlier` gets a flag for each pair. A point is one if the others, which must be most, would
 * give so large a residual in less than one list of a hundred, and it is over `least_outlier`
 * metres.
 *
 * It refuses points that cannot determine the parameters, and rotations beyond the formula's reach.
 */
bool obl_fit(OblFitKind kind, const OblPointPair *pairs, guint count, double least_outlier,
             OblFit *fit, bool *is_outlier, GError **error);
