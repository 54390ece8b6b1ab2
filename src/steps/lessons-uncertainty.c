#include "lessons-uncertainty.h"

#include "author.h"
#include "sigma-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define SIGMA OBL_MEASURE_DEVIATION
#define VARIANCE OBL_MEASURE_VARIANCE
#define RATIO OBL_MEASURE_RATIO

/* The formulas are written once for both ways: a, b and c stand for the given axes, and p, q and r
 * for the others, wherever they follow an underscore. */
typedef struct {
    OblAuthor author;
    const char *axes; /* for "abcpqr" */
} Lesson;

static const char *named(const Lesson *self, const char *pattern) {
    static const char STAND_INS[] = "abcpqr";
    g_autofree char *text = g_strdup(pattern);
    for (char *at = text; (at = strchr(at, '_'));)
        for (at++; *at && strchr(STAND_INS, *at); at++)
            *at = self->axes[strchr(STAND_INS, *at) - STAND_INS];
    return g_intern_string(text);
}

static OblStep *add_lines(Lesson *self, const char *title, const char *symbols,
                          const char *formulas, OblMeasure measure, const double values[3]) {
    const OblNode *list = obl_formula(named(self, symbols));
    for (int i = 1; i < MIN(list->n_children, 3); i++)
        obl_author_give(&self->author, list->children[i]->text, measure, values[i]);
    OblStep *step = obl_author_step(&self->author, title, list->children[0]->text,
                                    named(self, formulas), measure, values[0]);
    step->lines = list;
    return step;
}

static OblStep *add_matrix(Lesson *self, const char *title, const char *symbol, const char *cells,
                           const char *formulas, OblMeasure measure, const OblCovariance *values) {
    const OblNode *rows = obl_formula(named(self, cells));
    for (int i = 0; i < 9; i++)
        obl_author_give(&self->author, rows->children[i / 3]->children[i % 3]->text, measure,
                        values->at[i / 3][i % 3]);
    OblStep *step = obl_author_step(&self->author, title, symbol, named(self, formulas), RATIO, 0);
    step->cells = rows;
    return step;
}

static void state_givens(Lesson *self, const OblUncertainty *uncertainty, OblGeodetic place) {
    static const char *const SYMBOLS[] = {"sigma_a", "sigma_b", "sigma_c",
                                          "rho_ab",  "rho_ac",  "rho_bc"};
    OblWorksheet *sheet = self->author.sheet;
    GString *givens = g_string_new(sheet->givens);
    for (int i = 0; i < OBL_SIGMA_VALUES; i++)
        if (!uncertainty->is_horizontal || !strchr(obl_sigma_axes(OBL_ALONG_ENU, i), 'U'))
            obl_author_state(
                &self->author, givens, i == 0, named(self, SYMBOLS[i]), i < 3 ? SIGMA : RATIO,
                i < 3 ? uncertainty->sigmas.sigma[i] : uncertainty->sigmas.correlation[i - 3]);
    obl_author_give(&self->author, "phi_P", OBL_MEASURE_DEGREES, place.lat);
    obl_author_give(&self->author, "lambda_P", OBL_MEASURE_DEGREES, place.lon);
    obl_author_give(&self->author, "k95", RATIO, sqrt(OBL_CHI_SQUARED_95_2D));
    g_free(sheet->givens);
    sheet->givens = g_string_free(givens, FALSE);
}

static OblCovariance add_rotation(Lesson *self, OblGeodetic place, bool to_local) {
    OblEllipsoid any = obl_ellipsoid_wgs84();
    OblLocalFrame frame = obl_local_frame(&any, place);
    const OblEcef rows[] = {frame.east, frame.north, frame.up};
    OblCovariance turn;
    for (int i = 0; i < 9; i++)
        turn.at[to_local ? i / 3 : i % 3][to_local ? i % 3 : i / 3] =
            obl_position_from_ecef(rows[i / 3]).value[i % 3];
    add_matrix(self,
               to_local ? _("The rotation: east, north and up at the point, as rows")
                        : _("The rotation: east, north and up at the point, as columns"),
               "J", "[[J_pa, J_pb, J_pc], [J_qa, J_qb, J_qc], [J_ra, J_rb, J_rc]]",
               to_local ? "[[-sin(lambda_P), cos(lambda_P), 0],"
                          " [-sin(phi_P)*cos(lambda_P), -sin(phi_P)*sin(lambda_P), cos(phi_P)],"
                          " [cos(phi_P)*cos(lambda_P), cos(phi_P)*sin(lambda_P), sin(phi_P)]]"
                        : "[[-sin(lambda_P), -sin(phi_P)*cos(lambda_P), cos(phi_P)*cos(lambda_P)],"
                          " [cos(lambda_P), -sin(phi_P)*sin(lambda_P), cos(phi_P)*sin(lambda_P)],"
                          " [0, cos(phi_P), sin(phi_P)]]",
               RATIO, &turn)
        ->note = g_strdup(_("The whole matrix turns, as J C Jᵀ. Turning the three standard "
                            "deviations like a vector would be wrong."));
    return turn;
}

static void add_half_turn(Lesson *self, const OblCovariance *turn, const OblCovariance *given) {
    static const char *const TITLES[] = {N_("First row of J C"), N_("Second row of J C"),
                                         N_("Third row of J C")};
    for (int row = 0; row < 3; row++) {
        char symbols[] = "[W_?a, W_?b, W_?c]",
             formulas[] = "[J_?a*C_aa + J_?b*C_ba + J_?c*C_ca, J_?a*C_ab + J_?b*C_bb + J_?c*C_cb,"
                          " J_?a*C_ac + J_?b*C_bc + J_?c*C_cc]";
        double values[3] = {0};
        for (int i = 0; i < 9; i++)
            values[i / 3] += turn->at[row][i % 3] * given->at[i % 3][i / 3];
        add_lines(self, _(TITLES[row]), g_strdelimit(symbols, "?", "pqr"[row]),
                  g_strdelimit(formulas, "?", "pqr"[row]), VARIANCE, values);
    }
}

static void add_turned(Lesson *self, const OblCovariance *turned) {
    OblSigmas sigmas = obl_sigmas_of(turned);
    add_lines(self, _("The variances: the diagonal of J C Jᵀ"), "[C_pp, C_qq, C_rr]",
              "[W_pa*J_pa + W_pb*J_pb + W_pc*J_pc, W_qa*J_qa + W_qb*J_qb + W_qc*J_qc,"
              " W_ra*J_ra + W_rb*J_rb + W_rc*J_rc]",
              VARIANCE, (double[]){turned->at[0][0], turned->at[1][1], turned->at[2][2]});
    add_lines(self, _("The covariances: the rest of J C Jᵀ"), "[C_pq, C_pr, C_qr]",
              "[W_pa*J_qa + W_pb*J_qb + W_pc*J_qc, W_pa*J_ra + W_pb*J_rb + W_pc*J_rc,"
              " W_qa*J_ra + W_qb*J_rb + W_qc*J_rc]",
              VARIANCE, (double[]){turned->at[0][1], turned->at[0][2], turned->at[1][2]});
    add_lines(self, _("Standard deviations"), "[sigma_p, sigma_q, sigma_r]",
              "[sqrt(C_pp), sqrt(C_qq), sqrt(C_rr)]", SIGMA, sigmas.sigma);
    if (sigmas.sigma[0] * sigmas.sigma[1] * sigmas.sigma[2] > 0)
        add_lines(self, _("Correlations"), "[rho_pq, rho_pr, rho_qr]",
                  "[C_pq/(sigma_p*sigma_q), C_pr/(sigma_p*sigma_r), C_qr/(sigma_q*sigma_r)]", RATIO,
                  sigmas.correlation);
}

static void add_ellipse(Lesson *self, OblErrorEllipse ellipse) {
    OblErrorEllipse wide = obl_ellipse_at_95(ellipse);
    add_lines(self, _("Semi-axes of the error ellipse"), "[sigma_max, sigma_min]",
              "[sqrt((C_ee + C_nn)/2 + sqrt((C_nn - C_ee)^2/4 + C_en^2)),"
              " sqrt((C_ee + C_nn)/2 - sqrt((C_nn - C_ee)^2/4 + C_en^2))]",
              SIGMA, (double[]){ellipse.major, ellipse.minor, 0})
        /* xgettext:no-c-format */
        ->note = g_strdup(_("This ellipse holds 39\u00a0% of the positions."));
    obl_author_step(&self->author, _("Azimuth of its major axis"), "azimuth_max",
                    "atan2(2*C_en, C_nn - C_ee)/2", OBL_MEASURE_DEGREES, ellipse.azimuth)
        ->note = g_strdup(_("Add 180° to a negative angle."));
    add_lines(self, _("Semi-axes at 95\u00a0%"), "[a95, b95]", "[k95*sigma_max, k95*sigma_min]",
              SIGMA, (double[]){wide.major, wide.minor, 0})
        ->note = g_strdup(_("The factor is √(−2 ln 0.05), the root of χ² for two dimensions."));
}

void obl_worksheet_add_uncertainty(OblWorksheet *sheet, const OblUncertainty *uncertainty,
                                   OblGeodetic place, int precision) {
    if (!uncertainty->along)
        return;
    bool to_local = uncertainty->along == OBL_ALONG_ECEF;
    Lesson lesson = {{sheet, NULL, precision}, to_local ? "XYZenu" : "enuXYZ"};
    OblCovariance given = obl_uncertainty_matrix(uncertainty, place, uncertainty->along);
    sheet->has_uncertainty = true;
    state_givens(&lesson, uncertainty, place);
    if (uncertainty->is_horizontal) {
        add_lines(&lesson, _("The horizontal covariance"), "[C_ee, C_nn, C_en]",
                  "[sigma_e^2, sigma_n^2, rho_en*sigma_e*sigma_n]", VARIANCE,
                  (double[]){given.at[0][0], given.at[1][1], given.at[0][1]});
    } else {
        add_matrix(&lesson, _("The covariance matrix, in square metres"), "C",
                   "[[C_aa, C_ab, C_ac], [C_ba, C_bb, C_bc], [C_ca, C_cb, C_cc]]",
                   "[[sigma_a^2, rho_ab*sigma_a*sigma_b, rho_ac*sigma_a*sigma_c],"
                   " [rho_ab*sigma_a*sigma_b, sigma_b^2, rho_bc*sigma_b*sigma_c],"
                   " [rho_ac*sigma_a*sigma_c, rho_bc*sigma_b*sigma_c, sigma_c^2]]",
                   VARIANCE, &given);
        OblCovariance turn = add_rotation(&lesson, place, to_local),
                      turned = obl_uncertainty_matrix(uncertainty, place,
                                                      to_local ? OBL_ALONG_ENU : OBL_ALONG_ECEF);
        add_half_turn(&lesson, &turn, &given);
        add_turned(&lesson, &turned);
    }
    add_ellipse(&lesson, obl_uncertainty_ellipse(uncertainty, place));
}
