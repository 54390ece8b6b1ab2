/* A JSON object that holds one position, such as a GeoJSON point. */
#pragma once

#include "reading.h"
#include "refusal.h"

bool obl_is_json_object(const char *text);
bool obl_read_json_position(const char *text, const OblReadOptions *options, OblReading *reading,
                            GError **error);
