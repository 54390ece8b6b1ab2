/* Tries each convention for numbers and each division into values, and keeps the likeliest. */
#pragma once

#include "reading.h"
#include "refusal.h"

/* `text` is normalised. */
bool obl_search_position(const char *text, const OblReadOptions *options, OblReading *reading,
                         GError **error);

bool obl_search_value(const char *text, OblFrame frame, int axis, const OblReadOptions *options,
                      OblValueReading *reading, GError **error);
