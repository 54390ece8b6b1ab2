/* Reads the rows of a table. */
#pragma once

#include "layout.h"

/* Whatever is text, and no other format. */
bool obl_read_table(OblImport *import, GError **error);

/* Reads the rest of the file. `info` needs its description and reference only. */
bool obl_read_rows(OblImport *import, const OblLayout *layout, OblFileInfo info, GError **error);
