/* The uncertainty that goes with a position, as it was given. */
#pragma once

#include "covariance.h"

typedef enum {
    OBL_ALONG_NOTHING, /* the position has no uncertainty */
    OBL_ALONG_ECEF,
    OBL_ALONG_ENU, /* at the position itself, whatever the origin */
} OblAlong;

/* A plain value; all zeros is none. */
typedef struct {
    OblAlong along;
    bool is_horizontal; /* along east and north alone: nothing is known of up, whose sigma is 0 */
    OblSigmas sigmas;
} OblUncertainty;

bool obl_uncertainty_equal(const OblUncertainty *first, const OblUncertainty *second);

/* The matrix along the axes `wanted`, for a position at `place`. All zeros for no uncertainty. */
OblCovariance obl_uncertainty_matrix(const OblUncertainty *uncertainty, OblGeodetic place,
                                     OblAlong wanted);

/* The same uncertainty along other axes. */
OblUncertainty obl_uncertainty_along(const OblUncertainty *uncertainty, OblGeodetic place,
                                     OblAlong wanted);
