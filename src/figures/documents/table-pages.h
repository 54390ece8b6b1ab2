/* A ruled table on pages, with its heading on each and its decimal marks in line. */
#pragma once

#include "document.h"
#include "pages.h"

/* Of a longer table, the stressed rows and then the first are set, and a line says so. */
#define OBL_MOST_PRINTED_ROWS 2000

void obl_pages_add_table(OblPages *pages, const OblPart *table);

/* For g_free(): at most so many characters, and then an ellipsis. */
char *obl_shortened(const char *text, long most);
