#include "helmert.h"

#include "degrees.h"

#define RADIANS_PER_ARCSECOND (OBL_RADIANS_PER_DEGREE / 3600)

static const OblEcef ZERO;

OblHelmertValues obl_helmert_at(const OblHelmert *helmert, double epoch) {
    const OblHelmertValues *values = &helmert->values, *rates = &helmert->rates;
    double years = helmert->epoch == 0 ? 0 : epoch - helmert->epoch;
    return (OblHelmertValues){obl_ecef_along(values->translation, rates->translation, years),
                              obl_ecef_along(values->rotation, rates->rotation, years),
                              values->scale + rates->scale * years};
}

/* R is not quite orthogonal, so its transpose would miss the start by r² times 6,000 km: a
 * millimetre for 2.5″. The inverse of I + K is (I - K + r rᵀ) / (1 + r·r). */
static void fill_matrix(double matrix[3][3], OblEcef r, bool inverted) {
    const double vector[] = {r.x, r.y, r.z},
                 skew[3][3] = {{0, -r.z, r.y}, {r.z, 0, -r.x}, {-r.y, r.x, 0}};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix[row][column] =
                inverted ? ((row == column) - skew[row][column] + vector[row] * vector[column]) /
                               (1 + obl_ecef_dot(r, r))
                         : (row == column) + skew[row][column];
}

static OblEcef rotate(const OblHelmertWork *work, OblEcef point) {
    double result[3];
    for (int row = 0; row < 3; row++)
        result[row] = obl_ecef_dot(
            (OblEcef){work->matrix[row][0], work->matrix[row][1], work->matrix[row][2]}, point);
    return (OblEcef){result[0], result[1], result[2]};
}

OblHelmertWork obl_helmert_work(const OblHelmert *helmert, bool backwards, double epoch,
                                OblEcef point) {
    OblHelmertWork work = {obl_helmert_at(helmert, epoch)};
    double sign = helmert->convention == OBL_POSITION_VECTOR ? 1 : -1,
           factor = 1 + work.values.scale * 1e-6;
    work.radians = obl_ecef_along(ZERO, work.values.rotation, sign * RADIANS_PER_ARCSECOND);
    fill_matrix(work.matrix, work.radians, backwards);
    OblEcef start = obl_ecef_difference(point, helmert->pivot), end;
    if (backwards) {
        work.stages[0] = obl_ecef_difference(start, work.values.translation);
        work.stages[1] = obl_ecef_along(ZERO, work.stages[0], 1 / factor);
        end = rotate(&work, work.stages[1]);
    } else {
        work.stages[0] = rotate(&work, start);
        work.stages[1] = obl_ecef_along(ZERO, work.stages[0], factor);
        end = obl_ecef_along(work.stages[1], work.values.translation, 1);
    }
    work.result = obl_ecef_along(end, helmert->pivot, 1);
    return work;
}

OblEcef obl_plate_velocity(OblEcef rate, OblEcef point) {
    OblEcef turn = obl_ecef_along(ZERO, rate, RADIANS_PER_ARCSECOND);
    return (OblEcef){turn.y * point.z - turn.z * point.y, turn.z * point.x - turn.x * point.z,
                     turn.x * point.y - turn.y * point.x};
}
