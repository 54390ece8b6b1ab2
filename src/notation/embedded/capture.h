/* Patterns that are compiled once. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The groups, for g_strfreev(), with empty text for those that did not take part; NULL if the text
 * does not match. Letter case is ignored. `cache` is a static variable of the caller. */
GStrv obl_capture(GRegex **cache, const char *pattern, const char *text);

/* Like g_regex_match_simple(), for the program's own patterns: each is kept for good. */
bool obl_matches_with(const char *pattern, const char *text, GRegexCompileFlags flags);

/* The same, in any letter case. */
bool obl_matches(const char *pattern, const char *text);
