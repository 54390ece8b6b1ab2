#include "trial.h"

#include "record.h"

#include <glib/gi18n.h>
#include <math.h>

/* A stream may be a person typing, whose first lines say little of the next. */
#define FEWEST_ROWS_TO_JUDGE_A_STREAM 10

typedef struct {
    OblLayout layout;
    GPtrArray *sample; /* as far as the layout holds */
    bool is_decided;
    guint good, bad;
    guint round; /* good rows with a whole number on an axis, as a piece of a name or an angle is */
    double sum;  /* of their coordinates, which shows whether two layouts read the same */
    gint64 out_of_step; /* a row whose coordinates lie under other columns than those above; or 0 */
    GError *fault;      /* why there is no layout, or else that of the first bad row */
    gint64 line;
} Trial;

static void trial_clear(Trial *trial) {
    obl_layout_clear(&trial->layout);
    g_clear_pointer(&trial->sample, g_ptr_array_unref);
    g_clear_error(&trial->fault);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

/* A log may have no fix in most of its rows, which says nothing against its layout. */
static bool lacks_position(OblRecord *record, const OblLine *line) {
    const OblLayout *layout = record->layout;
    OblSpan span = layout->position.count ? layout->position : layout->sets[0].axes[0];
    return obl_record_split(record, line->text, NULL, NULL) &&
           obl_cell_is_missing(obl_record_text(record, (OblSpan){span.first, 1}));
}

/* In a padded table, a word more and a cell less leave the count right, but not the places. */
typedef struct {
    OblRuler ruler;
    int columns[2]; /* in which the first row has its first two coordinates; -1 before it */
} Places;

static bool keeps_places(Places *places, const OblRecord *record, const char *line) {
    const OblSpan *axes = record->layout->sets[0].axes;
    for (int axis = 0; axis < 2 && places->ruler.count > 0; axis++) {
        if (axes[axis].count != 1 || axes[axis].first >= record->cells.count)
            return true;
        int column = obl_column_at(
            &places->ruler, line, (size_t)(record->cells.at[axes[axis].first] - record->text->str));
        if (places->columns[axis] < 0)
            places->columns[axis] = column;
        if (column >= 0 && column != places->columns[axis])
            return false;
    }
    return true;
}

static void try_on_sample(const OblImport *import, Trial *trial) {
    const OblLayout *layout = &trial->layout;
    g_auto(OblRecord) record;
    obl_record_init(&record, import->options, layout);
    bool in_quotes = false;
    Places places = {.columns = {-1, -1}};
    if (layout->separator == OBL_SEPARATOR_SPACES && layout->ruler.count == 0 &&
        layout->n_columns > 3 && !layout->commas_are_spaces && !import->options->columns)
        obl_measure_columns(import->sample, layout->first_line, &places.ruler);
    for (guint i = 0; i < import->sample->len; i++) {
        const OblLine *line = import->sample->pdata[i];
        if (line->number < layout->first_line || obl_comment_length(line->text))
            continue;
        g_autoptr(GError) fault = NULL;
        bool is_good =
            obl_record_split(&record, line->text, NULL, &fault) && obl_record_read(&record, &fault);
        bool is_part = in_quotes || record.cells.unclosed; /* of a row of several lines */
        in_quotes = record.cells.unclosed || (in_quotes && !strchr(line->text, '"'));
        if (is_good && !trial->out_of_step && !keeps_places(&places, &record, line->text))
            trial->out_of_step = line->number;
        if (is_good || obl_record_read_written_out(&record, line->text)) {
            trial->good++;
            const double *value = record.readings[0].position.value;
            trial->sum += value[0] + value[1] + value[2];
            trial->round += value[0] == floor(value[0]) || value[1] == floor(value[1]);
        } else if (!is_part &&
                   obl_count_fractions(line->text) + obl_count_numbers(line->text) / 3 > 0 &&
                   !lacks_position(&record, line) && trial->bad++ == 0) {
            trial->fault = g_steal_pointer(&fault);
            trial->line = line->number;
        }
    }
    if (layout->header && !trial->out_of_step && MIN(places.columns[0], places.columns[1]) >= 0 &&
        obl_headings_lie_elsewhere(
            &places.ruler, layout->header, layout->titles,
            (int[]){layout->sets[0].axes[0].first, layout->sets[0].axes[1].first}, places.columns))
        trial->out_of_step = layout->header_line;
}

static void run_trial(OblImport *import, const OblStated *stated, bool by_place, Trial *trial) {
    GPtrArray *whole = import->sample;
    import->sample = trial->sample = g_ptr_array_copy(whole, NULL, NULL);
    import->line = 0;
    trial->layout.stated = *stated;
    trial->is_decided = obl_decide_layout(import, by_place, &trial->layout, &trial->fault);
    trial->line = import->line;
    if (trial->is_decided)
        try_on_sample(import, trial);
    import->sample = whole;
}

/* Of all that a header can say, only ECEF in metres shows in the values themselves. */
static bool agree(const OblLayout *guessed, const OblLayout *other) {
    const OblColumnSet *one = &guessed->sets[0], *two = &other->sets[0];
    return one->frame == two->frame &&
           (!other->header || (one->frame == OBL_FRAME_ECEF && one->units[0] == two->units[0] &&
                               !two->system && !memcmp(one->axes, two->axes, sizeof one->axes)));
}

/* Without a header, fixed columns only mend the rows of a reading that was earned without them.
 * The user may have counted the columns either way. */
static bool is_better(const Trial *ruled, const Trial *split, bool by_user) {
    if (!ruled->is_decided || ruled->good <= ruled->bad)
        return false;
    if (!by_user && !ruled->layout.header &&
        !(split->is_decided && agree(&ruled->layout, &split->layout)))
        return false;
    if (split->out_of_step)
        return true;
    if (ruled->good != split->good)
        return ruled->good > split->good;
    if (by_user || !ruled->layout.header)
        return ruled->round < split->round;
    return !split->layout.header || ruled->sum != split->sum;
}

/* If most rows are bad, the layout is wrong, and the others are right only by chance. */
static bool is_mostly_bad(const OblImport *import, const Trial *trial) {
    return trial->bad > trial->good && trial->bad >= 2 &&
           !(import->is_stream && trial->good + trial->bad < FEWEST_ROWS_TO_JUDGE_A_STREAM);
}

bool obl_choose_layout(OblImport *import, OblLayout *layout, GError **objection, GError **error) {
    g_auto(Trial) split = {0}, ruled = {0};
    run_trial(import, &layout->stated, false, &split);
    if (!split.is_decided || split.bad > 0 || split.layout.separator == OBL_SEPARATOR_SPACES)
        run_trial(import, &layout->stated, true, &ruled);
    Trial *best = is_better(&ruled, &split, import->options->columns != NULL) ? &ruled : &split;
    *layout = best->layout;
    best->layout = (OblLayout){0};
    g_ptr_array_set_size(import->sample, (int)best->sample->len);
    import->line = !best->is_decided || is_mostly_bad(import, best) ? best->line : 0;
    if (best->out_of_step) {
        import->line = best->out_of_step;
        return obl_refuse(error, FRAME,
                          _("Spaces in names or empty cells put the rows out of step with the "
                            "columns; separate the cells by tabs or commas"));
    }
    if (!best->is_decided)
        g_propagate_error(error, g_steal_pointer(&best->fault));
    else if (is_mostly_bad(import, best))
        g_propagate_prefixed_error(objection, g_steal_pointer(&best->fault),
                                   "%s: ", _("Most rows cannot be read"));
    return best->is_decided;
}
