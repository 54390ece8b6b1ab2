/* Patterns that are compiled once, and ignore letter case. */
#pragma once

#include <glib.h>

/* The groups, for g_strfreev(), with empty text for those that did not take part; NULL if the text
 * does not match. `cache` is a static variable of the caller. */
GStrv obl_capture(GRegex **cache, const char *pattern, const char *text);
