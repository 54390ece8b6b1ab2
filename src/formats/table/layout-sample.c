/* What the first lines of a table show. */
#include "layout.h"

#include <math.h>

bool obl_cell_value(const char *cell, double *value) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.any_range = true;
    if (!cell || !*cell || strlen(cell) > 80 || strchr(",;", cell[strlen(cell) - 1]) ||
        (g_str_is_ascii(cell) && !strpbrk(cell, "0123456789")))
        return false;
    for (int axis = 2; axis >= 0; axis--) {
        OblValueReading reading;
        if (obl_read_value(obl_cell_text(cell), OBL_FRAME_LLA, axis, &options, &reading, NULL)) {
            *value = reading.value;
            return true;
        }
    }
    return false;
}

/* N1 and H12 are names of points far more often than values. */
static bool is_letter_and_integer(const char *cell) {
    return g_ascii_isalpha(cell[0]) && !cell[1 + strspn(cell + 1, "0123456789")];
}

GPtrArray *obl_sample_rows(const OblImport *import, char separator, gint64 first_line) {
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number < first_line || obl_comment_length(line->text) ||
            !line->text[strspn(line->text, " \t,;|\"")])
            continue;
        size_t size = strlen(line->text) + 1;
        OblSampleRow *row = g_malloc(sizeof *row + size);
        row->line = line;
        row->n_values = 0;
        obl_split_cells(memcpy(row->text, line->text, size), separator, &row->cells);
        for (int column = 2; separator == OBL_SEPARATOR_SPACES && column < row->cells.count;
             column++)
            if (g_str_equal(row->cells.at[column], "#")) /* a comment after the values */
                row->cells.count = column;
        double unused;
        for (int column = 0; column < row->cells.count; column++)
            row->n_values += !is_letter_and_integer(row->cells.at[column]) &&
                             obl_cell_value(row->cells.at[column], &unused);
        g_ptr_array_add(rows, row);
    }
    return rows;
}

const char *obl_sample_cell(const GPtrArray *rows, guint row, int column) {
    const OblCells *cells = &((const OblSampleRow *)rows->pdata[row])->cells;
    return column < cells->count ? cells->at[column] : NULL;
}

typedef struct {
    guint fitting; /* rows with two values or more */
    guint triples; /* rows of three values and nothing else */
    double share;  /* of values among the cells of fitting rows */
} Fit;

static Fit fit_of(const OblImport *import, char separator) {
    Fit fit = {0};
    bool occurs = separator == OBL_SEPARATOR_SPACES;
    for (guint i = 0; i < import->sample->len; i++)
        occurs |= strchr(((const OblLine *)import->sample->pdata[i])->text, separator) != NULL;
    if (!occurs)
        return fit;
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, separator, 0);
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        fit.fitting += row->n_values >= 2;
        fit.triples += row->n_values == 3 && row->cells.count == 3;
        fit.share += row->n_values >= 2 ? (double)row->n_values / row->cells.count : 0;
    }
    return fit;
}

char obl_guess_separator(const OblImport *import) {
    Fit spaces = fit_of(import, OBL_SEPARATOR_SPACES), best = {0};
    char separator = OBL_SEPARATOR_SPACES;
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        Fit fit = fit_of(import, *candidate);
        bool rivals_spaces = fit.fitting >= spaces.fitting;
        if (*candidate == ',') /* 48,137 11,575 splits at commas too */
            rivals_spaces =
                fit.fitting > spaces.fitting || (rivals_spaces && fit.share > spaces.share);
        if (*candidate == '\t') /* tabs and spaces mixed */
            rivals_spaces &= spaces.triples <= fit.triples;
        if (rivals_spaces && fit.fitting > best.fitting) {
            best = fit;
            separator = *candidate;
        }
    }
    return separator;
}

static OblLikeness likeness_of(const double *values, const OblImport *import, bool has_third) {
    const OblFileOptions *options = import->options;
    bool in_thousands = options->angles_known && options->angles == OBL_UNIT_DDMM_MM;
    double reach = in_thousands ? 36000 : 400,
           size = options->lengths_known ? obl_unit_size(options->lengths) : 1;
    if (fmax(fabs(values[0]), fabs(values[1])) <= reach &&
        (obl_looks_like_degrees(values) || fmin(fabs(values[0]), fabs(values[1])) > 0 ||
         fabs(values[2]) < 1e6))
        return OBL_LIKE_DEGREES;
    if (obl_looks_like_map_grid(values))
        return OBL_LIKE_MAP_GRID;
    OblEcef point = {values[0] * size, values[1] * size, values[2] * size};
    return has_third && obl_is_plausible_ecef(point, options->reference) ? OBL_LIKE_ECEF
                                                                         : OBL_LIKE_NOTHING;
}

OblLikeness obl_columns_likeness(const OblImport *import, const GPtrArray *rows,
                                 const OblColumnSet *set) {
    guint votes[OBL_LIKE_MAP_GRID + 1] = {0};
    for (guint row = 0; row < rows->len; row++) {
        double values[3] = {0};
        bool readable = true;
        for (int axis = 0; axis < 3 && set->axes[axis].count > 0; axis++) {
            readable &=
                obl_cell_value(obl_sample_cell(rows, row, set->axes[axis].first), &values[axis]);
            if (set->frame == OBL_FRAME_ECEF && !import->options->lengths_known &&
                set->units[axis] > OBL_UNIT_M)
                values[axis] *= obl_unit_size(set->units[axis]);
        }
        if (readable)
            votes[likeness_of(values, import, set->axes[2].count > 0)]++;
    }
    OblLikeness best = OBL_LIKE_DEGREES;
    for (OblLikeness other = OBL_LIKE_ECEF; other <= OBL_LIKE_MAP_GRID; other++)
        best = votes[other] > votes[best] ? other : best;
    return votes[best] > 0 && votes[best] >= votes[OBL_LIKE_NOTHING] ? best : OBL_LIKE_NOTHING;
}

int obl_usual_width(const GPtrArray *rows) {
    guint counts[OBL_MAX_COLUMNS + 1] = {0};
    int best = 0;
    for (guint i = 0; i < rows->len; i++)
        counts[((const OblSampleRow *)rows->pdata[i])->cells.count]++;
    for (int width = 1; width <= OBL_MAX_COLUMNS; width++)
        best = counts[width] > counts[best] || (best == 2 && counts[width] == counts[best]) ? width
                                                                                            : best;
    return best;
}
