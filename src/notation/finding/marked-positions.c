#include "marked-positions.h"

#include "capture.h"
#include "phrases.h"
#include "rewrites.h"
#include "statements.h"
#include "surroundings.h"
#include "value-patterns.h"

#include <glib/gi18n.h>

#define START "(?<![\\p{L}\\d.,°'\"+-])"
#define BETWEEN "(?:\\s*[,;/]?\\s*|\\s(?:and|und|-)\\s)"
/* Temperatures and slopes have degree marks too, but neither minutes nor four decimals. */
#define WITH_DETAIL "(?=[-+]?\\d+(?:[.,]\\d{4}|\\s?(?:°|deg)\\s?\\d+(?:[.,]\\d+)?\\s?'))"
#define FINE_PAIR "[-+]?\\d{1,2}\\.\\d{4,}, ?[-+]?\\d{1,3}\\.\\d{4,}"
#define LETTERED_ANGLE                                                                             \
    "(?:\\d{1,3}° ?\\d{1,2}\\.\\d++(?! ?['m])|" OBL_MARKED_ANGLE "|" OBL_SPACED_ANGLE              \
    "|\\d+[.,]\\d\\d+)"
/* As in notices to mariners and airmen. A grid's metres have no S, W or leading zero. */
#define DASHED_ANGLE "\\d{1,3}-\\d\\d(?:-\\d\\d)?(?:\\.\\d+)?"
#define NOTICE_PAIR                                                                                \
    "(?-i:" DASHED_ANGLE " ?[NS]" BETWEEN DASHED_ANGLE " ?[EW]|(?=\\d+S|\\d+N ?(?:0|\\d+W))"       \
    "(?:\\d{6}[NS] ?\\d{7}|\\d{4}[NS] ?\\d{5})[EW])\\b"
#define LETTER_FIRST_ANGLE                                                                         \
    OBL_LETTER_BEFORE "(?:\\d{1,3} " OBL_DECIMAL "'(?: ?" OBL_DECIMAL "\")?|" LETTERED_ANGLE ")"
#define BEFORE_BARE_PAIR                                                                           \
    "\\b(?:at|near|bei|gps:?|(?:coordinates|coords|(?:my|our|current|gps) (?:location|position))"  \
    "(?::| is| are)) "
/* After a number: a distance, a size, a speed or a time. */
#define NO_HEIGHT_WORD                                                                             \
    "^(?:from|away|off|to|of|(?:north|south|east|west)\\w*|[NSEW]{1,3}|tall|high|long|wide|deep|"  \
    "behind|beyond|outside|depth|past|radius|accuracy|vo[mn]|entfernt|d[eu]|utc|gmt|[ap]m|uhr|kn|" \
    "kts?|knots)$"
#define KIND_OF_HEIGHT_WORD                                                                        \
    "^(?:above|below|over|under|über|unter|ü|agl|nh?n|ortho\\w*|navd|[ao]od|odn|ahd|nap)$"

/* Each gives text for the strict reader. */
static const char FORMS[] =
    "(?<whole>(?:https?://|geo:)[^\\s<>\"]*[^\\s<>\".,;)\\]]"
    "|(?:srid=\\d+;)?\\bpoint ?z?m? ?\\([-\\d. ]+\\)"
    "|(?!(?<=\\w)\\{[^:]*\\})\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]*\\})*\\})*\\}"
    ")|(?<call>\\b(?:array|tensor|" OBL_LATITUDE_FIRST_CALL "|" OBL_LONGITUDE_FIRST_CALL
    ")\\([^()]*\\)"
    ")|" BEFORE_BARE_PAIR "\\K(?<bare>" FINE_PAIR ")(?![\\d°]|[.,] ?[-+]?\\d|\\s?[NSEW]\\b)"
    "|" START "(?<grid>(?-i:\\d{1,2} ?[C-X] ?[A-Z]{2} ?(?:\\d{5} ?\\d{5}|\\d{4} ?\\d{4}|\\d{3} "
    "?\\d{3})|\\d{1,2} ?[C-X] 0?\\d{6}(?:\\.\\d+)?(?: ?m?E)?,? \\d{7}(?:\\.\\d+)?(?: "
    "?m?N)?)(?![\\p{L}\\d]))"
    "|(?:" START "|(?=[北南东東西]))(?<angles>" LETTERED_ANGLE OBL_LETTER_AFTER BETWEEN
        LETTERED_ANGLE OBL_LETTER_AFTER "|" LETTER_FIRST_ANGLE BETWEEN LETTER_FIRST_ANGLE
    "|" NOTICE_PAIR
    "|(?<unlettered>" WITH_DETAIL OBL_MARKED_ANGLE BETWEEN WITH_DETAIL OBL_MARKED_ANGLE "))";

static bool has_group(const GMatchInfo *match, const char *name) {
    int start = -1, end;
    return g_match_info_fetch_named_pos(match, name, &start, &end) && start >= 0;
}

/* A number just after the angles is their height, unless its words make it something else, as in
 * "120 m from the church". False where they leave it open. `height` is for g_free(), or NULL. */
static bool find_height(const char *rest, char **height, bool *is_sea_level, GError **error) {
    enum { SEPARATOR = 1, LABEL, VALUE, UNIT, SEA_LEVEL, WORD, STOP };
    static GRegex *cache, *in_words;
    g_auto(GStrv) named = obl_capture(
        &in_words,
        "^[^\\d.]*\\b(ellipsoid(?:al)? height) (?:of|is) ([-+]?" OBL_DECIMAL OBL_LENGTH_UNIT ")",
        rest);
    if (named) {
        *height = g_strjoin(" ", named[1], named[2], NULL);
        return true;
    }
    g_auto(GStrv) parts = obl_capture(
        &cache,
        "^([,;]?)\\s*((?:at an? )?(?:alt(?:itude)?|elev(?:ation)?|height|h)(?: of| ?[:=])? ?)?"
        "([-+]?(?>" OBL_DECIMAL ")(" OBL_LENGTH_UNIT ")?+)(?: (?:elevation|altitude)(?=[.,;)]))?"
        "(?:( \\(?(?:above (?:mean )?sea level|a?msl|a\\.?s\\.?l|ü\\. ?(?:NH?N|M))\\b)"
        "|\\s+(\\p{L}+)|(\\s*[.,;)](?!\\d))|\\s*$)",
        rest);
    if (!parts)
        return !obl_matches("^\\s+[-+]?\\d+\\.\\d+\\s+[-+]?\\d+(?:\\.\\d+)?(?:\\s|$)", rest) ||
               obl_refuse(error, AMBIGUOUS,
                          _("Two numbers follow the position; keep only the height"));
    const char *word = parts[WORD];
    bool has_fraction = strpbrk(parts[VALUE], ".,"), has_label = *parts[LABEL],
         is_like_height = *parts[UNIT] && has_fraction && !obl_matches("km", parts[UNIT]),
         is_count = !*parts[UNIT] && !has_label && !has_fraction &&
                    (*parts[SEPARATOR] || g_unichar_isupper(g_utf8_get_char(word))),
         is_in_record = has_label
                            ? *parts[UNIT] != '\0'
                            : is_like_height && !*parts[SEPARATOR] && obl_begins_with_name(word);
    if (*parts[STOP] && !has_label && !(strchr(parts[STOP], ',') ? is_like_height : *parts[UNIT]))
        return true;
    if (*word && (is_count || (!has_label && obl_matches(NO_HEIGHT_WORD, word))))
        return true;
    if (*word && (!is_in_record || obl_matches(KIND_OF_HEIGHT_WORD, word)))
        return obl_refuse(error, AMBIGUOUS, _("“%s %s” may be the height, but is not understood"),
                          parts[VALUE], word);
    *height = g_strdup(parts[VALUE]);
    *is_sea_level = *parts[SEA_LEVEL];
    return true;
}

static void note_mention(OblReading *reading, const char *line, const OblReadOptions *options) {
    size_t start, end;
    if (!reading->system && !reading->position.grid)
        obl_note_system(reading, obl_system_mentioned(line, &start, &end), options->reference);
}

/* "N 45°30' E 120.50 ft" is a bearing and a distance. */
static bool is_bearing(const char *text, const char *rest) {
    return obl_matches_with("^[NS].*[EW]\\s?[\\d.,]+$", text, 0) &&
           (strpbrk(text, "'\"") || obl_matches("^" OBL_LENGTH_UNIT, rest));
}

/* "12.50 N, 13.20 W" may be newtons and watts, unless the words before it speak of a place. */
static bool may_be_quantities(const char *text, const char *before) {
    return obl_matches("^\\d+[.,]\\d{1,3} [NS]\\W+(?:and |und )?\\d+[.,]\\d{1,3} [SW]$", text) &&
           !obl_matches("\\b(?:at|near|off|bei)\\s+$|(?-i:\\p{Lu}\\p{Ll}+) \\($|"
                        "\\b(?:posit|locat|[ck]oord|lat|gps|(?:epi)?cent(?:er|re)|site|standort)",
                        before);
}

static bool take_match(const GMatchInfo *match, gint64 number, const OblReadOptions *options,
                       GArray *list, GError **error) {
    static GRegex *word_follows, *word_precedes;
    const char *line = g_match_info_get_string(match);
    int start, end;
    g_match_info_fetch_pos(match, 0, &start, &end);
    g_autofree char *text = g_match_info_fetch(match, 0), *before = g_strndup(line, (gsize)start);
    bool lacks_letters = has_group(match, "unlettered") || has_group(match, "bare");
    g_auto(GStrv) after =
        lacks_letters ? obl_capture(&word_follows, "^ ?([\\p{L}\\d]++)(?!=)", line + end) : NULL;
    g_auto(GStrv) dash = obl_capture(&word_precedes, "(?:^|[^\\d\\s])\\s*-\\s+$|\\d\\s?$", before);
    if (after && !obl_matches(OBL_PLAIN_WORD, after[1]))
        return obl_refuse_touching_word(after[1], error);
    if (is_bearing(text, line + end))
        return true;
    if (list->len == 0 && may_be_quantities(text, before))
        return obl_refuse_unmarked(text, error);
    if (lacks_letters && (dash || obl_names_a_side(line) || obl_puts_longitude_first(line)))
        return obl_refuse(error, AMBIGUOUS, _("What stands before “%s” may belong to it"), text);

    OblFound found = {.line = number};
    bool is_syntax = has_group(match, "whole") || has_group(match, "call");
    g_autofree char *height = NULL;
    bool is_sea_level = false;
    if (!is_syntax && !find_height(line + end, &height, &is_sea_level, error))
        return false;
    g_autofree char *whole = has_group(match, "call") ? obl_rewrite_for_strict(text)
                                                      : g_strjoin("; ", text, height, NULL);
    /* Most links and braces in a text hold no position. */
    if (!whole || !obl_read_position(whole, options, &found.reading, is_syntax ? NULL : error))
        return is_syntax;
    if (has_group(match, "bare") && obl_is_near_zero(&found.reading))
        return true;
    if (is_sea_level && !obl_obey_sea_level(&found.reading, options->reference, error))
        return false;
    note_mention(&found.reading, line, options);
    found.taken = g_steal_pointer(&whole);
    obl_found_add(list, found);
    return true;
}

/* Not "Sul" or "LonLat", which would say something of the values. */
static bool may_be_name(const char *words, bool is_set_apart) {
    if (obl_matches_with("^\\w+ \\d{5}[MS]\\d{3}$", words, 0)) /* with a DOMES number */
        return true;
    OblPhrase phrase = obl_read_phrase(words);
    const OblWord *word = obl_word(words, strlen(words));
    bool has_lower_case = obl_matches_with("\\p{Ll}", words, 0),
         has_digit = strpbrk(words, "0123456789");
    if (obl_matches_with("^\\p{L}\\d+$", words, 0))
        return !strchr("NSEWnsew", *words);
    return !phrase.label && !phrase.has_unit && !phrase.is_no_coordinate &&
           !(word && word->hemisphere) && (is_set_apart || has_digit || !has_lower_case);
}

static bool take_after_name(const char *line, gint64 number, bool is_alone,
                            const OblReadOptions *options, GArray *list) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(&cache,
                                      "^(\\p{L}[\\p{L}\\d_./'()-]*(?: "
                                      "\\p{L}[\\p{L}\\d_.()-]*){0,4}(?: "
                                      "\\d{5}[MS]\\d{3})?)(\\s*[,;:=\\t]\\s*| +)([-+(\\[\\d].*)$",
                                      line);
    OblFound found = {.line = number};
    if (!parts)
        return false;
    OblPhrase phrase = obl_read_phrase(parts[1]);
    bool is_label = phrase.role == OBL_ROLE_POSITION ||
                    obl_matches("(?:position|location|coord\\w*|koordinaten?|standort)$", parts[1]);
    if (phrase.is_no_coordinate || obl_puts_longitude_first(parts[1]) ||
        !(is_label || (is_alone && may_be_name(parts[1], parts[2][strspn(parts[2], " ")] != '\0' ||
                                                             (*parts[3] == '(' &&
                                                              phrase.role == OBL_ROLE_EXTRA)))) ||
        !obl_read_position(parts[3], options, &found.reading, NULL) ||
        !(is_label || obl_speaks_for_itself(&found.reading, options)))
        return false;
    note_mention(&found.reading, line, options);
    found.name = is_label || found.reading.system ? NULL : g_strdup(parts[1]);
    found.taken = g_strdup(parts[3]);
    obl_found_add(list, found);
    return true;
}

/* A name in brackets, or after a comma, a dash or a comment's sign. One that merely touches the
 * values may be their unit, unless they are ECEF on the ground, or a pair as maps give it. */
static bool take_before_name(const char *line, gint64 number, const OblReadOptions *options,
                             GArray *list) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache,
        "^([-+]?\\d+[.,]\\d[-+\\d.,;\\s]*\\d)(\\s*[,;#(\\t]\\s*| // | - | +)(\\p{L}[^()=:]*)\\)?$",
        line);
    OblFound found = {.line = number};
    size_t start, end;
    if (!parts || obl_names_a_side(parts[3]) || !may_be_name(parts[3], true) ||
        obl_matches("\\d[.,]\\d|\\b(?:lon|lng|lat)|^[xyz]+$", parts[3]) ||
        obl_system_mentioned(parts[3], &start, &end) ||
        !obl_read_position(parts[1], options, &found.reading, NULL))
        return false;
    bool is_fine = obl_speaks_for_itself(&found.reading, options),
         is_proper = obl_matches_with("^\\p{Lu}\\p{Ll}", parts[3], 0),
         has_height = !(found.reading.notes & OBL_NOTE_NO_HEIGHT);
    bool is_name =
        found.reading.position.frame != OBL_FRAME_LLA || strpbrk(parts[2], "#/") ? is_fine
        : strchr(parts[2], '(')
            ? is_proper && (is_fine || (!has_height && !obl_is_near_zero(&found.reading)))
            : is_proper && is_fine &&
                  (parts[2][strspn(parts[2], " ")] ||
                   (!has_height && strstr(parts[1], ", ") && obl_begins_with_name(parts[3])));
    if (!is_name)
        return false;
    found.name = g_strstrip(g_strdup(parts[3]));
    found.taken = g_strdup(parts[1]);
    obl_found_add(list, found);
    return true;
}

/* In code, a keyed pair in square brackets is longitude first as often as not. */
static bool require_order(const char *line, GError **error) {
    static GRegex *cache;
    g_auto(GStrv) parts =
        obl_capture(&cache, "^\\w+ ?: ?(\\[ ?-?[\\d.]+, ?-?([\\d.]+) ?\\]),?(?: ?//.*)?$", line);
    return !parts || g_ascii_strtod(parts[2], NULL) > 90 ||
           obl_refuse(error, AMBIGUOUS,
                      _("In “%s”, either value may be the latitude; add labels or letters"),
                      parts[1]);
}

bool obl_find_marked(const char *line, gint64 number, bool is_alone, const OblReadOptions *options,
                     GArray *list, GError **error) {
    static GRegex *forms;
    if (g_once_init_enter(&forms))
        g_once_init_leave(&forms, g_regex_new(FORMS, G_REGEX_CASELESS, 0, NULL));
    if (!require_order(line, error))
        return false;
    if (take_after_name(line, number, is_alone, options, list) ||
        (is_alone && take_before_name(line, number, options, list)))
        return true;
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(forms, line, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        if (!take_match(match, number, options, list, error))
            return false;
    return true;
}
