/* The GGA sentences of an NMEA 0183 log, on the datum that the log named last. */
#include "readers.h"

#include "cells.h"
#include "phrases.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_SENTENCE 256 /* the standard's 82, and room for receivers that exceed it */
#define LONGEST_ROW 120      /* longer lines of numbers are a logger's raw data */

#define GARMIN_DATUM "$PGRMM"

enum {
    TIME = 1,
    LAT,
    NORTH_SOUTH,
    LON,
    EAST_WEST,
    QUALITY,
    SATELLITES,
    HDOP,
    ALTITUDE,
    ALTITUDE_UNIT,
    SEPARATION,
    SEPARATION_UNIT,
    N_NEEDED
};

/* From its $ on; loggers put their own time in front. */
static const char *find_sentence(const char *line) {
    for (const char *at = strchr(line, '$'); at; at = strchr(at + 1, '$'))
        if (at[1] && (strchr("GBIQ", at[1]) || g_str_has_prefix(at, GARMIN_DATUM)) &&
            strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 5 && at[6] == ',')
            return at;
    return NULL;
}

static bool names_coordinates(const char *line) {
    g_auto(GStrv) titles =
        g_strsplit_set(line, strpbrk(line, ",;\t|") ? ",;\t|" : " ", OBL_MAX_COLUMNS);
    int count = 0;
    for (char **title = titles; *title; title++)
        count += obl_read_phrase(*title).role == OBL_ROLE_COORDINATE;
    return count >= 2;
}

static bool is_row_of_numbers(const char *line) {
    return !strchr("$!", *line) && strlen(line) < LONGEST_ROW &&
           g_regex_match_simple("\\d[.,]\\d+\\D{1,4}\\d+[.,]\\d", line, 0, 0);
}

/* A table may quote sentences in its cells or comments. */
bool obl_is_nmea(const GPtrArray *sample) {
    const char *first = NULL;
    int sentences = 0, rows = 0;
    for (guint i = 0; i < sample->len; i++) {
        const char *text = ((const OblLine *)sample->pdata[i])->text;
        if (!*text || obl_comment_length(text))
            continue;
        first = first ? first : text;
        sentences += find_sentence(text) != NULL;
    }
    for (guint i = 0; sentences > 0 && i < sample->len; i++) {
        const char *text = ((const OblLine *)sample->pdata[i])->text;
        rows += !find_sentence(text) && !obl_comment_length(text) && is_row_of_numbers(text);
    }
    return sentences > rows && (find_sentence(first) || !names_coordinates(first));
}

/* Cuts the checksum off. */
static bool verify_checksum(char *sentence, GError **error) {
    char *star = strchr(sentence, '*');
    if (!star || !g_ascii_isxdigit(star[1]) || !g_ascii_isxdigit(star[2]))
        return obl_refuse(error, INVALID,
                          _("The sentence has no checksum, so it may be cut short"));
    unsigned sum = 0,
             given = (unsigned)(g_ascii_xdigit_value(star[1]) * 16 + g_ascii_xdigit_value(star[2]));
    for (const char *at = sentence + 1; at < star; at++)
        sum ^= (guchar)*at;
    *star = '\0';
    return sum == given ||
           obl_refuse(error, INVALID, _("The checksum is %02X, but the sentence sums to %02X"),
                      given, sum);
}

bool obl_is_nmea_among_binary(const char *head, size_t size) {
    bool has_binary = false;
    for (size_t i = 0; i < size && !has_binary; i++)
        has_binary = (guchar)head[i] < '\t';
    for (size_t i = 0; has_binary && i < size; i++) {
        g_autofree char *sentence =
            head[i] == '$' ? g_strndup(head + i, MIN(size - i, LONGEST_SENTENCE)) : NULL;
        if (sentence && find_sentence(sentence) == sentence && verify_checksum(sentence, NULL))
            return true;
    }
    return false;
}

/* A value and the letter in the field after it. NMEA's letter for feet is F. */
static char *with_letter(char *const *field) {
    return g_strconcat(field[0], " ", g_ascii_strcasecmp(field[1], "F") == 0 ? "ft" : field[1],
                       NULL);
}

static bool read_fix(char *const *field, OblReading *reading, GError **error) {
    OblReadOptions options = {.angles = OBL_UNIT_DDMM_MM, .lengths = OBL_UNIT_M};
    OblValueReading value;
    *reading = (OblReading){.position.frame = OBL_FRAME_LLA};
    for (int axis = 0; axis < 3; axis++) {
        const int at = axis == 2 ? ALTITUDE : LAT + 2 * axis;
        if (axis == 2 && !*field[at]) {
            reading->notes |= OBL_NOTE_NO_HEIGHT;
            return true;
        }
        g_autofree char *text = with_letter(field + at);
        if (axis < 2 && !*field[at + 1])
            return obl_refuse(error, INVALID, _("The hemisphere is missing"));
        if (!obl_read_value(text, OBL_FRAME_LLA, axis, &options, &value, error))
            return false;
        reading->position.value[axis] = value.value;
        reading->spellings[axis] = value.spelling;
    }
    if (!*field[SEPARATION])
        return true;
    g_autofree char *separation = with_letter(field + SEPARATION);
    if (!obl_read_value(separation, OBL_FRAME_LLA, 2, &options, &value, error))
        return false;
    reading->position.value[2] += value.value;
    reading->spellings[2] = (OblSpelling){OBL_UNIT_M};
    return true;
}

typedef struct {
    OblImport *import;
    const OblSystem *datum; /* NULL for WGS 84 */
    gint64 without_fix;
    gint64 without_gga;          /* times for which only other sentences have a position */
    double gga_time, other_time; /* the latest, as hhmmss; NAN before the first */
} Log;

/* The sentences of one time come together, in any order. */
static void note_gga_time(Log *log, double time) {
    log->without_gga -= time == log->other_time && time != log->gga_time;
    log->gga_time = time;
}

static void note_other_position(Log *log, const char *sentence) {
    static const struct {
        const char *type;
        int time, latitude;
    } OTHERS[] = {{"RMC", 1, 3}, {"GNS", 1, 2}, {"GLL", 5, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(OTHERS); i++) {
        if (!g_str_has_prefix(sentence + 3, OTHERS[i].type))
            continue;
        g_auto(GStrv) fields = g_strsplit(sentence, ",", 7);
        if (g_strv_length(fields) < 7 || !*fields[OTHERS[i].latitude])
            return;
        double time = g_ascii_strtod(fields[OTHERS[i].time], NULL);
        log->without_gga += time != log->gga_time && time != log->other_time;
        log->other_time = time;
    }
}

static void take_datum(Log *log, const char *code) {
    static const char *const NAMES[][2] = {{"W72", "WGS 72"}, {"P90", "PZ-90"}, {"PE90", "PZ-90"}};
    g_autofree char *unknown = g_strconcat("DTM ", code, NULL);
    const char *name = unknown;
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        name = g_str_equal(code, NAMES[i][0]) ? NAMES[i][1] : name;
    log->datum = !*code || g_str_equal(code, "W84") ? NULL : obl_system_named(name);
}

static void take_garmin_datum(Log *log, const char *name) {
    log->datum = !*name || g_str_equal(name, "WGS 84") ? NULL : obl_system_named(name);
}

/* The standard has four digits before the point of a latitude; degrees have two at most. */
static bool fits_decimal_degrees(char *const *field) {
    return strcspn(field[LAT], ".") <= 2;
}

static bool take_fix(Log *log, gint64 line, OblCells *fields, GError **error) {
    OblImport *import = log->import;
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    const char *quality = fields->count > QUALITY ? fields->at[QUALITY] : NULL;
    if (quality)
        note_gga_time(log, g_ascii_strtod(fields->at[TIME], NULL));
    if (quality && !quality[strspn(quality, "0")]) {
        log->without_fix++;
        return true;
    }
    if (fields->count < N_NEEDED || !read_fix(fields->at, &reading, &fault)) {
        obl_import_fault(import, line,
                         fault ? fault->message : _("The sentence has too few fields"));
        return true;
    }
    if (g_strv_contains((const char *const[]){"6", "7", "8", NULL}, quality))
        obl_import_remark_once(
            import, line,
            _("Positions of quality 6, 7 or 8, as here, are estimated, typed in or simulated."));
    if (fits_decimal_degrees(fields->at))
        obl_import_remark_once(
            import, line,
            _("Angles with so few digits, as here, were read as degrees and minutes, but "
              "may be decimal degrees, which NMEA does not allow."));
    const bool has_height = !(reading.notes & OBL_NOTE_NO_HEIGHT);
    if (has_height && *fields->at[SEPARATION] && g_ascii_strtod(fields->at[SEPARATION], NULL) == 0)
        obl_import_remark_once(
            import, line,
            _("Where the geoid separation is 0, as here, the altitude is taken as ellipsoidal."));
    if (has_height && !*fields->at[SEPARATION]) {
        if (!obl_obey_sea_level(&reading, import->options->reference, error))
            return false;
        obl_import_remark_once(
            import, line, _("Where a sentence has no geoid separation, as here, EGM96 is used."));
    }
    obl_note_system(&reading, log->datum, import->options->reference);
    OblRow row = {line, *fields->at[TIME] ? fields->at[TIME] : NULL, &reading, NULL,
                  (const char *const *)fields->at + QUALITY};
    return obl_import_judged_row(import, &row, error);
}

/* Where a line end was lost, a line holds several. */
static bool take_sentences(Log *log, gint64 line, const char *text, GError **error) {
    for (const char *at = find_sentence(text); at; at = find_sentence(at + 1)) {
        bool is_garmin = g_str_has_prefix(at, GARMIN_DATUM);
        bool is_datum = is_garmin || g_str_has_prefix(at + 3, "DTM");
        g_autofree char *sentence = g_strndup(at, 1 + strcspn(at + 1, "$"));
        if (!is_datum && !g_str_has_prefix(at + 3, "GGA")) {
            note_other_position(log, sentence);
            continue;
        }
        g_autoptr(GError) fault = NULL;
        OblCells fields;
        if (!verify_checksum(sentence, &fault)) {
            obl_import_fault(log->import, line, fault->message);
            continue;
        }
        obl_split_cells(sentence, ',', &fields);
        if (is_datum)
            (is_garmin ? take_garmin_datum : take_datum)(log, fields.count > 1 ? fields.at[1] : "");
        else if (!take_fix(log, line, &fields, error))
            return false;
    }
    return true;
}

static bool take_lines(Log *log, GError **error) {
    for (OblLine *line; (line = obl_lines_next(log->import->lines));) {
        if (line->fault)
            obl_import_fault(log->import, line->number, line->fault);
        if (!take_sentences(log, line->number, line->text, error))
            return false;
    }
    return true;
}

/* Sentences are runs of printable ASCII. */
static bool take_bytes(Log *log, GError **error) {
    g_autoptr(GString) run = g_string_new(NULL);
    gint64 line = 1;
    size_t size;
    for (const char *piece; (piece = obl_lines_take_piece(log->import->lines, &size));) {
        for (const char *at = piece; at < piece + size; at++) {
            if (*at == '$' || !g_ascii_isprint(*at)) {
                if (!take_sentences(log, line, run->str, error))
                    return false;
                g_string_truncate(run, 0);
            }
            if (g_ascii_isprint(*at) && run->len < LONGEST_SENTENCE)
                g_string_append_c(run, *at);
            line += *at == '\n';
        }
    }
    return take_sentences(log, line, run->str, error);
}

static bool read_log(OblImport *import, bool (*take)(Log *, GError **), GError **error) {
    static const char *const TITLES[] = {"quality", "satellites", "hdop", NULL};
    OblFileInfo info = {OBL_FRAME_LLA, true, false, TITLES,
                        .description =
                            _("Read as NMEA GGA sentences. Heights above sea level were made "
                              "ellipsoidal with each sentence’s geoid separation.")};
    Log log = {import, .gga_time = NAN, .other_time = NAN};
    obl_import_lose(import, OBL_LOSS_FORMAT);
    if (!obl_import_begin(import, info, error) || !take(&log, error))
        return false;
    if (log.without_fix > 0) {
        g_autofree char *remark = g_strdup_printf(_("Sentences without a fix were skipped: %lld."),
                                                  (long long)log.without_fix);
        import->sink->report(import->sink, 0, remark, false);
    }
    if (log.without_gga > 0) {
        g_autofree char *remark = g_strdup_printf(
            _("Positions that only RMC, GLL or GNS sentences give were left out: %lld."),
            (long long)log.without_gga);
        import->sink->report(import->sink, 0, remark, false);
    }
    return import->n_rows + import->n_faults > 0 ||
           obl_refuse(error, INVALID, _("This NMEA log has no GGA sentence with a fix"));
}

bool obl_read_nmea(OblImport *import, GError **error) {
    return read_log(import, take_lines, error);
}

bool obl_read_nmea_among_binary(OblImport *import, GError **error) {
    return read_log(import, take_bytes, error);
}
