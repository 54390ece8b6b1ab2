#include "report-parts.h"

#include "list-check.h"
#include "list-text.h"
#include "residual-plan.h"
#include "tally.h"

#include <glib/gi18n.h>
#include <math.h>

#define PLAN_HEIGHT 470
#define MOST_OUTLIERS_NAMED 40 /* in a sentence; the table marks them all */

static OblScene *draw_plan(gconstpointer check, double width, double height) {
    return obl_residual_plan(check, NULL, width, height);
}

static void add_residual_columns(OblDocument *report, const char *first, const OblFormat *format) {
    obl_document_add(report, OBL_PART_TABLE, NULL);
    obl_document_add_column(report, first, NULL, false);
    for (int axis = 0; axis < 4; axis++)
        obl_document_add_column(report,
                                axis < 3 ? obl_axis_title(OBL_FRAME_ENU, axis) : _("Horizontal"),
                                obl_unit_symbol(format->lengths), true);
}

static void add_residual(OblDocument *report, const char *name, OblEnu residual, bool is_stressed,
                         const OblFormat *format) {
    const double values[] = {residual.e, residual.n, residual.u, hypot(residual.e, residual.n)};
    obl_document_add_row(report, is_stressed);
    obl_document_add_cell(report, name);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        obl_report_add_length(report, values[i], format);
}

static void add_sentences(OblDocument *report, const char *label, const GPtrArray *sentences) {
    for (guint i = 0; i < sentences->len; i++)
        obl_document_add_fact(report, label, sentences->pdata[i]);
}

static void add_summary(OblDocument *report, const OblListCheck *check, const OblFormat *format) {
    obl_document_add(report, OBL_PART_HEADING, _("Summary, B less A"));
    add_residual_columns(report, "", format);
    add_residual(report, _("Mean"), check->mean, false, format);
    add_residual(report, _("RMS"), check->rms, false, format);
    for (guint i = 0; i < check->findings->len; i++)
        obl_document_add_fact(report, _("Finding"),
                              g_array_index(check->findings, OblListFinding, i).text);
    OblPart *plan = obl_document_add(report, OBL_PART_FIGURE, _("Plan of the Residuals"));
    plan->draw = draw_plan;
    plan->subject = check;
    plan->height = PLAN_HEIGHT;
}

static void add_residuals(OblDocument *report, const OblListCheck *check, const OblFormat *format) {
    obl_document_add(report, OBL_PART_HEADING, _("Residuals, B less A"));
    if (!obl_list_passes(check) && obl_list_row(check, 0)->comparison.is_split)
        obl_document_add_fact(report, NULL, _("A point fails horizontally (H) or vertically (V)."));
    add_residual_columns(report, _("Name"), format);
    obl_document_add_column(report, _("Result"), NULL, false);
    if (check->n_tested > 0)
        obl_document_add_column(report, _("Gap at 95%"), NULL, false);
    for (guint i = 0; i < check->rows->len; i++) {
        const OblListRow *row = obl_list_row(check, i);
        add_residual(report, row->name, row->residual, !row->comparison.agree, format);
        obl_document_add_cell(report, obl_row_result_text(row));
        if (check->n_tested > 0)
            obl_document_add_cell(report,
                                  row->significance.is_significant ? _("Significant") : NULL);
    }
}

static void begin_notes(OblDocument *report, const char *heading, const char *column) {
    obl_document_add(report, OBL_PART_HEADING, heading);
    obl_document_add(report, OBL_PART_TABLE, NULL);
    obl_document_add_column(report, _("Name"), NULL, false);
    obl_document_add_column(report, column, NULL, false);
}

static void add_note(OblDocument *report, const char *name, const char *text) {
    obl_document_add_row(report, false);
    obl_document_add_cell(report, name);
    obl_document_add_cell(report, text);
}

static void add_causes(OblDocument *report, const OblListCheck *check) {
    for (guint i = 0, count = 0; i < check->rows->len; i++) {
        const OblListRow *row = obl_list_row(check, i);
        if (row->cause_text && count++ == 0)
            begin_notes(report, _("Likely Mistakes"), _("Cause"));
        if (row->cause_text)
            add_note(report, row->name, row->cause_text);
    }
}

static void add_unmatched(OblDocument *report, const OblListCheck *check) {
    if (check->unmatched[0]->len + check->unmatched[1]->len > 0)
        begin_notes(report, _("Points Not Compared"), _("Reason"));
    for (int side = 0; side < 2; side++) {
        for (guint i = 0; i < check->unmatched[side]->len; i++) {
            const OblUnmatched *point = &g_array_index(check->unmatched[side], OblUnmatched, i);
            add_note(report, point->name, obl_unmatched_text(point->kind, side));
        }
    }
}

static void add_fit(OblDocument *report, const OblListCheck *check, const OblFormat *format) {
    OblFitParameter parameters[OBL_FIT_PARAMETERS];
    int count = obl_fit_parameters(&check->fit, parameters);
    if (count > 0 || check->fit_refusal)
        obl_document_add(report, OBL_PART_HEADING, _("Fit by Least Squares"));
    obl_document_add_fact(report, NULL, check->fit_refusal);
    if (count == 0)
        return;
    obl_document_take_fact(report, NULL, obl_fit_quality_text(check, MOST_OUTLIERS_NAMED));
    obl_document_add(report, OBL_PART_TABLE, NULL);
    obl_document_add_column(report, _("Parameter"), NULL, false);
    obl_document_add_column(report, _("Value"), NULL, true);
    obl_document_add_column(report, _("Standard deviation"), NULL, true);
    obl_document_add_column(report, _("Unit"), NULL, false);
    for (const OblFitParameter *each = parameters; each < parameters + count; each++) {
        obl_document_add_row(report, false);
        obl_document_add_cell(report, each->name);
        obl_document_add_number(report, each->value, each->decimals);
        obl_document_add_number(report, each->deviation, each->decimals);
        obl_document_add_cell(report, each->unit);
    }
    obl_document_add(report, OBL_PART_HEADING, _("Residuals After the Fit"));
    add_residual_columns(report, _("Name"), format);
    obl_document_add_column(report, _("Remark"), NULL, false);
    for (guint i = 0; i < check->rows->len; i++) {
        const OblListRow *row = obl_list_row(check, i);
        add_residual(report, row->name, row->after_fit, row->is_outlier, format);
        obl_document_add_cell(report, row->is_outlier ? _("Outlier") : NULL);
    }
}

static void add_side(OblDocument *report, const OblListCheck *check, const OblReportSide *about,
                     int side, const OblFormat *format) {
    g_autofree bool *fails = g_new0(bool, about->list.count + 1);
    for (guint i = 0; i < check->rows->len; i++)
        fails[obl_list_row(check, i)->index[side]] = !obl_list_row(check, i)->comparison.agree;
    obl_document_add(report, OBL_PART_HEADING, side ? _("List B as Given") : _("List A as Given"));
    obl_document_add_fact(report, _("Source"), about->title);
    obl_document_add_fact(report, _("Reading"), about->reading);
    g_auto(GStrv) lines = g_strsplit(about->remarks ? about->remarks : "", "\n", -1);
    for (char **line = lines; *line; line++)
        obl_document_add_fact(report, _("Remark"), *line);
    obl_report_add_given(report, about->list, fails, format);
}

OblDocument *obl_list_report(const OblListCheck *check, const OblReportSide sides[2],
                             const OblFormat *format) {
    const char *titles[] = {sides[0].title ? sides[0].title : "A",
                            sides[1].title ? sides[1].title : "B"};
    bool has_bad_rows = sides[0].has_bad_rows || sides[1].has_bad_rows;
    g_autofree char *verdict = obl_list_verdict_text(check, has_bad_rows);
    g_autofree char *subject = g_str_equal(titles[0], titles[1])
                                   ? g_strdup(titles[0])
                                   : g_strdup_printf(_("%s against %s"), titles[0], titles[1]);
    OblDocument *report = obl_report_new(subject, obl_list_passes(check) && !has_bad_rows, verdict);
    obl_document_take_fact(report, NULL, obl_tolerance_basis_text(&check->setup));
    obl_document_take_fact(report, _("Significance"), obl_list_significance_text(check));
    for (int side = 0; side < 2; side++)
        obl_document_take_fact(
            report, side ? _("List B") : _("List A"),
            g_strdup_printf(ngettext("%s, %u point", "%s, %u points", check->counts[side]),
                            titles[side], check->counts[side]));
    add_sentences(report, _("Remark"), check->remarks);
    obl_report_add_stamp(report);
    if (check->rows->len > 0) {
        add_summary(report, check, format);
        add_residuals(report, check, format);
    }
    add_causes(report, check);
    add_unmatched(report, check);
    add_fit(report, check, format);
    obl_report_add_reference(report, &check->setup);
    add_sentences(report, _("Operation"), check->operations);
    obl_document_add(report, OBL_PART_SIGNATURES, NULL);
    for (int side = 0; side < 2; side++)
        add_side(report, check, &sides[side], side, format);
    return report;
}

OblListCheck *obl_check_rows(const OblCheckSetup *setup, OblList first, OblList second) {
    /* Lists without names are matched in order. */
    g_autofree OblListPoint *nameless = g_new0(OblListPoint, 2 * (gsize)first.count + 1);
    for (guint i = 0; i < first.count; i++) {
        nameless[i].reading = first.points[i].reading;
        nameless[first.count + i].reading = second.points[i].reading;
    }
    OblListCheck *check =
        obl_check_lists(&(OblListOptions){*setup}, (OblList){nameless, first.count},
                        (OblList){nameless + first.count, first.count}, NULL, NULL);
    for (guint i = 0; i < check->rows->len; i++) {
        OblListRow *row = obl_list_row(check, i);
        const char *name = first.points[row->index[0]].name;
        if (name && *name)
            row->name = g_string_chunk_insert(check->strings, name);
    }
    g_ptr_array_set_size(check->remarks, 0);
    return check;
}
