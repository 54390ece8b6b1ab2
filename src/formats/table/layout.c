/* Decides a table's layout: by the user's word, else by a header, else from the values. */
#include "layout.h"

#include <glib/gi18n.h>

/* Lines of numbers that may stand above a header, as a preamble. */
#define MOST_ROWS_ABOVE_HEADER 12

void obl_layout_clear(OblLayout *layout) {
    g_free(layout->header);
    g_clear_pointer(&layout->titles, g_ptr_array_unref);
}

static GPtrArray *split_titles(const char *line, char separator) {
    g_autofree char *text = g_strdup(line + obl_comment_length(line));
    OblCells cells;
    obl_split_cells(text, separator, &cells);
    /* Between spaces, "height (ft)" and "Ellipsoid Height" are each one heading. */
    for (int i = 1; separator == OBL_SEPARATOR_SPACES && i < cells.count; i++) {
        bool qualifies = g_ascii_strncasecmp(cells.at[i - 1], "ellips", 6) == 0 ||
                         g_ascii_strcasecmp(cells.at[i - 1], "ecef") == 0;
        if ((*cells.at[i] && strchr("([", *cells.at[i])) ||
            (qualifies && !obl_read_phrase(cells.at[i - 1]).label))
            obl_join_cells(&cells, --i, 2);
    }
    GPtrArray *titles = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < cells.count; i++)
        g_ptr_array_add(titles, g_strdup(obl_cell_text(cells.at[i])));
    return titles;
}

/* False if a cell is a number, as in "lat 49.5 lon 8.4". */
static bool read_headings(const GPtrArray *titles, OblPhrase *headings) {
    int n_numbers = 0;
    double unused;
    for (guint i = 0; i < titles->len; i++) {
        const char *title = titles->pdata[i];
        bool is_number = obl_cell_value(title, &unused) ||
                         (strpbrk(title, "=:") && strpbrk(title, "0123456789"));
        headings[i] = is_number ? (OblPhrase){0} : obl_read_phrase(title);
        n_numbers += is_number;
    }
    return n_numbers < 2;
}

static bool has_data(const GPtrArray *rows, int n_columns, bool whole_positions) {
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        if ((row->n_values >= 2 && row->cells.count >= MIN(n_columns, 3)) ||
            (whole_positions && row->cells.count == n_columns))
            return true;
    }
    return false;
}

static bool try_header(const OblImport *import, const OblLine *line, char separator,
                       OblLayout *layout) {
    if (separator != OBL_SEPARATOR_SPACES && !strchr(line->text, separator))
        return false;
    g_autoptr(GPtrArray) titles = split_titles(line->text, separator);
    OblPhrase headings[OBL_MAX_COLUMNS];
    if (!read_headings(titles, headings) || !obl_headings_suffice(headings, (int)titles->len))
        return false;
    bool whole_positions = false;
    for (guint i = 0; i < titles->len; i++)
        whole_positions |=
            headings[i].role == OBL_ROLE_POSITION && separator != OBL_SEPARATOR_SPACES;
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, separator, line->number + 1);
    /* A comment or a title may mention latitude and longitude without being a header. */
    bool is_doubtful = obl_comment_length(line->text) || separator == OBL_SEPARATOR_SPACES;
    bool fits = !is_doubtful && rows->len == 0;
    for (guint i = 0; i < rows->len && !fits; i++)
        fits =
            !is_doubtful || ((const OblSampleRow *)rows->pdata[i])->cells.count == (int)titles->len;
    if (!fits || (rows->len > 0 && !has_data(rows, (int)titles->len, whole_positions)))
        return false;
    obl_layout_clear(layout);
    *layout = (OblLayout){separator, false, line->number + 1, g_strdup(line->text),
                          .n_columns = (int)titles->len};
    layout->titles = g_steal_pointer(&titles);
    return true;
}

static bool starts_data(const char *text) {
    int n_numbers = 0;
    for (const char *at = text; *at; at++)
        n_numbers += g_ascii_isdigit(at[0]) && !g_ascii_isdigit(at[1]);
    return n_numbers >= 2 && !obl_comment_length(text);
}

/* Of several comments that would do, the last; but a line that is no comment beats them. */
static bool find_header(const OblImport *import, OblLayout *layout) {
    int n_rows = 0, n_titles = 0;
    for (guint i = 0;
         i < import->sample->len && n_rows <= (layout->header ? 0 : MOST_ROWS_ABOVE_HEADER); i++) {
        const OblLine *line = import->sample->pdata[i];
        bool is_comment = obl_comment_length(line->text), found = false;
        for (const char *separator = "\t;|, "; *separator && !found && !(is_comment && n_rows);
             separator++)
            found = try_header(import, line, *separator, layout);
        if (found)
            layout->n_titles_skipped = n_titles;
        if (found && !is_comment)
            break;
        n_rows += starts_data(line->text);
        n_titles += !is_comment && line->text[strspn(line->text, " \t,;|\"")];
    }
    return layout->header != NULL;
}

/* Takes a row of units, or a ruled line, under the header. */
static void take_unit_rows(GPtrArray *rows, OblPhrase *headings, OblLayout *layout) {
    while (rows->len > 0) {
        const OblSampleRow *row = rows->pdata[0];
        bool is_rule = !row->line->text[strspn(row->line->text, " \t,;|-=+:_")];
        /* Between spaces, the name has no cell in this row. */
        int shift = layout->separator == OBL_SEPARATOR_SPACES
                        ? MAX(layout->n_columns - row->cells.count, 0)
                        : 0,
            n_units = 0;
        for (int i = 0; i < row->cells.count && i + shift < layout->n_columns && row->n_values == 0;
             i++) {
            OblPhrase unit = obl_read_phrase(row->cells.at[i]), *heading = &headings[i + shift];
            if (unit.has_unit && heading->role == OBL_ROLE_COORDINATE) {
                heading->has_unit = true;
                heading->unit = unit.unit;
                n_units++;
            }
        }
        if (n_units == 0 && !is_rule)
            return;
        layout->first_line = row->line->number + 1;
        g_ptr_array_remove_index(rows, 0);
    }
}

/* The line just above the data, if it has a cell for each column. */
static void adopt_titles(const GPtrArray *rows, OblLayout *layout) {
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        if (row->line->number >= layout->first_line)
            break;
        g_clear_pointer(&layout->titles, g_ptr_array_unref);
        if (row->n_values == 0 && row->cells.count >= 2 && layout->separator != OBL_SEPARATOR_NONE)
            layout->titles = split_titles(row->line->text, layout->separator);
    }
    if (!layout->titles)
        layout->titles = g_ptr_array_new_with_free_func(g_free);
}

/* Guessing past a heading that speaks of a coordinate could swap columns or lose a unit. */
static bool check_unknown_titles(OblImport *import, const OblLayout *layout, GError **error) {
    for (guint i = 0; i < layout->titles->len && (int)layout->titles->len == layout->n_columns;
         i++) {
        OblPhrase heading = obl_read_phrase(layout->titles->pdata[i]);
        for (int axis = 0; axis < 3 && layout->n_sets > 0; axis++) {
            const OblColumnSet *set = &layout->sets[0];
            bool is_used = set->axes[axis].count > 0 && set->axes[axis].first == (int)i;
            bool has_word = heading.label && g_utf8_strlen(layout->titles->pdata[i], -1) > 1;
            if (is_used &&
                ((has_word && (heading.role != OBL_ROLE_COORDINATE ||
                               obl_label_axis(heading.label, set->frame) != axis)) ||
                 heading.sea_level || (heading.has_unit && heading.unit != set->units[axis]))) {
                import->line = layout->first_line - 1;
                return obl_refuse(
                    error, FRAME,
                    _("The heading “%s” is not understood; name the columns with --columns"),
                    (const char *)layout->titles->pdata[i]);
            }
        }
    }
    return true;
}

static void find_data_without_header(GPtrArray *rows, OblLayout *layout) {
    guint first = 0;
    while (first < rows->len && ((const OblSampleRow *)rows->pdata[first])->n_values < 2)
        first++;
    first = first < rows->len ? first : 0;
    layout->first_line =
        first < rows->len ? ((const OblSampleRow *)rows->pdata[first])->line->number : 1;
    layout->n_titles_skipped = (int)first;
    adopt_titles(rows, layout);
    g_ptr_array_remove_range(rows, 0, first);
    layout->n_columns = obl_usual_width(rows);
}

/* The file's own heading still gives the unit where the user gives none. */
static bool apply_user_columns(const char *list, OblPhrase *headings, OblLayout *layout,
                               GError **error) {
    g_auto(GStrv) words = obl_read_columns(list, layout->titles, error);
    if (!words)
        return false;
    int n_words = (int)g_strv_length(words);
    layout->n_columns = MAX(layout->n_columns, n_words);
    for (int i = 0; i < layout->n_columns; i++) {
        OblPhrase own = headings[i];
        headings[i] = obl_read_phrase(i < n_words ? words[i] : "");
        if (!headings[i].has_unit) {
            headings[i].has_unit = own.has_unit;
            headings[i].unit = own.unit;
        }
        bool is_title = i < n_words && *words[i] && !g_str_equal(words[i], "-") &&
                        !g_str_equal(words[i], "_") && !g_str_equal(words[i], "skip");
        if (i >= (int)layout->titles->len)
            g_ptr_array_add(layout->titles, g_strdup(is_title ? words[i] : ""));
    }
    return true;
}

static void study_cells(const GPtrArray *rows, OblLayout *layout) {
    guint points = 0, commas = 0;
    double unused;
    for (int column = 0; column < layout->n_columns; column++) {
        guint values = 0, seen = 0;
        for (guint row = 0; row < rows->len; row++) {
            const char *cell = obl_sample_cell(rows, row, column);
            if (((const OblSampleRow *)rows->pdata[row])->cells.count != layout->n_columns || !cell)
                continue;
            seen++;
            values += obl_cell_value(cell, &unused);
            const char *point = strrchr(cell, '.'), *comma = strrchr(cell, ',');
            bool is_coordinate = !layout->position.count && !obl_column_is_extra(layout, column) &&
                                 !(layout->name.count && column == layout->name.first);
            points += is_coordinate && point && (!comma || point > comma);
            commas += is_coordinate && comma && (!point || comma > point);
        }
        layout->is_text[column] = values < seen;
    }
    layout->decimal_mark = points > commas ? '.' : commas > points ? ',' : '\0';
}

bool obl_decide_layout(OblImport *import, OblLayout *layout, GError **error) {
    const char *list = import->options->columns;
    bool has_header = find_header(import, layout);
    if (!has_header)
        layout->separator = obl_guess_separator(import);
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, layout->separator, layout->first_line);

    if (has_header || list) {
        OblPhrase headings[OBL_MAX_COLUMNS] = {0};
        import->line = has_header ? layout->first_line - 1 : 0;
        if (!has_header)
            find_data_without_header(rows, layout);
        read_headings(layout->titles, headings);
        take_unit_rows(rows, headings, layout);
        if ((list && !apply_user_columns(list, headings, layout, error)) ||
            !obl_assign_columns(import, headings, rows, list != NULL, layout, error))
            return false;
        import->line = 0;
    } else {
        if (!obl_guess_columns(import, rows, layout, error))
            return false;
        adopt_titles(rows, layout);
        if (!check_unknown_titles(import, layout, error))
            return false;
    }
    while ((int)layout->titles->len < layout->n_columns)
        g_ptr_array_add(layout->titles, g_strdup(""));
    study_cells(rows, layout);
    return true;
}
