/* Finds a table's header, and holds guessed columns against words that did not pass for one. */
#include "layout.h"

#include <glib/gi18n.h>
#include <math.h>

/* Lines of numbers that may stand above a header, as a preamble. */
#define MOST_ROWS_ABOVE_HEADER 12
#define MOST_HEADER_LINES 50

void obl_layout_clear(OblLayout *layout) {
    g_free(layout->header);
    g_clear_pointer(&layout->titles, g_ptr_array_unref);
}

GPtrArray *obl_split_titles(const char *line, char separator) {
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
        g_ptr_array_add(titles, g_strdelimit(g_strdup(obl_cell_text(cells.at[i])), "\n", ' '));
    return titles;
}

static size_t digits_in(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += g_ascii_isdigit(*text);
    return count;
}

bool obl_read_headings(const GPtrArray *titles, OblPhrase *headings) {
    int n_numbers = 0;
    double unused;
    for (guint i = 0; i < titles->len; i++) {
        const char *title = titles->pdata[i];
        bool is_number = obl_cell_value(title, &unused) ||
                         (strpbrk(title, "=:") && strpbrk(title, "0123456789") &&
                          !obl_read_phrase(title).system && !*obl_read_phrase(title).zone);
        headings[i] = is_number ? (OblPhrase){0} : obl_read_phrase(title);
        /* A piece of a row, split at the wrong character, may hold an N or an E. */
        if (obl_count_numbers(title) >= 2 && strlen(title) < 3 * digits_in(title) &&
            !headings[i].system)
            headings[i] = (OblPhrase){0};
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

/* The sample's line, with those that a quoted heading runs over; for g_free(). */
static char *join_heading_lines(const OblImport *import, guint index, char separator,
                                gint64 *last) {
    GString *text = g_string_new(NULL);
    OblCells cells = {.unclosed = true};
    for (guint i = index; cells.unclosed && i < MIN(import->sample->len, index + MOST_HEADER_LINES);
         i++) {
        const OblLine *line = import->sample->pdata[i];
        g_string_append_printf(text, "%s%s", i > index ? "\n" : "", line->text);
        g_autofree char *copy = g_strdup(text->str);
        obl_split_cells(copy, separator, &cells);
        *last = line->number;
    }
    return g_string_free(text, cells.unclosed);
}

/* The one heading of a list of grid references. */
static bool names_position_alone(const char *text) {
    return strlen(text) <= strlen("utmref") && obl_read_phrase(text).role == OBL_ROLE_POSITION;
}

/* "UTM" stands in a title more often than over whole positions. */
static bool holds_positions(const GPtrArray *rows, int column) {
    for (guint row = 0; row < rows->len; row++) {
        const char *cell = obl_sample_cell(rows, row, column);
        OblReading unused;
        if (cell && obl_read_position(obl_cell_text(cell),
                                      &(OblReadOptions){true, OBL_FRAME_GRID, .lengths = OBL_UNIT_M,
                                                        .letter_is_hemisphere = true},
                                      &unused, NULL))
            return true;
    }
    return false;
}

/* The vocabulary lacks Clarke's foot and its like, but a grid's own unit goes without saying. For
 * g_free(). */
static char *without_rare_unit(const OblImport *import, const char *header) {
    const OblGrid *grid = import->stated.grid ? import->stated.grid : import->given_grid;
    GString *text = g_string_new(header);
    if (grid && g_strcmp0(grid->unit_symbol, grid->unit_name) == 0) {
        g_autofree char *unit = g_strdup_printf(" (%s)", grid->unit_name);
        g_string_replace(text, unit, "", 0);
    }
    return g_string_free(text, FALSE);
}

static bool try_header(const OblImport *import, guint index, char separator, OblLayout *layout) {
    const OblLine *line = import->sample->pdata[index];
    gint64 last = 0;
    g_autofree char *text = join_heading_lines(import, index, separator, &last);
    if (!text || (!names_position_alone(text) && separator != OBL_SEPARATOR_SPACES &&
                  !strchr(text, separator)))
        return false;
    g_autofree char *plain = without_rare_unit(import, text);
    g_autoptr(GPtrArray) titles = obl_split_titles(plain, separator);
    OblPhrase headings[OBL_MAX_COLUMNS];
    if (!obl_read_headings(titles, headings) || !obl_headings_suffice(headings, (int)titles->len))
        return false;
    bool whole_positions = false;
    for (guint i = 0; i < titles->len; i++)
        whole_positions |=
            headings[i].role == OBL_ROLE_POSITION && separator != OBL_SEPARATOR_SPACES;
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, separator, last + 1);
    for (guint i = 0; i < titles->len; i++)
        if (headings[i].role == OBL_ROLE_POSITION && headings[i].rank < 0 &&
            !holds_positions(rows, (int)i))
            headings[i] = (OblPhrase){0};
    if (!obl_headings_suffice(headings, (int)titles->len))
        return false;
    /* A comment or a title may mention latitude and longitude without being a header. */
    bool is_doubtful = obl_comment_length(line->text) || separator == OBL_SEPARATOR_SPACES;
    bool fits = !is_doubtful && rows->len == 0;
    for (guint i = 0; i < rows->len && !fits; i++)
        fits =
            !is_doubtful || ((const OblSampleRow *)rows->pdata[i])->cells.count == (int)titles->len;
    if (!fits || (rows->len > 0 && !has_data(rows, (int)titles->len, whole_positions)))
        return false;
    obl_layout_clear(layout);
    *layout = (OblLayout){separator,
                          false,
                          last + 1,
                          g_steal_pointer(&text),
                          line->number,
                          .stated = layout->stated,
                          .n_columns = (int)titles->len};
    layout->titles = g_steal_pointer(&titles);
    return true;
}

/* Of several comments that would do, the last; but a line that is no comment beats them. */
bool obl_find_header(const OblImport *import, OblLayout *layout) {
    int n_rows = 0, n_titles = 0;
    for (guint i = 0;
         i < import->sample->len && n_rows <= (layout->header ? 0 : MOST_ROWS_ABOVE_HEADER); i++) {
        const OblLine *line = import->sample->pdata[i];
        bool is_comment = obl_comment_length(line->text), found = false;
        for (const char *separator = "\t;|, "; *separator && !found && !(is_comment && n_rows);
             separator++)
            found = try_header(import, i, *separator, layout);
        if (found)
            layout->n_titles_skipped = n_titles;
        if (found && !is_comment)
            break;
        n_rows += !is_comment && obl_count_numbers(line->text) >= 2;
        n_titles += !is_comment && line->text[strspn(line->text, " \t,;|\"")];
    }
    return layout->header != NULL;
}

bool obl_may_be_header(const char *line) {
    int n_fractions = obl_count_fractions(line);
    for (const char *separator = "\t;|, "; *separator && n_fractions < 2; separator++) {
        if (!strchr(line, *separator))
            continue;
        g_autoptr(GPtrArray) titles = obl_split_titles(line, *separator);
        OblPhrase headings[OBL_MAX_COLUMNS];
        if (obl_read_headings(titles, headings) && obl_headings_suffice(headings, (int)titles->len))
            return true;
    }
    return false;
}

static bool refuse_heading(const char *title, GError **error) {
    return obl_refuse(error, FRAME,
                      _("The heading “%s” is not understood; name the columns with --columns"),
                      title);
}

/* Guessing past a heading that speaks of a coordinate could swap columns or lose a unit. */
static bool check_title(const char *title, const OblColumnSet *set, int axis, GError **error) {
    OblPhrase heading = obl_read_phrase(title);
    bool has_word = heading.label && g_utf8_strlen(title, -1) > 1;
    bool names_another = has_word && (heading.role != OBL_ROLE_COORDINATE ||
                                      obl_label_axis(heading.label, set->frame) != axis);
    bool says_more = heading.sea_level || heading.hemisphere == 'S' || heading.hemisphere == 'W' ||
                     (heading.has_unit && heading.unit != set->units[axis]);
    return !(names_another || says_more || heading.is_no_coordinate) ||
           refuse_heading(title, error);
}

/* Names with spaces and split angles put headings out of step with cells, but not out of order. */
static bool check_loose_titles(const OblLine *line, const OblLayout *layout, GError **error) {
    const OblColumnSet *set = &layout->sets[0];
    g_autoptr(GPtrArray) titles = obl_split_titles(line->text, layout->separator);
    for (guint i = 0; i + 1 < titles->len && set->frame == OBL_FRAME_LLA; i++) {
        OblPhrase one = obl_read_phrase(titles->pdata[i]),
                  other = obl_read_phrase(titles->pdata[i + 1]);
        if (MIN(one.label, other.label) != OBL_LABEL_LAT ||
            MAX(one.label, other.label) != OBL_LABEL_LON)
            continue;
        int first = set->axes[1].first < set->axes[0].first;
        bool has_height = i + 2 < titles->len && set->axes[2].count > 0;
        return check_title(titles->pdata[i], set, first, error) &&
               check_title(titles->pdata[i + 1], set, !first, error) &&
               (!has_height || check_title(titles->pdata[i + 2], set, 2, error));
    }
    return true;
}

/* The line that names longitude, if latitude is named only after it; else 0. */
static gint64 find_longitude_first(const OblImport *import, const OblLayout *layout) {
    gint64 found = 0;
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number >= layout->first_line)
            break;
        g_auto(GStrv) words = g_strsplit_set(line->text, " \t,;|/:=", OBL_MAX_COLUMNS);
        for (char **word = words; *word; word++) {
            OblLabel label = strlen(*word) >= 3 ? obl_read_phrase(*word).label : OBL_LABEL_NONE;
            if (label == OBL_LABEL_LAT)
                return found;
            if (label == OBL_LABEL_LON && !found)
                found = line->number;
        }
    }
    return 0;
}

static bool has_letters(const char *text) {
    for (; *text; text = g_utf8_next_char(text))
        if (g_unichar_isalpha(g_utf8_get_char(text)))
            return true;
    return false;
}

/* By a letter, a label or a wrapper, or by a longitude that could be no latitude. */
static bool row_settles_order(const OblSampleRow *row, const OblLayout *layout) {
    OblSpan span = layout->position.count ? (OblSpan){layout->position.first, OBL_MAX_COLUMNS}
                                          : layout->sets[0].axes[1];
    for (int i = span.first; i < MIN(span.first + span.count, row->cells.count); i++)
        if (has_letters(row->cells.at[i]))
            return true;
    double value;
    return !layout->position.count && span.first < row->cells.count &&
           obl_cell_value(row->cells.at[span.first], &value) && fabs(value) > 90;
}

/* A guess that latitude comes first must not go against the text above the rows. */
static bool check_order(OblImport *import, const GPtrArray *rows, const OblLayout *layout,
                        GError **error) {
    const OblColumnSet *set = &layout->sets[0];
    gint64 line = set->frame == OBL_FRAME_LLA && set->axes[0].first <= set->axes[1].first
                      ? find_longitude_first(import, layout)
                      : 0;
    if (line == 0)
        return true;
    for (guint i = 0; i < rows->len; i++) {
        const OblSampleRow *row = rows->pdata[i];
        if (row->line->number >= layout->first_line && row_settles_order(row, layout))
            return true;
    }
    import->line = line;
    return obl_refuse(error, AMBIGUOUS,
                      _("Longitude is named before latitude, but the names do not match the "
                        "columns; name the columns with --columns, such as lon,lat,h"));
}

bool obl_check_titles(OblImport *import, const GPtrArray *rows, OblLayout *layout, GError **error) {
    const OblColumnSet *set = &layout->sets[0];
    bool in_step = (int)layout->titles->len == layout->n_columns;
    import->line = layout->first_line - 1;
    for (int axis = 0; axis < 3 && in_step && layout->n_sets > 0; axis++)
        if (set->axes[axis].count > 0 &&
            !check_title(layout->titles->pdata[set->axes[axis].first], set, axis, error))
            return false;
    if (!check_order(import, rows, layout, error))
        return false;
    for (guint i = 0; i < import->sample->len && !in_step && layout->n_sets > 0; i++) {
        const OblLine *line = import->sample->pdata[i];
        import->line = line->number;
        if (line->number < layout->first_line && !check_loose_titles(line, layout, error))
            return false;
    }
    import->line = 0;
    return true;
}
