/* The rows of a table whose layout is known. */
#include "read-table.h"

#include "decimal.h"

#include <glib/gi18n.h>
#include <math.h>

/* Lines that a quoted cell may run over. */
#define MOST_LINES_IN_A_ROW 50

typedef struct {
    OblImport *import;
    const OblLayout *layout;
    OblReadOptions whole; /* for a position in one cell */
    bool is_bare;         /* three columns of degrees or metres, and nothing else */
    double deep_squared;  /* an ECEF point nearer to the centre needs a closer look */
    double limits[3];     /* of a bare row's values */
    bool told_of_comment;
    double sum; /* of the first coordinate so far */
    GString *record;
    OblCells cells;
    int n_extras, extra_columns[OBL_MAX_COLUMNS];
    OblReading readings[2];
} Table;

static bool bears_out_guess(const Table *table, const OblPosition *position, GError **error) {
    OblEcef point = {position->value[0], position->value[1], position->value[2]};
    if (!table->layout->frame_guessed || position->frame != OBL_FRAME_ECEF ||

        obl_is_plausible_ecef(point, table->whole.reference))
        return true;
    return obl_refuse(error, FRAME,
                      _("The other rows are ECEF, but this one would be %.0f km underground; if it "
                        "is, say --from ecef"),
                      -obl_height_as_ecef(point, table->whole.reference) / 1000);
}

/* The commonest line of all, in one pass. Anything unusual is left to the general way. */
static bool scan_bare_row(Table *table, const char *at) {
    OblPosition *position = &table->readings[0].position;
    char separator = table->layout->separator;
    position->frame = table->layout->sets[0].frame;
    table->readings[0].notes = 0;
    for (int axis = 0; axis < 3; axis++) {
        while (*at == ' ')
            at++;
        if (!(at = obl_decimal_scan(at, &position->value[axis])) || at[-1] == '.' ||
            !(fabs(position->value[axis]) <= table->limits[axis]) ||
            *at++ != (axis < 2 ? separator : '\0'))
            return false;
    }
    const double *value = position->value;
    return value[0] * value[0] + value[1] * value[1] + value[2] * value[2] > table->deep_squared ||
           bears_out_guess(table, position, NULL);
}

/* 2,850 in a file of decimal points, or 2.850 in one of decimal commas. */
static bool has_doubtful_mark(const char *text, char decimal_mark) {
    const char *mark = decimal_mark ? strchr(text, decimal_mark == '.' ? ',' : '.') : NULL;
    size_t lead = strspn(text, "+-");
    return mark && !strchr(text, decimal_mark) && strspn(mark + 1, "0123456789") == 3 &&
           !strchr(mark + 1, *mark) && mark - text - (ptrdiff_t)lead <= 3 && text[lead] != '0';
}

static bool read_cell(const Table *table, const OblColumnSet *set, int axis, const char *text,
                      OblReading *reading, GError **error) {
    OblKind kind = obl_frame_kind(set->frame, axis);
    OblReadOptions options = OBL_READ_DEFAULTS;
    OblValueReading value;
    options.any_range = table->import->options->for_checking && table->layout->n_sets == 2;
    *(obl_kind_is_angle(kind) ? &options.angles : &options.lengths) = set->units[axis];
    bool read = obl_read_value(text, set->frame, axis, &options, &value, error);
    if (read && !obl_kind_is_angle(kind) && has_doubtful_mark(text, table->layout->decimal_mark))
        read = obl_refuse(error, AMBIGUOUS,
                          _("The file has another decimal mark, so this may be a thousands mark"));
    /* The message on an angle's range names it already. */
    if (!read && error && obl_kind_is_angle(kind) && (*error)->code == OBL_READ_ERROR_RANGE &&
        !strpbrk(text, " :'\""))
        return false;
    if (!read) {
        g_autofree char *excerpt = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 30));
        g_prefix_error(error, "%s “%s”: ", obl_axis_title(set->frame, axis),
                       g_strdelimit(excerpt, "\n\r\x1b", ' '));
        return false;
    }
    reading->position.value[axis] = value.value;
    reading->spellings[axis] = value.spelling;
    reading->notes |=
        value.notes & ~(table->layout->decimal_mark == ',' ? (unsigned)OBL_NOTE_DECIMAL_COMMA : 0);
    return true;
}

/* The span's cells as one text. The cells keep their numbers. */
static const char *text_of(Table *table, OblSpan span) {
    OblCells *cells = &table->cells;
    if (span.count > 1) {
        OblCells part = {span.count};
        memcpy(part.at, cells->at + span.first, (size_t)span.count * sizeof(char *));
        obl_join_cells(&part, 0, span.count);
    }
    return obl_cell_text(cells->at[span.first]);
}

static bool read_set(Table *table, const OblColumnSet *set, OblReading *reading, GError **error) {
    reading->position = (OblPosition){set->frame};
    reading->notes = 0;
    for (int axis = 0; axis < 3; axis++) {
        OblSpan span = set->axes[axis];
        if (span.first + span.count > table->cells.count && span.count > 0)
            return obl_refuse(error, INVALID, _("The row ends before %s"),
                              obl_axis_title(set->frame, axis));
        const char *text = span.count ? text_of(table, span) : "";
        if (!*text && axis == 2 && set->frame == OBL_FRAME_LLA) {
            reading->notes |= OBL_NOTE_NO_HEIGHT;
            reading->spellings[2] = (OblSpelling){OBL_UNIT_M};
        } else if (!read_cell(table, set, axis, text, reading, error)) {
            return false;
        }
    }
    return bears_out_guess(table, &reading->position, error);
}

static bool has_fraction(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return mark && mark > cell && g_ascii_isdigit(mark[-1]) && g_ascii_isdigit(mark[1]);
}

/* Between spaces, the words of a name or of a last column of text are one cell. */
static void gather_words(Table *table) {
    const OblLayout *layout = table->layout;
    OblCells *cells = &table->cells;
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

static bool fit_width(Table *table, GError **error) {
    const OblLayout *layout = table->layout;
    OblCells *cells = &table->cells;
    bool spaced = layout->separator == OBL_SEPARATOR_SPACES;
    if (cells->count == layout->n_columns && !cells->overflowed)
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
        gather_words(table);
    /* Between spaces, a missing cell shifts the others, unless it is text at the end. */
    bool shifted = false;
    for (int i = cells->count; spaced && i < layout->n_columns; i++)
        shifted |= !layout->is_text[i] && obl_column_is_extra(layout, i);
    if (cells->count > layout->n_columns || cells->overflowed || shifted ||
        cells->count < layout->position.first + layout->position.count)
        return obl_refuse(error, INVALID, _("The row has %d cells, but the table has %d columns"),
                          found, layout->n_columns);
    return true;
}

static void split_record(Table *table, const char *text) {
    g_string_assign(table->record, text);
    if (table->layout->commas_are_spaces)
        g_strdelimit(table->record->str, ",;", ' ');
    obl_split_cells(table->record->str, table->layout->separator, &table->cells);
}

/* A quoted cell may hold line ends; but a stray quote must not swallow the rows after it. */
static bool split_lines(Table *table, const char *first_line, GError **error) {
    split_record(table, first_line);
    if (!table->cells.unclosed)
        return true;
    g_autoptr(GString) joined = g_string_new(first_line);
    const OblLine *line;
    guint count = 0;
    while (table->cells.unclosed && count < MOST_LINES_IN_A_ROW &&
           joined->len < OBL_MAX_LINE_BYTES &&
           (line = obl_lines_peek(table->import->lines, count++)) && !line->fault) {
        g_string_append_printf(joined, "\n%s", line->text);
        split_record(table, joined->str);
    }
    bool swallows = false;
    for (int i = 0; i < table->cells.count; i++) {
        /* A whole row inside the cell shows as one separator for each column, and digits. */
        int separators = 0;
        for (const char *at = table->cells.at[i]; *at && strchr(table->cells.at[i], '\n'); at++)
            separators +=
                *at == table->layout->separator && (g_ascii_isdigit(at[1]) || at[1] == '-');
        swallows |= separators >= 2;
    }
    if (table->cells.unclosed || table->cells.count != table->layout->n_columns || swallows)
        return obl_refuse(error, INVALID, _("A quote is opened but not closed"));
    while (count-- > 0)
        obl_lines_next(table->import->lines);
    return true;
}

static bool read_record(Table *table, const char *text, GError **error) {
    const OblLayout *layout = table->layout;
    if (!split_lines(table, text, error) || !fit_width(table, error))
        return false;
    if (layout->position.count)
        return obl_read_position(text_of(table, layout->position), &table->whole,
                                 &table->readings[0], error);
    for (int i = 0; i < layout->n_sets; i++)
        if (!read_set(table, &layout->sets[i], &table->readings[i], error))
            return false;
    return true;
}

/* Among lines of bare numbers, one may be written out, as 49°N 8°E is. */
static bool read_written_out(Table *table, const char *text) {
    const OblLayout *layout = table->layout;
    OblReadOptions options = table->whole;
    options.frame = layout->sets[0].frame;
    options.frame_known = true;
    table->cells.count = 0;
    return !layout->header && !table->import->options->columns && !layout->name.count &&
           table->n_extras == 0 && text[strspn(text, "0123456789+-., \t;|")] &&
           obl_read_position(text, &options, &table->readings[0], NULL) &&
           bears_out_guess(table, &table->readings[0].position, NULL);
}

/* A spreadsheet's sums can be in range by chance. */
static bool is_total(Table *table, const char *name) {
    static const char *const WORDS[] = {"Total", "TOTAL",  "total", "Sum",  "sum",
                                        "Summe", "Gesamt", "合计",  "总计", NULL};
    double value = table->readings[0].position.value[0], sum = table->sum;
    table->sum += value;
    return table->import->n_rows > 0 && fabs(value - sum) < 0.01 && g_strv_contains(WORDS, name);
}

static bool hand_over(Table *table, gint64 line, GError **error) {
    const OblLayout *layout = table->layout;
    const char *extras[OBL_MAX_COLUMNS];
    for (int i = 0; i < table->n_extras; i++)
        extras[i] = table->extra_columns[i] < table->cells.count
                        ? obl_cell_text(table->cells.at[table->extra_columns[i]])
                        : "";
    for (int i = 0; i < layout->n_sets; i++)
        if (layout->sets[i].sea_level && !obl_obey_sea_level(&table->readings[i], error))
            return false;
    bool has_name =
        layout->name.count && layout->name.first + layout->name.count <= table->cells.count;
    const char *name = has_name ? text_of(table, layout->name) : "";
    if (is_total(table, name)) {
        table->import->sink->report(table->import->sink, line,
                                    _("This row holds the sums of the others, and is skipped."),
                                    false);
        return true;
    }
    OblRow row = {line, *name ? name : NULL, &table->readings[0],
                  layout->n_sets == 2 ? &table->readings[1] : NULL, extras};
    return obl_import_row(table->import, &row, error);
}

/* A point named #12 must not vanish without a word. */
static void remark_on_comment(Table *table, const OblLine *line) {
    const char *text = line->text + obl_comment_length(line->text);
    if (table->told_of_comment || !table->layout->name.count || *text == ' ' || strchr(text, '"') ||
        !read_record(table, text, NULL))
        return;
    table->told_of_comment = true;
    g_autofree char *remark =
        g_strjoin(" ", _("This line is skipped as a comment; put a name that begins so in quotes."),
                  _("Later rows like this are not listed."), NULL);
    table->import->sink->report(table->import->sink, line->number, remark, false);
}

static bool take_line(Table *table, const OblLine *line, GError **error) {
    const OblLayout *layout = table->layout;
    gint64 number = line->number;
    if (line->fault) {
        obl_import_fault(table->import, number, line->fault);
        return true;
    }
    if (number < layout->first_line)
        return true;
    if (table->is_bare && scan_bare_row(table, line->text))
        return obl_import_row(table->import, &(OblRow){number, NULL, table->readings}, error);
    if (!line->text[strspn(line->text, " \t,;|\"")] || g_strcmp0(line->text, layout->header) == 0)
        return true;
    if (obl_comment_length(line->text)) {
        remark_on_comment(table, line);
        return true;
    }
    g_autoptr(GError) fault = NULL;
    /* Looking for a closing quote ends the life of the line's text. */
    g_autofree char *kept = strchr(line->text, '"') ? g_strdup(line->text) : NULL;
    const char *text = kept ? kept : line->text;
    if (read_record(table, text, &fault) || read_written_out(table, text))
        return hand_over(table, number, error);
    obl_import_fault(table->import, number, fault->message);
    return true;
}

static bool is_bare(const OblLayout *layout) {
    const OblColumnSet *set = &layout->sets[0];
    bool bare = layout->n_sets == 1 && layout->n_columns == 3 && !set->sea_level &&
                set->frame != OBL_FRAME_AER && layout->decimal_mark != ',';
    for (int axis = 0; axis < 3; axis++)
        bare &=
            set->axes[axis].first == axis && set->axes[axis].count == 1 &&
            set->units[axis] ==
                (obl_kind_is_angle(obl_frame_kind(set->frame, axis)) ? OBL_UNIT_DEG : OBL_UNIT_M);
    return bare;
}

/* Columns without a title are kept where the sample has something in them. */
static GPtrArray *list_extras(Table *table) {
    const OblLayout *layout = table->layout;
    GPtrArray *titles = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_autoptr(GPtrArray) rows = NULL;
    for (int column = 0; column < layout->n_columns; column++) {
        if (!obl_column_is_extra(layout, column))
            continue;
        const char *title = layout->titles->pdata[column];
        bool is_used = *title;
        if (!is_used && !rows)
            rows = obl_sample_rows(table->import, layout->separator, layout->first_line);
        for (guint row = 0; !is_used && row < rows->len; row++)
            is_used = obl_sample_cell(rows, row, column) && *obl_sample_cell(rows, row, column);
        /* A long file may fill the column later. */
        if (!is_used && rows->len < 100)
            continue;
        table->extra_columns[table->n_extras++] = column;
        g_ptr_array_add(titles,
                        *title ? g_strdup(title) : g_strdup_printf("column %d", column + 1));
    }
    return titles;
}

bool obl_read_rows(OblImport *import, const OblLayout *layout, OblFileInfo info, GError **error) {
    const OblFileOptions *options = import->options;
    g_autoptr(GString) record = g_string_new(NULL);
    g_autofree Table *table = g_new0(Table, 1);
    table->import = import;
    table->layout = layout;
    table->record = record;
    table->whole = (OblReadOptions){
        options->frame_known, options->frame, obl_column_unit(options, OBL_KIND_LATITUDE, NULL),
        obl_column_unit(options, OBL_KIND_LENGTH, NULL), options->reference};
    table->is_bare = options->values_only && is_bare(layout);
    table->deep_squared =
        pow(MAX(obl_reference_or_default(options->reference)->ellipsoid.a - 99e3, 0), 2);

    for (int axis = 0; axis < 3; axis++)
        table->limits[axis] = obl_kind_limit(obl_frame_kind(layout->sets[0].frame, axis));

    g_autoptr(GPtrArray) titles = list_extras(table);
    info.frame = layout->sets[0].frame;
    info.has_names = layout->name.count > 0;
    info.has_second = layout->n_sets == 2;
    info.extra_titles = (const char *const *)titles->pdata;
    if (!obl_import_begin(import, info, error))
        return false;
    for (const OblLine *line; (line = obl_lines_next(import->lines));)
        if (!take_line(table, line, error))
            return false;
    return true;
}

bool obl_read_table(OblImport *import, GError **error) {
    g_auto(OblLayout) layout = {0};
    g_autoptr(GError) refusal = NULL;
    if (!obl_decide_layout(import, &layout, &refusal)) {
        /* A line that could not be read at all is the likelier cause. */
        for (guint i = 0; i < import->sample->len; i++) {
            const OblLine *line = import->sample->pdata[i];
            if (line->fault) {
                import->line = line->number;
                return obl_refuse(error, INVALID, "%s", line->fault);
            }
        }
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    g_autofree char *description = obl_layout_describe(&layout);
    g_autofree char *columns = obl_layout_columns(&layout);
    bool in_order = layout.n_sets == 0 || layout.sets[0].axes[0].first == 0;
    bool is_plain = !layout.header && layout.n_titles_skipped == 0 && layout.n_columns <= 3 &&
                    !layout.name.count && in_order && layout.decimal_mark != ',';
    return obl_read_rows(
        import, &layout,
        (OblFileInfo){.description = description, .columns = columns, .is_plain = is_plain}, error);
}
