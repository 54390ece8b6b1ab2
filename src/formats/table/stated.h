/* What the comments and titles of a table say of its rows: "EPSG:4326", "# units: feet". */
#pragma once

#include "phrases.h"

/* Zero states nothing. */
typedef struct {
    const OblSystem *system;
    bool has_angles, has_lengths, has_heights;
    OblUnit angles, lengths, heights;
    bool sea_level, ellipsoidal;
    char zone[OBL_ZONE_TEXT_SIZE]; /* of UTM, or empty */
    bool has_keyed_system;         /* by "Datum: …", which no mere mention overrules */
    bool order_is_open; /* lists that begin with a bare system come in either order of axes */
    int exponent;       /* of a factor of ten before all numbers, as MATLAB prints it */
} OblStated;

typedef enum {
    OBL_STATES_NOTHING,
    OBL_STATES_CLEARLY,
    OBL_STATES_VAGUELY, /* it may bear on the coordinates, but cannot be obeyed */
} OblStatement;

/* Adds what the line says to `stated`. */
OblStatement obl_read_statement(const char *line, OblStated *stated);

/* Replaces `unit` where one is stated for the axis. */
void obl_stated_unit(const OblStated *stated, OblFrame frame, int axis, OblUnit *unit);

/* The system that a cell or a value names; NULL for an empty one or a date. */
const OblSystem *obl_system_in_cell(const char *text);
