/* The GGA sentences of an NMEA 0183 log. */
#include "readers.h"

#include "cells.h"

#include <glib/gi18n.h>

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
        if (at[1] && strchr("GBIQ", at[1]) && strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 5 &&
            at[6] == ',')
            return at;
    return NULL;
}

bool obl_is_nmea(const char *line) {
    return find_sentence(line) != NULL;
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
        g_autofree char *text = g_strconcat(field[at], " ", field[at + 1], NULL);
        if (axis < 2 && !*field[at + 1])
            return obl_refuse(error, INVALID, _("The hemisphere is missing"));
        if (!obl_read_value(text, OBL_FRAME_LLA, axis, &options, &value, error))
            return false;
        reading->position.value[axis] = value.value;
        reading->spellings[axis] = value.spelling;
    }
    if (!*field[SEPARATION])
        return true;
    if (!obl_read_value(field[SEPARATION], OBL_FRAME_LLA, 2, &options, &value, error))
        return false;
    reading->position.value[2] += value.value;
    reading->spellings[2] = (OblSpelling){OBL_UNIT_M};
    return true;
}

typedef struct {
    gint64 without_fix, without_separation;
} Counts;

static bool take_sentence(OblImport *import, gint64 line, char *sentence, Counts *counts,
                          GError **error) {
    g_autoptr(GError) fault = NULL;
    OblCells fields = {0};
    OblReading reading;
    if (verify_checksum(sentence, &fault))
        obl_split_cells(sentence, ',', &fields);
    if (fields.count > QUALITY && (!*fields.at[QUALITY] || g_str_equal(fields.at[QUALITY], "0"))) {
        counts->without_fix++;
        return true;
    }
    if (fields.count < N_NEEDED || !read_fix(fields.at, &reading, &fault)) {
        obl_import_fault(import, line,
                         fault ? fault->message : _("The sentence has too few fields"));
        return true;
    }
    if (!*fields.at[SEPARATION]) {
        if (!obl_obey_sea_level(&reading, error))
            return false;
        if (counts->without_separation++ == 0)
            import->sink->report(
                import->sink, line,
                _("Where a sentence has no geoid separation, as here, EGM96 is used."), false);
    }
    OblRow row = {line, *fields.at[TIME] ? fields.at[TIME] : NULL, &reading, NULL,
                  (const char *const *)fields.at + QUALITY};
    return obl_import_row(import, &row, error);
}

bool obl_read_nmea(OblImport *import, GError **error) {
    static const char *const TITLES[] = {"quality", "satellites", "hdop", NULL};
    OblFileInfo info = {OBL_FRAME_LLA, true, false, TITLES,
                        .description =
                            _("Read as NMEA GGA sentences. Heights above sea level were made "
                              "ellipsoidal with each sentence’s geoid separation.")};
    if (!obl_import_begin(import, info, error))
        return false;
    Counts counts = {0};
    for (OblLine *line; (line = obl_lines_next(import->lines));) {
        if (line->fault)
            obl_import_fault(import, line->number, line->fault);
        /* Where a line end was lost, a line holds several. */
        for (const char *at = find_sentence(line->text); at; at = find_sentence(at + 1)) {
            g_autofree char *sentence =
                g_str_has_prefix(at + 3, "GGA") ? g_strndup(at, 1 + strcspn(at + 1, "$")) : NULL;
            if (sentence && !take_sentence(import, line->number, sentence, &counts, error))
                return false;
        }
    }
    if (counts.without_fix > 0) {
        g_autofree char *remark = g_strdup_printf(_("Sentences without a fix were skipped: %lld."),
                                                  (long long)counts.without_fix);
        import->sink->report(import->sink, 0, remark, false);
    }
    return import->n_rows + import->n_faults > 0 ||
           obl_refuse(error, INVALID, _("This NMEA log has no GGA sentence with a fix"));
}
