/* What a column's heading says: "Ellipsoid Height (m)", "lat_deg", "Länge", "X坐标". */
#pragma once

#include "lexicon.h"

typedef enum { OBL_ROLE_EXTRA, OBL_ROLE_NAME, OBL_ROLE_COORDINATE, OBL_ROLE_POSITION } OblRole;

typedef struct {
    OblRole role;
    /* Also set for an extra column that names a coordinate among unknown words. */
    OblLabel label;
    int rank; /* of several columns for the same thing, the highest is used */
    bool has_unit;
    OblUnit unit;
    bool sea_level;
    bool says_ecef;
} OblHeading;

/* A heading that is only a unit, as in a row of units, is an extra with that unit. */
OblHeading obl_read_heading(const char *text);
