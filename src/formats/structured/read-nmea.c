/* An NMEA 0183 log: a point for each time, from the most telling of its sentences. */
#include "readers.h"

#include "capture.h"
#include "cells.h"
#include "nmea-sentence.h"
#include "phrases.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_SENTENCE 256 /* the standard's 82, and room for receivers that exceed it */
#define LONGEST_ROW 120      /* longer lines of numbers are a logger's raw data */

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
           obl_matches_with("\\d[.,]\\d+\\D{1,4}\\d+[.,]\\d", line, 0);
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
        sentences += obl_nmea_find(text) != NULL;
    }
    for (guint i = 0; sentences > 0 && i < sample->len; i++) {
        const char *text = ((const OblLine *)sample->pdata[i])->text;
        rows += !obl_nmea_find(text) && !obl_comment_length(text) && is_row_of_numbers(text);
    }
    return sentences > rows && (obl_nmea_find(first) || !names_coordinates(first));
}

bool obl_is_nmea_among_binary(const char *head, size_t size) {
    bool has_binary = false;
    for (size_t i = 0; i < size && !has_binary; i++)
        has_binary = (guchar)head[i] < '\t';
    for (size_t i = 0; has_binary && i < size; i++) {
        g_autofree char *sentence =
            head[i] == '$' ? g_strndup(head + i, MIN(size - i, LONGEST_SENTENCE)) : NULL;
        if (sentence && obl_nmea_find(sentence) == sentence && obl_nmea_verify(sentence, NULL))
            return true;
    }
    return false;
}

/* The sentences of one time come together, in any order. */
typedef struct {
    double time;    /* hhmmss, or NAN */
    unsigned types; /* a bit for each that has come */
    OblNmeaType best_type;
    OblNmeaFix best;
    gint64 line;
    bool is_delivered;
} Moment;

typedef struct {
    OblImport *import;
    const OblSystem *datum; /* NULL for WGS 84 */
    gint64 without_fix;
    bool has_gga;
    Moment moment;
} Log;

static bool deliver(Log *log, GError **error) {
    const OblNmeaFix *fix = &log->moment.best;
    log->moment.is_delivered = true;
    for (unsigned doubt = 1; doubt <= fix->doubts; doubt <<= 1)
        if (fix->doubts & doubt)
            obl_import_remark_once(log->import, log->moment.line, obl_nmea_doubt_text(doubt));
    OblRow row = {log->moment.line, *fix->time ? fix->time : NULL, &fix->reading, NULL,
                  (const char *const[]){fix->quality, fix->satellites, fix->hdop}};
    return obl_import_judged_row(log->import, &row, error);
}

static bool end_moment(Log *log, GError **error) {
    log->without_fix += log->moment.types && !log->moment.best.has_fix;
    bool ended = log->moment.is_delivered || !log->moment.best.has_fix || deliver(log, error);
    log->moment = (Moment){NAN};
    return ended;
}

/* Nothing is better than GGA, so that need not wait for the next time. */
static bool take_fix(Log *log, gint64 line, OblNmeaType type, const OblNmeaFix *fix,
                     GError **error) {
    Moment *moment = &log->moment;
    double time = *fix->time ? g_ascii_strtod(fix->time, NULL) : (double)NAN;
    /* Some sentences leave out the fraction of a second. */
    bool is_later = strchr(fix->time, '.') ? fabs(time - moment->time) > 0
                                           : fabs(time - floor(moment->time)) > 0;
    /* GNS is repeated for each constellation, without the position. */
    bool is_repeated =
        moment->types & 1u << type && (type != OBL_NMEA_GNS || fix->has_fix || isnan(time));
    if ((is_later || is_repeated) && !end_moment(log, error))
        return false;
    moment->time = isnan(moment->time) ? time : moment->time;
    moment->types |= 1u << type;
    if (!fix->has_fix || type <= moment->best_type)
        return true;
    *moment = (Moment){moment->time, moment->types, type, *fix, line};
    return type != OBL_NMEA_GGA || deliver(log, error);
}

/* Where a line end was lost, a line holds several. */
static bool take_sentences(Log *log, gint64 line, const char *text, GError **error) {
    for (const char *at = obl_nmea_find(text); at; at = obl_nmea_find(at + 1)) {
        OblNmeaType type = obl_nmea_type(at);
        g_autoptr(GError) fault = NULL;
        OblNmeaFix fix;
        log->has_gga |= type == OBL_NMEA_GGA;
        if (type == OBL_NMEA_OTHER)
            continue;
        if (obl_nmea_read(at, log->import->options->reference, &log->datum, &fix, &fault)) {
            if (type != OBL_NMEA_DATUM && !take_fix(log, line, type, &fix, error))
                return false;
        } else if (fault->domain != OBL_READ_ERROR) {
            g_propagate_error(error, g_steal_pointer(&fault));
            return false;
        } else if (log->has_gga && type != OBL_NMEA_GGA && type != OBL_NMEA_DATUM) {
            obl_import_remark_once(log->import, line,
                                   _("Damaged RMC, GLL or GNS sentences, as here, were skipped."));
        } else {
            obl_import_fault(log->import, line, fault->message);
        }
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
                            _("Read as NMEA sentences. Heights above sea level were made "
                              "ellipsoidal with each sentence’s geoid separation.")};
    Log log = {import, .moment.time = NAN};
    obl_import_lose(import, OBL_LOSS_FORMAT);
    if (!obl_import_begin(import, info, error) || !take(&log, error) || !end_moment(&log, error))
        return false;
    if (log.without_fix > 0) {
        g_autofree char *remark = g_strdup_printf(_("Sentences without a fix were skipped: %lld."),
                                                  (long long)log.without_fix);
        import->sink->report(import->sink, 0, remark, false);
    }
    return import->n_rows + import->n_faults > 0 ||
           obl_refuse(error, INVALID,
                      _("This NMEA log has no GGA, GNS, RMC or GLL sentence with a fix"));
}

bool obl_read_nmea(OblImport *import, GError **error) {
    return read_log(import, take_lines, error);
}

bool obl_read_nmea_among_binary(OblImport *import, GError **error) {
    return read_log(import, take_bytes, error);
}
