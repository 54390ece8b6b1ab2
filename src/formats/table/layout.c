/* Decides a table's layout: finds its header and statements, splits the sample, and gives the
 * columns their meanings by the user's word, else by the header, else from the values. */
#include "layout.h"

#include "conventions.h"
#include "grid-columns.h"
#include "recorded-reference.h"

#include <glib/gi18n.h>

/* Such as "ft MSL" or "degrees_west". False if the cell gives no unit. */
static bool add_unit_to_heading(const char *cell, OblPhrase *heading) {
    const char *label = heading->label == OBL_LABEL_LAT   ? "lat "
                        : heading->label == OBL_LABEL_LON ? "lon "
                                                          : "";
    g_autofree char *text = g_strconcat(label, cell, NULL);
    OblPhrase alone = obl_read_phrase(cell), whole = obl_read_phrase(text);
    bool gives_side = whole.has_unit && whole.hemisphere && !whole.part;
    if (!alone.has_unit && !gives_side)
        return false;
    heading->has_unit = true;
    heading->unit = alone.has_unit ? alone.unit : whole.unit;
    heading->sea_level |= alone.sea_level;
    if (gives_side)
        heading->hemisphere = whole.hemisphere;
    return true;
}

/* Takes a row of units, or a ruled line, under the header. */
static void take_unit_rows(GPtrArray *rows, OblPhrase *headings, OblLayout *layout) {
    while (rows->len > 0) {
        const OblSampleRow *row = rows->pdata[0];
        bool is_rule = !row->line->text[strspn(row->line->text, " \t,;|-=+:_")];
        /* Between spaces, the name has no cell in this row. */
        int shift = layout->separator == OBL_SEPARATOR_SPACES && !layout->ruler.count
                        ? MAX(layout->n_columns - row->cells.count, 0)
                        : 0,
            n_units = 0;
        for (int i = 0; i < row->cells.count && i + shift < layout->n_columns && row->n_values == 0;
             i++) {
            OblPhrase *heading = &headings[i + shift];
            n_units += heading->role == OBL_ROLE_COORDINATE &&
                       add_unit_to_heading(row->cells.at[i], heading);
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
            layout->titles = obl_split_titles(row->line->text, layout->separator);
    }
    if (!layout->titles)
        layout->titles = g_ptr_array_new_with_free_func(g_free);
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
        bool is_skipped = headings[i].role == OBL_ROLE_EXTRA && !headings[i].is_grid_axis &&
                          !headings[i].zone_part;
        if (is_skipped && (own.role >= OBL_ROLE_UNIT || own.zone_part))
            headings[i] = own;
        if (!*headings[i].zone)
            memcpy(headings[i].zone, own.zone, sizeof own.zone);
        if (headings[i].label == own.label && !headings[i].hemisphere)
            headings[i].hemisphere = own.hemisphere;
        headings[i].system = headings[i].system ? headings[i].system : own.system;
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

bool obl_is_recorded(const OblImport *import, const OblLine *line) {
    int has_recorded = import->has_stated;
    OblReference recorded = import->stated;
    return obl_read_recorded_line(line->text, &has_recorded, &recorded, NULL);
}

bool obl_may_state(const OblLayout *layout, const OblLine *line) {
    bool has_cells = layout->separator == OBL_SEPARATOR_SPACES
                         ? obl_count_numbers(line->text) >= 2
                         : layout->separator && strchr(line->text, layout->separator);
    return line->number < layout->first_line || obl_comment_length(line->text) || !has_cells;
}

/* The statements above the data, and the end of the rows that they hold for. */
static void take_statements(OblImport *import, OblLayout *layout) {
    bool in_data = false;
    gint64 first_row = layout->first_line;
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        bool is_comment = obl_comment_length(line->text);
        if (layout->header && line->number >= layout->header_line &&
            line->number < layout->first_line)
            continue;
        if (obl_is_recorded(import, line))
            continue;
        if (in_data && !is_comment && obl_may_be_header(line->text)) {
            g_ptr_array_set_size(import->sample, (int)i);
        } else if (!in_data) {
            bool states = obl_may_state(layout, line) &&
                          obl_read_statement(line->text, &layout->stated) == OBL_STATES_CLEARLY;
            in_data = !states && !is_comment && line->number >= layout->first_line &&
                      obl_count_numbers(line->text) >= 2;
            if (states && !is_comment && !layout->header)
                first_row = line->number + 1;
        }
    }
    layout->first_line = first_row;
}

static bool check_width(OblImport *import, char separator, GError **error) {
    guint wide = 0, count = 0;
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        g_autofree char *text = g_strdup(line->text);
        OblCells cells;
        obl_split_cells(text, separator, &cells);
        count += *line->text && !obl_comment_length(line->text);
        if (cells.overflowed && !obl_comment_length(line->text) && wide++ == 0)
            import->line = line->number;
    }
    if (wide * 2 > count)
        return obl_refuse_width(error);
    import->line = 0;
    return true;
}

/* By the layout's titles, which the user's list overrules. */
static bool lay_out_by_words(OblImport *import, GPtrArray *rows, OblLayout *layout,
                             GError **error) {
    const char *list = import->options->columns;
    OblPhrase headings[OBL_MAX_COLUMNS] = {0};
    import->line = layout->header ? layout->first_line - 1 : 0;
    if (!layout->titles)
        find_data_without_header(rows, layout);
    obl_read_headings(layout->titles, headings);
    take_unit_rows(rows, headings, layout);
    return obl_apply_conventions(import, rows, headings, layout, error) &&
           (!list || apply_user_columns(list, headings, layout, error)) &&
           obl_assign_columns(import, headings, rows, list != NULL, layout, error);
}

static bool lay_out_by_values(OblImport *import, GPtrArray *rows, OblLayout *layout,
                              GError **error) {
    if (!obl_guess_columns(import, rows, layout, error))
        return false;
    adopt_titles(rows, layout);
    return obl_check_titles(import, rows, layout, error);
}

static bool split_without_header(const OblImport *import, bool by_place, OblLayout *layout) {
    if (!by_place && obl_find_trailing_labels(import, layout))
        return true;
    layout->separator = by_place ? OBL_SEPARATOR_SPACES : obl_guess_separator(import);
    if (by_place && obl_measure_columns(import->sample, layout->first_line, &layout->ruler))
        obl_join_text_columns(&layout->ruler);
    return !by_place || layout->ruler.count > 0;
}

bool obl_decide_layout(OblImport *import, bool by_place, OblLayout *layout, GError **error) {
    bool has_header = obl_find_header(import, by_place, layout);
    take_statements(import, layout);
    layout->stated.sea_level |= import->options->sea_level && !layout->stated.ellipsoidal;
    if (!has_header && !split_without_header(import, by_place, layout))
        return false;
    if (!check_width(import, layout->separator, error))
        return false;
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, layout);
    bool has_words = layout->titles || import->options->columns;
    if (!(has_words ? lay_out_by_words : lay_out_by_values)(import, rows, layout, error))
        return false;
    import->line = 0;
    while ((int)layout->titles->len < layout->n_columns)
        g_ptr_array_add(layout->titles, g_strdup(""));
    study_cells(rows, layout);
    layout->may_be_packed =
        !import->options->angles_known && obl_sample_fits_packed_angles(rows, layout);
    return obl_settle_grid(import, rows, layout, error);
}
