/* The columns of a table without a header: every reading that fits is listed and weighed, and one
 * is taken only if it is clearly ahead. */
#include "candidates.h"
#include "grid-columns.h"

#include <glib/gi18n.h>

static bool refuse_as_unclear(GError **error) {
    return obl_refuse(
        error, FRAME,
        _("The columns are not clear; name them with --columns, such as name,lat,lon,h"));
}

static bool refuse_as_a_position(OblImport *import, const GPtrArray *rows, GError **error) {
    const OblSampleRow *culprit = NULL;
    for (guint i = 0; i + 1 < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i], *next = rows->pdata[i + 1];
        if (next->n_values >= 2 && obl_may_be_header(row->line->text)) {
            import->line = row->line->number;
            return refuse_as_unclear(error);
        }
    }
    for (guint i = 0; i < rows->len && (!culprit || culprit->n_values < 2); i++)
        if (!culprit || ((const OblSampleRow *)rows->pdata[i])->n_values >= 2)
            culprit = rows->pdata[i];
    if (!culprit)
        return obl_refuse(error, EMPTY, _("There are no points"));
    import->line = culprit->line->number;
    OblReading unused;
    if (obl_read_position(culprit->line->text, &OBL_READ_DEFAULTS, &unused, error))
        return refuse_as_unclear(error);
    if (rows->len > 1)
        g_prefix_error(error, "%s: ", _("No columns of coordinates were found"));
    return false;
}

/* The next column of numbers from `column` on, or -1. */
static int next_value(const OblSample *sample, int column) {
    while (column < sample->n_columns && !sample->columns[column].is_value)
        column++;
    return column < sample->n_columns ? column : -1;
}

/* The same, past any date. */
static int next_height(const OblSample *sample, int column) {
    while ((column = next_value(sample, column)) >= 0 && sample->columns[column].is_date)
        column++;
    return column;
}

static void set_frame(const OblSample *sample, OblColumnSet *set, OblFrame frame) {
    set->frame = frame;
    for (int axis = 0; axis < 3; axis++)
        obl_set_column_unit(sample->import->options, sample->stated, NULL, set, axis);
}

/* A grid that is merely known may be meant for the output, so other frames come first. */
static bool may_be_grid(const OblSample *sample, const OblCandidate *candidate) {
    const OblFileOptions *options = sample->import->options;
    if (options->frame_known)
        return options->frame == OBL_FRAME_GRID;
    const OblSpan *axes = candidate->set.axes;
    bool is_large = MIN(sample->columns[axes[0].first].high, sample->columns[axes[1].first].high) >=
                    OBL_SMALLEST_GRID_VALUE;
    return obl_file_names_grid(sample->import, sample->stated)
               ? candidate->likeness != OBL_LIKE_DEGREES
               : is_large && candidate->likeness != OBL_LIKE_ECEF;
}

/* Two or three plain columns, in the frame that the user names or that their values suggest. */
static bool fit_plain(const OblSample *sample, int first, OblCandidate *candidate) {
    const OblFileOptions *options = sample->import->options;
    *candidate = (OblCandidate){.first = first, .parts = 1};
    for (int column = first; column >= 0 && candidate->n_values < 3;
         column = next_value(sample, column + 1))
        candidate->set.axes[candidate->n_values++] = (OblSpan){column, 1};
    if (!sample->columns[first].is_value || candidate->n_values < 2)
        return false;
    for (int column = first; column <= candidate->set.axes[1].first; column++)
        if (sample->columns[column].has_minutes)
            return false;
    set_frame(sample, &candidate->set, OBL_FRAME_ECEF);
    candidate->likeness =
        obl_columns_likeness(sample->import, sample->rows, &candidate->set, sample->stated);
    candidate->lies_in_grid =
        may_be_grid(sample, candidate) &&
        obl_sample_lies_in_grid(sample->import, sample->rows, &candidate->set, sample->stated);
    bool is_grid = candidate->lies_in_grid || candidate->likeness == OBL_LIKE_MAP_GRID ||
                   (candidate->likeness == OBL_LIKE_NOTHING &&
                    obl_file_names_grid(sample->import, sample->stated));
    set_frame(sample, &candidate->set,
              options->frame_known                   ? options->frame
              : is_grid                              ? OBL_FRAME_GRID
              : candidate->likeness == OBL_LIKE_ECEF ? OBL_FRAME_ECEF
                                                     : OBL_FRAME_LLA);
    OblSpan *height = &candidate->set.axes[2];
    if (obl_frame_has_height(candidate->set.frame) && height->count > 0) {
        int column = next_height(sample, height->first);
        *height = (OblSpan){MAX(column, 0), column >= 0};
    }
    return true;
}

typedef enum { LETTER_ON_VALUE_OR_NONE, LETTER_BEFORE, LETTER_AFTER, N_LETTER_PLACES } LetterPlace;

/* Whether an angle of that form begins at `first`. `letter` becomes its axis, if it shows one. */
static bool fit_angle(const OblSample *sample, int first, int parts, LetterPlace place,
                      char *letter) {
    int count = parts + (place != LETTER_ON_VALUE_OR_NONE);
    if (first + count > sample->n_columns)
        return false;
    const OblColumn *columns = &sample->columns[first], *part = columns + (place == LETTER_BEFORE);
    if (count > parts && !columns[place == LETTER_BEFORE ? 0 : parts].is_letter)
        return false;
    for (int i = 0; i < parts; i++) {
        bool fits = i + 1 < parts ? part[i].is_integer : part[i].is_value;
        if (!fits || (i > 0 && part[i].high > 60) || (parts > 1 && part[i].high > 360))
            return false;
    }
    *letter = columns[0].letter ? columns[0].letter : columns[count - 1].letter;
    return true;
}

/* Two angles that have hemispheres or several cells each, and perhaps a height. */
static bool fit_angles(const OblSample *sample, int first, int parts, LetterPlace place,
                       OblCandidate *candidate) {
    const OblFileOptions *options = sample->import->options;
    int count = parts + (place != LETTER_ON_VALUE_OR_NONE), end = first + 2 * count;
    char one, other;
    if ((options->frame_known && options->frame != OBL_FRAME_LLA) ||
        !fit_angle(sample, first, parts, place, &one) ||
        !fit_angle(sample, first + count, parts, place, &other))
        return false;
    bool has_letters = one && other && one != other;
    if (!has_letters && (one || other || parts < 3))
        return false;
    *candidate = (OblCandidate){
        .likeness = OBL_LIKE_DEGREES, .first = first, .parts = parts, .has_letters = has_letters};
    candidate->set.letters_lead = place == LETTER_ON_VALUE_OR_NONE && sample->columns[first].letter;
    candidate->set.axes[one == 'E'] = (OblSpan){first, count};
    candidate->set.axes[one != 'E'] = (OblSpan){first + count, count};
    int height = next_height(sample, end);
    if (height >= 0)
        candidate->set.axes[2] = (OblSpan){height, 1};
    for (int column = first; column < end; column++)
        candidate->n_values += sample->columns[column].is_value;
    candidate->n_values += height >= 0;
    set_frame(sample, &candidate->set, OBL_FRAME_LLA);
    return true;
}

static GArray *list_candidates(const OblSample *sample) {
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(OblCandidate));
    for (int first = 0; first < sample->n_columns; first++) {
        OblCandidate candidate;
        guint before = candidates->len;
        for (int parts = 1; parts <= 3; parts++)
            for (LetterPlace place = 0; place < N_LETTER_PLACES; place++)
                if (fit_angles(sample, first, parts, place, &candidate))
                    g_array_append_val(candidates, candidate);
        if (candidates->len == before && fit_plain(sample, first, &candidate))
            g_array_append_val(candidates, candidate);
    }
    return candidates;
}

/* NULL unless one is clearly ahead. */
static const OblCandidate *choose(const OblSample *sample, GArray *candidates) {
    const OblCandidate *best = NULL;
    int runner_up = 0;
    for (guint i = 0; i < candidates->len; i++) {
        OblCandidate *candidate = &g_array_index(candidates, OblCandidate, i);
        candidate->score = obl_weigh_candidate(sample, candidate);
        if (best)
            runner_up = MAX(runner_up, MIN(best->score, candidate->score));
        if (!best || candidate->score > best->score)
            best = candidate;
    }
    return best && best->score >= runner_up + OBL_CLEAR_LEAD ? best : NULL;
}

/* Latitude comes first, unless a letter says otherwise or the file leaves it open. */
static bool settle_order(const OblSample *sample, OblColumnSet *set, GError **error) {
    const OblColumn *first = &sample->columns[set->axes[0].first],
                    *second = &sample->columns[set->axes[1].first];
    bool is_open = sample->stated->order_is_open && !first->letter && !second->letter;
    bool only_fits_swapped = first->beyond_pole > 0 && second->beyond_pole == 0;
    if (first->letter == 'E' || second->letter == 'N' || (is_open && only_fits_swapped)) {
        OblSpan longitude = set->axes[0];
        set->axes[0] = set->axes[1];
        set->axes[1] = longitude;
        return true;
    }
    if (is_open && second->beyond_pole == 0)
        return obl_refuse(error, AMBIGUOUS,
                          _("Lists that begin with a reference system often have longitude first; "
                            "name the columns with --columns, such as lon,lat,h"));
    bool is_guess = !sample->import->options->frame_known && set->units[0] == OBL_UNIT_DEG;
    if (is_guess && only_fits_swapped && first->beyond_pole > 1)
        return obl_refuse(error, FRAME,
                          _("The first values are beyond 90°, so longitude may come first; name "
                            "the columns with --columns, such as lon,lat,h"));
    return true;
}

/* Counters, codes, errors and antenna heights: what may stand where a height is expected. */
static bool is_unlike_a_height(const OblColumn *column, OblUnit unit) {
    bool is_small = column->high > 0 &&
                    column->high < (column->is_integer ? 30 : 3 / MAX(obl_unit_size(unit), 1));
    return is_small || column->is_counter;
}

/* The number after the angles is the height, unless another would do better. */
static bool height_is_clear(const OblSample *sample, const OblCandidate *candidate) {
    OblSpan span = candidate->set.axes[2];
    const OblColumn *height = &sample->columns[span.first];
    if (span.count > 0 && !height->may_be_date &&
        !is_unlike_a_height(height, candidate->set.units[2]))
        return true;
    for (int i = 0; i < sample->n_columns; i++) {
        const OblColumn *other = &sample->columns[i];
        bool is_free = i < candidate->first || (span.count > 0 && i > span.first);
        if (is_free && other->is_value && !other->is_date && other->high > 0 &&
            !is_unlike_a_height(other, candidate->set.units[2]) &&
            !(i < candidate->first && (other->is_integer || other->is_time || other->low > 1e4)))
            return false;
    }
    bool numbers_the_rows =
        span.count > 0 && height->is_counter && height->low <= 1 && sample->rows->len > 3;
    return !numbers_the_rows || sample->columns[candidate->first].decimals < 4;
}

/* Days since 1900 and Modified Julian Dates begin above the highest balloons; the seconds of a day
 * or of a week end among the low orbits. */
#define FIRST_DAY_COUNT 36526
#define SECONDS_A_WEEK 604800

static const char *doubt_of_height(const OblSample *sample, const OblColumnSet *set) {
    if (!obl_frame_has_height(set->frame) || set->axes[2].count == 0)
        return NULL;
    const OblColumn *height = &sample->columns[set->axes[2].first];
    bool may_count_time = !sample->import->options->frame_known && !set->unit_is_given[2] &&
                          height->low >= FIRST_DAY_COUNT && height->high <= SECONDS_A_WEEK;
    if (height->may_be_date || may_count_time)
        return _("The heights would also do as years, dates or times; if they are, name the "
                 "columns with --columns.");
    int next = next_height(sample, set->axes[2].first + 1);
    if (height->high == 0 && next >= 0 && sample->columns[next].high > 0 &&
        !is_unlike_a_height(&sample->columns[next], set->units[2]))
        return _("The heights are all 0; if they are in the next column, name the columns with "
                 "--columns.");
    return NULL;
}

static bool adopt(const OblSample *sample, const OblCandidate *best, OblLayout *layout,
                  GError **error) {
    OblColumnSet *set = &layout->sets[layout->n_sets++];
    *set = best->set;
    layout->frame_guessed = !sample->import->options->frame_known;
    if (set->frame == OBL_FRAME_GRID) {
        layout->grid.names = OBL_AXES_BARE;
        obl_guess_zone_columns(sample->import, sample->rows, layout);
        OblSpan zone = layout->grid.zone;
        if (zone.count && zone.first == set->axes[2].first)
            set->axes[2] = (OblSpan){0};
    } else if (layout->frame_guessed && best->likeness == OBL_LIKE_NOTHING) {
        return obl_refuse_likeness(error);
    }
    if (!obl_frame_has_height(set->frame) && set->axes[2].count == 0)
        return obl_refuse(error, INVALID, _("%s is missing from this %s position"),
                          obl_axis_title(set->frame, 2), obl_frame_title(set->frame));
    layout->height_doubt = doubt_of_height(sample, set);
    int after = set->axes[2].first + 1;
    if (obl_frame_has_height(set->frame) && set->axes[2].count > 0 && after < sample->n_columns)
        set->axes[2].count += sample->columns[after].is_unit;
    if (set->frame == OBL_FRAME_LLA && !best->has_letters && !settle_order(sample, set, error))
        return false;
    return set->frame != OBL_FRAME_LLA || height_is_clear(sample, best) || refuse_as_unclear(error);
}

/* The first column of text; but a number before the coordinates beats text after them. */
static void find_name(const OblSample *sample, const OblCandidate *best, OblLayout *layout) {
    int name = -1;
    for (int i = sample->n_columns - 1; i >= 0; i--)
        if (!sample->columns[i].is_value && !sample->columns[i].is_empty &&
            obl_column_is_extra(layout, i))
            name = i;
    bool follows_a_number = sample->first_value < best->first &&
                            obl_column_is_extra(layout, sample->first_value) &&
                            sample->columns[sample->first_value].is_integer &&
                            next_value(sample, sample->first_value + 1) >= best->first;
    if (follows_a_number && (name < 0 || name > best->first))
        name = sample->first_value;
    layout->name = (OblSpan){MAX(name, 0), name >= 0};
}

/* The rows with two values or more, of the usual width. */
static GPtrArray *typical_rows(const GPtrArray *all_rows, int *width) {
    GPtrArray *rows = g_ptr_array_new();
    for (guint i = 0; i < all_rows->len; i++)
        if (((const OblSampleRow *)all_rows->pdata[i])->n_values >= 2)
            g_ptr_array_add(rows, all_rows->pdata[i]);
    *width = obl_usual_width(rows);
    for (guint i = rows->len; i-- > 0;)
        if (((const OblSampleRow *)rows->pdata[i])->cells.count != *width)
            g_ptr_array_remove_index(rows, i);
    return rows;
}

/* Between spaces, an empty height lets the next column take its place. That shows where the numbers
 * are unlike heights, and the headings or another row have more cells. */
static bool height_may_be_empty(const OblSample *sample, const GPtrArray *all_rows,
                                const OblLayout *layout) {
    const OblColumnSet *set = &layout->sets[0];
    if (layout->separator != OBL_SEPARATOR_SPACES || layout->ruler.count > 0 ||
        sample->n_columns <= 3 || set->frame != OBL_FRAME_LLA || set->axes[2].count == 0 ||
        !is_unlike_a_height(&sample->columns[set->axes[2].first], set->units[2]))
        return false;
    for (guint i = 0; i < all_rows->len; i++) {
        const OblSampleRow *row = all_rows->pdata[i];
        if (row->cells.count > sample->n_columns &&
            (obl_may_be_header(row->line->text) ||
             obl_count_fractions(row->line->text) >
                 obl_count_fractions(((const OblSampleRow *)sample->rows->pdata[0])->line->text)))
            return true;
    }
    return false;
}

bool obl_guess_columns(OblImport *import, GPtrArray *all_rows, OblLayout *layout, GError **error) {
    if (obl_find_whole_positions(import, all_rows, layout))
        return true;
    g_autoptr(GPtrArray) rows = typical_rows(all_rows, &layout->n_columns);
    OblSample sample = {import, &layout->stated, rows, layout->n_columns};
    obl_study_columns(&sample);
    if (sample.n_values < 2)
        return refuse_as_a_position(import, all_rows, error);
    import->line = layout->first_line = ((const OblSampleRow *)rows->pdata[0])->line->number;

    g_autoptr(GArray) candidates = list_candidates(&sample);
    const OblCandidate *best = choose(&sample, candidates);
    if (!best)
        return refuse_as_unclear(error);
    if (!adopt(&sample, best, layout, error))
        return false;
    if (height_may_be_empty(&sample, all_rows, layout))
        return refuse_as_unclear(error);
    find_name(&sample, best, layout);

    int n_filled = 0;
    for (int i = 0; i < sample.n_columns; i++)
        n_filled += !sample.columns[i].is_empty;
    /* Among bare numbers from another program, a line of words is a fault. */
    if (import->is_stream && n_filled <= 3 && !layout->name.count)
        layout->first_line = 1;
    else
        obl_skip_titles(all_rows, layout, n_filled - sample.n_values + 1);
    import->line = 0;
    return true;
}
