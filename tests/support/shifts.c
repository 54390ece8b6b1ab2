#include "shifts.h"

OblShift shift_case(ShiftCase which) {
    static const struct {
        const char *from, *operation;
        OblGeodetic place;
        double epoch, to_epoch;
        OblMotion motion;
    } CASES[N_SHIFTS] = {
        [SHIFT_HELMERT] = {"OSGB36", "EPSG:1314", {51.4773, 0, 47}},
        [SHIFT_BACKWARDS] = {"WGS 84", "EPSG:1314", {57, -4, 900}},
        [SHIFT_COORDINATE_FRAME] = {"GDA94", "EPSG:8048", {-23.67, 133.88, 603}},
        [SHIFT_TWO_LEGS_AND_A_MOVE] = {"ITRF2020",
                                       "EPSG:9991 + EPSG:8405",
                                       {50.8, 4.36, 150},
                                       2010,
                                       2020,
                                       {OBL_MOTION_ECEF, {-0.01361, 0.01686, 0.01024}}},
        [SHIFT_TURN_ONLY] = {"ITRF2014", "EPSG:8049", {-33.9, 151.2, 40}, 2018},
        [SHIFT_PLATE] = {"ITRF2014", NULL, {-23.67, 133.88, 603}, 1994, 2020, {OBL_MOTION_PLATE}},
        [SHIFT_LOCAL_VELOCITY] =
            {"ITRF2014", NULL, {35, -118, -20}, 2020, 2000, {OBL_MOTION_ENU, {-0.03, 0.02, 0.004}}},
        [SHIFT_PIVOT] = {"La Canoa", "EPSG:1771", {9.58, -66.08, 200}},
        [SHIFT_PIVOT_BACKWARDS] = {"REGVEN", "EPSG:1771", {9.58, -66.08, 200}},
        [SHIFT_GRID] = {"DHDN", "EPSG:15948", {49, 8.4, 100}},
        [SHIFT_GRID_BACKWARDS] = {"ETRS89", "EPSG:15948", {49, 8.4, 100}},
        [SHIFT_GRID_AND_NULL] = {"DHDN", "EPSG:15948 + EPSG:1149", {49, 8.4, 100}},
        [SHIFT_NULL] = {"ETRS89", "EPSG:1149", {49, 8.4, 100}},
        [SHIFT_IN_ORBIT] = {"WGS 72", "EPSG:1238", {55, 30, 2.02e7}},
        [SHIFT_AT_A_POLE] = {"ED50", "EPSG:1133", {90, 0, 0}},
        [SHIFT_OVER_THE_DATE_LINE] = {"WGS 72", "EPSG:1238", {0, 179.99999, 0}},
        [SHIFT_NOTHING] = {"OSGB36", NULL, {52, -1, 0}},
    };
    g_autoptr(GError) error = NULL;
    OblChange change = {obl_datum_find(CASES[which].from, &error), .epoch = CASES[which].epoch,
                        .to_epoch = CASES[which].to_epoch, .motion = CASES[which].motion};
    g_assert_no_error(error);
    change.motion.plate = obl_plate_find("AUST", NULL);
    if (CASES[which].operation)
        change.operation = obl_operation_find(CASES[which].operation, change.from, NULL, &error);
    g_assert_no_error(error);
    OblShift shift;
    obl_shift_point(&change, obl_ecef_from_geodetic(&change.from->ellipsoid, CASES[which].place),
                    &shift, &error);
    g_assert_no_error(error);
    return shift;
}
