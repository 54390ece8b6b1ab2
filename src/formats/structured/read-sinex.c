/* The stations of a SINEX file: X, Y and Z from SOLUTION/ESTIMATE, and the approximate geodetic
 * position from SITE/ID. */
#include "readers.h"

#include "cells.h"
#include "sinex-matrix.h"

#include <glib/gi18n.h>
#include <math.h>

/* By its first line, or by a header and a block after other lines. */
bool obl_is_sinex(const GPtrArray *sample) {
    bool has_header = false;
    for (guint i = 0; i < sample->len; i++) {
        const char *text = ((const OblLine *)sample->pdata[i])->text;
        has_header |= g_str_has_prefix(text, "%=SNX");
        if (has_header && (i == 0 || (text[0] == '+' && g_ascii_isupper(text[1]))))
            return true;
    }
    return false;
}

typedef struct {
    gint64 line;
    char *code, *domes, *description;
    bool has_position, has_estimate;
    OblReading position;
} Site;

typedef struct {
    gint64 line;
    char *site_key, *code, *solution, *epoch, *values[3];
    OblSinexSpread spread;
} Estimate;

typedef struct {
    GPtrArray *sites, *estimates; /* in the file's order */
    GHashTable *site_by_key, *estimate_by_key, *velocity_by_key;
    GStringChunk *texts;
    OblSinexMatrix *matrix;
} Stations;

/* Columns `first` to `last`, from 1, as the format's description counts them. */
static char *field(const Stations *stations, const char *line, glong first, glong last) {
    glong length = g_utf8_strlen(line, -1);
    g_autofree char *text = g_utf8_substring(line, MIN(first - 1, length), MIN(last, length));
    return g_string_chunk_insert(stations->texts, g_strstrip(text));
}

/* Between 0 and -1 degree, the minus stands on the minutes or the seconds: 0-44 34.8. */
static char *with_sign_in_front(char *angle) {
    bool negative = strchr(angle, '-') != NULL;
    return g_strconcat(negative ? "-" : "", g_strchug(g_strdelimit(angle, "-", ' ')), NULL);
}

static void take_site(OblImport *import, Stations *stations, const OblLine *line) {
    const char *text = line->text;
    Site *site = g_new(Site, 1);
    *site = (Site){line->number, field(stations, text, 2, 5), field(stations, text, 10, 18),
                   field(stations, text, 22, 43)};
    g_autofree char *lon = with_sign_in_front(field(stations, text, 44, 55)),
                    *lat = with_sign_in_front(field(stations, text, 56, 67));
    g_autoptr(GError) fault = NULL;
    site->has_position = obl_import_values(
        OBL_FRAME_LLA, (const char *const[]){lat, lon, field(stations, text, 68, 80)},
        &site->position, &fault);
    if (fault)
        obl_import_fault(import, line->number, fault->message);
    g_ptr_array_add(stations->sites, site);
    g_hash_table_insert(stations->site_by_key,
                        g_strconcat(site->code, " ", field(stations, text, 7, 8), NULL), site);
}

/* The format has no field for the frame; files name it in their free text. */
static void take_text(OblImport *import, Stations *stations, const OblLine *line) {
    obl_import_hear_frame(import, line);
}

enum { TYPE = 1, CODE, POINT, SOLUTION, EPOCH, UNIT, CONSTRAINT, VALUE };

/* By columns, in which a field may be blank; by words where a program has not kept to them. */
static void split_estimate(char *line, OblCells *cells) {
    static const size_t GAPS[] = {0, 6, 13, 18, 21, 26, 39, 44, 46, 68}; /* before each field */
    bool in_columns = strlen(line) > GAPS[VALUE + 1];
    for (size_t i = 0; i < G_N_ELEMENTS(GAPS) && in_columns; i++)
        in_columns = line[GAPS[i]] == ' ';
    if (!in_columns) {
        obl_split_cells(line, OBL_SEPARATOR_SPACES, cells);
        return;
    }
    cells->count = G_N_ELEMENTS(GAPS);
    for (int i = cells->count - 1; i >= 0; i--) {
        cells->at[i] = g_strstrip(line + GAPS[i] + 1);
        line[GAPS[i]] = '\0';
    }
}

/* A velocity holds for a solution at any epoch. A part that is missing or unreadable is NaN. */
static void take_velocity(Stations *stations, const OblCells *cells, int axis) {
    if (cells->count <= VALUE + 1 || !g_str_equal(cells->at[UNIT], "m/y"))
        return;
    char *key = g_strjoin(" ", cells->at[CODE], cells->at[POINT], cells->at[SOLUTION], NULL), *end;
    double *velocity = g_hash_table_lookup(stations->velocity_by_key, key);
    if (velocity)
        g_free(key);
    else
        g_hash_table_insert(stations->velocity_by_key, key,
                            velocity =
                                g_memdup2((const double[]){NAN, NAN, NAN}, 3 * sizeof(double)));
    double value = g_ascii_strtod(cells->at[VALUE], &end);
    velocity[axis] = *end || end == cells->at[VALUE] ? (double)NAN : value;
}

static const double *velocity_of(const Stations *stations, const Estimate *estimate) {
    g_autofree char *key = g_strjoin(" ", estimate->site_key, estimate->solution, NULL);
    const double *velocity = g_hash_table_lookup(stations->velocity_by_key, key);
    return velocity && isfinite(velocity[0] + velocity[1] + velocity[2]) ? velocity : NULL;
}

static void take_estimate(OblImport *import, Stations *stations, const OblLine *line) {
    OblCells cells;
    split_estimate(line->text, &cells);
    const char *type = cells.count > TYPE ? cells.at[TYPE] : "";
    if (g_str_has_prefix(type, "VEL") && type[3] >= 'X' && type[3] <= 'Z' && !type[4])
        take_velocity(stations, &cells, type[3] - 'X');
    if (!g_str_has_prefix(type, "STA") || type[3] < 'X' || type[3] > 'Z' || type[4])
        return;
    /* The deviation after the value shows that the value is whole. */
    if (cells.count <= VALUE + 1 || !g_str_equal(cells.at[UNIT], "m")) {
        obl_import_fault(import, line->number, _("The estimate is incomplete, or not in metres"));
        return;
    }
    g_autofree char *site_key = g_strjoin(" ", cells.at[CODE], cells.at[POINT], NULL);
    g_autofree char *key = g_strjoin(" ", site_key, cells.at[SOLUTION], cells.at[EPOCH], NULL);
    Estimate *estimate = g_hash_table_lookup(stations->estimate_by_key, key);
    if (!estimate) {
        estimate = g_new(Estimate, 1);
        *estimate = (Estimate){line->number, g_string_chunk_insert(stations->texts, site_key),
                               g_string_chunk_insert(stations->texts, cells.at[CODE]),
                               g_string_chunk_insert(stations->texts, cells.at[SOLUTION]),
                               g_string_chunk_insert(stations->texts, cells.at[EPOCH])};
        g_ptr_array_add(stations->estimates, estimate);
        g_hash_table_insert(stations->estimate_by_key, g_steal_pointer(&key), estimate);
    }
    estimate->values[type[3] - 'X'] = g_string_chunk_insert(stations->texts, cells.at[VALUE]);
    obl_sinex_add_parameter(stations->matrix, &estimate->spread, type[3] - 'X', cells.at[0],
                            cells.at[VALUE + 1]);
}

static void take_matrix(OblImport *import, Stations *stations, const OblLine *line) {
    obl_sinex_take_matrix_line(stations->matrix, import, line);
}

static bool hand_over(OblImport *import, const Stations *stations, GError **error) {
    for (guint i = 0; i < stations->estimates->len; i++) {
        const Estimate *estimate = stations->estimates->pdata[i];
        Site *site = g_hash_table_lookup(stations->site_by_key, estimate->site_key);
        g_autoptr(GError) fault = NULL;
        OblReading reading;
        if (site)
            site->has_estimate = true;
        if (!estimate->values[0] || !estimate->values[1] || !estimate->values[2]) {
            obl_import_fault(import, estimate->line,
                             _("The station lacks one of STAX, STAY and STAZ"));
            continue;
        }
        if (!obl_import_values(OBL_FRAME_ECEF, (const char *const *)estimate->values, &reading,
                               &fault)) {
            obl_import_fault(import, estimate->line, fault->message);
            continue;
        }
        reading.uncertainty =
            obl_sinex_uncertainty(stations->matrix, &estimate->spread, import, estimate->line);
        const char *extras[] = {site ? site->domes : "", site ? site->description : "",
                                estimate->solution, estimate->epoch};
        OblRow row = {estimate->line, estimate->code,
                      &reading,       site && site->has_position ? &site->position : NULL,
                      extras,         .velocity = velocity_of(stations, estimate)};
        if (!obl_import_judged_row(import, &row, error))
            return false;
    }
    for (guint i = 0; i < stations->sites->len; i++) {
        const Site *site = stations->sites->pdata[i];
        if (site->has_estimate || !site->has_position)
            continue;
        import->sink->report(import->sink, site->line,
                             _("This station has no estimate, so its position is approximate."),
                             false);
        const char *extras[] = {site->domes, site->description, "", ""};
        if (!obl_import_judged_row(
                import, &(OblRow){site->line, site->code, &site->position, NULL, extras}, error))
            return false;
    }
    return true;
}

bool obl_read_sinex(OblImport *import, GError **error) {
    static const char *const TITLES[] = {"domes", "description", "solution", "epoch", NULL};
    OblFileInfo info = {OBL_FRAME_ECEF, true, true, TITLES,
                        .description =
                            _("Read as SINEX: X, Y and Z from the estimates, and approximate "
                              "latitude, longitude and height from SITE/ID.")};
    obl_import_lose(import, OBL_LOSS_FORMAT);
    if (!obl_import_begin(import, info, error))
        return false;
    g_autoptr(GPtrArray) sites = g_ptr_array_new_with_free_func(g_free),
                         estimates = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) site_by_key =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) estimate_by_key =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) velocity_by_key =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GStringChunk) texts = g_string_chunk_new(4096);
    g_auto(OblSinexMatrix) matrix = {0};
    Stations stations = {sites,           estimates, site_by_key,      estimate_by_key,
                         velocity_by_key, texts,     .matrix = &matrix};

    void (*take)(OblImport *, Stations *, const OblLine *) = NULL;
    for (OblLine *line; (line = obl_lines_next(import->lines));) {
        if (g_str_has_prefix(line->text, "+SOLUTION/MATRIX_ESTIMATE"))
            take = obl_sinex_begin_matrix(&matrix, import, line) ? take_matrix : NULL;
        else if (line->text[0] == '+' || line->text[0] == '-')
            take = g_str_has_prefix(line->text, "+SITE/ID")             ? take_site
                   : g_str_has_prefix(line->text, "+SOLUTION/ESTIMATE") ? take_estimate
                   : g_str_has_prefix(line->text, "+FILE/")             ? take_text
                                                                        : NULL;
        else if (take && take != take_text && take != take_matrix && line->fault)
            obl_import_fault(import, line->number, line->fault);
        else if (take && line->text[0] == ' ' && line->text[strspn(line->text, " \t")])
            take(import, &stations, line);
    }
    if (!obl_lines_check(import->lines, error) || !hand_over(import, &stations, error))
        return false;
    return import->n_rows + import->n_faults > 0 ||
           obl_refuse(error, INVALID,
                      _("This SINEX file has no position in SOLUTION/ESTIMATE or SITE/ID"));
}
