#include "significance.h"

#include "json-line.h"

#include <glib/gi18n.h>
#include <math.h>

static bool is_horizontal(const OblReading *reading) {
    return reading->notes & OBL_NOTE_NO_HEIGHT || reading->uncertainty.is_horizontal;
}

OblSignificance obl_significance(const OblReference *reference, const OblComparison *comparison,
                                 const OblReading *a, const OblReading *b) {
    if ((!a->uncertainty.along && !b->uncertainty.along) || comparison->out_of_range[0] ||
        comparison->out_of_range[1])
        return (OblSignificance){0};
    /* B's axes are A's wherever the answer is in question. */
    OblGeodetic place = obl_reference_solve(reference, a->position).geodetic;
    OblCovariance first = obl_uncertainty_matrix(&a->uncertainty, place, OBL_ALONG_ENU),
                  second = obl_uncertainty_matrix(&b->uncertainty, place, OBL_ALONG_ENU),
                  sum = obl_covariance_sum(&first, &second);
    OblSignificance result = {is_horizontal(a) || is_horizontal(b) ? 2 : 3,
                              .is_exact = {!a->uncertainty.along, !b->uncertainty.along},
                              .gap = comparison->enu, .ellipse = obl_error_ellipse(&sum),
                              .sigma_up = obl_sigmas_of(&sum).sigma[2]};
    /* Over the surface, or the antipode would have no horizontal gap. */
    if (result.n_axes == 2 && comparison->axes == OBL_FRAME_ENU)
        result.gap = (OblEnu){comparison->gap[0], comparison->gap[1], 0};
    result.chi_squared =
        obl_chi_squared(&sum, (double[]){result.gap.e, result.gap.n, result.gap.u}, result.n_axes);
    result.limit = result.n_axes == 2 ? OBL_CHI_SQUARED_95_2D : OBL_CHI_SQUARED_95_3D;
    result.is_significant = result.chi_squared > result.limit;
    return result;
}

char *obl_significance_text(const OblSignificance *significance) {
    if (significance->n_axes == 0)
        return NULL;
    GString *text =
        g_string_new(significance->is_significant ? _("The gap is significant at 95\u00a0%.")
                                                  : _("The gap is not significant at 95\u00a0%."));
    double value = significance->chi_squared;
    g_string_append_c(text, ' ');
    if (isinf(value))
        g_string_append(text, _("It lies in a direction that has no uncertainty."));
    else
        g_string_append_printf(text,
                               significance->n_axes == 2
                                   ? _("In east and north alone, χ² is %s; the limit is %s.")
                                   : _("In three dimensions, χ² is %s; the limit is %s."),
                               obl_prose_number(fmin(value, 1e29), value < 100 ? 2 : 0).text,
                               obl_prose_number(significance->limit, 2).text);
    if (significance->is_exact[0] || significance->is_exact[1]) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("%s has no uncertainty, and is taken as exact."),
                               significance->is_exact[0] ? "A" : "B");
    }
    return g_string_free(text, FALSE);
}

char *obl_significance_count_text(gint64 n_significant, gint64 n_tested) {
    return n_tested > 0
               ? g_strdup_printf(_("Gaps that are significant at 95\u00a0%%: %lld of %lld."),
                                 (long long)n_significant, (long long)n_tested)
               : NULL;
}

void obl_json_significance(GString *out, const OblSignificance *significance) {
    if (significance->n_axes == 0)
        return;
    obl_json_open(out, "significance", '{');
    obl_json_boolean(out, "significant", significance->is_significant);
    obl_json_number(out, "chi_squared", significance->chi_squared);
    obl_json_number(out, "limit", significance->limit);
    obl_json_number(out, "dimensions", significance->n_axes);
    obl_json_close(out, '}');
}
