#include "list-words.h"

#include <glib/gi18n.h>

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

char *obl_list_tolerance_text(const OblCheckSetup *setup) {
    const double own[] = {setup->tolerance_horizontal, setup->tolerance_vertical};
    if (own[0] == 0 && own[1] == 0)
        return setup->tolerance > 0
                   ? g_strdup_printf(_("%s of distance"),
                                     obl_prose_gap(setup->tolerance, setup->unit).text)
                   : g_strdup(_("From the digits of each point"));
    OblProse parts[2];
    for (int i = 0; i < 2; i++) {
        double metres = own[i] > 0 ? own[i] : setup->tolerance;
        parts[i] = obl_prose_gap(metres, setup->unit);
        if (metres == 0)
            g_strlcpy(parts[i].text, _("from the digits"), sizeof parts[i].text);
    }
    return g_strdup_printf(_("Horizontal %s; vertical %s"), parts[0].text, parts[1].text);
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

int obl_fit_parameters(const OblFit *fit, OblFitParameter parameters[7]) {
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

char *obl_fit_quality_text(const OblListCheck *check, guint most_names) {
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    ngettext("From A to B, by %u point, with an RMS of %s left.",
                             "From A to B, by %u points, with an RMS of %s left.",
                             check->fit.n_used),
                    check->fit.n_used, obl_prose_gap(check->fit.rms, check->setup.unit).text);
    if (check->fit.kind == OBL_FIT_SIMILARITY)
        g_string_append_printf(text, " %s", _("The rotations are those of the position vector."));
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
