/* Goes through the lines of a table. Each is a row, a header, a statement, or is reported. */
#include "read-table.h"
#include "record.h"
#include "trial.h"

#include <glib/gi18n.h>
#include <math.h>

/* Lines from which the layout under a later header is decided. */
#define LATER_SAMPLE_LINES 200

/* What GIS programs write for a missing height. */
#define NO_DATA (-9999)

/* Each is told once. */
typedef enum {
    ON_COMMENT,
    ON_NUMBERS_ABOVE,
    ON_STATEMENT,
    ON_NO_DATA,
    ON_MOTION,
    N_REMARKS
} Remark;

typedef struct {
    OblImport *import;
    OblLayout *layout;
    OblHeaderFunc read_header;
    gpointer header_data;
    OblRecord record;
    GString *line_text;
    bool is_plain;
    GError *refusal;     /* of the last header, so that its rows cannot be read */
    OblStated since_row; /* what has been stated since the last row, for a header that may follow */
    gint64 heard_until;  /* the last line that the import has seen as a comment */
    bool told[N_REMARKS];
    double sum;                         /* of the first coordinate so far */
    GPtrArray *titles;                  /* of the extras, by the first header */
    int extra_columns[OBL_MAX_COLUMNS]; /* where the present header has them, or -1 */
} Table;

static void report(const Table *table, gint64 line, const char *text) {
    table->import->sink->report(table->import->sink, line, text, false);
}

static void remark(Table *table, Remark kind, gint64 line, const char *text) {
    if (table->told[kind])
        return;
    table->told[kind] = true;
    g_autofree char *all = g_strjoin(" ", text, _("Later rows like this are not listed."), NULL);
    report(table, line, all);
}

static bool is_blank(const char *text) {
    return !text[strspn(text, " \t,;|\"")];
}

/* Columns without a title are kept where the sample has something in them. */
static GPtrArray *list_extras(const Table *table, int *columns) {
    const OblLayout *layout = table->layout;
    GPtrArray *titles = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_autoptr(GPtrArray) rows = NULL;
    for (int column = 0; column < layout->n_columns; column++) {
        if (!obl_column_is_extra(layout, column))
            continue;
        const char *title = layout->titles->pdata[column];
        bool is_used = *title;
        if (!is_used && !rows)
            rows = obl_sample_rows(table->import, layout);
        for (guint row = 0; !is_used && row < rows->len; row++)
            is_used = obl_sample_cell(rows, row, column) && *obl_sample_cell(rows, row, column);
        /* A long file may fill the column later. */
        if (!is_used && rows->len < 100)
            continue;
        columns[titles->len] = column;
        g_ptr_array_add(titles,
                        *title ? g_strdup(title) : g_strdup_printf("column %d", column + 1));
    }
    return titles;
}

/* At the start, and whenever the layout or what is stated has changed. */
static void prepare_rows(Table *table) {
    const OblLayout *layout = table->layout;
    obl_record_clear(&table->record);
    obl_record_init(&table->record, table->import->options, layout);
    table->is_plain =
        table->import->options->values_only && !table->refusal && obl_layout_is_plain(layout);
    const OblColumnSet *set = &layout->sets[0];
    table->import->has_other_unit =
        !obl_unit_is_angle(set->units[2]) && set->units[2] != OBL_UNIT_M;
    obl_import_lose(
        table->import,
        (layout->n_sets == 2 ? OBL_LOSS_COLUMNS : 0) |
            (set->system || layout->stated.system || *layout->stated.zone ? OBL_LOSS_SYSTEM : 0));
}

static void warn_of_layout(const Table *table) {
    const OblLayout *layout = table->layout;
    OblSpan units = layout->sets[0].unapplied_units;
    if (units.count > 0) {
        g_autofree char *text =
            g_strdup_printf(_("Column “%s” may give the unit of the column before it only, and is "
                              "not applied; name the unit of the coordinates with --input-unit."),
                            (const char *)layout->titles->pdata[units.first]);
        report(table, layout->header_line, text);
    }
    if (layout->height_doubt)
        report(table, layout->first_line, layout->height_doubt);
    if (layout->may_be_packed)
        report(table, layout->first_line,
               _("The angles were read as degrees, but all of them also fit DD.MMSS, which is "
                 "hardly chance; name their format with --input-angles."));
}

/* The output has the columns of the first header; those of a later one go by their titles. */
static void match_extras(Table *table, gint64 line) {
    int columns[OBL_MAX_COLUMNS] = {0};
    g_autoptr(GPtrArray) titles = list_extras(table, columns);
    for (guint i = 0; i < table->titles->len; i++)
        table->extra_columns[i] = -1;
    for (guint i = 0; i < titles->len; i++) {
        guint place = 0;
        while (place < table->titles->len &&
               (table->extra_columns[place] >= 0 ||
                !g_str_equal(table->titles->pdata[place], titles->pdata[i])))
            place++;
        if (place < table->titles->len) {
            table->extra_columns[place] = columns[i];
            continue;
        }
        g_autofree char *text =
            g_strdup_printf(_("Column “%s” is left out, since the first header does not have it."),
                            (const char *)titles->pdata[i]);
        report(table, line, text);
        obl_import_lose(table->import, OBL_LOSS_COLUMNS);
    }
}

/* Takes `next` over. The import's sample must be that of its rows. */
static void change_layout(Table *table, OblLayout *next, gint64 line) {
    g_autofree char *before = obl_layout_describe(table->layout);
    bool had_names = table->layout->name.count > 0;
    obl_layout_clear(table->layout);
    *table->layout = *next;
    *next = (OblLayout){0};
    g_clear_error(&table->refusal);
    match_extras(table, line);
    prepare_rows(table);
    table->layout->n_titles_skipped = 0;
    g_autofree char *after = obl_layout_describe(table->layout);
    if (!g_str_equal(before, after) && !table->read_header) {
        g_autofree char *text =
            g_strjoin(" ", _("The rows from here on have a header of their own."), after, NULL);
        report(table, line, text);
    }
    if (!had_names && table->layout->name.count > 0)
        obl_import_lose(table->import, OBL_LOSS_COLUMNS);
    warn_of_layout(table);
}

/* The line, and those after it up to the next that is just like it. */
static void sample_from(OblImport *import, const OblLine *first) {
    g_ptr_array_set_size(import->sample, 0);
    g_ptr_array_add(import->sample, (gpointer)first);
    for (guint i = 0; i < LATER_SAMPLE_LINES && (i == 0 || !obl_lines_would_wait(import->lines, i));
         i++) {
        const OblLine *line = obl_lines_peek(import->lines, i);
        if (!line || (i > 0 && g_str_equal(line->text, first->text)))
            return;
        g_ptr_array_add(import->sample, (gpointer)line);
    }
}

/* The same header again, as on each page of a listing, keeps what was stated. */
static bool take_later_header(Table *table, const OblLine *line) {
    OblImport *import = table->import;
    if (table->read_header || !obl_may_be_header(line->text))
        return false;
    bool is_repeated = g_strcmp0(line->text, table->layout->header) == 0;
    g_auto(OblLayout) next = {.stated = is_repeated ? table->layout->stated : table->since_row};
    g_autoptr(GError) refusal = NULL;
    sample_from(import, line);
    bool is_decided = obl_choose_layout(import, &next, NULL, &refusal),
         is_header = next.header_line == line->number;
    import->line = 0;
    if (is_header && is_decided) {
        change_layout(table, &next, line->number);
    } else if (is_header && !is_repeated) {
        g_clear_error(&table->refusal);
        table->refusal = g_steal_pointer(&refusal);
        prepare_rows(table);
    }
    g_ptr_array_set_size(import->sample, 0);
    return is_header || is_repeated;
}

static void take_own_header(Table *table, const OblLine *line) {
    g_auto(OblLayout) next = {0};
    table->read_header(table->header_data, line, &next);
    if (!next.titles)
        return;
    g_ptr_array_set_size(table->import->sample, 0);
    change_layout(table, &next, line->number);
}

/* Whether the line is nothing but a statement. One that cannot be obeyed is reported. */
static bool take_statement(Table *table, const OblLine *line) {
    OblLayout *layout = table->layout;
    bool is_above = line->number < layout->first_line; /* and so obeyed by the layout */
    OblStated stated = layout->stated;
    OblStatement statement = obl_read_statement(line->text, &stated);
    bool is_set_apart = is_above || obl_comment_length(line->text);
    if (statement == OBL_STATES_NOTHING || !obl_may_state(layout, line) ||
        (statement == OBL_STATES_VAGUELY && !is_set_apart))
        return false;
    if (statement == OBL_STATES_VAGUELY)
        remark(table, ON_STATEMENT, line->number,
               _("This line may name a unit, a scale or a reference, but was not understood, so it "
                 "is not applied."));
    if (!is_above) {
        layout->stated = stated;
        obl_read_statement(line->text, &table->since_row);
        for (int i = 0; i < 3 * layout->n_sets; i++)
            if (!layout->sets[i / 3].unit_is_given[i % 3])
                obl_set_column_unit(table->import->options, &stated, NULL, &layout->sets[i / 3],
                                    i % 3);
        prepare_rows(table);
    }
    return true;
}

/* A point named #12 must not vanish without a word. */
static bool hides_a_row(Table *table, const OblLine *line) {
    const char *text = line->text + obl_comment_length(line->text);
    return table->layout->name.count && *text != ' ' &&
           obl_record_split(&table->record, text, NULL, NULL) &&
           obl_record_read(&table->record, NULL);
}

static void take_comment(Table *table, const OblLine *line) {
    if (line->number <= table->heard_until ? obl_is_recorded(table->import, line)
                                           : obl_import_comment(table->import, line))
        return;
    obl_import_lose(table->import, OBL_LOSS_COMMENTS);
    bool is_above = line->number < table->layout->first_line;
    if (obl_is_motion_term(line->text)) {
        remark(table, ON_MOTION, line->number,
               _("This line adds to a station’s motion, and is not applied."));
    } else if (table->read_header) {
        if (!is_above)
            take_own_header(table, line);
    } else if (!table->told[ON_COMMENT] && !is_above && hides_a_row(table, line)) {
        remark(table, ON_COMMENT, line->number,
               _("This line is skipped as a comment; put a name that begins so in quotes."));
    } else if (is_above || !take_later_header(table, line)) {
        take_statement(table, line);
    }
}

static void take_title(Table *table, const OblLine *line) {
    obl_import_hear_epoch(table->import, line->text);
    obl_import_lose(table->import, OBL_LOSS_COMMENTS);
    if (!take_statement(table, line) && obl_count_fractions(line->text) > 0)
        remark(table, ON_NUMBERS_ABOVE, line->number,
               _("This line has numbers, but stands above the table and is not read."));
}

/* A spreadsheet's sums can be in range by chance. */
static bool is_total(Table *table, const char *name) {
    static const char *const WORDS[] = {"Total", "TOTAL",  "total", "Sum",  "sum",
                                        "Summe", "Gesamt", "合计",  "总计", NULL};
    double value = table->record.readings[0].position.value[0], sum = table->sum;
    table->sum += value;
    return table->import->n_rows > 0 && fabs(value - sum) < 0.01 && g_strv_contains(WORDS, name);
}

static bool has_no_data_height(const OblRecord *record) {
    const OblColumnSet *set = &record->layout->sets[0];
    int column = set->axes[2].first;
    if (!obl_frame_has_height(set->frame) || set->axes[2].count == 0 ||
        column >= record->cells.count)
        return false;
    const char *cell = record->cells.at[column];
    return *cell == '-' && g_ascii_strtod(cell, NULL) == NO_DATA;
}

static bool hand_over(Table *table, gint64 line, GError **error) {
    OblRecord *record = &table->record;
    const char *extras[OBL_MAX_COLUMNS];
    for (guint i = 0; i < table->titles->len; i++)
        extras[i] = obl_record_text(
            record, (OblSpan){table->extra_columns[i], table->extra_columns[i] >= 0});
    const char *name = obl_record_text(record, table->layout->name);
    if (is_total(table, name)) {
        report(table, line, _("This row holds the sums of the others, and is skipped."));
        obl_import_lose(table->import, OBL_LOSS_BAD_ROWS);
        return true;
    }
    if (has_no_data_height(record))
        remark(table, ON_NO_DATA, line,
               _("The height -9999 was taken as it is, but often stands for a missing value."));
    if (record->readings[0].notes & OBL_NOTE_SEA_LEVEL)
        obl_import_lose(table->import, OBL_LOSS_HEIGHT_KIND);
    table->since_row = (OblStated){0};
    OblRow row = {line, *name ? name : NULL, &record->readings[0],
                  table->layout->n_sets == 2 ? &record->readings[1] : NULL, extras};
    return obl_import_row(table->import, &row, error);
}

static bool take_row(Table *table, const OblLine *line, GError **error) {
    OblRecord *record = &table->record;
    g_autoptr(GError) fault = table->refusal ? g_error_copy(table->refusal) : NULL;
    if (!fault && obl_record_split(record, line->text, table->import->lines, &fault) &&
        obl_record_read(record, &fault))
        return hand_over(table, line->number, error);
    if (take_later_header(table, line) || take_statement(table, line))
        return true;
    if (!table->refusal && table->titles->len == 0 &&
        obl_record_read_written_out(record, line->text))
        return hand_over(table, line->number, error);
    obl_import_fault(table->import, line->number, fault->message);
    return true;
}

static bool take_line(Table *table, const OblLine *taken, GError **error) {
    const OblLayout *layout = table->layout;
    gint64 number = taken->number;
    if (taken->fault) {
        obl_import_fault(table->import, number, taken->fault);
        return true;
    }
    bool is_above = number < layout->first_line;
    if (!is_above && table->is_plain && obl_record_scan_plain(&table->record, taken->text) &&
        table->record.readings[0].position.value[2] != NO_DATA) {
        if (layout->name.count || table->titles->len)
            return hand_over(table, number, error);
        table->since_row = (OblStated){0};
        return obl_import_row(table->import, &(OblRow){number, NULL, table->record.readings},
                              error);
    }
    if (is_blank(taken->text) || (is_above && layout->header && number >= layout->header_line))
        return true;
    /* Looking ahead ends the life of the line's text. */
    OblLine line = {g_string_assign(table->line_text, taken->text)->str, number};
    if (obl_comment_length(line.text))
        take_comment(table, &line);
    else if (is_above)
        take_title(table, &line);
    else
        return take_row(table, &line, error);
    return true;
}

/* The recorded reference above the first row must be known when the reading begins. */
static gint64 hear_leading_comments(OblImport *import, const OblLayout *layout) {
    gint64 last = 0;
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (obl_comment_length(line->text))
            obl_import_comment(import, line);
        else if (line->number >= layout->first_line && !is_blank(line->text))
            break;
        last = line->number;
    }
    return last;
}

bool obl_read_rows(OblImport *import, OblLayout *layout, OblFileInfo info,
                   OblHeaderFunc read_header, gpointer data, GError **error) {
    g_autoptr(GString) line_text = g_string_new(NULL);
    Table table = {import, layout, read_header, data, .line_text = line_text};
    g_autoptr(GPtrArray) titles = table.titles = list_extras(&table, table.extra_columns);
    table.heard_until = hear_leading_comments(import, layout);
    if (layout->header)
        obl_import_hear_epoch(import, layout->header);
    info.frame = layout->sets[0].frame;
    info.has_names = layout->name.count > 0;
    info.has_second = layout->n_sets == 2;
    info.extra_titles = (const char *const *)titles->pdata;
    if (!obl_import_begin(import, info, error))
        return false;
    prepare_rows(&table);
    warn_of_layout(&table);
    bool read = true;
    for (const OblLine *line; read && (line = obl_lines_next(import->lines));)
        read = take_line(&table, line, error);
    obl_record_clear(&table.record);
    g_clear_error(&table.refusal);
    return read;
}
