/* Stage four of reading: what one division of the tokens means, and how likely it is. */
#pragma once

#include "grammar.h"
#include "reading.h"

/* How unusual the division is: 0 for the plainest. Negative if no one writes so. */
int obl_division_doubt(const OblDivision *division);

bool obl_division_as_position(const OblDivision *division, const OblReadOptions *options,
                              OblReading *reading, GError **error);

bool obl_item_as_value(const OblItem *item, OblKind kind, const OblReadOptions *options,
                       OblValueReading *reading, GError **error);

/* Refuses a value outside its kind's range. `text` is how the message shows it. */
bool obl_require_range(OblKind kind, double value, const char *text, GError **error);
