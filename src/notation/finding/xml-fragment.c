#include "xml-fragment.h"

#include "capture.h"
#include "keyed-values.h"
#include "normalise.h"
#include "phrases.h"
#include "statements.h"

/* Documents, heights with rules of their own, and places that are no points. */
#define NO_FRAGMENT "<(?:[?!]|(?:\\w+:)?(?:gpx|kml|ele|coordinates|LookAt|Camera)\\b)"
#define KEY_AND_VALUE                                                                              \
    "(?|<(?:\\w+:)?([\\w.-]++)(?=[^<>]*+(?<!/)>([^<>]++)</"                                        \
    ")|\\s(?:\\w+:)?([\\w.-]++)=[\"']([^\"'<>]*+)[\"'])"

/* False if a coordinate comes twice, so that there are several positions. */
static bool gather(const char *text, OblKeyedValues *values, GString *taken) {
    g_autoptr(GRegex) pattern = g_regex_new(KEY_AND_VALUE, 0, 0, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *key = g_match_info_fetch(match, 1), *value = g_match_info_fetch(match, 2);
        if (!obl_keyed_add(values, key, value) || obl_read_phrase(key).role != OBL_ROLE_COORDINATE)
            continue;
        if (!g_hash_table_add(seen, g_strdup(key)))
            return false;
        g_string_append_printf(taken, "%s%s %s", taken->len ? "; " : "", key,
                               g_strstrip(g_strdelimit(value, "\r\n\t", ' ')));
    }
    return true;
}

bool obl_find_in_xml(const char *text, const OblReadOptions *options, GArray *list,
                     GError **error) {
    if (text[strspn(text, " \t\r\n")] != '<' || strlen(text) > OBL_MAX_POSITION_BYTES ||
        obl_matches_with(NO_FRAGMENT, text, 0))
        return true;
    g_autoptr(OblKeyedValues) values = obl_keyed_new();
    g_autoptr(GString) taken = g_string_new(NULL);
    if (!gather(text, values, taken) || !obl_keyed_has_position(values))
        return true;
    OblReadOptions standard = *options;
    standard.angles = OBL_UNIT_DEG;
    standard.lengths = OBL_UNIT_M;
    OblFound found = {.line = 1};
    if (!obl_keyed_read(values, &standard, &found.reading, error))
        return false;
    found.reading.notes |=
        options->frame_known ? 0 : obl_doubts(&found.reading.position, options->reference);
    if (found.reading.notes & OBL_NOTE_LIKE_DEGREES)
        return true;
    if (options->sea_level && obl_frame_has_height(found.reading.position.frame) &&
        !obl_says_ellipsoidal(text) &&
        !obl_obey_sea_level(&found.reading, options->reference, error))
        return false;
    found.taken = g_strdup(taken->str);
    obl_found_add(list, found);
    return true;
}
