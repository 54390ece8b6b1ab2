#include "tally.h"

#include "mistakes.h"

#include <glib/gi18n.h>

void obl_tally_add(OblTally *tally, const OblDiagnosis *diagnosis) {
    tally->n_checked++;
    tally->n_tested += diagnosis->significance.n_axes > 0;
    tally->n_significant += diagnosis->significance.is_significant;
    if (diagnosis->comparison.agree) {
        tally->widest_agreement =
            MAX(tally->widest_agreement, diagnosis->comparison.judged_distance);
        return;
    }
    tally->n_failed++;
    for (int i = 0; i < OBL_MAX_CAUSES && diagnosis->n_causes > 0; i++)
        tally->by_mistake[i] += OBL_MISTAKES[i].id == diagnosis->causes[0].id;
}

char *obl_tally_text(const OblTally *tally, OblUnit unit, OblMistakeNaming naming) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Rows checked: %lld; agree: %lld; disagree: %lld."),
                    (long long)tally->n_checked, (long long)(tally->n_checked - tally->n_failed),
                    (long long)tally->n_failed);
    if (tally->n_checked > tally->n_failed) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The widest gap that passes is %s."),
                               obl_prose_gap(tally->widest_agreement, unit).text);
    }
    g_autofree char *significant =
        obl_significance_count_text(tally->n_significant, tally->n_tested);
    if (significant)
        g_string_append_printf(text, " %s", significant);
    g_autoptr(GString) causes = g_string_new(NULL);
    for (int i = 0; i < OBL_MAX_CAUSES; i++)
        if (tally->by_mistake[i] > 0)
            g_string_append_printf(causes, "%s%s (%lld)", causes->len ? ", " : "",
                                   naming == OBL_MISTAKES_BY_ID ? OBL_MISTAKES[i].id
                                                                : _(OBL_MISTAKES[i].title),
                                   (long long)tally->by_mistake[i]);
    if (causes->len > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Likely causes: %s."), causes->str);
    }
    return g_string_free(text, FALSE);
}

char *obl_diagnosis_text(const OblDiagnosis *diagnosis) {
    g_autofree char *verdict = obl_verdict_text(&diagnosis->comparison),
                    *significance = obl_significance_text(&diagnosis->significance);
    if (diagnosis->comparison.agree)
        return g_strjoin(" ", verdict, significance, NULL);
    return g_strjoin(" ", verdict,
                     diagnosis->n_causes > 0 ? diagnosis->causes[0].text
                                             : obl_no_cause_text(&diagnosis->comparison),
                     significance, NULL);
}

static OblProse limit_of(const OblCheckSetup *setup, double own) {
    OblProse prose;
    if (own > 0 || setup->tolerance > 0)
        return obl_prose_gap(own > 0 ? own : setup->tolerance, setup->unit);
    /* TRANSLATORS: it stands in for a length, as a tolerance. */
    obl_copy_sentences(prose.text, _("each row’s digits"), sizeof prose.text);
    return prose;
}

char *obl_tolerance_basis_text(const OblCheckSetup *setup) {
    if (setup->tolerance_horizontal > 0 || setup->tolerance_vertical > 0)
        return g_strdup_printf(_("Tolerances: %s horizontally, %s vertically."),
                               limit_of(setup, setup->tolerance_horizontal).text,
                               limit_of(setup, setup->tolerance_vertical).text);
    return setup->tolerance > 0 ? g_strdup_printf(_("Tolerance as set: %s of distance."),
                                                  obl_prose_gap(setup->tolerance, setup->unit).text)
                                : g_strdup(_("The tolerance comes from each row’s digits."));
}
