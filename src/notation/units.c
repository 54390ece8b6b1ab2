#include "units.h"

#include "degrees.h"
#include "grid.h"

#include <glib/gi18n.h>

static const struct {
    const char *id, *symbol, *title;
    double size;
    int extra_decimals;
} UNITS[] = {
    [OBL_UNIT_DEG] = {"deg", "°", N_("degrees"), 1, 5},
    [OBL_UNIT_DM] = {"dm", "", N_("degrees and minutes"), 1.0 / 60, 3},
    [OBL_UNIT_DMS] = {"dms", "", N_("degrees, minutes and seconds"), 1.0 / 3600, 1},
    [OBL_UNIT_DD_MMSS] = {"dd.mmss", "d.ms", "DD.MMSS", 1.0 / 3600, 1},
    [OBL_UNIT_DDMM_MM] = {"ddmm.mm", "dm.m", "DDMM.MM", 1.0 / 60, 3},
    [OBL_UNIT_GON] = {"gon", "gon", N_("gon"), 0.9, 5},
    [OBL_UNIT_RAD] = {"rad", "rad", N_("radians"), OBL_DEGREES_PER_RADIAN, 7},
    [OBL_UNIT_M] = {"m", "m", N_("metres"), 1, 0},
    [OBL_UNIT_KM] = {"km", "km", N_("kilometres"), 1000, 3},
    [OBL_UNIT_FT] = {"ft", "ft", N_("feet"), 0.3048, 0},
    [OBL_UNIT_US_FT] = {"us-ft", "ftUS", N_("US survey feet"), 1200.0 / 3937, 0},
    [OBL_UNIT_CM] = {"cm", "cm", N_("centimetres"), 0.01, -2},
    [OBL_UNIT_MM] = {"mm", "mm", N_("millimetres"), 0.001, -3},
};

static const struct {
    const char *id, *title, *axes[3], *keys[3];
} FRAMES[] = {
    [OBL_FRAME_ECEF] = {"ecef", "ECEF", {"X", "Y", "Z"}, {"x", "y", "z"}},
    [OBL_FRAME_LLA] = {"lla",
                       "LLA",
                       {N_("Latitude"), N_("Longitude"), N_("Height")},
                       {"lat", "lon", "h"}},
    [OBL_FRAME_ENU] = {"enu", "ENU", {N_("East"), N_("North"), N_("Up")}, {"e", "n", "u"}},
    [OBL_FRAME_NED] = {"ned", "NED", {N_("North"), N_("East"), N_("Down")}, {"n", "e", "d"}},
    [OBL_FRAME_AER] = {"aer",
                       "AER",
                       {N_("Azimuth"), N_("Elevation"), N_("Range")},
                       {"azimuth", "elevation", "range"}},
    [OBL_FRAME_GRID] = {"grid",
                        N_("Grid"),
                        {N_("Easting"), N_("Northing"), N_("Height")},
                        {"easting", "northing", "h"}},
};

bool obl_unit_is_angle(OblUnit unit) {
    return unit < OBL_UNIT_M;
}

const char *obl_unit_id(OblUnit unit) {
    return UNITS[unit].id;
}

bool obl_unit_from_id(const char *id, OblUnit *unit) {
    for (int i = 0; i < OBL_UNIT_COUNT; i++) {
        if (g_ascii_strcasecmp(id, UNITS[i].id) == 0) {
            *unit = (OblUnit)i;
            return true;
        }
    }
    return false;
}

const char *obl_unit_symbol(OblUnit unit) {
    return UNITS[unit].symbol;
}

const char *obl_unit_title(OblUnit unit) {
    return _(UNITS[unit].title);
}

double obl_unit_size(OblUnit unit) {
    return UNITS[unit].size;
}

int obl_unit_decimals(OblUnit unit, int precision) {
    return MAX(precision + UNITS[unit].extra_decimals, 0);
}

const char *obl_frame_id(OblFrame frame) {
    return FRAMES[frame].id;
}

bool obl_frame_from_id(const char *id, OblFrame *frame) {
    for (int i = 0; i < OBL_FRAME_COUNT; i++) {
        if (g_ascii_strcasecmp(id, FRAMES[i].id) == 0) {
            *frame = (OblFrame)i;
            return true;
        }
    }
    return false;
}

const char *obl_frame_title(OblFrame frame) {
    return _(FRAMES[frame].title);
}

const char *obl_axis_name(OblFrame frame, int axis) {
    return FRAMES[frame].axes[axis];
}

const char *obl_axis_title(OblFrame frame, int axis) {
    return _(FRAMES[frame].axes[axis]);
}

const char *obl_position_axis_title(const OblPosition *position, int axis) {
    return position->grid && axis < 2 ? _(position->grid->axes[axis].name)
                                      : obl_axis_title(position->frame, axis);
}

const char *obl_position_unit_symbol(const OblPosition *position, OblUnit unit) {
    return position->grid ? position->grid->unit_symbol : obl_unit_symbol(unit);
}

const char *obl_axis_key(OblFrame frame, int axis) {
    return FRAMES[frame].keys[axis];
}

const char *obl_ellipsoid_title(const OblEllipsoid *ellipsoid) {
    if (!ellipsoid->name)
        return ellipsoid->title ? ellipsoid->title : _("Custom");
    /* The rest are proper names. */
    static const char *const WORDS[] = {N_("Sphere"), N_("Moon"), N_("Mars"), NULL};
    return g_strv_contains(WORDS, ellipsoid->name) ? _(ellipsoid->name) : ellipsoid->name;
}
