/* From a line to the cells of the layout's columns. */
#include "record.h"

#include <glib/gi18n.h>

/* Lines that a quoted cell may run over. */
#define MOST_LINES_IN_A_ROW 50

void obl_record_init(OblRecord *record, const OblFileOptions *options, const OblLayout *layout) {
    *record = (OblRecord){options, layout, .text = g_string_new(NULL)};
    record->whole = (OblReadOptions){options->frame_known,
                                     options->frame,
                                     obl_column_unit(options, OBL_KIND_LATITUDE, NULL),
                                     obl_column_unit(options, OBL_KIND_LENGTH, NULL),
                                     options->reference,
                                     .north_first = options->north_first,
                                     .sea_level = options->sea_level,
                                     .letter_is_hemisphere = options->letter_is_hemisphere};
    memset(record->axis_of_column, -1, sizeof record->axis_of_column);
    for (int axis = 0; axis < 3; axis++) {
        OblSpan span = layout->sets[0].axes[axis];
        record->limits[axis] = obl_kind_limit(obl_frame_kind(layout->sets[0].frame, axis));
        if (span.count > 0 && span.first < OBL_MAX_COLUMNS)
            record->axis_of_column[span.first] = (short)axis;
    }
    if (!options->angles_known)
        obl_stated_unit(&layout->stated, OBL_FRAME_LLA, 0, &record->whole.angles);
    if (!options->lengths_known)
        obl_stated_unit(&layout->stated, layout->sets[0].frame, 2, &record->whole.lengths);
}

void obl_record_clear(OblRecord *record) {
    if (record->text)
        g_string_free(g_steal_pointer(&record->text), TRUE);
    g_clear_pointer(&record->system_text, g_free);
}

static bool has_fraction(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return mark && mark > cell && g_ascii_isdigit(mark[-1]) && g_ascii_isdigit(mark[1]);
}

/* Between spaces, the words of a name or of a last column of text are one cell. */
static void gather_words(OblRecord *record) {
    const OblLayout *layout = record->layout;
    OblCells *cells = &record->cells;
    int last = layout->n_columns - 1, name = layout->name.first, words = 1;
    bool name_leads =
        layout->name.count == 1 && layout->n_sets > 0 && name < layout->sets[0].axes[0].first;
    while (name_leads && words <= cells->count - layout->n_columns &&
           !has_fraction(cells->at[name + words]))
        words++;
    double unused;
    /* Without fractions to go by, a number at the end may as well be one too many. */
    bool is_clear = words > 1 && (!obl_cell_value(cells->at[name + words - 1], &unused) ||
                                  has_fraction(cells->at[name + words]));
    obl_join_cells(cells, name, is_clear ? words : 1);
    bool ends_in_text = (layout->name.count && name == last) ||
                        (layout->is_text[last] && obl_column_is_extra(layout, last));
    if (ends_in_text)
        obl_join_cells(cells, last, cells->count - last);
}

/* Columns of fixed width have "E112" in one row and "E 12" in the next. */
static void gather_hemispheres(OblRecord *record) {
    const OblColumnSet *set = &record->layout->sets[0];
    OblCells *cells = &record->cells;
    for (int column = 0; column + 1 < cells->count && cells->count > record->layout->n_columns;
         column++) {
        bool begins_angle = column == set->axes[0].first || column == set->axes[1].first;
        const char *cell = cells->at[column];
        if (begins_angle && set->letters_lead && *cell && !cell[1] && strchr("NSEW", *cell))
            obl_join_cells(cells, column, 2);
    }
}

static size_t count_decimals(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return mark ? strspn(mark + 1, "0123456789") : 0;
}

static bool is_fine(const char *cell) {
    return count_decimals(cell) >= 6;
}

/* "BM 12 49.011234 8.411234": a word more and a cell less make the right number of cells. */
static bool name_pushes_angles(const OblRecord *record) {
    const OblColumnSet *set = &record->layout->sets[0];
    int first = MIN(set->axes[0].first, set->axes[1].first);
    if (set->frame != OBL_FRAME_LLA || first == 0 || set->axes[2].first != first + 2 ||
        record->cells.count <= first + 2 || record->layout->ruler.count > 0)
        return false;
    char *const *cells = record->cells.at + first;
    return !cells[0][strspn(cells[0], "0123456789")] && is_fine(cells[1]) && is_fine(cells[2]);
}

/* Whether the cell is a single space from a neighbour, in a line whose columns are further apart.
 */
static bool clings(const OblRecord *record, const char *line, const char *cell) {
    size_t start = (size_t)(cell - record->text->str), end = start + strlen(cell);
    if (end > strlen(line) || !strstr(line + strspn(line, " "), "  "))
        return false;
    return (start >= 2 && line[start - 1] == ' ' && line[start - 2] != ' ') ||
           (line[end] == ' ' && line[end + 1] && line[end + 1] != ' ');
}

/* A whole number beside a fine angle is rather the end of a name, as in "Old mill 3", or the
 * degrees of "43 21.4797". */
static bool takes_piece_for_angle(const OblRecord *record, const char *line) {
    const OblLayout *layout = record->layout;
    const OblSpan *axes = layout->sets[0].axes;
    if (layout->separator != OBL_SEPARATOR_SPACES || layout->ruler.count > 0 ||
        layout->n_columns <= 3 || layout->sets[0].frame != OBL_FRAME_LLA || axes[0].count != 1 ||
        axes[1].count != 1 || MAX(axes[0].first, axes[1].first) >= record->cells.count)
        return false;
    for (int axis = 0; axis < 2; axis++) {
        const char *cell = record->cells.at[axes[axis].first];
        if (!cell[strspn(cell, "-0123456789")] &&
            count_decimals(record->cells.at[axes[!axis].first]) >= 3 && clings(record, line, cell))
            return true;
    }
    return false;
}

static bool fit_width(OblRecord *record, GError **error) {
    const OblLayout *layout = record->layout;
    OblCells *cells = &record->cells;
    bool spaced = layout->separator == OBL_SEPARATOR_SPACES;
    if (cells->overflowed)
        return obl_refuse_width(error);
    if (spaced)
        gather_hemispheres(record);
    if (spaced && cells->count <= layout->n_columns && name_pushes_angles(record))
        return obl_refuse(error, INVALID, _("The row is out of line with the table’s columns"));
    if (cells->count == layout->n_columns)
        return true;
    for (int i = 2; spaced && i < cells->count; i++)
        if (cells->at[i][0] == '#' && i >= layout->n_columns) /* a comment after the values */
            cells->count = i;
    while (cells->count > layout->n_columns && g_strcmp0(cells->at[cells->count - 1], "") == 0)
        cells->count--;
    int found = cells->count;
    if (cells->count > layout->n_columns && layout->position.count &&
        layout->position.first == layout->n_columns - 1)
        obl_join_cells(cells, layout->position.first, cells->count - layout->position.first);
    else if (cells->count > layout->n_columns && spaced)
        gather_words(record);
    /* Between spaces, a missing cell shifts the others, unless it is text at the end. */
    bool shifted = false;
    for (int i = cells->count; spaced && i < layout->n_columns; i++)
        shifted |= !layout->is_text[i] && obl_column_is_extra(layout, i);
    if (cells->count > layout->n_columns || shifted ||
        cells->count < layout->position.first + layout->position.count)
        return obl_refuse(error, INVALID, _("The row has %d cells, but the table has %d columns"),
                          found, layout->n_columns);
    return true;
}

static bool split_record(OblRecord *record, const char *text) {
    return obl_split_row(record->layout, g_string_assign(record->text, text)->str, &record->cells);
}

/* A whole row inside a cell shows as a separator for each column, and digits. */
static bool swallows_a_row(const char *cell, const OblLayout *layout) {
    int n_separators = 0, n_numbers = 0;
    for (const char *at = strchr(cell, '\n') ? cell : ""; (at = strchr(at, layout->separator));
         at++) {
        n_separators++;
        n_numbers += g_ascii_isdigit(at[1]) || at[1] == '-';
    }
    return n_numbers >= 2 && n_separators >= MIN(layout->n_columns - 1, 3);
}

/* A quoted cell may hold line ends; but a stray quote must not swallow the rows after it. */
static bool split_lines(OblRecord *record, const char *first_line, OblLines *lines,
                        GError **error) {
    if (!split_record(record, first_line))
        return obl_refuse(error, INVALID, _("The row is out of line with the table’s columns"));
    if (!record->cells.unclosed)
        return true;
    g_autoptr(GString) joined = g_string_new(first_line);
    const OblLine *line;
    guint count = 0;
    while (lines && record->cells.unclosed && count < MOST_LINES_IN_A_ROW &&
           joined->len < OBL_MAX_LINE_BYTES && (line = obl_lines_peek(lines, count++)) &&
           !line->fault) {
        g_string_append_printf(joined, "\n%s", line->text);
        split_record(record, joined->str);
    }
    bool swallows = false;
    for (int i = 0; i < record->cells.count; i++)
        swallows |= swallows_a_row(record->cells.at[i], record->layout);
    if (record->cells.unclosed || record->cells.count != record->layout->n_columns || swallows)
        return obl_refuse(error, INVALID, _("A quote is opened but not closed"));
    while (count-- > 0)
        obl_lines_next(lines);
    return true;
}

bool obl_record_split(OblRecord *record, const char *line, OblLines *lines, GError **error) {
    return split_lines(record, line, lines, error) && fit_width(record, error) &&
           (!takes_piece_for_angle(record, line) ||
            obl_refuse(error, INVALID, _("The row is out of line with the table’s columns")));
}

const char *obl_record_text(OblRecord *record, OblSpan span) {
    OblCells *cells = &record->cells;
    if (span.count == 0 || span.first + span.count > cells->count)
        return "";
    if (span.count > 1) {
        OblCells part = {span.count};
        memcpy(part.at, cells->at + span.first, (size_t)span.count * sizeof(char *));
        obl_join_cells(&part, 0, span.count);
    }
    return obl_cell_text(cells->at[span.first]);
}
