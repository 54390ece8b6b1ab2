/* Positions inside other syntaxes: geo: URIs, map links, WKT, JSON and ISO 6709. */
#pragma once

#include "refusal.h"

/* Rewrites such text as labelled values in degrees and metres, for g_free(), and may add OblNote
 * flags. Returns NULL: with `error` set if the syntax is recognised but holds no position, and
 * without for any other text. */
char *obl_unwrap(const char *text, unsigned *notes, GError **error);
