/* What the words round some values say of them. Texts are normalised. */
#pragma once

#include "read.h"

/* Whether a word may be south or west, in some language. */
bool obl_names_a_side(const char *text);

bool obl_puts_longitude_first(const char *text);

/* Whether the text begins like "Eiffel Tower", and unlike a unit or a hemisphere. */
bool obl_begins_with_name(const char *text);

/* Ratios and rates are more likely than a place in the Gulf of Guinea. */
bool obl_is_near_zero(const OblReading *reading);

/* Whether the values are a position by their digits alone. */
bool obl_speaks_for_itself(const OblReading *reading, const OblReadOptions *options);

/* Refuses a line that puts its angles on another body or meridian, or in a displaced system. */
bool obl_require_usual_angles(const char *line, const OblReadOptions *options, GError **error);

/* Yields false. */
bool obl_refuse_touching_word(const char *word, GError **error);
bool obl_refuse_unmarked(const char *values, GError **error);

/* Refuses a position on line `number`, from 1, that the lines round it call inertial, or count
 * positive to the west or south. */
bool obl_require_usual_axes(char *const *lines, gint64 number, OblFrame frame, GError **error);
