/* What the first lines of a table show. */
#include "layout.h"

#include <glib/gi18n.h>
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

bool obl_is_letter_and_integer(const char *cell) {
    return g_ascii_isalpha(cell[0]) && !cell[1 + strspn(cell + 1, "0123456789")];
}

bool obl_split_row(const OblLayout *layout, char *line, OblCells *cells) {
    const OblRuler *ruler = &layout->ruler;
    if (ruler->count > 0 && obl_cut_cells(ruler, line, cells))
        return true;
    if (layout->commas_are_spaces)
        g_strdelimit(line, ",;", ' ');
    obl_split_cells(line, layout->separator, cells);
    if (ruler->count == 0 || (obl_cells_are_words(ruler) && cells->count == ruler->count))
        return true;
    cells->count = 0;
    cells->unclosed = false;
    return false;
}

GPtrArray *obl_sample_rows(const OblImport *import, const OblLayout *layout) {
    bool is_spaced = layout->separator == OBL_SEPARATOR_SPACES;
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number < layout->first_line || obl_comment_length(line->text) ||
            !line->text[strspn(line->text, " \t,;|\"")])
            continue;
        size_t size = strlen(line->text) + 1;
        OblSampleRow *row = g_malloc(sizeof *row + size);
        row->line = line;
        row->n_values = 0;
        obl_split_row(layout, memcpy(row->text, line->text, size), &row->cells);
        for (int column = 2; is_spaced && column < row->cells.count; column++)
            if (g_str_equal(row->cells.at[column], "#")) /* a comment after the values */
                row->cells.count = column;
        double unused;
        for (int column = 0; column < row->cells.count; column++)
            row->n_values += !obl_is_letter_and_integer(row->cells.at[column]) &&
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
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, &(OblLayout){separator});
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

static bool is_like_angles(const double *values, bool in_thousands) {
    return fmax(fabs(values[0]), fabs(values[1])) <= (in_thousands ? 36000 : 400) &&
           (obl_looks_like_degrees(values) || fmin(fabs(values[0]), fabs(values[1])) > 0 ||
            fabs(values[2]) < 1e6);
}

bool obl_sample_values(const GPtrArray *rows, guint row, const OblColumnSet *set,
                       const OblStated *stated, double *values) {
    values[2] = 0;
    for (int axis = 0; axis < 3 && set->axes[axis].count > 0; axis++) {
        const char *cell = obl_sample_cell(rows, row, set->axes[axis].first);
        if (!obl_cell_value(cell, &values[axis]) && !(axis == 2 && obl_cell_is_missing(cell)))
            return false;
        values[axis] *= pow(10, stated->exponent);
        if (set->frame == OBL_FRAME_ECEF && set->units[axis] > OBL_UNIT_M)
            values[axis] *= obl_unit_size(set->units[axis]);
    }
    return true;
}

bool obl_refuse_likeness(GError **error) {
    return obl_refuse(error, FRAME,
                      _("The numbers are neither latitude and longitude nor ECEF near the "
                        "surface; name the frame with --from, and the unit with --input-unit"));
}

OblLikeness obl_columns_likeness(const OblImport *import, const GPtrArray *rows,
                                 const OblColumnSet *set, const OblStated *stated) {
    guint votes[OBL_LIKE_MAP_GRID + 1] = {0};
    OblColumnSet as_written = *set;
    as_written.frame = OBL_FRAME_LLA;
    OblUnit angles = obl_column_unit(import->options, OBL_KIND_LATITUDE, NULL);
    double written[3] = {0}, metres[3] = {0};
    bool in_thousands = angles == OBL_UNIT_DDMM_MM || stated->angles == OBL_UNIT_DDMM_MM;
    for (guint row = 0; row < rows->len; row++) {
        if (!obl_sample_values(rows, row, &as_written, stated, written) ||
            !obl_sample_values(rows, row, set, stated, metres))
            continue;
        OblEcef point = {metres[0], metres[1], metres[2]};
        bool is_ecef =
            set->axes[2].count > 0 && obl_is_plausible_ecef(point, import->options->reference);
        votes[is_like_angles(written, in_thousands) ? OBL_LIKE_DEGREES
              : obl_looks_like_map_grid(metres)     ? OBL_LIKE_MAP_GRID
              : is_ecef                             ? OBL_LIKE_ECEF
                                                    : OBL_LIKE_NOTHING]++;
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

/* Each pair of digits is below 60 with a chance of 0.6, and 0.6^16 is 1 in 3,500. Neighbours share
 * their first digits, so minutes count once for each degree, and seconds once for each minute. */
#define PAIRS_BEYOND_CHANCE 16

bool obl_sample_fits_packed_angles(const GPtrArray *rows, const OblLayout *layout) {
    const OblColumnSet *set = &layout->sets[0];
    bool says_dms = set->units[0] == OBL_UNIT_DMS,
         is_given = set->unit_is_given[0] || layout->stated.has_angles;
    if (layout->n_sets != 1 || set->frame != OBL_FRAME_LLA || (is_given && !says_dms))
        return false;
    g_autoptr(GHashTable) pairs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < 2 * rows->len; i++) {
        const char *cell = obl_sample_cell(rows, i / 2, set->axes[i % 2].first);
        const char *mark = cell ? cell + strspn(cell, "+-0123456789") : "";
        size_t decimals = *mark == '.' || *mark == ',' ? strspn(mark + 1, "0123456789") : 0;
        if ((decimals > 0 && mark[1] > '5') || (decimals > 2 && mark[3] > '5'))
            return false;
        if (decimals < 4 || strspn(mark + 3, "0") == decimals - 2)
            continue;
        g_hash_table_add(pairs, g_strndup(cell, (gsize)(mark - cell)));
        g_hash_table_add(pairs, g_strndup(cell, (gsize)(mark - cell) + 3));
    }
    return g_hash_table_size(pairs) >= (says_dms ? 1 : PAIRS_BEYOND_CHANCE);
}

bool obl_refuse_width(GError **error) {
    return obl_refuse(error, INVALID, _("The row has more than %d columns, which is the limit"),
                      OBL_MAX_COLUMNS);
}
