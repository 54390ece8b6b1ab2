#include "least-squares.h"

#include <math.h>

/* The least width of a set of points, as a share of its length. */
#define LEAST_WIDTH 1e-4

static const OblEcef ZERO;

static OblEcef cross(OblEcef first, OblEcef second) {
    return (OblEcef){first.y * second.z - first.z * second.y,
                     first.z * second.x - first.x * second.z,
                     first.x * second.y - first.y * second.x};
}

static OblEcef row_of(const OblCovariance *matrix, int row) {
    return (OblEcef){matrix->at[row][0], matrix->at[row][1], matrix->at[row][2]};
}

static OblEcef times(const OblCovariance *matrix, OblEcef vector) {
    return (OblEcef){obl_ecef_dot(row_of(matrix, 0), vector),
                     obl_ecef_dot(row_of(matrix, 1), vector),
                     obl_ecef_dot(row_of(matrix, 2), vector)};
}

static bool invert(const OblCovariance *inertia, double spread, OblCovariance *inverse) {
    double determinant =
        obl_ecef_dot(row_of(inertia, 0), cross(row_of(inertia, 1), row_of(inertia, 2)));
    for (int i = 0; i < 3; i++) {
        OblEcef row =
            obl_ecef_along(ZERO, cross(row_of(inertia, (i + 1) % 3), row_of(inertia, (i + 2) % 3)),
                           1 / determinant);
        memcpy(inverse->at[i], (const double[]){row.x, row.y, row.z}, sizeof inverse->at[i]);
    }
    return determinant > LEAST_WIDTH * LEAST_WIDTH * spread * spread * spread;
}

/* Offsets from one point keep the digits that a sum of millions would lose. */
static void find_means(const OblPointPair *pairs, const bool *used, guint count,
                       OblAdjustment *adjustment) {
    OblEcef offsets = ZERO, gaps = ZERO;
    for (guint i = 0; i < count; i++) {
        if (used && !used[i])
            continue;
        adjustment->count++;
        offsets = obl_ecef_along(offsets, obl_ecef_difference(pairs[i].a, pairs[0].a), 1);
        gaps = obl_ecef_along(gaps, obl_ecef_difference(pairs[i].b, pairs[i].a), 1);
    }
    if (adjustment->count == 0)
        return;
    adjustment->centroid = obl_ecef_along(pairs[0].a, offsets, 1.0 / adjustment->count);
    adjustment->shift = obl_ecef_along(ZERO, gaps, 1.0 / adjustment->count);
}

static bool find_scale_and_turn(const OblPointPair *pairs, const bool *used, guint count,
                                OblAdjustment *adjustment) {
    OblCovariance inertia = {0};
    OblEcef moment = ZERO;
    double stretch = 0;
    for (guint i = 0; i < count; i++) {
        if (used && !used[i])
            continue;
        OblEcef arm = obl_ecef_difference(pairs[i].a, adjustment->centroid),
                gap = obl_adjustment_residual(adjustment, &pairs[i]);
        const double along[] = {arm.x, arm.y, arm.z}, squared = obl_ecef_dot(arm, arm);
        for (int cell = 0; cell < 9; cell++)
            inertia.at[cell / 3][cell % 3] +=
                (cell % 4 == 0 ? squared : 0) - along[cell / 3] * along[cell % 3];
        adjustment->spread += squared;
        stretch += obl_ecef_dot(arm, gap);
        moment = obl_ecef_along(moment, cross(arm, gap), 1);
    }
    if (!invert(&inertia, adjustment->spread, &adjustment->turn_factor))
        return false;
    adjustment->scale = stretch / adjustment->spread;
    adjustment->turn = times(&adjustment->turn_factor, moment);
    return true;
}

bool obl_adjust(OblFitKind kind, const OblPointPair *pairs, const bool *used, guint count,
                OblAdjustment *adjustment) {
    *adjustment = (OblAdjustment){kind};
    find_means(pairs, used, count, adjustment);
    if (adjustment->count == 0 ||
        (kind == OBL_FIT_SIMILARITY && !find_scale_and_turn(pairs, used, count, adjustment)))
        return false;
    for (guint i = 0; i < count; i++) {
        OblEcef residual = obl_adjustment_residual(adjustment, &pairs[i]);
        adjustment->squares += !used || used[i] ? obl_ecef_dot(residual, residual) : 0;
    }
    return true;
}

OblEcef obl_adjustment_residual(const OblAdjustment *adjustment, const OblPointPair *pair) {
    OblEcef arm = obl_ecef_difference(pair->a, adjustment->centroid);
    OblEcef model = obl_ecef_along(obl_ecef_along(adjustment->shift, arm, adjustment->scale),
                                   cross(adjustment->turn, arm), 1);
    return obl_ecef_difference(obl_ecef_difference(pair->b, pair->a), model);
}

OblCovariance obl_adjustment_cofactor(const OblAdjustment *adjustment, OblEcef point) {
    OblEcef arm = obl_ecef_difference(point, adjustment->centroid);
    const OblEcef levers[] = {cross(arm, (OblEcef){1, 0, 0}), cross(arm, (OblEcef){0, 1, 0}),
                              cross(arm, (OblEcef){0, 0, 1})};
    const double along[] = {arm.x, arm.y, arm.z};
    OblCovariance cofactor;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            cofactor.at[row][column] = row == column ? 1.0 / adjustment->count : 0;
            if (adjustment->kind == OBL_FIT_SIMILARITY)
                cofactor.at[row][column] +=
                    along[row] * along[column] / adjustment->spread +
                    obl_ecef_dot(levers[row], times(&adjustment->turn_factor, levers[column]));
        }
    }
    return cofactor;
}

guint obl_adjustment_redundancy(const OblAdjustment *adjustment) {
    return 3 * adjustment->count - (adjustment->kind == OBL_FIT_SIMILARITY ? 7 : 3);
}
