#include "conversion-worksheet.h"
#include "radii.h"
#include "shift-worksheet.h"
#include "shifts.h"
#include "worksheet.h"

#include <math.h>

#define DEGREE (G_PI / 180)

static double value_of(const OblWorksheet *sheet, const char *symbol) {
    const OblVariable *variable = obl_worksheet_variable(sheet, symbol);
    g_assert_nonnull(variable);
    return variable->value;
}

static OblSolution shortcut_example(void) {
    OblEllipsoid grs80 = ellipsoid_named("GRS 80");
    return obl_solve(&grs80, &(OblGeodetic){45, 10, 0},
                     (OblPosition){OBL_FRAME_ENU, {1000, 2000, 50}});
}

static void test_worked_example(void) {
    static const struct {
        const char *symbol;
        double value, tolerance;
    } LINES[] = {
        {"a", 6378137, 0},
        {"e2", 0.00669437999014132, 1e-17},
        {"b", 6356752.3142452, 1e-7},
        {"ep2", 0.00673949674227643, 1e-17},
        {"lambda", 8.4112552665595, 1e-13},
        {"p", 4191611.2353645, 1e-7},
        {"theta", 48.9159549858, 1e-10},
        {"phi", 49.011242404086, 1e-12},
        {"N", 6390336.0677401, 1e-7},
        {"h", 182.89849046, 1e-8},
        {"psi", 48.820618476, 1e-9},
        {"r", 6366179.3523, 1e-4},
    };
    OblSolution solution = solve_on_wgs84(obl_position_from_ecef(EXAMPLE_ECEF));
    g_autoptr(OblWorksheet) sheet =
        obl_worksheet_new(&solution, OBL_FRAME_LLA, OBL_METHOD_BOWRING, 4);
    for (guint i = 0; i < G_N_ELEMENTS(LINES); i++) {
        g_assert_cmpstr(obl_worksheet_step(sheet, i)->symbol, ==, LINES[i].symbol);
        assert_near(value_of(sheet, LINES[i].symbol), LINES[i].value, LINES[i].tolerance);
    }
    g_autofree char *text = obl_worksheet_text(sheet, G_MAXUINT);
    assert_contains(text, "182.8980"); /* with the latitude rounded to eight decimals */
}

/* What a student with a calculator would get from the formula as shown. */
static double evaluate(const OblNode *node, const OblWorksheet *sheet) {
    double first = node->n_children > 0 ? evaluate(node->children[0], sheet) : 0;
    double second = node->n_children > 1 ? evaluate(node->children[1], sheet) : 0;
    switch (node->type) {
    case OBL_NODE_NUMBER:
        return number(node->text);
    case OBL_NODE_SYMBOL:
        return value_of(sheet, node->text);
    case OBL_NODE_SUM:
        return first + second;
    case OBL_NODE_DIFFERENCE:
        return first - second;
    case OBL_NODE_PRODUCT:
        return first * second;
    case OBL_NODE_QUOTIENT:
        return first / second;
    case OBL_NODE_NEGATION:
        return -first;
    case OBL_NODE_POWER:
        return pow(first, number(node->text));
    default:
        break;
    }
    if (g_str_equal(node->text, "sin") || g_str_equal(node->text, "cos"))
        return (node->text[0] == 's' ? sin : cos)(first * DEGREE);
    if (g_str_has_prefix(node->text, "atan"))
        return (node->n_children == 2 ? atan2(first, second) : atan(first)) / DEGREE;
    g_assert_cmpstr(node->text, ==, "sqrt");
    return sqrt(first);
}

static void assert_formula_gives(const OblNode *formula, const char *symbol,
                                 const OblWorksheet *sheet) {
    const OblVariable *variable = obl_worksheet_variable(sheet, symbol);
    double difference = evaluate(formula, sheet) - variable->value;
    if (variable->measure == OBL_MEASURE_DEGREES)
        difference = remainder(difference, 360);
    double tolerance = variable->measure == OBL_MEASURE_METRES    ? 1e-6
                       : variable->measure == OBL_MEASURE_RADIANS ? 1e-18
                                                                  : 1e-10;
    if (!(fabs(difference) <= tolerance))
        g_error("%s: the formula for %s is %g off", sheet->title, symbol, difference);
}

static void assert_formulas_give_their_results(const OblWorksheet *sheet) {
    OblEquation found[OBL_MAX_EQUATIONS];
    for (guint i = 0; i < sheet->steps->len; i++)
        for (int k = obl_step_equations(obl_worksheet_step(sheet, i), found) - 1; k >= 0; k--)
            if (found[k].formula)
                assert_formula_gives(found[k].formula, found[k].symbol, sheet);
}

static void test_formulas_give_their_results(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int round = 0; round < 1000; round++) {
        OblEllipsoid ellipsoid = obl_ellipsoid_at((size_t)round % obl_ellipsoid_count());
        OblGeodetic origin = random_geodetic(rand, -100, 3000);
        origin.lat *= 0.9;
        OblSolution place = obl_solve(&ellipsoid, &origin,
                                      (OblPosition){OBL_FRAME_ENU,
                                                    {g_rand_double_range(rand, -3e4, 3e4),
                                                     g_rand_double_range(rand, -3e4, 3e4),
                                                     g_rand_double_range(rand, -1e3, 9e3)}});
        OblSolution solution = obl_solve(&ellipsoid, &origin, obl_solution_in(&place, round % 5));
        g_autoptr(OblWorksheet) sheet = obl_worksheet_new(
            &solution, round / 5 % 5, round / 25 % 2 ? round / 50 % 5 : OBL_METHOD_EXACT, 4);
        g_assert_cmpuint(sheet->steps->len, >=, 5);
        assert_formulas_give_their_results(sheet);
    }
}

static void test_shift_formulas_give_their_results(void) {
    for (int i = 0; i < 2 * N_SHIFTS; i++) {
        OblShift shift = shift_case(i / 2);
        g_autoptr(OblWorksheet) sheet =
            obl_shift_worksheet_new(&shift, i % 2 ? OBL_FRAME_ECEF : OBL_FRAME_LLA, 4);
        assert_formulas_give_their_results(sheet);
        for (guint k = 0; k < sheet->variables->len; k++) {
            const OblVariable *variable = &g_array_index(sheet->variables, OblVariable, k);
            g_assert_true(obl_worksheet_variable(sheet, variable->symbol) ==
                          variable); /* no symbol has two meanings */
        }
    }
}

/* The example of the GDA2020 Technical Manual, 3.1.1. */
static void test_published_shift(void) {
    OblChange change = shift_case(SHIFT_COORDINATE_FRAME).change;
    OblShift shift;
    g_assert_true(obl_shift_point(&change, (OblEcef){-4052051.7643, 4212836.2017, -2545106.0245},
                                  &shift, NULL));
    g_autoptr(OblWorksheet) sheet = obl_shift_worksheet_new(&shift, OBL_FRAME_ECEF, 4);
    assert_near(value_of(sheet, "r_x"), -0.0394924, 1e-12);
    assert_near(value_of(sheet, "X3"), -4052052.7379, 2e-4);
    assert_near(value_of(sheet, "Y3"), 4212835.9897, 2e-4);
    assert_near(value_of(sheet, "Z3"), -2545104.5898, 2e-4);
    g_autofree char *exercise = obl_worksheet_text(sheet, 0);
    assert_contains(exercise, "-0.0394924″");
    g_assert_null(strstr(exercise, "4052052."));
}

static void test_shifts_say_what_they_do(void) {
    static const char *const WORDS[N_SHIFTS] = {[SHIFT_HELMERT] = "Position vector",
                                                [SHIFT_BACKWARDS] = "run backwards",
                                                [SHIFT_COORDINATE_FRAME] = "Coordinate frame",
                                                [SHIFT_TWO_LEGS_AND_A_MOVE] =
                                                    "The rotations at the epoch (EPSG:8405)",
                                                [SHIFT_PLATE] = "v = ω × x",
                                                [SHIFT_PIVOT] = "From the pivot",
                                                [SHIFT_GRID] = "BETA2007",
                                                [SHIFT_GRID_BACKWARDS] = "other direction",
                                                [SHIFT_NULL] = "Null shift",
                                                [SHIFT_IN_ORBIT] = "Newton"};
    for (ShiftCase i = 0; i < N_SHIFTS; i++) {
        OblShift shift = shift_case(i);
        g_autoptr(OblWorksheet) sheet = obl_shift_worksheet_new(&shift, OBL_FRAME_LLA, 4);
        g_autofree char *text = obl_worksheet_text(sheet, G_MAXUINT),
                        *json = obl_worksheet_json(sheet);
        assert_contains(text, WORDS[i] ? WORDS[i] : "The shift in east, north and up");
        assert_contains(json, "\"givens\":[");
        g_assert_null(strstr(json, ":null"));
    }
}

static void test_shortcuts(void) {
    static const struct {
        OblMethod method;
        double lat, lon, h, miss;
    } RESULTS[] = {
        {OBL_METHOD_EXACT, 45.017995778, 10.012686689, 50.392359, 0},
        {OBL_METHOD_TANGENT_PLANE, 45.018057093, 10.012682817, 50.415191, 6.82099},
        {OBL_METHOD_MERIDIAN_RADIUS, 45.017996652, 10.012682817, 50.392633, 0.320317},
    };
    OblSolution solution = shortcut_example();
    for (size_t i = 0; i < G_N_ELEMENTS(RESULTS); i++) {
        g_autoptr(OblWorksheet) sheet =
            obl_worksheet_new(&solution, OBL_FRAME_LLA, RESULTS[i].method, 4);
        assert_near(value_of(sheet, "phi"), RESULTS[i].lat, 1e-9);
        assert_near(value_of(sheet, "lambda"), RESULTS[i].lon, 1e-9);
        assert_near(value_of(sheet, "h"), RESULTS[i].h, 1e-6);
        assert_near(obl_enu_length(sheet->miss), RESULTS[i].miss, 1e-5);
        g_assert_cmpint(sheet->n_samples > 0, ==, RESULTS[i].method != OBL_METHOD_EXACT);
    }
}

/* Each is wrong in a version of the formulas that circulates; docs/methods.md lists them. */
static void test_misprints_are_mended(void) {
    OblSolution solution = shortcut_example();
    g_autoptr(OblWorksheet) sheet =
        obl_worksheet_new(&solution, OBL_FRAME_LLA, OBL_METHOD_TANGENT_PLANE, 4);
    assert_near(value_of(sheet, "psi"), 44.8075767831, 1e-10);
    assert_near(value_of(sheet, "R0"), 6367489.5438, 1e-4);
    assert_near(value_of(sheet, "R1"), 6346068.9788, 1e-4);
    assert_near(value_of(sheet, "delta"), 45 - 44.8075767831, 1e-10);

    OblEcef up = obl_local_frame(&solution.ellipsoid, (OblGeodetic){30, 60, 0}).up;
    assert_near(up.y, 0.75, 1e-15);
    assert_near(obl_ecef_length(up), 1, 1e-15);
    assert_near(
        obl_shortcut(&solution.ellipsoid, solution.origin, (OblEnu){0}, OBL_METHOD_TANGENT_PLANE)
            .result.h,
        0, 1e-9);
}

static void test_bowring_misses(void) {
    static const double MISSES[][2] = {{10e3, 1e-6}, {400e3, 2e-3}, {20200e3, 0.3}};
    for (size_t i = 0; i < G_N_ELEMENTS(MISSES); i++) {
        OblSolution solution = solve_on_wgs84((OblPosition){OBL_FRAME_LLA, {45, 10, MISSES[i][0]}});
        assert_near(obl_enu_length(obl_method_miss(OBL_METHOD_BOWRING, &solution)) / MISSES[i][1],
                    1, 0.5);
    }
}

static void test_breakdowns_are_explained(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblSolution pole =
        obl_solve(&wgs84, &(OblGeodetic){90, 0, 0}, (OblPosition){OBL_FRAME_ECEF, {0, 0, 6356800}});
    const OblMethod methods[] = {OBL_METHOD_BOWRING, OBL_METHOD_TANGENT_PLANE,
                                 OBL_METHOD_MERIDIAN_RADIUS};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autoptr(OblWorksheet) sheet = obl_worksheet_new(&pole, OBL_FRAME_LLA, methods[i], 4);
        g_autofree char *text = obl_worksheet_text(sheet, G_MAXUINT),
                        *json = obl_worksheet_json(sheet);
        assert_contains(sheet->verdict, "pol");
        assert_contains(json, "\"miss\":null");
        g_assert_false(g_regex_match_simple("\\b(nan|inf)\\b", text, 0, 0));
    }
}

static void test_results_are_revealed_one_at_a_time(void) {
    OblSolution solution = solve_on_wgs84(obl_position_from_ecef(EXAMPLE_ECEF));
    g_autoptr(OblWorksheet) sheet =
        obl_worksheet_new(&solution, OBL_FRAME_LLA, OBL_METHOD_BOWRING, 4);
    for (guint revealed = 0; revealed <= 10; revealed++) {
        g_autofree char *text = obl_worksheet_text(sheet, revealed);
        g_assert_cmpint(strstr(text, "49.01124") != NULL, ==, revealed >= 8);
        g_assert_cmpint(strstr(text, "182.898") != NULL, ==, revealed >= 10);
    }
}

static void test_plain_text_keeps_its_brackets(void) {
    static const char *const CASES[][2] = {{"a / (b*c)", "a / (b c)"},
                                           {"a - (b - c)", "a − (b − c)"},
                                           {"(a + b)^2", "(a + b)²"},
                                           {"a/sqrt(1 - e2*sin(phi)^2)", "a / √(1 − e² sin² φ)"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = obl_formula_text(obl_formula(CASES[i][0]), NULL, NULL);
        g_assert_cmpstr(text, ==, CASES[i][1]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/steps/worked-example", test_worked_example);
    g_test_add_func("/steps/formulas-give-their-results", test_formulas_give_their_results);
    g_test_add_func("/steps/shift-formulas-give-their-results",
                    test_shift_formulas_give_their_results);
    g_test_add_func("/steps/published-shift", test_published_shift);
    g_test_add_func("/steps/shifts-say-what-they-do", test_shifts_say_what_they_do);
    g_test_add_func("/steps/shortcuts", test_shortcuts);
    g_test_add_func("/steps/misprints-are-mended", test_misprints_are_mended);
    g_test_add_func("/steps/bowring-misses", test_bowring_misses);
    g_test_add_func("/steps/breakdowns-are-explained", test_breakdowns_are_explained);
    g_test_add_func("/steps/results-are-revealed-one-at-a-time",
                    test_results_are_revealed_one_at_a_time);
    g_test_add_func("/steps/plain-text-keeps-its-brackets", test_plain_text_keeps_its_brackets);
    return g_test_run();
}
