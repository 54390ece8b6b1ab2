/* A shape's texts are repeated for each of its vertices, which must not swell the output. */
#pragma once

#include "import.h"

/* Empties the longest of `texts` until the rest are short enough for every later vertex, and says
 * so once a file. `types` holds the OblValueType of each, or is NULL. */
void obl_limit_repeats(OblImport *import, gint64 line, gint64 n_vertices, const char **texts,
                       char *types, guint count);
