/* Positions inside other syntaxes: geo: URIs, map links, WKT, JSON, ISO 6709 and grid references.
 */
#pragma once

#include "reading.h"
#include "refusal.h"

typedef bool (*OblPositionReader)(const char *text, const OblReadOptions *options,
                                  OblReading *reading, GError **error);

/* The reader for the syntax that the normalised text is in; NULL for plain text. */
OblPositionReader obl_embedded_reader(const char *text);
