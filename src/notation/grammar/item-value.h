/* The value of one item: its unit, its hemisphere and its range. */
#pragma once

#include "grammar.h"
#include "reading.h"

bool obl_item_as_value(const OblItem *item, OblKind kind, const OblReadOptions *options,
                       OblValueReading *reading, GError **error);

/* Refuses a value outside its kind's range. `text` is how the message shows it. */
bool obl_require_range(OblKind kind, double value, const char *text, GError **error);
