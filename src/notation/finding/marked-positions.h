/* Positions in a line of prose that their marks, letters or syntax identify, and one after a name.
 */
#pragma once

#include "found.h"

/* `line` is normalised. What looks like a position and is none is an error, not skipped. A name
 * counts only if the line `is_alone`: else it is likelier a row of a table. */
bool obl_find_marked(const char *line, gint64 number, bool is_alone, const OblReadOptions *options,
                     GArray *list, GError **error);
