#include "plausibility.h"

#include <math.h>

/* Metres above the ellipsoid. */
#define DEEPEST_PLAUSIBLE (-100e3)
#define DEEPEST_BOREHOLE (-13e3)
#define LOWEST_LAND (-500.0)
#define HIGHEST_LAND 9000.0
#define GEOSTATIONARY 35786e3
#define HIGHEST_ORBIT 45e6
#define BEYOND_THE_MOON 5e8
/* Metres by which the surface may curve away under offsets that were written as level. */
#define MOST_IGNORED_DROP 2000.0

bool obl_looks_like_degrees(const double *values) {
    return fabs(values[0]) <= 180 && fabs(values[1]) <= 360 &&
           fmin(fabs(values[0]), fabs(values[1])) <= 90 && (values[0] != 0 || values[1] != 0) &&
           fabs(values[2]) < 1e5;
}

bool obl_is_height_on_land(double metres) {
    return metres > LOWEST_LAND && metres < HIGHEST_LAND;
}

/* Eastings, perhaps with a zone in front, and northings; a height on land. */
bool obl_looks_like_map_grid(const double *values) {
    return fmin(values[0], values[1]) >= 1e4 && fmax(values[0], values[1]) < 61e6 &&
           obl_is_height_on_land(values[2]);
}

double obl_height_as_ecef(OblEcef point, const OblReference *reference) {
    return obl_geodetic_from_ecef(&obl_reference_or_default(reference)->ellipsoid, point).h;
}

bool obl_is_plausible_ecef(OblEcef point, const OblReference *reference) {
    return obl_height_as_ecef(point, reference) > DEEPEST_PLAUSIBLE;
}

static bool are_easting_and_northing(double easting, double northing) {
    return easting > 1e6 && fabs(fmod(easting, 1e6) - 500e3) < 340e3 && northing < 10e6;
}

/* An orbit in a textbook has a Z of 0, and one that is geostationary keeps near it. */
bool obl_is_surely_map_grid(const double *values, const OblReference *reference) {
    double h = obl_height_as_ecef((OblEcef){values[0], values[1], values[2]}, reference);
    bool may_be_ecef =
        obl_is_height_on_land(h) || values[2] == 0 || fabs(h - GEOSTATIONARY) < 100e3;
    return !may_be_ecef && obl_looks_like_map_grid(values) &&
           (are_easting_and_northing(values[0], values[1]) ||
            are_easting_and_northing(values[1], values[0]));
}

static unsigned doubts_of_height(double h) {
    return h < DEEPEST_BOREHOLE ? OBL_NOTE_UNDERGROUND : h > BEYOND_THE_MOON ? OBL_NOTE_FAR_OUT : 0;
}

static unsigned doubts_of_ecef(const double *value, const OblReference *reference) {
    static const struct {
        OblUnit unit;
        OblNote note;
        double highest;
    } UNITS[] = {{OBL_UNIT_KM, OBL_NOTE_LIKE_KM, HIGHEST_ORBIT},
                 {OBL_UNIT_FT, OBL_NOTE_LIKE_FEET, HIGHEST_LAND},
                 {OBL_UNIT_CM, OBL_NOTE_LIKE_CM, HIGHEST_LAND},
                 {OBL_UNIT_MM, OBL_NOTE_LIKE_MM, HIGHEST_LAND}};
    double h = obl_height_as_ecef((OblEcef){value[0], value[1], value[2]}, reference);
    if (obl_is_height_on_land(h))
        return obl_looks_like_map_grid(value) ? OBL_NOTE_LIKE_MAP_GRID : 0;
    if (obl_looks_like_degrees(value))
        return OBL_NOTE_LIKE_DEGREES;
    if (obl_looks_like_map_grid(value))
        return OBL_NOTE_LIKE_MAP_GRID;
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        double size = obl_unit_size(UNITS[i].unit);
        double then = obl_height_as_ecef(
            (OblEcef){value[0] * size, value[1] * size, value[2] * size}, reference);
        if (then > LOWEST_LAND && then < UNITS[i].highest)
            return UNITS[i].note;
    }
    return doubts_of_height(h);
}

unsigned obl_doubts(const OblPosition *position, const OblReference *reference) {
    const OblEllipsoid *ellipsoid = &obl_reference_or_default(reference)->ellipsoid;
    const double *value = position->value;
    if (ellipsoid->body == OBL_BODY_OTHER || position->frame == OBL_FRAME_AER)
        return 0;
    if (position->frame == OBL_FRAME_ECEF)
        return doubts_of_ecef(value, reference);
    if (position->frame == OBL_FRAME_GRID)
        return doubts_of_height(value[2] * (position->grid ? position->grid->unit : 1));
    if (position->frame == OBL_FRAME_LLA)
        return fabs(fabs(value[2]) - ellipsoid->b) < HIGHEST_LAND ? OBL_NOTE_LIKE_ECEF
                                                                  : doubts_of_height(value[2]);
    double drop = (value[0] * value[0] + value[1] * value[1]) / (2 * ellipsoid->a);
    const double level[] = {fabs(value[0]), fabs(value[1]), fabs(value[2])};
    return drop > MOST_IGNORED_DROP && fabs(value[2]) < drop / 2 && obl_looks_like_map_grid(level)
               ? OBL_NOTE_OFFSET_LIKE_MAP_GRID
               : 0;
}
