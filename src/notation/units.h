/* The units and angle formats that values are written in, and the names of frames. */
#pragma once

#include "position.h"

#include <glib.h>

typedef enum {
    OBL_UNIT_DEG,
    OBL_UNIT_DM,
    OBL_UNIT_DMS,
    OBL_UNIT_DD_MMSS, /* 49.004047 is 49°00'40.47" */
    OBL_UNIT_DDMM_MM, /* 4900.6745 is 49°00.6745' */
    OBL_UNIT_GON,
    OBL_UNIT_RAD,
    OBL_UNIT_M,
    OBL_UNIT_KM,
    OBL_UNIT_FT,
    OBL_UNIT_US_FT,
    OBL_UNIT_CM,
    OBL_UNIT_MM,
    OBL_UNIT_COUNT,
} OblUnit;

bool obl_unit_is_angle(OblUnit unit);

/* Whether its minutes are set off by a mark, and not packed into one number. */
static inline bool obl_unit_has_marks(OblUnit unit) {
    return unit == OBL_UNIT_DM || unit == OBL_UNIT_DMS;
}

/* The name on the command line and in the settings. */
const char *obl_unit_id(OblUnit unit);
bool obl_unit_from_id(const char *id, OblUnit *unit);

/* What stands beside a bare value; empty where the value carries its own marks. */
const char *obl_unit_symbol(OblUnit unit);

/* In the user's language. */
const char *obl_unit_title(OblUnit unit);

/* Degrees or metres in one unit; for the sexagesimal formats, in one unit of the last part. */
double obl_unit_size(OblUnit unit);

/* Decimals of the last part that match `precision` decimals of a metre on the ground. */
int obl_unit_decimals(OblUnit unit, int precision);

const char *obl_frame_id(OblFrame frame);
bool obl_frame_from_id(const char *id, OblFrame *frame);

/* "ECEF", "LLA" and so on. */
const char *obl_frame_title(OblFrame frame);

/* "Latitude": in English, and in the user's language. */
const char *obl_axis_name(OblFrame frame, int axis);
const char *obl_axis_title(OblFrame frame, int axis);

/* The same for a position, whose grid may count westing or southing. */
const char *obl_position_axis_title(const OblPosition *position, int axis);

/* What stands beside a value that is spelt in `unit`; on a grid, the grid's own. */
const char *obl_position_unit_symbol(const OblPosition *position, OblUnit unit);

/* "lat": the key in JSON. */
const char *obl_axis_key(OblFrame frame, int axis);

/* Its name, or "Custom" in the user's language. */
const char *obl_ellipsoid_title(const OblEllipsoid *ellipsoid);
