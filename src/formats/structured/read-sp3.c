/* The satellites' positions in an SP3 orbit file, versions a to d. Columns count from 0. */
#include "capture.h"
#include "readers.h"
#include "row-datum.h"

#include <glib/gi18n.h>
#include <math.h>

#define FRAME_COLUMN 46
#define FRAME_WIDTH 5
#define TIME_SYSTEM_COLUMN 9
#define FIRST_VALUE_COLUMN 4
#define VALUE_WIDTH 14
#define NO_CLOCK 999999.0 /* or more; in µs */

#define TIME "(\\d{4}) +(\\d\\d?) +(\\d\\d?) +(\\d\\d?) +(\\d\\d?) +(\\d\\d?|(?=\\.))(\\.\\d*)?"

typedef struct {
    OblImport *import;
    GRegex *time_pattern;
    const OblSystem *system;
    char time_system[4];
    bool has_time_system;
    char *time; /* of the records that follow; NULL if it is not known */
    double epoch;
    bool has_begun, has_ended;
} Orbits;

static bool is_first_line(const char *text) {
    return text[0] == '#' && g_str_is_ascii(text) &&
           obl_matches_with("^#[a-d ][PV ]" TIME, text, 0);
}

bool obl_is_sp3(const GPtrArray *sample) {
    guint first = 0;
    while (first < sample->len && !*((const OblLine *)sample->pdata[first])->text)
        first++;
    return first + 1 < sample->len &&
           is_first_line(((const OblLine *)sample->pdata[first])->text) &&
           g_str_has_prefix(((const OblLine *)sample->pdata[first + 1])->text, "##");
}

/* Without its spaces, for g_free(). */
static char *field(const char *text, size_t column, size_t width) {
    return g_strstrip(g_strndup(text + MIN(column, strlen(text)), width));
}

/* Five characters shorten ITRF2014 to ITR14. */
static const OblSystem *system_named(const char *name) {
    guint64 year;
    if (!g_str_has_prefix(name, "ITR") ||
        !g_ascii_string_to_unsigned(name + 3, 10, 0, 99, &year, NULL))
        return obl_system_named(name);
    g_autofree char *full = g_strdup_printf(year < 88 ? "ITRF20%02d" : "ITRF%d", (int)year);
    return obl_system_named(full);
}

/* A file may be several, joined. */
static bool take_first_line(Orbits *orbits, const OblLine *line, GError **error) {
    OblImport *import = orbits->import;
    g_autofree char *frame = field(line->text, FRAME_COLUMN, FRAME_WIDTH);
    if (obl_matches("^(?:[GI]CR[FS]|J2000|J2K|EME|ECI|TOD|MOD|TEME|INERT)", frame)) {
        import->line = line->number;
        return obl_refuse(error, FRAME,
                          _("These orbits are in %s, which does not turn with the Earth"), frame);
    }
    orbits->system = *frame ? system_named(frame) : NULL;
    orbits->has_time_system = orbits->has_ended = false;
    g_strlcpy(orbits->time_system, "GPS", sizeof orbits->time_system);
    g_clear_pointer(&orbits->time, g_free);
    if (orbits->has_begun)
        return true;
    orbits->has_begun = true;
    OblFileInfo info = {
        OBL_FRAME_ECEF, true, .extra_titles = (const char *const[]){"time", "clock (µs)", NULL},
        .description = _("Read as SP3 orbits, in kilometres."), .losses = OBL_LOSS_FORMAT};
    return obl_import_begin(import, info, error);
}

/* Versions a and b have "ccc" there, and GPS time. */
static void take_time_system(Orbits *orbits, const char *text) {
    g_autofree char *name = field(text, TIME_SYSTEM_COLUMN, 3);
    if (!orbits->has_time_system && g_str_is_ascii(name) && g_ascii_isupper(*name))
        g_strlcpy(orbits->time_system, name, sizeof orbits->time_system);
    orbits->has_time_system = true;
}

static void take_time(Orbits *orbits, const OblLine *line) {
    g_autoptr(GMatchInfo) match = NULL;
    g_clear_pointer(&orbits->time, g_free);
    int part[6] = {0};
    bool matches = g_regex_match(orbits->time_pattern, line->text, 0, &match);
    for (int i = 0; i < 6 && matches; i++) {
        g_autofree char *digits = g_match_info_fetch(match, i + 1);
        part[i] = (int)g_ascii_strtoll(digits, NULL, 10);
    }
    g_autofree char *date = g_strdup_printf("%04d-%02d-%02d", part[0], part[1], part[2]);
    orbits->epoch = obl_epoch_in_cell(date);
    if (orbits->epoch == 0 || part[3] > 24 || part[4] > 59 || part[5] > 60)
        return;
    g_autofree char *fraction = g_match_info_fetch(match, 7);
    int length = fraction ? (int)strlen(fraction) : 0;
    while (length > 0 && strchr("0.", fraction[length - 1]))
        length--;
    orbits->time = g_strdup_printf("%s %02d:%02d:%02d%.*s %s", date, part[3], part[4], part[5],
                                   length, length ? fraction : "", orbits->time_system);
}

/* Each value fills its field to the last column, and may touch the one before. */
static bool read_position(const char *text, OblReading *reading, GError **error) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.lengths = OBL_UNIT_KM;
    size_t length = strlen(text);
    *reading = (OblReading){.position.frame = OBL_FRAME_ECEF};
    for (int axis = 0; axis < 3; axis++) {
        size_t start = FIRST_VALUE_COLUMN + (size_t)axis * VALUE_WIDTH, end = start + VALUE_WIDTH;
        g_autofree char *cell = field(text, start, VALUE_WIDTH);
        if (length < end || !g_ascii_isdigit(text[end - 1]) || !strchr(cell, '.') ||
            cell[strspn(cell, "+-.0123456789")])
            return obl_refuse(error, INVALID, _("%s is not in columns %d to %d, where SP3 has it"),
                              obl_axis_title(OBL_FRAME_ECEF, axis), (int)start + 1, (int)end);
        OblValueReading value;
        if (!obl_read_value(cell, OBL_FRAME_ECEF, axis, &options, &value, error))
            return false;
        reading->position.value[axis] = value.value;
        reading->spellings[axis] = value.spelling;
    }
    return true;
}

/* Zeros by the specification; some programs write the clock's nines. */
static bool is_absent(const double *metres) {
    return (metres[0] == 0 && metres[1] == 0 && metres[2] == 0) ||
           floor(fabs(metres[0]) / 1000) == NO_CLOCK;
}

static bool take_position(Orbits *orbits, const OblLine *line, GError **error) {
    OblImport *import = orbits->import;
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    if (!orbits->time || !read_position(line->text, &reading, &fault)) {
        obl_import_fault(import, line->number,
                         fault ? fault->message : _("No valid epoch stands above this position"));
        return true;
    }
    if (is_absent(reading.position.value)) {
        obl_import_remark_once(import, line->number,
                               _("Positions that are marked as bad or absent are skipped."));
        return true;
    }
    /* Version a numbers the satellites of GPS without a letter. */
    char name[] = {line->text[1] == ' ' ? 'G' : line->text[1], line->text[2], line->text[3], '\0'};
    g_autofree char *clock = field(line->text, FIRST_VALUE_COLUMN + 3 * VALUE_WIDTH, VALUE_WIDTH);
    const char *extras[] = {orbits->time, g_ascii_strtod(clock, NULL) < NO_CLOCK ? clock : ""};
    reading.epoch = orbits->epoch;
    obl_note_system(&reading, orbits->system, import->options->reference);
    OblRow row = {line->number, g_strdelimit(name, " ", '0'), &reading, NULL, extras};
    return obl_import_judged_row(import, &row, error);
}

static bool take_line(Orbits *orbits, const OblLine *line, GError **error) {
    const char *text = line->text;
    bool is_header = !*text || strchr("#+%/", *text);
    if (is_first_line(text))
        return take_first_line(orbits, line, error);
    if (line->fault)
        obl_import_fault(orbits->import, line->number, line->fault);
    else if (*text == 'P' && g_str_is_ascii(text))
        return take_position(orbits, line, error);
    else if (*text == '*')
        take_time(orbits, line);
    else if (g_str_has_prefix(text, "%c"))
        take_time_system(orbits, text);
    else if (g_str_has_prefix(text, "EOF"))
        orbits->has_ended = true;
    else if (*text == 'V' || g_str_has_prefix(text, "EP") || g_str_has_prefix(text, "EV"))
        obl_import_remark_once(orbits->import, line->number,
                               _("Velocities and correlations are left out."));
    else if (!is_header && text[strspn(text, " ")])
        obl_import_fault(orbits->import, line->number, _("This is no record of SP3"));
    return true;
}

bool obl_read_sp3(OblImport *import, GError **error) {
    g_autoptr(GRegex) time_pattern = g_regex_new("^\\* +" TIME " *$", 0, 0, NULL);
    Orbits orbits = {import, time_pattern};
    bool read = true;
    for (const OblLine *line; read && (line = obl_lines_next(import->lines));)
        read = take_line(&orbits, line, error);
    if (read && !orbits.has_ended)
        obl_import_remark_once(import, 0, _("The file has no EOF line, so it may be cut short."));
    g_free(orbits.time);
    return read;
}
