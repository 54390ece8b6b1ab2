/* Map links and geo: URIs. */
#pragma once

#include "reading.h"
#include "refusal.h"

bool obl_read_link(const char *text, const OblReadOptions *options, OblReading *reading,
                   GError **error);
