#include "plausibility.h"

#include <math.h>

#define DEEPEST_PLAUSIBLE (-100e3) /* metres */

bool obl_looks_like_degrees(const double *values) {
    return fabs(values[0]) <= 180 && fabs(values[1]) <= 360 &&
           fmin(fabs(values[0]), fabs(values[1])) <= 90 && (values[0] != 0 || values[1] != 0) &&
           fabs(values[2]) < 1e5;
}

/* Eastings, perhaps with a zone in front, and northings; a height on land. */
bool obl_looks_like_map_grid(const double *values) {
    return fmin(values[0], values[1]) >= 1e4 && fmax(values[0], values[1]) < 61e6 &&
           values[2] > -500 && values[2] < 9000;
}

double obl_height_as_ecef(OblEcef point, const OblReference *reference) {
    return obl_geodetic_from_ecef(&obl_reference_or_default(reference)->ellipsoid, point).h;
}

bool obl_is_plausible_ecef(OblEcef point, const OblReference *reference) {
    return obl_height_as_ecef(point, reference) > DEEPEST_PLAUSIBLE;
}
