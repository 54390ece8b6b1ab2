/* Faults planted in a list of points on a grid, by plain arithmetic, and found again. */
#include "list-check.h"
#include "read.h"
#include "support.h"

#include <math.h>

#define COUNT 12
#define NOISE 0.004
/* The scale of UTM 42.5 km from its meridian, times the elevation factor at 190 m. */
#define COMBINED (0.9996 * (1 + 42.5 * 42.5 / (2 * 6381.0 * 6381)) * 6381e3 / (6381e3 + 190))

typedef struct {
    OblListOptions options;
    OblListPoint points[2][COUNT];
    char names[COUNT][8];
    double values[COUNT][3]; /* of B, to be spoilt before compare() */
} Survey;

static OblReading on_grid(const Survey *survey, const double values[3]) {
    g_autofree char *text = g_strdup_printf("%.3f %.3f %.3f", values[0], values[1], values[2]);
    OblReadOptions options = {
        true, OBL_FRAME_GRID, OBL_UNIT_DEG, OBL_UNIT_M, &survey->options.setup.reference, true};
    OblReading reading;
    g_assert_true(obl_read_position(text, &options, &reading, NULL));
    return reading;
}

static double normal(GRand *rand) {
    return sqrt(-2 * log(1 - g_rand_double(rand))) * cos(2 * G_PI * g_rand_double(rand));
}

static Survey *new_survey(guint32 seed) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Survey *survey = g_new0(Survey, 1);
    survey->options.setup = (OblCheckSetup){obl_reference_default(), .tolerance_horizontal = 0.02,
                                            .tolerance_vertical = 0.03};
    survey->options.setup.reference.grid = obl_grid_find("EPSG:25832", NULL);
    for (int i = 0; i < COUNT; i++) {
        static const double LEAST[] = {456e3, 5429e3, 150}, SPAN[] = {3000, 3000, 80};
        double *values = survey->values[i];
        for (int axis = 0; axis < 3; axis++)
            values[axis] = LEAST[axis] + SPAN[axis] * g_rand_double(rand);
        g_snprintf(survey->names[i], sizeof survey->names[i], "P%d", i);
        survey->points[0][i] = (OblListPoint){survey->names[i], on_grid(survey, values)};
        survey->points[1][i].name = survey->names[i];
        for (int axis = 0; axis < 3; axis++)
            values[axis] += NOISE * normal(rand);
    }
    return survey;
}

static OblListCheck *compare(Survey *survey, GCancellable *cancellable, GError **error) {
    for (int i = 0; i < COUNT; i++)
        survey->points[1][i].reading = on_grid(survey, survey->values[i]);
    return obl_check_lists(&survey->options, (OblList){survey->points[0], COUNT},
                           (OblList){survey->points[1], COUNT}, cancellable, error);
}

static const OblListFinding *only_finding(const OblListCheck *check, const char *id) {
    g_assert_cmpuint(check->findings->len, ==, 1);
    const OblListFinding *finding = &g_array_index(check->findings, OblListFinding, 0);
    g_assert_cmpstr(finding->id, ==, id);
    return finding;
}

/* Each value of B is multiplied and added to. P5 has a blunder as well. */
static void test_shared_causes(void) {
    const double ground = 1 / COMBINED, foot = 1 / 0.3048;
    const struct {
        const char *id, *words;
        double factor[3], addend[3];
    } CASES[] = {
        {"height-unit", "feet", {1, 1, foot}},
        {"grid-unit", "feet", {foot, foot, foot}},
        {"sea-level-height", "geoid", {1, 1, 1}, {0, 0, -47.9}},
        {"offset", "antenna", {1, 1, 1}, {0, 0, 1.8}},
        {"offset", "east", {1, 1, 1}, {0.3, -0.2, 0}},
        {"scale",
         "B seems to have ground",
         {ground, ground, 1},
         {456e3 * (1 - ground), 5429e3 * (1 - ground)}},
        {"scale", "B seems to have ground", {ground, ground, 1}},
        {"scale", "does not explain", {1.0001, 1.0001, 1}, {-45.6, -542.9}},
    };
    for (guint32 c = 0; c < G_N_ELEMENTS(CASES); c++) {
        g_autofree Survey *survey = new_survey(c);
        g_test_message("%u: %s", c, CASES[c].id);
        survey->values[5][0] += 0.77;
        for (int i = 0; i < COUNT; i++)
            for (int axis = 0; axis < 3; axis++)
                survey->values[i][axis] =
                    survey->values[i][axis] * CASES[c].factor[axis] + CASES[c].addend[axis];
        g_autoptr(OblListCheck) check = compare(survey, NULL, NULL);
        const OblListFinding *finding = only_finding(check, CASES[c].id);
        assert_contains(finding->text, CASES[c].words);
        g_assert_cmpuint(finding->n_rows, ==, COUNT - 1);
        g_assert_cmpuint(check->outliers->len, ==, 1);
        g_assert_cmpstr(check->outliers->pdata[0], ==, "P5");
    }
}

/* Values from cs2cs of PROJ 9.1.1, from EPSG:25832 to EPSG:23032. */
static void test_shared_datum(void) {
    static const double ROWS[][2][3] = {
        {{456100, 5429200, 150}, {456182.313, 5429400.868, 150.000}},
        {{458700, 5429900, 210}, {458782.331, 5430100.872, 210.000}},
        {{457300, 5431800, 180}, {457382.321, 5432000.887, 180.000}},
        {{456400, 5430900, 165}, {456482.315, 5431100.880, 165.000}},
    };
    g_autofree Survey *survey = new_survey(1);
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++)
        for (int side = 0; side < 2; side++)
            survey->points[side][i].reading = on_grid(survey, ROWS[i][side]);
    g_autoptr(OblListCheck) check =
        obl_check_lists(&survey->options, (OblList){survey->points[0], G_N_ELEMENTS(ROWS)},
                        (OblList){survey->points[1], G_N_ELEMENTS(ROWS)}, NULL, NULL);
    assert_contains(only_finding(check, "datum")->text, "B is on ED50, and A on ETRS89");
    assert_near(only_finding(check, "datum")->residual, 0, 0.002);
}

static void test_exchanged_names(void) {
    g_autofree Survey *survey = new_survey(2);
    survey->points[1][3].name = "P7";
    survey->points[1][7].name = "P3";
    g_autoptr(OblListCheck) check = compare(survey, NULL, NULL);
    assert_contains(only_finding(check, "names-exchanged")->text, "P3 and P7");
    g_assert_cmpuint(check->n_agree, ==, COUNT - 2);
}

static void test_noise_has_no_cause(void) {
    for (guint32 seed = 0; seed < 10; seed++) {
        g_autofree Survey *survey = new_survey(seed);
        survey->options.setup.tolerance_horizontal = survey->options.setup.tolerance_vertical =
            2 * NOISE;
        g_autoptr(OblListCheck) check = compare(survey, NULL, NULL);
        g_assert_cmpuint(check->findings->len, ==, 0);
        g_assert_cmpuint(check->outliers->len, ==, 0);
        for (guint i = 0; i < COUNT; i++)
            g_assert_cmpstr(obl_list_row(check, i)->cause, ==, NULL);
    }
}

static void cancel(double done, gpointer cancellable) {
    g_assert_cmpfloat(done, <, 1);
    g_cancellable_cancel(cancellable);
}

static void test_cancel_from_progress(void) {
    g_autofree Survey *survey = new_survey(3);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    survey->options.progress = cancel;
    survey->options.data = cancellable;
    g_assert_null(compare(survey, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lists/shared-causes", test_shared_causes);
    g_test_add_func("/lists/shared-datum", test_shared_datum);
    g_test_add_func("/lists/exchanged-names", test_exchanged_names);
    g_test_add_func("/lists/noise-has-no-cause", test_noise_has_no_cause);
    g_test_add_func("/lists/cancel-from-progress", test_cancel_from_progress);
    return g_test_run();
}
