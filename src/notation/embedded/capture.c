#include "capture.h"

GStrv obl_capture(GRegex **cache, const char *pattern, const char *text) {
    if (g_once_init_enter(cache))
        g_once_init_leave(cache, g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL));
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(*cache, text, 0, &match))
        return NULL;
    int count = g_regex_get_capture_count(*cache) + 1;
    GStrv groups = g_new0(char *, count + 1);
    for (int i = 0; i < count; i++)
        groups[i] =
            i < g_match_info_get_match_count(match) ? g_match_info_fetch(match, i) : g_strdup("");
    return groups;
}
