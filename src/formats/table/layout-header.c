/* Finds a table's header. */
#include "layout.h"

#include "capture.h"

/* Lines of numbers that may stand above a header, besides any prose. */
#define MOST_ROWS_ABOVE_HEADER 12
#define MOST_HEADER_LINES 50
#define MOST_LINES_BEFORE_DATA 3

void obl_layout_clear(OblLayout *layout) {
    g_free(layout->header);
    g_clear_pointer(&layout->titles, g_ptr_array_unref);
}

/* "STATION NAME", in a header whose columns are further apart. */
static bool is_name_of_two_words(const char *line, const char *first, const char *second) {
    return first + strlen(first) + 1 == second && g_ascii_strcasecmp(second, "name") == 0 &&
           strstr(line, "   ") && obl_matches("^(?:station|site|point|marker)$", first);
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
            is_name_of_two_words(line, cells.at[i - 1], cells.at[i]) ||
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

/* "Lat1" is no latitude of 1°. */
static bool is_numbered_heading(const char *title) {
    size_t length = strlen(title);
    const OblWord *word =
        length > 1 && g_ascii_isdigit(title[length - 1]) ? obl_word(title, length - 1) : NULL;
    return word && word->label && !word->hemisphere;
}

bool obl_read_headings(const GPtrArray *titles, OblPhrase *headings) {
    int n_numbers = 0;
    double unused;
    for (guint i = 0; i < titles->len; i++) {
        const char *title = titles->pdata[i];
        bool is_number = (obl_cell_value(title, &unused) && !is_numbered_heading(title)) ||
                         (strpbrk(title, "=:") && strpbrk(title, "0123456789") &&
                          !obl_read_phrase(title).system && !*obl_read_phrase(title).zone);
        headings[i] = obl_read_phrase(title);
        if (is_number) /* "alt (0.1 m)" may still be the height */
            headings[i] =
                (OblPhrase){.label = headings[i].label == OBL_LABEL_HEIGHT && strpbrk(title, "([")
                                         ? OBL_LABEL_HEIGHT
                                         : OBL_LABEL_NONE};
        /* A piece of a row, split at the wrong character, may hold an N or an E. */
        if (obl_count_numbers(title) >= 2 && strlen(title) < 3 * digits_in(title) &&
            !headings[i].system)
            headings[i] = (OblPhrase){0};
        n_numbers += is_number;
    }
    return n_numbers < 2;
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

/* "UTM" and "Location" stand over other things more often than over whole positions. */
static bool holds_positions(const GPtrArray *rows, int column) {
    for (guint row = 0; row < rows->len; row++) {
        const char *cell = obl_sample_cell(rows, row, column);
        OblReading unused;
        OblReadOptions options = OBL_READ_DEFAULTS;
        options.letter_is_hemisphere = true;
        OblReadOptions on_grid = options;
        on_grid.frame_known = true;
        on_grid.frame = OBL_FRAME_GRID;
        if (cell && (obl_read_position(obl_cell_text(cell), &on_grid, &unused, NULL) ||
                     obl_read_position(obl_cell_text(cell), &options, &unused, NULL)))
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

/* Reads the titles as those of `rows`, or without them if that is NULL. */
static bool titles_name_position(const GPtrArray *titles, const GPtrArray *rows, int *whole) {
    OblPhrase headings[OBL_MAX_COLUMNS];
    if (!obl_read_headings(titles, headings))
        return false;
    *whole = -1;
    for (int i = 0; i < (int)titles->len; i++) {
        if (headings[i].role != OBL_ROLE_POSITION)
            continue;
        *whole = i;
        if (rows && headings[i].rank < 0 && !holds_positions(rows, i))
            headings[i] = (OblPhrase){0};
    }
    return obl_headings_suffice(headings, (int)titles->len);
}

/* `whole` is the column of whole positions, or -1. */
static bool is_data(const OblSampleRow *row, const OblLayout *layout, int whole) {
    if (row->n_values >= 2)
        return row->cells.count >= MIN(layout->n_columns, 3);
    return whole >= 0 && row->cells.count == layout->n_columns &&
           layout->separator != OBL_SEPARATOR_SPACES;
}

/* A comment or a sentence may mention latitude and longitude without being a header. So the rows
 * must follow it closely, before any other header, and one must have a cell for each word. */
static bool heads_rows(const GPtrArray *rows, const OblLayout *layout, int whole) {
    bool is_doubtful =
        obl_comment_length(layout->header) || layout->separator == OBL_SEPARATOR_SPACES;
    bool in_data = false, has_fit = false;
    for (guint i = 0, n_between = 0; i < rows->len && !(in_data && has_fit); i++) {
        const OblSampleRow *row = rows->pdata[i];
        const char *text = row->line->text;
        bool fits = row->cells.count == layout->n_columns;
        if (is_data(row, layout, whole)) {
            has_fit |= fits || !is_doubtful;
            in_data |= !is_doubtful || !obl_is_prose(text);
        } else if (is_doubtful && !in_data && !g_str_equal(text, layout->header)) {
            n_between += !fits || layout->ruler.count > 0;
            if (n_between > MOST_LINES_BEFORE_DATA || obl_may_be_header(text))
                return false;
        }
    }
    return has_fit || (!is_doubtful && rows->len == 0);
}

/* Replaces the titles by those of the fixed columns under them. */
static bool align_titles(const OblImport *import, OblLayout *layout) {
    g_autoptr(GPtrArray) words = g_steal_pointer(&layout->titles);
    if (obl_measure_columns(import->sample, layout->first_line, &layout->ruler))
        layout->titles = obl_title_columns(&layout->ruler, layout->header, words);
    return layout->titles != NULL;
}

static bool try_header(const OblImport *import, guint index, char separator, bool by_place,
                       OblLayout *layout) {
    const OblLine *line = import->sample->pdata[index];
    gint64 last = 0;
    g_auto(OblLayout) tried = {separator, .header_line = line->number, .stated = layout->stated};
    tried.header = join_heading_lines(import, index, separator, &last);
    tried.first_line = last + 1;
    if (!tried.header || (!names_position_alone(tried.header) &&
                          separator != OBL_SEPARATOR_SPACES && !strchr(tried.header, separator)))
        return false;
    g_autofree char *plain = without_rare_unit(import, tried.header);
    tried.titles = obl_split_titles(by_place ? tried.header : plain, separator);
    int whole;
    if (!titles_name_position(tried.titles, NULL, &whole) ||
        (by_place && !align_titles(import, &tried)))
        return false;
    tried.n_columns = (int)tried.titles->len;
    g_autoptr(GPtrArray) rows = obl_sample_rows(import, &tried);
    if (!titles_name_position(tried.titles, rows, &whole) || !heads_rows(rows, &tried, whole))
        return false;
    obl_layout_clear(layout);
    *layout = tried;
    tried = (OblLayout){0};
    return true;
}

/* Then the header may itself be a line of the preamble. */
static bool leads_into_prose(const OblImport *import, const OblLayout *layout) {
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number >= layout->first_line && *line->text)
            return layout->separator == OBL_SEPARATOR_SPACES && strstr(line->text, " : ");
    }
    return false;
}

/* Of several lines that would do, the last before the rows; but a sure one ends the search. */
bool obl_find_header(const OblImport *import, bool by_place, OblLayout *layout) {
    int n_rows = 0, n_titles = 0;
    for (guint i = 0;
         i < import->sample->len && n_rows <= (layout->header ? 0 : MOST_ROWS_ABOVE_HEADER); i++) {
        const OblLine *line = import->sample->pdata[i];
        bool is_comment = obl_comment_length(line->text), found = false;
        for (const char *separator = by_place ? " " : "\t;|, ";
             *separator && !found && !(is_comment && n_rows); separator++)
            found = try_header(import, i, *separator, by_place, layout);
        if (found)
            layout->n_titles_skipped = n_titles;
        if (found && !is_comment && !leads_into_prose(import, layout))
            break;
        n_rows += !is_comment && obl_count_numbers(line->text) >= 2 && !obl_is_prose(line->text);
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
        int unused;
        if (titles_name_position(titles, NULL, &unused))
            return true;
    }
    return false;
}
