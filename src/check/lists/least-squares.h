/* Three or seven Helmert parameters that carry one set of points onto another, by least squares
 * with equal weights. Metres; the rotations are those of the position vector. */
#pragma once

#include "covariance.h"
#include "helmert.h"

#include <glib.h>

typedef enum { OBL_FIT_NONE, OBL_FIT_SHIFT, OBL_FIT_SIMILARITY } OblFitKind;

typedef struct {
    OblEcef a, b;
} OblPointPair;

/* About the centroid, where translation, rotation and scale are independent of one another. */
typedef struct {
    OblFitKind kind;
    guint count;
    OblEcef centroid, shift;
    double scale;              /* less 1 */
    OblEcef turn;              /* radians, times 1 + scale */
    double spread;             /* the sum of the squared distances from the centroid */
    OblCovariance turn_factor; /* the inverse of the points' tensor of inertia */
    double squares;            /* of the residuals */
} OblAdjustment;

/* Over the pairs that are `used`; all if that is NULL. False where they lie on one line, or are too
 * few. */
bool obl_adjust(OblFitKind kind, const OblPointPair *pairs, const bool *used, guint count,
                OblAdjustment *adjustment);

/* B less the transformed A. */
OblEcef obl_adjustment_residual(const OblAdjustment *adjustment, const OblPointPair *pair);

/* The covariance of the transformed point, for coordinates with a variance of 1. */
OblCovariance obl_adjustment_cofactor(const OblAdjustment *adjustment, OblEcef point);

guint obl_adjustment_redundancy(const OblAdjustment *adjustment);
