#include "marked-positions.h"

#include "capture.h"
#include "phrases.h"
#include "rewrites.h"
#include "statements.h"
#include "value-patterns.h"

#include <glib/gi18n.h>
#include <math.h>

#define START "(?<![\\p{L}\\d.,°'\"+-])"
#define BETWEEN "(?:\\s*[,;/]?\\s*|\\s(?:and|und|-)\\s)"
/* Temperatures and slopes have degree marks too, but neither minutes nor four decimals. */
#define WITH_DETAIL "(?=[-+]?\\d+(?:[.,]\\d{4}|\\s?(?:°|deg)\\s?\\d+(?:[.,]\\d+)?\\s?'))"
#define FINE_PAIR "[-+]?\\d{1,2}\\.\\d{4,}, ?[-+]?\\d{1,3}\\.\\d{4,}"
#define LETTERED_ANGLE                                                                             \
    "(?:\\d{1,3}° ?\\d{1,2}\\.\\d++(?! ?['m])|" OBL_MARKED_ANGLE "|" OBL_SPACED_ANGLE              \
    "|\\d+[.,]\\d\\d+)"
#define LONGITUDE_FIRST "(?<![a-z])(?:lon(?:g|gitude)?|lng)\\W+(?:and )?lat"
/* Five decimals of a degree are about a metre. Prices and sizes have fewer. */
#define COARSEST_AFTER_NAME 1.1e-4

/* Each gives text for the strict reader. */
static const char FORMS[] =
    "(?<whole>(?:https?://|geo:)[^\\s<>\"]*[^\\s<>\".,;)\\]]"
    "|(?:srid=\\d+;)?\\bpoint ?z?m? ?\\([-\\d. ]+\\)"
    "|(?!(?<=\\w)\\{[^:]*\\})\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]*\\})*\\})*\\}"
    ")|(?<call>\\b(?:array|tensor|" OBL_LATITUDE_FIRST_CALL "|" OBL_LONGITUDE_FIRST_CALL
    ")\\([^()]*\\)"
    ")|\\b(?:at|near|bei|gps:?) \\K(?<bare>" FINE_PAIR ")(?![\\d°]|[.,] ?[-+]?\\d|\\s?[NSEW]\\b)"
    "|" START "(?<grid>(?-i:\\d{1,2} ?[C-X] ?[A-Z]{2} ?(?:\\d{5} ?\\d{5}|\\d{4} ?\\d{4}|\\d{3} "
    "?\\d{3})|\\d{1,2} ?[C-X] 0?\\d{6}(?:\\.\\d+)?(?: ?m?E)?,? \\d{7}(?:\\.\\d+)?(?: "
    "?m?N)?)(?![\\p{L}\\d]))"
    "|(?:" START "|(?=[北南东東西]))(?<angles>" LETTERED_ANGLE OBL_LETTER_AFTER BETWEEN
        LETTERED_ANGLE OBL_LETTER_AFTER
    "|" OBL_LETTER_BEFORE LETTERED_ANGLE BETWEEN OBL_LETTER_BEFORE LETTERED_ANGLE
    "|(?<unlettered>" WITH_DETAIL OBL_MARKED_ANGLE BETWEEN WITH_DETAIL OBL_MARKED_ANGLE "))";

static bool has_group(const GMatchInfo *match, const char *name) {
    int start = -1, end;
    return g_match_info_fetch_named_pos(match, name, &start, &end) && start >= 0;
}

/* A height counts only with its unit or at the end of the line, and where no word follows: "120 m
 * from the church" is none.
 */
static char *with_height(const char *position, const char *rest) {
    static GRegex *cache, *in_words;
    g_auto(GStrv) named = obl_capture(
        &in_words,
        "^[^\\d.]*\\b(ellipsoid(?:al)? height) (?:of|is) ([-+]?" OBL_DECIMAL OBL_LENGTH_UNIT ")",
        rest);
    if (named)
        return g_strconcat(position, "; ", named[1], " ", named[2], NULL);
    g_auto(GStrv) parts =
        obl_capture(&cache,
                    "^[,;]?\\s*(?:(?:at an? )?(?:alt(?:itude)?|elev(?:ation)?|height|h)(?: of| "
                    "?[:=])? ?)?([-+]?" OBL_DECIMAL "(?:" OBL_LENGTH_UNIT "|\\s*$))\\s*(?:[.;)]|$)",
                    rest);
    return g_strjoin("; ", position, parts ? parts[1] : NULL, NULL);
}

static void note_mention(OblReading *reading, const char *line, const OblReadOptions *options) {
    size_t start, end;
    if (!reading->system && !reading->position.grid)
        obl_note_system(reading, obl_system_mentioned(line, &start, &end), options->reference);
}

/* Ratios and rates are more likely than a place in the Gulf of Guinea. */
static bool is_near_zero(const OblReading *reading) {
    const double *value = reading->position.value;
    return reading->position.frame == OBL_FRAME_LLA && fabs(value[0]) < 2 && fabs(value[1]) < 2;
}

static bool names_a_side(const char *text) {
    return g_regex_match_simple(
        "\\b(?:south|west|s[uü]d|zuid|ouest|oeste|ovest|su[rl]\\b|[SN]W\\b|SE\\b)", text,
        G_REGEX_CASELESS, 0);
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
        lacks_letters ? obl_capture(&word_follows, "^ ?([\\p{L}\\d]+)", line + end) : NULL;
    g_auto(GStrv) dash = obl_capture(&word_precedes, "(?:^|[^\\d\\s])\\s*-\\s+$|\\d\\s?$", before);
    if (after && !g_regex_match_simple(OBL_PLAIN_WORD, after[1], G_REGEX_CASELESS, 0))
        return obl_refuse(
            error, AMBIGUOUS,
            _("“%s” after a value may be its unit or hemisphere, and is not understood"), after[1]);
    if (lacks_letters && (dash || names_a_side(line) ||
                          g_regex_match_simple(LONGITUDE_FIRST, line, G_REGEX_CASELESS, 0)))
        return obl_refuse(error, AMBIGUOUS, _("What stands before “%s” may belong to it"), text);

    OblFound found = {.line = number};
    bool is_syntax = has_group(match, "whole") || has_group(match, "call");
    g_autofree char *whole = has_group(match, "call") ? obl_rewrite_for_strict(text)
                             : is_syntax              ? g_strdup(text)
                                                      : with_height(text, line + end);
    /* Most links and braces in a text hold no position. */
    if (!whole || !obl_read_position(whole, options, &found.reading, is_syntax ? NULL : error))
        return is_syntax;
    if (has_group(match, "bare") && is_near_zero(&found.reading))
        return true;
    note_mention(&found.reading, line, options);
    found.taken = g_steal_pointer(&whole);
    obl_found_add(list, found);
    return true;
}

/* Not "Sul" or "LonLat", which would say something of the values. */
static bool may_be_name(const char *words, bool is_set_apart) {
    if (g_regex_match_simple("^\\w+ \\d{5}[MS]\\d{3}$", words, 0, 0)) /* with a DOMES number */
        return true;
    OblPhrase phrase = obl_read_phrase(words);
    const OblWord *word = obl_word(words, strlen(words));
    bool has_lower_case = g_regex_match_simple("\\p{Ll}", words, 0, 0),
         has_digit = strpbrk(words, "0123456789");
    if (g_regex_match_simple("^\\p{L}\\d+$", words, 0, 0))
        return !strchr("NSEWnsew", *words);
    return !phrase.label && !phrase.has_unit && !phrase.is_no_coordinate &&
           !(word && word->hemisphere) && (is_set_apart || has_digit || !has_lower_case);
}

static bool speaks_for_itself(const OblReading *reading, const OblReadOptions *options) {
    if (reading->position.frame != OBL_FRAME_LLA)
        return !obl_doubts(&reading->position, options->reference);
    for (int axis = 0; axis < 2; axis++)
        if (reading->spellings[axis].n_parts == 1 &&
            obl_spelling_resolution(&reading->spellings[axis]) > COARSEST_AFTER_NAME)
            return false;
    return !is_near_zero(reading);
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
                    g_regex_match_simple("(?:position|location|coord\\w*|koordinaten?|standort)$",
                                         parts[1], G_REGEX_CASELESS, 0);
    if (phrase.is_no_coordinate ||
        g_regex_match_simple(LONGITUDE_FIRST, parts[1], G_REGEX_CASELESS, 0) ||
        !(is_label || (is_alone && may_be_name(parts[1], parts[2][strspn(parts[2], " ")] != '\0' ||
                                                             (*parts[3] == '(' &&
                                                              phrase.role == OBL_ROLE_EXTRA)))) ||
        !obl_read_position(parts[3], options, &found.reading, NULL) ||
        !(is_label || speaks_for_itself(&found.reading, options)))
        return false;
    note_mention(&found.reading, line, options);
    found.name = is_label || found.reading.system ? NULL : g_strdup(parts[1]);
    found.taken = g_strdup(parts[3]);
    obl_found_add(list, found);
    return true;
}

/* A name in brackets, or after a comma, a dash or a comment's sign. One that merely touches the
 * values may be their unit, unless they are ECEF on the ground. */
static bool take_before_name(const char *line, gint64 number, const OblReadOptions *options,
                             GArray *list) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache,
        "^([-+]?\\d+[.,]\\d[-+\\d.,;\\s]*\\d)(\\s*[,;#(\\t]\\s*| // | - | +)(\\p{L}[^()=:]*)\\)?$",
        line);
    OblFound found = {.line = number};
    size_t start, end;
    if (!parts || names_a_side(parts[3]) || !may_be_name(parts[3], true) ||
        g_regex_match_simple("\\d[.,]\\d|\\b(?:lon|lng|lat)|^[xyz]+$", parts[3], G_REGEX_CASELESS,
                             0) ||
        obl_system_mentioned(parts[3], &start, &end) ||
        !obl_read_position(parts[1], options, &found.reading, NULL))
        return false;
    bool is_fine = speaks_for_itself(&found.reading, options),
         is_proper = g_regex_match_simple("^\\p{Lu}\\p{Ll}", parts[3], 0, 0),
         has_height = !(found.reading.notes & OBL_NOTE_NO_HEIGHT);
    bool is_name = found.reading.position.frame != OBL_FRAME_LLA || strpbrk(parts[2], "#/")
                       ? is_fine
                   : strchr(parts[2], '(')
                       ? is_proper && (is_fine || (!has_height && !is_near_zero(&found.reading)))
                       : is_proper && is_fine && parts[2][strspn(parts[2], " ")];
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
