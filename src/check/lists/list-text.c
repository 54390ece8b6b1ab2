#include "list-text.h"

#include "decimal.h"

#include <glib/gi18n.h>
#include <math.h>

bool obl_list_passes(const OblListCheck *check) {
    return check->rows->len > 0 && check->n_agree == check->rows->len;
}

char *obl_list_verdict_text(const OblListCheck *check, bool has_bad_rows) {
    guint count = check->rows->len, failed = count - check->n_agree,
          alone = check->unmatched[0]->len + check->unmatched[1]->len;
    GString *text = g_string_new(NULL);
    if (count == 0)
        g_string_assign(text, _("No point is in both lists."));
    else if (failed == 0)
        g_string_printf(text,
                        ngettext("The %u point compared is within tolerance.",
                                 "All %u points compared are within tolerance.", count),
                        count);
    else
        g_string_printf(text,
                        ngettext("%u of %u compared is out of tolerance.",
                                 "%u of %u compared are out of tolerance.", failed),
                        failed, count);
    if (count > 0 && alone > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(
            text, ngettext("%u point has no match.", "%u points have no match.", alone), alone);
    }
    if (has_bad_rows)
        g_string_append_printf(text, " %s", _("Some rows could not be read."));
    return g_string_free(text, FALSE);
}

const char *obl_row_result_text(const OblListRow *row) {
    /* TRANSLATORS: H is for horizontal, and V for vertical. */
    static const char *const RESULTS[] = {N_("Pass"), N_("Fail H"), N_("Fail V"), N_("Fail H, V")};
    if (!row->comparison.agree && !row->comparison.is_split)
        return _("Fail");
    return _(RESULTS[obl_failures(&row->comparison)]);
}

const char *obl_unmatched_text(OblUnmatchedKind kind, int side) {
    static const char *const TEXTS[][2] = {
        [OBL_UNMATCHED_ALONE] = {N_("Only in A"), N_("Only in B")},
        [OBL_UNMATCHED_DUPLICATE] = {N_("Duplicate in A"), N_("Duplicate in B")},
        [OBL_UNMATCHED_NAMELESS] = {N_("Without a name in A"), N_("Without a name in B")}};
    return _(TEXTS[kind][side]);
}

int obl_fit_parameters(const OblFit *fit, OblFitParameter parameters[OBL_FIT_PARAMETERS]) {
    const OblHelmertValues *value = &fit->values, *deviation = &fit->deviations;
    const OblFitParameter all[] = {{"Tx", "m", value->translation.x, deviation->translation.x, 4},
                                   {"Ty", "m", value->translation.y, deviation->translation.y, 4},
                                   {"Tz", "m", value->translation.z, deviation->translation.z, 4},
                                   {"Rx", "″", value->rotation.x, deviation->rotation.x, 6},
                                   {"Ry", "″", value->rotation.y, deviation->rotation.y, 6},
                                   {"Rz", "″", value->rotation.z, deviation->rotation.z, 6},
                                   {_("Scale"), "ppm", value->scale, deviation->scale, 5}};
    memcpy(parameters, all, sizeof all);
    return fit->kind == OBL_FIT_NONE ? 0 : fit->kind == OBL_FIT_SHIFT ? 3 : 7;
}

char *obl_fit_parameter_text(const OblFitParameter *parameter) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s\u00a0%s", parameter->name,
                    obl_prose_number(parameter->value, parameter->decimals).text);
    if (parameter->deviation >= 0)
        g_string_append_printf(text, "\u00a0±\u00a0%s",
                               obl_prose_number(parameter->deviation, parameter->decimals).text);
    g_string_append_printf(text, "\u00a0%s", parameter->unit);
    return g_string_free(text, FALSE);
}

char *obl_fit_quality_text(const OblListCheck *check, guint most_names) {
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    ngettext("From A to B, by %u point, with an RMS of %s left.",
                             "From A to B, by %u points, with an RMS of %s left.",
                             check->fit.n_used),
                    check->fit.n_used, obl_prose_gap(check->fit.rms, check->setup.unit).text);
    if (check->fit.kind == OBL_FIT_SIMILARITY)
        g_string_append_printf(text, " %s", _("The rotations are those of the position vector."));
    if (obl_ecef_length(check->fit.deviations.translation) > 100 * check->fit.rms)
        g_string_append_printf(
            text, " %s",
            _("On so small a site, the translations and rotations make up for each other. Use all "
              "seven with every digit, and only among these points."));
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < MIN(check->outliers->len, most_names + 1); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               i < most_names ? (const char *)check->outliers->pdata[i] : "…");
    if (check->outliers->len > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Outliers left out (%u): %s."), check->outliers->len,
                               names->str);
    }
    return g_string_free(text, FALSE);
}

char *obl_list_significance_text(const OblListCheck *check) {
    return obl_significance_count_text(check->n_significant, check->n_tested);
}

char *obl_list_unmatched_text(const OblListCheck *check) {
    GString *text = g_string_new(NULL);
    for (OblUnmatchedKind kind = 0; kind <= OBL_UNMATCHED_NAMELESS; kind++) {
        for (int side = 0; side < 2; side++) {
            g_autoptr(GString) names = g_string_new(NULL);
            for (guint i = 0; i < check->unmatched[side]->len; i++) {
                const OblUnmatched *point = &g_array_index(check->unmatched[side], OblUnmatched, i);
                if (point->kind == kind)
                    g_string_append(g_string_append(names, names->len ? ", " : ""), point->name);
            }
            if (names->len == 0)
                continue;
            g_string_append_printf(text, "%s: %s\n", obl_unmatched_text(kind, side), names->str);
        }
    }
    return g_string_free(text, FALSE);
}

char *obl_fit_helmert_text(const OblFit *fit) {
    GString *text = g_string_new(NULL);
    OblFitParameter parameters[OBL_FIT_PARAMETERS];
    for (int i = 0, count = obl_fit_parameters(fit, parameters); i < count; i++) {
        char digits[OBL_VALUE_SIZE];
        obl_decimal_write(digits, parameters[i].value, i < 3 ? 5 : 7);
        g_string_append_printf(text, "%s%s", i ? "," : "", digits);
    }
    return g_string_free(text, FALSE);
}

char *obl_list_fit_options_text(const OblListCheck *check) {
    const OblDatum *from = check->fit_references[0].datum, *to = check->fit_references[1].datum;
    g_autofree char *values = obl_fit_helmert_text(&check->fit);
    GString *text = g_string_new(NULL);
    if (from && to)
        g_string_printf(text, "--datum %s --to-datum %s ", from->code, to->code);
    g_string_append_printf(text, "--helmert %s --convention position-vector", values);
    return g_string_free(text, FALSE);
}
