/* check --input A --against B */
#include "check-lists.h"

#include "check-lines.h"
#include "check-report.h"
#include "document-text.h"
#include "inquiry.h"
#include "json-line.h"
#include "list-check.h"
#include "list-text.h"
#include "tally.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>

#define WIDEST_NAME_COLUMN 24

/* As much of it as a row's line shows. */
static void fill_diagnosis(const OblListCheck *check, const OblListRow *row,
                           OblDiagnosis *diagnosis) {
    OblCause *cause = &diagnosis->causes[0];
    diagnosis->comparison = row->comparison;
    diagnosis->significance = row->significance;
    diagnosis->n_causes = row->cause != NULL;
    if (!row->cause)
        return;
    cause->id = row->cause;
    cause->residual = row->cause_residual;
    cause->side = row->cause_side;
    obl_copy_sentences(cause->text,
                       row->cause_text
                           ? row->cause_text
                           : g_array_index(check->findings, OblListFinding, row->finding).text,
                       sizeof cause->text);
}

static void json_enu(GString *out, const char *key, OblEnu value) {
    obl_json_open(out, key, '{');
    obl_json_number(out, "e", value.e);
    obl_json_number(out, "n", value.n);
    obl_json_number(out, "u", value.u);
    obl_json_close(out, '}');
}

static void json_texts(GString *out, const char *key, const GPtrArray *texts) {
    obl_json_open(out, key, '[');
    for (guint i = 0; i < texts->len; i++)
        obl_json_string(out, NULL, texts->pdata[i]);
    obl_json_close(out, ']');
}

static void json_unmatched(GString *out, const char *key, const GArray *unmatched,
                           bool are_duplicates) {
    obl_json_open(out, key, '[');
    for (guint i = 0; i < unmatched->len; i++) {
        const OblUnmatched *point = &g_array_index(unmatched, OblUnmatched, i);
        if ((point->kind == OBL_UNMATCHED_DUPLICATE) == are_duplicates)
            obl_json_string(out, NULL, point->name);
    }
    obl_json_close(out, ']');
}

static void json_parameters(GString *out, const OblFit *fit, bool as_deviations) {
    static const char *const KEYS[OBL_FIT_PARAMETERS] = {"tx", "ty", "tz",   "rx",
                                                         "ry", "rz", "scale"};
    OblFitParameter all[OBL_FIT_PARAMETERS];
    obl_fit_parameters(fit, all);
    for (int i = 0; i < OBL_FIT_PARAMETERS; i++)
        obl_json_number(out, KEYS[i], as_deviations ? all[i].deviation : all[i].value);
}

static void json_fit(GString *out, const OblFit *fit) {
    g_autofree char *helmert = obl_fit_helmert_text(fit);
    obl_json_open(out, "fit", '{');
    json_parameters(out, fit, false);
    obl_json_number(out, "rms", fit->rms);
    obl_json_number(out, "used", fit->n_used);
    obl_json_open(out, "sigma", '{');
    json_parameters(out, fit, true);
    obl_json_close(out, '}');
    obl_json_string(out, "helmert", helmert);
    obl_json_close(out, '}');
}

static void json_summary(GString *out, const OblListCheck *check) {
    g_string_append(out, "{\"summary\":{");
    obl_json_number(out, "matched", check->rows->len);
    obl_json_number(out, "agree", check->n_agree);
    if (check->n_tested > 0)
        obl_json_number(out, "significant", check->n_significant);
    json_unmatched(out, "only_in_a", check->unmatched[0], false);
    json_unmatched(out, "only_in_b", check->unmatched[1], false);
    json_unmatched(out, "duplicates_in_a", check->unmatched[0], true);
    json_unmatched(out, "duplicates_in_b", check->unmatched[1], true);
    json_enu(out, "mean", check->mean);
    json_enu(out, "rms", check->rms);
    obl_json_open(out, "causes", '[');
    for (guint i = 0; i < check->findings->len; i++) {
        const OblListFinding *finding = &g_array_index(check->findings, OblListFinding, i);
        obl_json_open(out, NULL, '{');
        obl_json_string(out, "id", finding->id);
        obl_json_string(out, "text", finding->text);
        obl_json_number(out, "residual", finding->residual);
        obl_json_string(out, "side", finding->side ? "B" : "A");
        obl_json_number(out, "rows", finding->n_rows);
        obl_json_close(out, '}');
    }
    obl_json_close(out, ']');
    json_texts(out, "outliers", check->outliers);
    json_texts(out, "operations", check->operations);
    json_texts(out, "remarks", check->remarks);
    if (check->fit.kind != OBL_FIT_NONE)
        json_fit(out, &check->fit);
    g_string_append(out, "}}\n");
}

static void append_padded(GString *out, const char *text, int width, bool is_left) {
    int gap = MAX(width - obl_text_columns(text), 0);
    if (is_left)
        g_string_append(out, text);
    for (int i = 0; i < gap; i++)
        g_string_append_c(out, ' ');
    if (!is_left)
        g_string_append(out, text);
}

static int value_width(const OblFormat *format) {
    return format->precision + 7;
}

static void append_residual(GString *out, const char *name, int width, OblEnu gap,
                            const OblFormat *format) {
    const double values[] = {gap.e, gap.n, gap.u};
    append_padded(out, name, width, true);
    for (int axis = 0; axis < 3; axis++) {
        char digits[OBL_VALUE_SIZE] = "-";
        if (!isnan(values[axis]))
            obl_write_value(digits, OBL_KIND_LENGTH, values[axis], format);
        append_padded(g_string_append_c(out, ' '), digits, value_width(format), false);
    }
}

static const char *result_of(const OblListRow *row) {
    static const char *const RESULTS[] = {N_("pass"), N_("FAIL horizontal"), N_("FAIL vertical"),
                                          N_("FAIL both")};
    return _(RESULTS[obl_failures(&row->comparison)]);
}

static void append_table(GString *out, const OblListCheck *check, const OblFormat *format) {
    g_autofree char *corner = g_strdup_printf("B - A (%s)", obl_unit_symbol(format->lengths));
    int width = (int)strlen(corner);
    for (guint i = 0; i < check->rows->len; i++)
        width = MAX(width, MIN(obl_text_columns(obl_list_row(check, i)->name), WIDEST_NAME_COLUMN));
    append_padded(out, corner, width, true);
    for (int axis = 0; axis < 3; axis++)
        append_padded(out, obl_axis_title(OBL_FRAME_ENU, axis), value_width(format) + 1, false);
    g_string_append_c(out, '\n');
    for (guint i = 0; i < check->rows->len; i++) {
        const OblListRow *row = obl_list_row(check, i);
        append_residual(out, row->name, width, row->residual, format);
        g_string_append(g_string_append(out, "  "), result_of(row));
        if (row->significance.is_significant)
            g_string_append_printf(out, ", %s", _("significant"));
        if (row->cause_text)
            g_string_append_printf(out, "  %s [%s]", row->cause_text, row->cause);
        g_string_append_c(out, '\n');
    }
    g_string_append_c(out, '\n');
    append_residual(out, _("Mean"), width, check->mean, format);
    append_residual(g_string_append_c(out, '\n'), _("RMS"), width, check->rms, format);
    g_string_append(out, "\n\n");
}

static void append_lines(GString *out, const GPtrArray *lines) {
    for (guint i = 0; i < lines->len; i++)
        g_string_append_printf(out, "%s\n", (const char *)lines->pdata[i]);
}

static void append_fit(GString *out, const OblListCheck *check) {
    OblFitParameter parameters[OBL_FIT_PARAMETERS];
    g_autofree char *quality = obl_fit_quality_text(check, check->outliers->len),
                    *options = obl_list_fit_options_text(check);
    g_string_append_printf(out, "%s\n", quality);
    for (int i = 0, count = obl_fit_parameters(&check->fit, parameters); i < count; i++) {
        g_autofree char *text = obl_fit_parameter_text(&parameters[i]);
        g_string_append_printf(out, "  %s\n", text);
    }
    g_string_append_printf(out, "%s\n  oblate-cli convert --input FILE %s\n",
                           _("To apply it to A:"), options);
}

static void append_summary(GString *out, const OblListCheck *check) {
    g_autofree char *verdict = obl_list_verdict_text(check, false),
                    *significant = obl_list_significance_text(check),
                    *count = g_strjoin(" ", verdict, significant, NULL),
                    *basis = obl_tolerance_basis_text(&check->setup),
                    *unmatched = obl_list_unmatched_text(check);
    g_string_append_printf(out, "%s\n%s\n%s", count, basis, unmatched);
    append_lines(out, check->operations);
    append_lines(out, check->remarks);
    for (guint i = 0; i < check->findings->len; i++) {
        const OblListFinding *finding = &g_array_index(check->findings, OblListFinding, i);
        g_string_append_printf(out, "%s [%s]\n", finding->text, finding->id);
    }
    if (check->fit.kind != OBL_FIT_NONE) {
        append_fit(out, check);
        return;
    }
    for (guint i = 0; i < check->outliers->len; i++)
        g_string_append_printf(out, "%s %s%s", i ? "," : _("Outliers:"),
                               (const char *)check->outliers->pdata[i],
                               i + 1 == check->outliers->len ? "\n" : "");
    if (check->fit_refusal)
        g_string_append_printf(out, "%s %s\n", _("No fit is made."), check->fit_refusal);
}

static void append_rows(GString *out, const OblListCheck *check, char separator, int precision) {
    g_autofree OblDiagnosis *diagnosis = g_new0(OblDiagnosis, 1);
    for (guint i = 0; i < check->rows->len; i++) {
        const OblListRow *row = obl_list_row(check, i);
        fill_diagnosis(check, row, diagnosis);
        if (separator)
            obl_add_check_cells(out, diagnosis, row->name, separator, precision);
        else
            obl_add_check_json(out, diagnosis, row->name);
    }
}

static void write_result(GString *text, const OblListCheck *check, const OblFormat *format,
                         bool as_json, char separator) {
    if (as_json || separator) {
        append_rows(text, check, separator, format->precision);
    } else if (check->rows->len > 0) {
        append_table(text, check, format);
    }
    if (as_json) {
        json_summary(text, check);
        if (check->fit_refusal)
            obl_complain(OBL_EXIT_FAILURE, "%s", check->fit_refusal);
        return;
    }
    g_autoptr(GString) aside = g_string_new(NULL);
    append_summary(separator ? aside : text, check);
    fputs(aside->str, stderr);
}

OblExit obl_check_two_files(const OblArguments *arguments, const OblCheckSetup *setup, bool as_json,
                            char separator, GString *text) {
    g_auto(OblListFile) first = {0}, second = {0};
    OblExit status = obl_read_list_file(arguments, 0, &first);
    if (status != OBL_EXIT_SUCCESS ||
        (status = obl_read_list_file(arguments, 1, &second)) != OBL_EXIT_SUCCESS)
        return status;
    g_autoptr(OblListCheck) check =
        obl_check_lists(&(OblListOptions){*setup, arguments->fit}, obl_list_of_file(&first),
                        obl_list_of_file(&second), NULL, NULL);
    bool passes = check->rows->len > 0 && check->n_agree == check->rows->len &&
                  !check->fit_refusal && !first.has_bad_rows && !second.has_bad_rows;
    if (check->rows->len == 0)
        obl_complain(OBL_EXIT_FAILURE,
                     _("The lists have no name in common, so nothing is compared."));
    write_result(text, check, &arguments->format, as_json, separator);
    status = obl_deliver(arguments, text->str);
    if (arguments->report && status == OBL_EXIT_SUCCESS)
        status = obl_report_lists(arguments, check, &first, &second);
    return passes ? status : OBL_EXIT_FAILURE;
}
