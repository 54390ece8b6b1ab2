#include "find.h"

#include "capture.h"
#include "exif-tags.h"
#include "height-nearby.h"
#include "json-list.h"
#include "key-conventions.h"
#include "labelled-positions.h"
#include "marked-positions.h"
#include "nmea-sentence.h"
#include "normalise.h"
#include "phrases.h"
#include "rewrites.h"
#include "statements.h"
#include "surroundings.h"
#include "xml-fragment.h"

#include <glib/gi18n.h>

#define LONGEST_QUOTE 160 /* characters */

/* Each normalised, with its indent; empty where that fails. For g_strfreev(). */
static GStrv split_lines(const char *text) {
    GStrv lines = g_regex_split_simple("\\r\\n?|\\n", text, 0, 0);
    for (char **line = lines; *line; line++) {
        g_autofree char *raw = *line, *normal = obl_normalise(raw, NULL);
        g_autofree char *plain =
            normal ? obl_rewrite_line(g_strdelimit(normal, "\x1f", ' ')) : NULL;
        *line = g_strdup_printf("%*s%s", (int)strspn(raw, " "), "", plain ? plain : "");
    }
    return lines;
}

/* "figsize = (12.5, 8.25)" is no place, and "lonlat = (8.4, 49.0)" not that of the strict reader.
 */
static bool fits_its_variable(const char *text, const OblReading *reading,
                              const OblReadOptions *options) {
    static GRegex *cache;
    g_auto(GStrv) parts =
        obl_capture(&cache, "^(\\w+) ?(?:=|<-)\\s*(?:c|(?:\\w+\\.)?array)?[\\[(][^:=]*$", text);
    if (!parts || reading->position.frame != OBL_FRAME_LLA)
        return true;
    return !obl_puts_longitude_first(parts[1]) &&
           (options->frame_known || obl_speaks_for_itself(reading, options) ||
            obl_matches(
                "^(?:ans|pt?\\d?)$|pos|loc|coord|point|place|site|origin|home|ll[ah]|lat|geo|gps",
                parts[1]));
}

/* A refusal that names a range, a grid or a doubt is about the position, not about what is round
 * it. */
static bool find_unwrapped(const char *text, const OblReadOptions *options, GArray *list,
                           GError **error) {
    g_autofree char *normal = obl_normalise(text, NULL);
    g_autofree char *plain = normal ? obl_rewrite_for_strict(normal) : NULL;
    g_autoptr(GError) refusal = NULL;
    OblFound found = {.line = 1};
    if (plain && obl_read_position(plain, options, &found.reading, &refusal) &&
        fits_its_variable(normal, &found.reading, options)) {
        found.taken = g_strdelimit(g_steal_pointer(&plain), "\n\t\x1f", ' ');
        obl_found_add(list, found);
    }
    if (!refusal || refusal->code == OBL_READ_ERROR_INVALID ||
        refusal->code == OBL_READ_ERROR_AMBIGUOUS)
        return true;
    g_propagate_error(error, g_steal_pointer(&refusal));
    return false;
}

static bool find_sentences(char *const *lines, const OblReadOptions *options, GArray *list,
                           GError **error) {
    const OblSystem *datum = NULL;
    bool lacks_fix = false;
    for (int i = 0; lines[i]; i++) {
        for (const char *at = obl_nmea_find(lines[i]); at; at = obl_nmea_find(at + 1)) {
            OblNmeaFix fix;
            if (obl_nmea_type(at) == OBL_NMEA_OTHER)
                continue;
            if (!obl_nmea_read(at, options->reference, &datum, &fix, error))
                return false;
            lacks_fix |= !fix.has_fix && obl_nmea_type(at) != OBL_NMEA_DATUM;
            if (fix.has_fix && options->frame_known && options->frame != OBL_FRAME_LLA)
                return obl_refuse(error, INVALID,
                                  _("The text is written as %s, but %s was asked for"),
                                  obl_frame_title(OBL_FRAME_LLA), obl_frame_title(options->frame));
            fix.reading.notes |= obl_doubts(&fix.reading.position, options->reference);
            if (fix.has_fix)
                obl_found_add(
                    list,
                    (OblFound){fix.reading, NULL, g_strndup(at, strcspn(at, "*") + 3), i + 1,
                               .nmea_doubts = fix.doubts & ~(unsigned)OBL_NMEA_NO_SEPARATION});
        }
    }
    return list->len > 0 || !lacks_fix ||
           obl_refuse(error, INVALID, _("The sentence says that the receiver has no fix"));
}

/* Under headings, the columns say what the values are. */
static bool is_heading(const char *line) {
    g_auto(GStrv) titles = g_strsplit_set(line, strpbrk(line, ",;\t|") ? ",;\t|" : " ", -1);
    int n_coordinates = 0, n_titles = 0;
    for (char **title = titles; *title; title++) {
        n_titles += **title != '\0';
        n_coordinates += **title && obl_read_phrase(*title).role == OBL_ROLE_COORDINATE;
    }
    return n_coordinates >= 2 && 3 * n_coordinates >= n_titles && !strpbrk(line, "°:=") &&
           !strstr(line, ". ");
}

/* pandas and R print a row's number, with no heading over it. */
static bool has_row_number(const char *text) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache, "^\\s*(\\p{L}[\\p{L}_ \\t]*+)\\r?\\n\\s*\\d+[ \\t]+([-\\d. \\t]++)\\s*$", text);
    if (!parts)
        return false;
    g_auto(GStrv) titles = g_regex_split_simple("\\s+", g_strstrip(parts[1]), 0, 0),
                  cells = g_regex_split_simple("\\s+", g_strstrip(parts[2]), 0, 0);
    return g_strv_length(titles) == g_strv_length(cells) && is_heading(parts[1]);
}

static bool refuse_table(GError **error) {
    return obl_refuse(error, INVALID, _("The text has rows of a table; open it as a file"));
}

/* As maps share a place: its name, and a pair on the next line. For g_free(), or NULL. */
static char *name_and_pair(char *const *lines) {
    bool fits = lines[0] && lines[1] && (!lines[2] || (!*lines[2] && !lines[3])) &&
                obl_matches_with("^\\p{Lu}\\p{Ll}+(?: \\p{L}+)* \\p{Lu}\\p{Ll}+$", lines[0], 0) &&
                !obl_names_a_side(lines[0]) &&
                obl_matches_with("^-?[\\d.]+, ?-?[\\d.]+$", lines[1], 0);
    return fits ? g_strjoin(": ", lines[0], lines[1], NULL) : NULL;
}

static bool find_in_prose(char *const *lines, const OblReadOptions *options, GArray *list,
                          GError **error) {
    g_autofree char *joined = name_and_pair(lines);
    if (joined)
        return obl_find_marked(joined, 2, true, options, list, error);
    int n_lines = 0;
    for (int i = 0; lines[i]; i++)
        n_lines += *lines[i] != '\0';
    for (int i = 0; lines[i]; i++) {
        if (!strpbrk(lines[i], "0123456789") && is_heading(lines[i])) {
            g_array_set_size(list, 0);
            return true;
        }
        if (!obl_find_marked(lines[i] + strspn(lines[i], " "), i + 1, n_lines == 1, options, list,
                             error))
            return false;
    }
    return list->len == 0 || obl_add_heights_nearby(lines, options, list, error);
}

bool obl_may_have_label(const char *line) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache, "[\\p{L})\\]] *(?:[:=]|- )\\s*[-+NSEW]?\\s?\\d|^\\s*(?:lat|lon)\\D+\\d", line);
    return parts || g_str_has_prefix(line, "POS ");
}

bool obl_is_table_row(const char *line) {
    if (obl_matches_with("\\t-?[\\d.,]+\\t-?\\d", line, 0) && !strstr(line, ":\t"))
        return true;
    static GRegex *numbers, *prose, *cells;
    g_auto(GStrv) pair =
        obl_capture(&numbers, "\\d[.,]\\d+(?![\\d.,]*$)[^\\d]+(?:\\d+\\D+){0,2}\\d+[.,]\\d", line);
    g_auto(GStrv) words =
        pair ? obl_capture(&prose, "\\p{L}{2}[^\\p{L}]*\\s[^\\p{L}]*\\p{L}{2}", line) : NULL;
    g_auto(GStrv) delimited =
        words ? obl_capture(&cells, "\\d[;\\t]\\s*-?\\d|\\.\\d+,-?\\d+\\.", line) : NULL;
    return pair && (!words || delimited) && !strstr(line, ": ") && !strchr(line, '=') &&
           !obl_nmea_find(line);
}

/* What was found may be only the preamble of a table, or the rows that are easy to read. A report
 * has tables of its own, but does not end in one. */
static bool leaves_rows(char *const *lines, const GArray *list) {
    bool is_report = false, has_rows = false, ends_in_row = false;
    guint count = g_strv_length((char **)lines);
    g_autofree bool *is_taken = g_new0(bool, count + 1);
    for (guint i = 0; i < list->len; i++) {
        const OblFound *found = &g_array_index(list, OblFound, i);
        is_report |= found->is_restated;
        for (gint64 line = found->line; line <= MAX(found->line, found->last_line); line++)
            is_taken[line - 1] = true;
    }
    for (guint i = 0; i < count; i++) {
        if (*lines[i])
            ends_in_row = !is_taken[i] && obl_is_table_row(lines[i]);
        has_rows |= ends_in_row;
    }
    return is_report ? ends_in_row : has_rows;
}

/* The one datum that the text names holds for the positions that have none of their own. */
static void note_only_datum(char *const *lines, const OblReadOptions *options, GArray *list) {
    const OblSystem *only = NULL, *system;
    size_t start, end;
    for (int i = 0; lines[i]; i++) {
        for (const char *at = lines[i]; (system = obl_system_mentioned(at, &start, &end));
             at += end) {
            if (only && obl_system_datum(only) != obl_system_datum(system))
                return;
            if (obl_system_datum(system) && obl_require_readable_system(system, NULL) &&
                !obl_matches("atx|anten|orbit|ephem", lines[i]))
                only = system;
        }
    }
    for (guint i = 0; i < list->len && only; i++) {
        OblReading *reading = &g_array_index(list, OblFound, i).reading;
        if (!reading->system && !reading->position.grid)
            obl_note_system(reading, only, options->reference);
    }
}

/* The first to find any has the say: a report's unlabelled angles are those of other stations. */
static bool search(const char *text, const OblReadOptions *options, GArray *list, GError **error) {
    static bool (*const FINDERS[])(char *const *, const OblReadOptions *, GArray *,
                                   GError **) = {find_sentences, obl_find_labelled, find_in_prose};
    static bool (*const READERS[])(const char *, const OblReadOptions *, GArray *, GError **) = {
        find_unwrapped, obl_find_in_exif, obl_find_in_xml, obl_find_in_json_list};
    for (size_t i = 0; i < G_N_ELEMENTS(READERS); i++) {
        if (!READERS[i](text, options, list, error))
            return false;
        if (list->len > 0)
            return true;
    }
    /* XML and JSON say more by their structure than their lines do. */
    if (obl_matches_with("^\\s*(?:<[?!]|<\\p{L}[\\w:.-]*+(?!\\()|(?:\\[\\s*)?\\{\\s*\")", text, 0))
        return false;
    g_autofree char *spelled_out = obl_spell_out_conventions(text);
    g_auto(GStrv) lines = split_lines(spelled_out);
    for (size_t i = 0; i < G_N_ELEMENTS(FINDERS) && list->len == 0; i++)
        if (!FINDERS[i](lines, options, list, error))
            return false;
    if (list->len == 0)
        return false;
    if (leaves_rows(lines, list))
        return refuse_table(error);
    for (guint i = 0; i < list->len; i++) {
        const OblFound *found = &g_array_index(list, OblFound, i);
        OblFrame frame = found->reading.position.frame;
        if ((frame == OBL_FRAME_LLA &&
             !obl_require_usual_angles(lines[found->line - 1], options, error)) ||
            !obl_require_usual_axes(lines, found->line, frame, error))
            return false;
    }
    note_only_datum(lines, options, list);
    return true;
}

/* The strict reader names the first word that it does not know. That helps only where the text
 * begins like a position. */
static bool begins_with_other_words(const char *text) {
    static GRegex *cache;
    g_auto(GStrv) first = obl_capture(
        &cache, "^\\P{Xan}*(\\p{L}{4,}+|\\p{L}++(?= ?=|\\.\\p{L}{3}| \\p{L}{4})).*\\d", text);
    if (first && !obl_position_word(first[1], strlen(first[1])))
        return true;
    int n_unknown = 0;
    g_ptr_array_unref(obl_phrase_words(text, &n_unknown));
    return n_unknown >= 3 && obl_matches_with("(?:\\p{L}{3}\\P{L}.*?){3}", text, G_REGEX_DOTALL);
}

static void tell_what_is_lacking(const char *text, const OblReadOptions *options, GError **error) {
    static GRegex *numbers, *latitude, *longitude;
    g_auto(GStrv) run = obl_capture(
                      &numbers,
                      "(?<![\\w.])[-+]?\\d++\\.\\d++(?:(?:[,;] ?| ++)[-+]?\\d++\\.\\d++){1,2}",
                      text),
                  lat = obl_capture(&latitude, "(?<![a-z])lat(?:itude)?\\W{1,9}\\d", text),
                  lon = obl_capture(&longitude, "(?<![a-z])(?:lon|long|lng|longitude)\\W{1,9}\\d",
                                    text);
    OblReading unused;
    if (run && obl_read_position(run[0], options, &unused, NULL))
        obl_refuse_unmarked(run[0], error);
    else if (lat && !lon)
        (void)obl_refuse(error, INVALID, _("The text has a latitude, but no longitude was found"));
    else if (lon && !lat)
        (void)obl_refuse(error, INVALID, _("The text has a longitude, but no latitude was found"));
    else
        (void)obl_refuse(error, INVALID,
                         _("No position was found in the text; give the values alone, or label "
                           "them as in “lat=49.01 lon=8.41”"));
}

GArray *obl_find_positions(const char *text, const OblReadOptions *options, GError **error) {
    g_autoptr(GArray) list = obl_found_list_new();
    g_autoptr(GError) strict = NULL, cause = NULL;
    OblFound whole = {.line = 1};
    if (strnlen(text, OBL_MAX_POSITION_BYTES) < OBL_MAX_POSITION_BYTES &&
        g_utf8_validate(text, -1, NULL) && has_row_number(text)) {
        refuse_table(error);
        return NULL;
    }
    if (obl_read_position(text, options, &whole.reading, &strict)) {
        obl_found_add(list, whole);
        return g_steal_pointer(&list);
    }
    if (strnlen(text, OBL_MAX_SEARCHED_BYTES + 1) > OBL_MAX_SEARCHED_BYTES)
        (void)obl_refuse(&cause, INVALID,
                         _("The text is over 256 kB: too long to search for a position"));
    else if (strict->code != OBL_READ_ERROR_GRID && strict->code != OBL_READ_ERROR_FRAME &&
             g_utf8_validate(text, -1, NULL) && search(text, options, list, &cause))
        return g_steal_pointer(&list);
    else if (!cause && strlen(text) > OBL_MAX_POSITION_BYTES && g_utf8_validate(text, -1, NULL))
        (void)obl_refuse(&cause, INVALID, _("No position was found in the text"));
    else if (!cause && strict->code == OBL_READ_ERROR_INVALID && !strstr(text, "://") &&
             !strchr(text, '{') && g_utf8_validate(text, -1, NULL) && begins_with_other_words(text))
        tell_what_is_lacking(text, options, &cause);
    g_propagate_error(error, cause ? g_steal_pointer(&cause) : g_steal_pointer(&strict));
    return NULL;
}

static char *tell_what_was_taken(const OblFound *found) {
    glong length = g_utf8_strlen(found->taken, -1);
    g_autofree char *quote = g_utf8_substring(found->taken, 0, MIN(length, LONGEST_QUOTE));
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Taken from the text: “%s%s”."), quote,
                    length > LONGEST_QUOTE ? "…" : "");
    for (unsigned doubt = 1; doubt <= found->nmea_doubts; doubt <<= 1)
        if (found->nmea_doubts & doubt)
            g_string_append_printf(text, " %s", obl_nmea_doubt_text(doubt));
    return g_string_free(text, FALSE);
}

bool obl_find_position(const char *text, const OblReadOptions *options, OblReading *reading,
                       char **remark, GError **error) {
    g_autoptr(GArray) list = obl_find_positions(text, options, error);
    if (remark)
        g_clear_pointer(remark, g_free);
    if (!list)
        return false;
    if (list->len > 1)
        return obl_refuse(error, SEVERAL,
                          _("The text holds %u positions; give one, or open it as a file"),
                          list->len);
    const OblFound *found = &g_array_index(list, OblFound, 0);
    *reading = found->reading;
    if (remark)
        *remark = found->taken ? tell_what_was_taken(found) : NULL;
    return true;
}
