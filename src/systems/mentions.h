/* Finds codes, and the usual datums in their usual spellings, within text. It needs no PROJ. */
#pragma once

#include <glib.h>

#define OBL_DISPLACED "displaced" /* for GCJ-02 and BD-09 */

/* What to look up for the first mention, for g_free(), and its bytes; or NULL. */
char *obl_find_mention(const char *text, int *start, int *end);
