/* What programs and habits put round a position, or in place of its marks. */
#pragma once

/* The normalised text without that, for the strict reader and g_free(); NULL if there was none. */
char *obl_rewrite_for_strict(const char *text);
