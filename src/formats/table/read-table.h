/* Reads the rows of a table. */
#pragma once

#include "layout.h"

/* Whatever is text, and no other format. */
bool obl_read_table(OblImport *import, GError **error);

/* For a format that has headers of its own. It is shown each comment line, and sets `next` if that
 * begins rows of another layout. */
typedef void (*OblHeaderFunc)(gpointer data, const OblLine *line, OblLayout *next);

/* Reads the rest of the file. `info` needs its description and reference only. `layout` is replaced
 * at each later header; `read_header` is NULL for those of an ordinary table. */
bool obl_read_rows(OblImport *import, OblLayout *layout, OblFileInfo info,
                   OblHeaderFunc read_header, gpointer data, GError **error);
