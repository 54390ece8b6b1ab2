/* A set of station coordinates, as the ITRF and EUREF publish them: a line for each position, and
 * one under it for the velocity. Producers differ in the widths of the columns. */
#include "capture.h"
#include "cells.h"
#include "readers.h"

#include <glib/gi18n.h>

#define NUMBER "[-+]?\\d*\\.\\d+"
#define LARGE_NUMBER " +([-+]?\\d+\\.\\d+)"
#define DOMES "^ *(\\d{5}[MS]\\d{3})"

/* The groups of POSITION. */
enum { DOMES_NUMBER = 1, SITE, CODE, FIRST_AXIS, REST = FIRST_AXIS + 3 };
#define POSITION                                                                                   \
    DOMES " +(\\S.{0,30}?) +(?:GNSS|GPS|VLBI|SLR|LLR|DORIS) +(\\w{4})" LARGE_NUMBER LARGE_NUMBER   \
        LARGE_NUMBER "(?: +" NUMBER "){3}(?: +|$)(.*)"
#define VELOCITY DOMES ".{0,40}?(?: +[-+]?0?\\.\\d+){3}(?: |$)"

static bool is_header(const char *text) {
    return strstr(text, "X/Vx") &&
           obl_matches_with("^ *DOMES NB\\. +SITE NAME +TECH\\. +ID\\. +X/Vx +Y/Vy +Z/Vz", text, 0);
}

bool obl_is_ssc(const GPtrArray *sample) {
    for (guint i = 0; i < sample->len; i++) {
        const char *text = ((const OblLine *)sample->pdata[i])->text;
        if (is_header(text) || obl_count_fractions(text) > 2)
            return is_header(text);
    }
    return false;
}

/* The third of the times yy:ddd:sssss after a position is its own epoch; else 0. */
static double own_epoch(const char *rest) {
    g_auto(GStrv) parts =
        g_regex_split_simple("(?:\\d\\d:\\d{3}:\\d{5} +){2}(\\d\\d):(\\d{3}):\\d{5}", rest, 0, 0);
    if (g_strv_length(parts) < 3 || g_str_equal(parts[2], "000"))
        return 0;
    int year = (int)g_ascii_strtoll(parts[1], NULL, 10);
    year += year > 50 ? 1900 : 2000;
    return year + (g_ascii_strtod(parts[2], NULL) - 1) / (year % 4 ? 365 : 366);
}

static bool take_position(OblImport *import, const OblLine *line, const GMatchInfo *match,
                          GError **error) {
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    if (!obl_import_values(OBL_FRAME_ECEF, (const char *const *)groups + FIRST_AXIS, &reading,
                           &fault)) {
        obl_import_fault(import, line->number, fault->message);
        return true;
    }
    reading.epoch = own_epoch(groups[REST]);
    const char *extras[] = {groups[DOMES_NUMBER], groups[SITE], g_strchomp(groups[REST])};
    return obl_import_judged_row(
        import, &(OblRow){line->number, groups[CODE], &reading, NULL, extras}, error);
}

bool obl_read_ssc(OblImport *import, GError **error) {
    g_autoptr(GRegex) position = g_regex_new(POSITION, 0, 0, NULL),
                      velocity = g_regex_new(VELOCITY, 0, 0, NULL);
    const OblLine *line;
    while ((line = obl_lines_next(import->lines)) && !is_header(line->text)) {
        g_autoptr(GString) title = g_string_new(line->text);
        g_string_replace(title, "EPOCH OF", "EPOCH", 1);
        obl_import_hear_epoch(import, title->str);
        obl_import_hear_frame(import, &(OblLine){title->str, line->number});
    }
    OblFileInfo info = {OBL_FRAME_ECEF, true,
                        .extra_titles = (const char *const[]){"DOMES", "place", "solution", NULL},
                        .description = _("Read as a set of station coordinates (SSC). Velocities "
                                         "and sigmas are left out."),
                        .losses = OBL_LOSS_FORMAT};
    bool read = obl_import_begin(import, info, error);
    while (read && (line = obl_lines_next(import->lines))) {
        g_autoptr(GMatchInfo) match = NULL;
        if (line->fault)
            obl_import_fault(import, line->number, line->fault);
        else if (g_regex_match(position, line->text, 0, &match))
            read = take_position(import, line, match, error);
        else if (obl_count_numbers(line->text) > 0 && !g_regex_match(velocity, line->text, 0, NULL))
            obl_import_fault(import, line->number, _("This is neither a position nor a velocity"));
    }
    return read;
}
