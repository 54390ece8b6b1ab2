#include "list-text.h"

#include "decimal.h"

#include <glib/gi18n.h>
#include <math.h>

char *obl_list_count_text(const OblListCheck *check) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Points matched: %u; agree: %u; disagree: %u."), check->rows->len,
                    check->n_agree, check->rows->len - check->n_agree);
    if (check->n_tested > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Gaps that are significant at 95\u00a0%%: %u of %u."),
                               check->n_significant, check->n_tested);
    }
    return g_string_free(text, FALSE);
}

static void append_unmatched(GString *text, OblUnmatchedKind kind, const char *list,
                             const char *names) {
    g_string_append_printf(text,
                           kind == OBL_UNMATCHED_ALONE ? _("Only in %s: %s")
                           : kind == OBL_UNMATCHED_DUPLICATE
                               ? _("Repeated in %s, where only the first is compared: %s")
                               : _("Without a name in %s: %s"),
                           list, names);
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
            append_unmatched(text, kind, side ? "B" : "A", names->str);
            g_string_append_c(text, '\n');
        }
    }
    return g_string_free(text, FALSE);
}

double obl_fit_parameter(const OblHelmertValues *values, int index) {
    const double all[OBL_FIT_PARAMETERS] = {
        values->translation.x, values->translation.y, values->translation.z, values->rotation.x,
        values->rotation.y,    values->rotation.z,    values->scale};
    return all[index];
}

static int n_parameters(const OblFit *fit) {
    return fit->kind == OBL_FIT_SIMILARITY ? OBL_FIT_PARAMETERS : 3;
}

char *obl_fit_helmert_text(const OblFit *fit) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < n_parameters(fit); i++) {
        char digits[OBL_VALUE_SIZE];
        obl_decimal_write(digits, obl_fit_parameter(&fit->values, i), i < 3 ? 5 : 7);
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

char *obl_list_fit_text(const OblListCheck *check) {
    static const char *const NAMES[OBL_FIT_PARAMETERS] = {"tx", "ty", "tz", "rx", "ry", "rz", "s"};
    const OblFit *fit = &check->fit;
    if (check->fit_refusal)
        return g_strdup_printf("%s %s\n", _("No fit is made."), check->fit_refusal);
    GString *text = g_string_new(NULL);
    if (fit->kind == OBL_FIT_NONE)
        return g_string_free(text, FALSE);
    g_string_printf(text,
                    ngettext("The fit from A to B uses %u point and leaves %s RMS.",
                             "The fit from A to B uses %u points and leaves %s RMS.", fit->n_used),
                    fit->n_used, obl_prose_gap(fit->rms, check->setup.unit).text);
    g_string_append_c(text, '\n');
    for (int i = 0; i < n_parameters(fit); i++) {
        double deviation = obl_fit_parameter(&fit->deviations, i);
        g_string_append_printf(text, "  %-2s = %s", NAMES[i],
                               obl_prose_number(obl_fit_parameter(&fit->values, i), 4).text);
        if (!isnan(deviation))
            g_string_append_printf(text, " ± %s", obl_prose_number(deviation, 4).text);
        g_string_append(text, i < 3 ? " m\n" : i < 6 ? "″\n" : " ppm\n");
    }
    if (obl_ecef_length(fit->deviations.translation) > 100 * fit->rms)
        g_string_append_printf(
            text, "%s\n",
            _("On so small a site, the translations and rotations make up for each other. Use all "
              "seven with every digit, and only among these points."));
    return g_string_free(text, FALSE);
}
