/* Tables with a whole position on each line, and the titles above any table without a header. */
#include "layout.h"

#include <math.h>

static bool is_plain(const char *cell) {
    return !cell[strspn(cell, "0123456789+-.,eE")];
}

static bool reads_as_position(const OblImport *import, const char *text, OblPosition *position) {
    const OblFileOptions *given = import->options;
    OblReadOptions options = {given->frame_known,
                              given->frame,
                              obl_column_unit(given, OBL_KIND_LATITUDE, NULL),
                              obl_column_unit(given, OBL_KIND_LENGTH, NULL),
                              given->reference,
                              .north_first = given->north_first,
                              .letter_is_hemisphere = given->letter_is_hemisphere};
    OblReading reading;
    if (!obl_read_position(text, &options, &reading, NULL))
        return false;
    *position = reading.position;
    /* A and B are zones round the south pole, but far more often the names of points. */
    const OblGrid *grid = position->grid, *named = import->given_grid;
    bool is_polar = grid && grid->kind == OBL_GRID_ZONE && grid->zone.number == OBL_UPS;
    bool has_other_grid = named && named->kind != OBL_GRID_AUTOMATIC && named != grid;
    return !is_polar || !(has_other_grid || reading.notes & OBL_NOTE_OUTSIDE_GRID);
}

/* In "7 48.1N 11.5E", the 7 is a point's number. */
static bool begins_with_its_height(const char *cell, const OblPosition *position,
                                   const OblImport *import) {
    double size = obl_unit_size(obl_column_unit(import->options, OBL_KIND_LENGTH, NULL)),
           number = g_ascii_strtod(cell, NULL);
    return position->frame == OBL_FRAME_LLA && !cell[strspn(cell, "0123456789")] &&
           position->value[2] == number * size && floor(fabs(position->value[0])) != number;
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
        int filled =
            cells->count; /* an empty last column, such as a description, changes nothing */
        while (filled > 0 && !*cells->at[filled - 1])
            filled--;
        if (filled <= skipped)
            continue;
        const char *first = cells->at[0];
        bool only_values = row->n_values >= filled - skipped && filled - skipped <= 3;
        bool starts_with_name = g_ascii_isalpha(first[0]) && filled > 1 &&
                                row->n_values == filled - 1 && is_plain(cells->at[1]) &&
                                (g_ascii_isalnum(first[1]) || g_str_equal(first, "B")) &&
                                !strpbrk(first, ":=(");
        bool plain_start = filled > skipped + 1 && is_plain(cells->at[skipped]) &&
                           is_plain(cells->at[skipped + 1]);
        if ((only_values && (plain_start || skipped > 0) && filled - skipped > 1) ||
            (skipped == 0 && starts_with_name))
            continue;
        const char *rest = row->line->text + (skipped ? cells->at[skipped] - row->text : 0);
        OblPosition position;
        /* Bare numbers on a grid are read as columns, whose order the sample must earn. */
        if (!reads_as_position(import, rest, &position) ||
            (plain_start && position.grid &&
             position.grid == obl_reference_or_default(import->options->reference)->grid))
            continue;
        if (!begins_with_its_height(cells->at[skipped], &position, import) && count++ == 0) {
            layout->sets[0].frame = position.frame;
            layout->first_line = row->line->number;
        }
    }
    return count * 2 >= candidates ? count : 0;
}

void obl_skip_titles(const GPtrArray *rows, OblLayout *layout, int most_words) {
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

bool obl_find_whole_positions(const OblImport *import, const GPtrArray *rows, OblLayout *layout) {
    if (layout->ruler.count > 0)
        return false;
    /* A name such as B can pass for a label, but hardly in every row. */
    guint named = count_whole_positions(import, rows, 1, layout);
    guint unnamed = count_whole_positions(import, rows, 0, layout);
    if (named == 0 && unnamed == 0)
        return false;
    int skipped = named > unnamed;
    count_whole_positions(import, rows, skipped, layout); /* for its frame and first line */
    obl_skip_titles(rows, layout, 2);
    layout->n_columns = skipped + 1;
    layout->name = (OblSpan){0, skipped};
    layout->position = (OblSpan){skipped, 1};
    if (skipped == 0)
        layout->separator = OBL_SEPARATOR_NONE;
    return true;
}
