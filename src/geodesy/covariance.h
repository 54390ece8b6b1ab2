/* The uncertainty of a position, along X, Y and Z or along east, north and up. */
#pragma once

#include "local.h"

/* Square metres; symmetric. */
typedef struct {
    double at[3][3];
} OblCovariance;

typedef struct {
    double sigma[3];       /* metres */
    double correlation[3]; /* of the axes 1 and 2, 1 and 3, 2 and 3; 0 beside a sigma of 0 */
} OblSigmas;

/* At one sigma, which holds 39 % of the positions. */
typedef struct {
    double major, minor; /* semi-axes, metres */
    double azimuth;      /* of the major one, in [0, 180); 0 for a circle */
} OblErrorEllipse;

/* The 95 % quantiles of χ² with two and three degrees of freedom. */
#define OBL_CHI_SQUARED_95_2D 5.991464547
#define OBL_CHI_SQUARED_95_3D 7.814727903

OblCovariance obl_covariance_from_sigmas(const OblSigmas *sigmas);
OblSigmas obl_sigmas_of(const OblCovariance *covariance);

/* Whether no direction has a negative variance, to within the rounding of correlations that are
 * given to `rounding`, such as 0.005 for two decimals. */
bool obl_covariance_is_valid(const OblCovariance *covariance, double rounding);

/* R C Rᵀ and Rᵀ C R, where the rows of R are the frame's east, north and up. */
OblCovariance obl_covariance_to_local(const OblLocalFrame *frame, const OblCovariance *ecef);
OblCovariance obl_covariance_from_local(const OblLocalFrame *frame, const OblCovariance *local);

OblCovariance obl_covariance_sum(const OblCovariance *first, const OblCovariance *second);

OblErrorEllipse obl_error_ellipse(const OblCovariance *local);

/* gᵀ C⁻¹ g over the first `n_axes`, 2 or 3. Infinite for a gap in a direction that has no variance.
 */
double obl_chi_squared(const OblCovariance *covariance, const double gap[3], int n_axes);
