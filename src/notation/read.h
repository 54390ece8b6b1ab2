/* The one reader for fields, the clipboard, the command line and files. docs/notations.md lists
 * the forms. It drops no character that it does not understand, and refuses text that has two
 * equally likely readings. Errors are in OBL_READ_ERROR. */
#pragma once

#include "plausibility.h"
#include "reading.h"
#include "refusal.h"

bool obl_read_position(const char *text, const OblReadOptions *options, OblReading *reading,
                       GError **error);

/* Whether any word of the text calls a height ellipsoidal. */
bool obl_says_ellipsoidal(const char *text);

/* The two or three numbers of text that OBL_READ_ERROR_GRID refused, for obl_identify_grid(). */
bool obl_read_grid_numbers(const char *text, OblReading *reading, GError **error);

/* One coordinate: `axis` of `frame`. A label in the text must be that axis's own. */
bool obl_read_value(const char *text, OblFrame frame, int axis, const OblReadOptions *options,
                    OblValueReading *reading, GError **error);

/* Whether further typing could turn text that obl_read_value() refuses into a value. */
bool obl_value_is_unfinished(const char *text, OblFrame frame, int axis,
                             const OblReadOptions *options);

/* A name, or "A,INVERSE_FLATTENING". */
bool obl_read_ellipsoid(const char *text, OblEllipsoid *ellipsoid, GError **error);
bool obl_require_ellipsoid(double a, double inverse_f, OblEllipsoid *ellipsoid, GError **error);

/* Text that obl_read_ellipsoid() reads back, for g_free(). */
char *obl_ellipsoid_id(const OblEllipsoid *ellipsoid);

/* Reads what obl_spelling_pack() wrote, whatever its range. */
bool obl_read_packed(const char *packed, OblFrame frame, int axis, OblValueReading *reading);

/* A length above 0. A bare number is in `unit`. */
bool obl_read_tolerance_text(const char *text, OblUnit unit, OblValueReading *reading,
                             GError **error);
