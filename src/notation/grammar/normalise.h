/* Stage one of reading: look-alike characters become one canonical character each. */
#pragma once

#include "refusal.h"

/* Stands for the narrow and no-break spaces that typesetters put between groups of digits. */
#define OBL_THIN_SPACE '\x1f'

#define OBL_MAX_POSITION_BYTES 4096

/* Returns trimmed UTF-8 for g_free(), or NULL for text that is too long or not UTF-8. Only
 * invisible formatting characters and enclosing quotes are dropped. */
char *obl_normalise(const char *text, GError **error);
