/* A table from start to end: its layout is decided, tried on the sample, and then applied. */
#include "read-table.h"

#include "record.h"

#include <glib/gi18n.h>

/* A stream may be a person typing, whose first lines say little of the next. */
#define FEWEST_ROWS_TO_JUDGE_A_STREAM 10

/* A log may have no fix in most of its rows, which says nothing against its layout. */
static bool lacks_position(OblRecord *record, const OblLine *line) {
    const OblLayout *layout = record->layout;
    OblSpan span = layout->position.count ? layout->position : layout->sets[0].axes[0];
    return obl_record_split(record, line->text, NULL, NULL) &&
           obl_cell_is_missing(obl_record_text(record, (OblSpan){span.first, 1}));
}

/* If most rows are bad, the layout is wrong, and the others are right only by chance. */
static bool try_on_sample(OblImport *import, const OblLayout *layout, GError **error) {
    g_auto(OblRecord) record;
    obl_record_init(&record, import->options, layout);
    g_autoptr(GError) first_fault = NULL;
    gint64 first_line = 0;
    guint good = 0, bad = 0;
    bool in_quotes = false;
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number < layout->first_line || obl_comment_length(line->text))
            continue;
        g_autoptr(GError) fault = NULL;
        bool is_good =
            obl_record_split(&record, line->text, NULL, &fault) && obl_record_read(&record, &fault);
        bool is_part = in_quotes || record.cells.unclosed; /* of a row of several lines */
        in_quotes = record.cells.unclosed || (in_quotes && !strchr(line->text, '"'));
        if (is_good || obl_record_read_written_out(&record, line->text)) {
            good++;
        } else if (!is_part &&
                   obl_count_fractions(line->text) + obl_count_numbers(line->text) / 3 > 0 &&
                   !lacks_position(&record, line) && bad++ == 0) {
            first_fault = g_steal_pointer(&fault);
            first_line = line->number;
        }
    }
    if (bad <= good || bad < 2 || (import->is_stream && good + bad < FEWEST_ROWS_TO_JUDGE_A_STREAM))
        return true;
    import->line = first_line;
    g_propagate_prefixed_error(error, g_steal_pointer(&first_fault),
                               "%s: ", _("Most rows cannot be read"));
    return false;
}

bool obl_read_table(OblImport *import, GError **error) {
    g_auto(OblLayout) layout = {0};
    g_autoptr(GError) refusal = NULL;
    if (!obl_decide_layout(import, &layout, &refusal) ||
        !try_on_sample(import, &layout, &refusal)) {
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
    bool states = layout.stated.exponent != 0 || layout.stated.sea_level ||
                  layout.stated.has_angles || layout.stated.has_lengths ||
                  layout.stated.has_heights;
    bool is_plain = !states && !layout.header && layout.n_titles_skipped == 0 &&
                    layout.n_columns <= 3 && !layout.name.count && in_order &&
                    layout.decimal_mark != ',' &&
                    (layout.sets[0].frame != OBL_FRAME_GRID || import->options->frame_known);
    return obl_read_rows(
        import, &layout,
        (OblFileInfo){.description = description, .columns = columns, .is_plain = is_plain}, NULL,
        NULL, error);
}
