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

typedef struct Compiled {
    GRegex *regex;
    GRegexCompileFlags flags;
    struct Compiled *with_other_flags;
} Compiled;

static const GRegex *compile_once(const char *pattern, GRegexCompileFlags flags) {
    static GMutex mutex;
    static GHashTable *known;
    g_mutex_lock(&mutex);
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    Compiled *first = g_hash_table_lookup(known, pattern), *found = first;
    while (found && found->flags != flags)
        found = found->with_other_flags;
    if (!found) {
        found = g_new(Compiled, 1);
        *found = (Compiled){g_regex_new(pattern, flags, 0, NULL), flags, first};
        g_hash_table_insert(known, (gpointer)g_regex_get_pattern(found->regex), found);
    }
    g_mutex_unlock(&mutex);
    return found->regex;
}

bool obl_matches_with(const char *pattern, const char *text, GRegexCompileFlags flags) {
    return g_regex_match(compile_once(pattern, flags), text, 0, NULL);
}

bool obl_matches(const char *pattern, const char *text) {
    return obl_matches_with(pattern, text, G_REGEX_CASELESS);
}
