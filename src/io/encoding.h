/* Tells a text's character set. The names are iconv's. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* UTF-8 by its mark; UTF-16 or UTF-32 by its mark or its zero bytes; else NULL. */
const char *obl_marked_encoding(const char *bytes, size_t size);

/* For text that is not ASCII. The name is static. It is not sure where another set would do
 * nearly as well. */
const char *obl_guess_encoding(const char *bytes, size_t size, bool *is_sure);

/* Also takes "Shift JIS" and the like. NULL for a name that iconv does not know. */
const char *obl_encoding_named(const char *name);

/* Whether ASCII text would not stay as it is, so that lines cannot be told before decoding. */
bool obl_encoding_is_wide(const char *encoding);

/* The name that people know, with a warning if it is not sure. */
const char *obl_encoding_title(const char *encoding, bool is_sure);
