#include "marked-positions.h"

#include "capture.h"
#include "phrases.h"
#include "rewrites.h"
#include "statements.h"
#include "value-patterns.h"

#include <glib/gi18n.h>

#define START "(?<![\\p{L}\\d.,°'\"+-])"
#define BETWEEN "(?:\\s*[,;/]?\\s*|\\s(?:and|und|-)\\s)"
/* Temperatures and slopes have degree marks too, but neither minutes nor four decimals. */
#define WITH_DETAIL "(?=[-+]?\\d+(?:[.,]\\d{4}|\\s?(?:°|deg)\\s?\\d+(?:[.,]\\d+)?\\s?'))"
#define LETTERED_ANGLE "(?:" OBL_MARKED_ANGLE "|" OBL_SPACED_ANGLE "|\\d+[.,]\\d\\d+)"
#define LONGITUDE_FIRST "(?<![a-z])(?:lon(?:g|gitude)?|lng)\\W+(?:and )?lat"
/* Five decimals of a degree are about a metre. Prices and sizes have fewer. */
#define COARSEST_AFTER_NAME 1.1e-4

/* Each gives text for the strict reader. */
static const char FORMS[] =
    "(?<whole>(?:https?://|geo:)[^\\s<>\"]*[^\\s<>\".,;)\\]]"
    "|(?:srid=\\d+;)?\\bpoint ?z?m? ?\\([-\\d. ]+\\)"
    "|\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]*\\})*\\})*\\}"
    ")|(?<call>\\b(?:array|tensor|lat_?l(?:ng|on)|l(?:ng|on)_?lat|GeoPoint|fromDegrees)\\([^()]*\\)"
    ")"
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
    static GRegex *cache;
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

static bool take_match(const GMatchInfo *match, gint64 number, const OblReadOptions *options,
                       GArray *list, GError **error) {
    static GRegex *word_follows, *word_precedes;
    const char *line = g_match_info_get_string(match);
    int start, end;
    g_match_info_fetch_pos(match, 0, &start, &end);
    g_autofree char *text = g_match_info_fetch(match, 0), *before = g_strndup(line, (gsize)start);
    g_auto(GStrv) after = has_group(match, "unlettered")
                              ? obl_capture(&word_follows, "^ ?([\\p{L}\\d]+)", line + end)
                              : NULL;
    g_auto(GStrv) dash = obl_capture(&word_precedes, "(?:^|[^\\d\\s])\\s*-\\s+$|\\d\\s?$", before);
    if (after)
        return obl_refuse(
            error, AMBIGUOUS,
            _("“%s” after a value may be its unit or hemisphere, and is not understood"), after[1]);
    if (has_group(match, "unlettered") &&
        (dash || g_regex_match_simple(LONGITUDE_FIRST, line, G_REGEX_CASELESS, 0)))
        return obl_refuse(error, AMBIGUOUS, _("What stands before “%s” may belong to it"), text);

    OblFound found = {.line = number};
    bool is_syntax = has_group(match, "whole") || has_group(match, "call");
    g_autofree char *whole = has_group(match, "call") ? obl_rewrite_for_strict(text)
                             : is_syntax              ? g_strdup(text)
                                                      : with_height(text, line + end);
    /* Most links and braces in a text hold no position. */
    if (!whole || !obl_read_position(whole, options, &found.reading, is_syntax ? NULL : error))
        return is_syntax;
    note_mention(&found.reading, line, options);
    found.taken = g_steal_pointer(&whole);
    obl_found_add(list, found);
    return true;
}

/* Not "Sul" or "LonLat", which would say something of the values. */
static bool may_be_name(const char *words, bool is_set_apart) {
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
    return true;
}

static bool take_after_name(const char *line, gint64 number, bool is_alone,
                            const OblReadOptions *options, GArray *list) {
    static GRegex *cache;
    g_auto(GStrv) parts =
        obl_capture(&cache,
                    "^(\\p{L}[\\p{L}\\d_./'()-]*(?: "
                    "\\p{L}[\\p{L}\\d_.()-]*){0,4})(\\s*[,;:=\\t]\\s*| +)([-+(\\[\\d].*)$",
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
        !(is_label ||
          (is_alone && may_be_name(parts[1], parts[2][strspn(parts[2], " ")] != '\0'))) ||
        !obl_read_position(parts[3], options, &found.reading, NULL) ||
        !(is_label || speaks_for_itself(&found.reading, options)))
        return false;
    note_mention(&found.reading, line, options);
    found.name = is_label || found.reading.system ? NULL : g_strdup(parts[1]);
    found.taken = g_strdup(parts[3]);
    obl_found_add(list, found);
    return true;
}

bool obl_find_marked(const char *line, gint64 number, bool is_alone, const OblReadOptions *options,
                     GArray *list, GError **error) {
    static GRegex *forms;
    if (g_once_init_enter(&forms))
        g_once_init_leave(&forms, g_regex_new(FORMS, G_REGEX_CASELESS, 0, NULL));
    if (take_after_name(line, number, is_alone, options, list))
        return true;
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(forms, line, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        if (!take_match(match, number, options, list, error))
            return false;
    return true;
}
