#include "covariance.h"

#include "degrees.h"

#include <math.h>

static const int PAIRS[3][2] = {{0, 1}, {0, 2}, {1, 2}};

OblCovariance obl_covariance_from_sigmas(const OblSigmas *sigmas) {
    OblCovariance covariance;
    for (int i = 0; i < 3; i++) {
        int row = PAIRS[i][0], column = PAIRS[i][1];
        covariance.at[i][i] = sigmas->sigma[i] * sigmas->sigma[i];
        covariance.at[row][column] = covariance.at[column][row] =
            sigmas->correlation[i] * sigmas->sigma[row] * sigmas->sigma[column];
    }
    return covariance;
}

OblSigmas obl_sigmas_of(const OblCovariance *covariance) {
    OblSigmas sigmas;
    for (int i = 0; i < 3; i++)
        sigmas.sigma[i] = sqrt(fmax(covariance->at[i][i], 0));
    for (int i = 0; i < 3; i++) {
        double product = sigmas.sigma[PAIRS[i][0]] * sigmas.sigma[PAIRS[i][1]];
        sigmas.correlation[i] =
            product > 0
                ? fmin(fmax(covariance->at[PAIRS[i][0]][PAIRS[i][1]] / product, -1), 1) + 0.0
                : 0;
    }
    return sigmas;
}

/* Every principal minor of the correlation matrix must be at least 0. */
bool obl_covariance_is_valid(const OblCovariance *covariance, double rounding) {
    double slack = rounding + 1e-12;
    for (int i = 0; i < 3; i++) {
        int row = PAIRS[i][0], column = PAIRS[i][1];
        if (!(covariance->at[i][i] >= 0) || !isfinite(covariance->at[i][i]) ||
            !(fabs(covariance->at[row][column]) <=
              (1 + slack) * sqrt(covariance->at[row][row] * covariance->at[column][column])))
            return false;
    }
    OblSigmas sigmas = obl_sigmas_of(covariance);
    const double *r = sigmas.correlation;
    double determinant = 1 + 2 * r[0] * r[1] * r[2] - r[0] * r[0] - r[1] * r[1] - r[2] * r[2];
    double slope =
        2 * (fabs(r[1] * r[2] - r[0]) + fabs(r[0] * r[2] - r[1]) + fabs(r[0] * r[1] - r[2]));
    return determinant >= -(slope * slack + 1e-12);
}

static OblCovariance rotate(const OblLocalFrame *frame, const OblCovariance *covariance,
                            bool transposed) {
    const double rows[3][3] = {{frame->east.x, frame->east.y, frame->east.z},
                               {frame->north.x, frame->north.y, frame->north.z},
                               {frame->up.x, frame->up.y, frame->up.z}};
    OblCovariance result;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j <= i; j++) {
            double sum = 0;
            for (int k = 0; k < 3; k++)
                for (int l = 0; l < 3; l++)
                    sum += (transposed ? rows[k][i] * rows[l][j] : rows[i][k] * rows[j][l]) *
                           covariance->at[k][l];
            result.at[i][j] = result.at[j][i] = sum;
        }
    }
    return result;
}

OblCovariance obl_covariance_to_local(const OblLocalFrame *frame, const OblCovariance *ecef) {
    return rotate(frame, ecef, false);
}

OblCovariance obl_covariance_from_local(const OblLocalFrame *frame, const OblCovariance *local) {
    return rotate(frame, local, true);
}

OblCovariance obl_covariance_sum(const OblCovariance *first, const OblCovariance *second) {
    OblCovariance sum;
    for (int i = 0; i < 9; i++)
        sum.at[i / 3][i % 3] = first->at[i / 3][i % 3] + second->at[i / 3][i % 3];
    return sum;
}

OblErrorEllipse obl_error_ellipse(const OblCovariance *local) {
    double east = local->at[0][0], north = local->at[1][1], cross = local->at[0][1];
    double mean = (east + north) / 2, spread = hypot((north - east) / 2, cross);
    double azimuth =
        spread > 1e-12 * mean ? obl_wrap_azimuth(obl_atan2(2 * cross, north - east)) / 2 : 0;
    return (OblErrorEllipse){sqrt(fmax(mean + spread, 0)), sqrt(fmax(mean - spread, 0)), azimuth};
}

/* By elimination, which also serves a matrix that has no inverse. */
double obl_chi_squared(const OblCovariance *covariance, const double gap[3], int n_axes) {
    OblCovariance rest = *covariance;
    double left[3] = {gap[0], gap[1], gap[2]}, sum = 0;
    for (int i = 0; i < n_axes && i < 3; i++) {
        double variance = rest.at[i][i];
        if (variance <= 1e-14 * covariance->at[i][i]) {
            sum += fabs(left[i]) > 1e-7 ? (double)INFINITY : 0;
            continue;
        }
        sum += left[i] * left[i] / variance;
        for (int j = i + 1; j < 3; j++) {
            left[j] -= rest.at[j][i] / variance * left[i];
            for (int k = i + 1; k < 3; k++)
                rest.at[j][k] -= rest.at[j][i] / variance * rest.at[i][k];
        }
    }
    return sum;
}
