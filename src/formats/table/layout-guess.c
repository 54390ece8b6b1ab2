/* The columns of a table whose headings say nothing. */
#include "layout.h"

#include <glib/gi18n.h>
#include <math.h>

/* What most rows have in a column. */
typedef struct {
    bool is_empty, is_value, is_integer;
    bool is_fine; /* five decimals or more, as degrees need */
    bool has_thousandths;
    bool counts_up;   /* 1, 2, 3 */
    bool says_east;   /* has E or W */
    bool beyond_pole; /* over 90 */
} Column;

static bool is_plain(const char *cell) {
    return !cell[strspn(cell, "0123456789+-.,eE")];
}

static Column study(const GPtrArray *rows, int index) {
    guint filled = 0, values = 0, integers = 0, fine = 0, thousandths = 0, steps = 0, east = 0,
          beyond = 0;
    double before = NAN;
    for (guint row = 0; row < rows->len; row++) {
        const char *cell = obl_sample_cell(rows, row, index);
        double value;
        OblValueReading unused;
        filled += cell && *cell;
        if (!cell || !obl_cell_value(cell, &value))
            continue;
        const char *mark = strpbrk(cell, ".,");
        bool is_name = g_ascii_isalpha(cell[0]) && !cell[1 + strspn(cell + 1, "0123456789")];
        values += !is_name;
        integers += !cell[strspn(cell, "0123456789")];
        fine += mark && strspn(mark + 1, "0123456789") >= 5;
        thousandths += mark && strspn(mark + 1, "0123456789") >= 3;
        steps += value == before + 1;
        beyond += fabs(value) > 90;
        east += !is_plain(cell) && strpbrk(cell, "EWew东東西") &&
                !obl_read_value(cell, OBL_FRAME_LLA, 0, &OBL_READ_DEFAULTS, &unused, NULL);
        before = value;
    }
    return (Column){
        filled == 0,       values * 2 >= filled && values > 0, integers == values,
        fine * 2 > values, thousandths * 2 > values,           steps > 0 && steps * 2 >= values,
        east * 2 > values, beyond * 2 > values && values > 1};
}

static bool reads_as_position(const OblImport *import, const char *text, OblFrame *frame) {
    const OblFileOptions *given = import->options;
    OblReadOptions options = {given->frame_known, given->frame,
                              obl_column_unit(given, OBL_KIND_LATITUDE, NULL),
                              obl_column_unit(given, OBL_KIND_LENGTH, NULL), given->reference};
    OblReading reading;
    if (!obl_read_position(text, &options, &reading, NULL))
        return false;
    *frame = reading.position.frame;
    return true;
}

/* How many lines are one position, after `skipped` cells, in more than plain columns; 0 if fewer
 * than half are. */
static guint count_whole_positions(const OblImport *import, const GPtrArray *rows, int skipped,
                                   OblLayout *layout) {
    guint count = 0, candidates = 0;
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        const OblCells *cells = &row->cells;
        candidates += strpbrk(row->line->text, "0123456789") != NULL;
        if (cells->count <= skipped)
            continue;
        const char *first = cells->at[0];
        bool only_values = row->n_values >= cells->count - skipped && cells->count - skipped <= 3;
        bool starts_with_name = g_ascii_isalpha(first[0]) && cells->count > 1 &&
                                row->n_values == cells->count - 1 && is_plain(cells->at[1]) &&
                                g_ascii_isalnum(first[1]) && !strpbrk(first, ":=(");
        bool plain_start = cells->count > skipped + 1 && is_plain(cells->at[skipped]) &&
                           is_plain(cells->at[skipped + 1]);
        if ((only_values && (plain_start || skipped > 0) && cells->count - skipped > 1) ||
            (skipped == 0 && starts_with_name))
            continue;
        const char *rest = row->line->text + (skipped ? cells->at[skipped] - row->text : 0);
        OblFrame frame;
        if (reads_as_position(import, rest, &frame) && count++ == 0) {
            layout->sets[0].frame = frame;
            layout->first_line = row->line->number;
        }
    }
    return count * 2 >= candidates ? count : 0;
}

/* A line above the data is a title, unless it looks like a damaged row. */
static void skip_titles(const GPtrArray *rows, OblLayout *layout, int most_words) {
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        int filled = 0, fractions = 0;
        double value;
        for (int column = 0; column < row->cells.count; column++) {
            filled += *row->cells.at[column] != '\0';
            fractions += obl_cell_value(row->cells.at[column], &value) && value != floor(value);
        }
        bool is_title =
            row->n_values == 0 ||
            (fractions < 2 && filled - row->n_values > (row->n_values == 1 ? 0 : most_words) &&
             g_unichar_isalpha(g_utf8_get_char(row->text + strspn(row->text, " \t"))));
        if (row->line->number >= layout->first_line || !is_title) {
            layout->first_line = row->line->number;
            return;
        }
        layout->n_titles_skipped++;
    }
}

static bool refuse_as_a_position(OblImport *import, const GPtrArray *rows, GError **error) {
    const OblSampleRow *culprit = NULL;
    for (guint i = 0; i < rows->len && (!culprit || culprit->n_values < 2); i++)
        if (!culprit || ((const OblSampleRow *)rows->pdata[i])->n_values >= 2)
            culprit = rows->pdata[i];
    if (!culprit)
        return obl_refuse(error, EMPTY, _("There are no points"));
    import->line = culprit->line->number;
    OblReading unused;
    if (obl_read_position(culprit->line->text, &OBL_READ_DEFAULTS, &unused, error))
        return obl_refuse(
            error, FRAME,
            _("The columns are not clear; name them with --columns, such as name,lat,lon,h"));
    if (rows->len > 1)
        g_prefix_error(error, "%s: ", _("No columns of coordinates were found"));
    return false;
}

static OblColumnSet set_of(const int *columns, int count) {
    OblColumnSet set = {OBL_FRAME_LLA};
    for (int axis = 0; axis < MIN(count, 3); axis++)
        set.axes[axis] = (OblSpan){columns[axis], 1};
    return set;
}

/* Among many numbers, only a single run that cannot be anything else will do. Else -1. */
static int find_start(const OblImport *import, const GPtrArray *rows, const Column *columns,
                      const int *values, int n_values) {
    int start = -1;
    for (int i = 0; i + 2 < n_values; i++) {
        OblColumnSet set = set_of(values + i, 3);
        OblLikeness likeness = obl_columns_likeness(import, rows, &set);
        const Column *run[] = {&columns[values[i]], &columns[values[i + 1]],
                               &columns[values[i + 2]]};
        bool is_ecef = likeness == OBL_LIKE_ECEF &&
                       run[0]->beyond_pole + run[1]->beyond_pole + run[2]->beyond_pole ==
                           (rows->len > 1 ? 3 : 0) &&
                       !run[0]->is_integer && !run[2]->is_integer;
        bool is_grid = likeness == OBL_LIKE_MAP_GRID && start < 0 && !run[0]->is_integer;
        if (!is_ecef && !is_grid &&
            !(likeness == OBL_LIKE_DEGREES && run[0]->is_fine && run[1]->is_fine))
            continue;
        if (start >= 0)
            return -1;
        start = i;
        i += 2;
    }
    return start;
}

static bool choose_frame(OblImport *import, const GPtrArray *rows, const Column *columns,
                         OblLayout *layout, GError **error) {
    OblColumnSet *set = &layout->sets[0];
    OblLikeness likeness = obl_columns_likeness(import, rows, set);
    layout->frame_guessed = !import->options->frame_known;
    set->frame = layout->frame_guessed ? likeness == OBL_LIKE_ECEF ? OBL_FRAME_ECEF : OBL_FRAME_LLA
                                       : import->options->frame;
    if (layout->frame_guessed && likeness == OBL_LIKE_MAP_GRID)
        return obl_refuse(error, FRAME,
                          _("These look like map-grid coordinates such as UTM, which Oblate does "
                            "not read. If they are not, name the frame with --from"));
    if (layout->frame_guessed && likeness == OBL_LIKE_NOTHING)
        return obl_refuse(error, FRAME,
                          _("The numbers are neither latitude and longitude nor ECEF near the "
                            "surface; name the frame with --from, and the unit with --input-unit"));
    const Column *first = &columns[set->axes[0].first], *second = &columns[set->axes[1].first];
    if (set->frame == OBL_FRAME_LLA && first->says_east) {
        OblSpan longitude = set->axes[0];
        set->axes[0] = set->axes[1];
        set->axes[1] = longitude;
    } else if (set->frame == OBL_FRAME_LLA && layout->frame_guessed && first->beyond_pole &&
               !second->beyond_pole && !import->options->angles_known) {
        return obl_refuse(error, FRAME,
                          _("The first values are beyond 90°, so longitude may come first; name "
                            "the columns with --columns, such as lon,lat,h"));
    }
    if (set->frame != OBL_FRAME_LLA && set->axes[2].count == 0)
        return obl_refuse(error, INVALID, _("%s is missing from this %s position"),
                          obl_axis_title(set->frame, 2), obl_frame_title(set->frame));
    for (int axis = 0; axis < 3; axis++)
        set->units[axis] = obl_column_unit(import->options, obl_frame_kind(set->frame, axis), NULL);
    return true;
}

static bool guess_from_values(OblImport *import, const GPtrArray *all_rows, OblLayout *layout,
                              GError **error) {
    g_autoptr(GPtrArray) numeric = g_ptr_array_new(), rows = g_ptr_array_new();
    for (guint i = 0; i < all_rows->len; i++)
        if (((const OblSampleRow *)all_rows->pdata[i])->n_values >= 2)
            g_ptr_array_add(numeric, all_rows->pdata[i]);
    layout->n_columns = obl_usual_width(numeric);
    for (guint i = 0; i < numeric->len; i++)
        if (((const OblSampleRow *)numeric->pdata[i])->cells.count == layout->n_columns)
            g_ptr_array_add(rows, numeric->pdata[i]);

    Column columns[OBL_MAX_COLUMNS];
    int values[OBL_MAX_COLUMNS], n_values = 0, n_filled = 0, name = -1;
    for (int i = 0; i < layout->n_columns; i++) {
        columns[i] = study(rows, i);
        n_filled += !columns[i].is_empty;
        if (columns[i].is_value)
            values[n_values++] = i;
        else if (name < 0 && !columns[i].is_empty)
            name = i;
    }
    if (n_values < 2)
        return refuse_as_a_position(import, all_rows, error);
    import->line = layout->first_line = ((const OblSampleRow *)rows->pdata[0])->line->number;

    const Column *first = &columns[values[0]];
    /* "1 48.13712 11.57551" may be a number and two angles, or a whole position. */
    bool numbered = n_values == 3 && first->is_integer && first->counts_up &&
                    columns[values[1]].has_thousandths && columns[values[2]].has_thousandths &&
                    !import->options->frame_known;
    int start =
        n_values == 4 && first->is_integer && (rows->len > 1 || !columns[values[1]].is_integer);
    if (n_values - start > 3)
        start = find_start(import, rows, columns, values, n_values);
    if (start < 0 || numbered)
        return obl_refuse(
            error, FRAME,
            _("The columns are not clear; name them with --columns, such as name,lat,lon,h"));
    if (start == 1 && first->is_integer && (name < 0 || name > values[start]))
        name = values[0];
    layout->name = (OblSpan){MAX(name, 0), name >= 0};
    layout->sets[layout->n_sets++] = set_of(values + start, n_values - start);
    /* Among bare numbers from another program, a line of words is a fault. */
    if (import->is_stream && n_filled <= 3 && name < 0)
        layout->first_line = 1;
    else
        skip_titles(all_rows, layout, n_filled - n_values + 1);
    if (!choose_frame(import, rows, columns, layout, error))
        return false;
    import->line = 0;
    return true;
}

bool obl_guess_columns(OblImport *import, GPtrArray *rows, OblLayout *layout, GError **error) {
    /* A name such as B can pass for a label, but hardly in every row. */
    guint named = count_whole_positions(import, rows, 1, layout);
    guint unnamed = count_whole_positions(import, rows, 0, layout);
    if (named == 0 && unnamed == 0)
        return guess_from_values(import, rows, layout, error);
    int skipped = named > unnamed;
    count_whole_positions(import, rows, skipped, layout); /* for its frame and first line */
    skip_titles(rows, layout, 2);
    layout->n_columns = skipped + 1;
    layout->name = (OblSpan){0, skipped};
    layout->position = (OblSpan){skipped, 1};
    if (skipped == 0)
        layout->separator = OBL_SEPARATOR_NONE;
    return true;
}
