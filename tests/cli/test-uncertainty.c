/* Uncertainties from flags and files. Unless a source is named, the values are worked by hand at
 * 0° N, 0° E, where east, north and up are Y, Z and X. */
#include "support.h"

#include <json-glib/json-glib.h>

#define PLACE "6378137 0 0"

static double member(const Run *run, const char *object, const char *key) {
    g_autoptr(JsonNode) root = json_from_string(run->out, NULL);
    g_assert_nonnull(root);
    return json_object_get_double_member(
        json_object_get_object_member(json_node_get_object(root), object), key);
}

/* East, north and up of 4, 3 and 12 mm, with covariances of −6, 12 and −9 mm². */
static void assert_worked_example(const Run *run) {
    static const struct {
        const char *local, *ecef;
        double value;
    } EXPECTED[] = {{"e", "y", 0.004},    {"n", "z", 0.003},    {"u", "x", 0.012},
                    {"ren", "ryz", -0.5}, {"reu", "rxy", 0.25}, {"rnu", "rxz", -0.25}};
    g_assert_cmpint(run->status, ==, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(EXPECTED); i++) {
        assert_near(member(run, "sigma", EXPECTED[i].local), EXPECTED[i].value, 1e-9);
        assert_near(member(run, "sigma", EXPECTED[i].ecef), EXPECTED[i].value, 1e-9);
    }
}

static Run convert_text(const char *text) {
    g_autofree char *path = write_scratch("points.txt", text);
    return run_shell("oblate-cli convert --json --input points.txt");
}

static void test_flag(void) {
    static const char *const CASES[] = {"'12 4 3 mm 0.25 -0.25 -0.5' " PLACE,
                                        "'0.004 0.003 0.012 -0.5 0.25 -0.25' 0 0 0 --from lla",
                                        "'ENU 4 3 12 mm -0.5 0.25 -0.25' " PLACE};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli convert --json --sigma %s", CASES[i]);
        assert_worked_example(&run);
    }
    g_auto(Run) refused = run_shell("oblate-cli convert --sigma '1 1 1 .9 .9 -.9' " PLACE);
    g_assert_cmpint(refused.status, ==, 2);
    assert_contains(refused.err, "no covariance");
    g_auto(Run) unused = run_shell("oblate-cli check --sigma '1 1 1' --input pairs.csv");
    g_assert_cmpint(unused.status, ==, 2);
    assert_contains(unused.err, "two positions");
}

/* The ellipse of cases/systems/uncertainty.tsv, with its variances as columns. */
static void test_ellipse(void) {
    g_auto(Run) run = convert_text("lat,lon,h,var_e,var_n,cov_en\n-30,140,0,1.44,1.22,-1.32\n");
    assert_near(member(&run, "ellipse", "major"), 1.6292867776, 1e-9);
    assert_near(member(&run, "ellipse", "minor"), 0.0736518589911, 1e-9);
    assert_near(member(&run, "ellipse", "azimuth"), 132.618179155, 1e-9);
    assert_contains(run.out, "\"u\":null");
}

#define SINEX(kind, matrix)                                                                        \
    "%=SNX 2.02 XYZ 20:001:00000 XYZ 20:001:00000 20:001:00000 P 00003 2 S\n"                      \
    "+SOLUTION/ESTIMATE\n"                                                                         \
    "     1 STAX   ZERO  A    1 20:001:00000 m    2  6.37813700000000e+06 1.20000e-02\n"           \
    "     2 STAY   ZERO  A    1 20:001:00000 m    2  0.00000000000000e+00 4.00000e-03\n"           \
    "     3 STAZ   ZERO  A    1 20:001:00000 m    2  0.00000000000000e+00 3.00000e-03\n"           \
    "-SOLUTION/ESTIMATE\n+SOLUTION/MATRIX_ESTIMATE " kind "\n" matrix                              \
    "-SOLUTION/MATRIX_ESTIMATE " kind "\n%ENDSNX\n"

static void test_files(void) {
    static const char *const FILES[] = {
        "%  GPST latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) "
        "sdun(m) age(s) ratio\n"
        "2046 1.000 0.0 0.0 0.0 1 8 0.0030 0.0040 0.0120 -0.002449489743 0.003464101615 -0.0030 0 "
        "0\n",
        "%  GPST x-ecef(m) y-ecef(m) z-ecef(m) Q ns sdx(m) sdy(m) sdz(m) sdxy(m) sdyz(m) sdzx(m) "
        "age(s) ratio\n"
        "2046 1.000 " PLACE
        " 1 8 0.0120 0.0040 0.0030 0.003464101615 -0.002449489743 -0.0030 0 0\n",
        SINEX("L COVA", "     1     1  1.44e-04\n     2     1  1.2D-05 1.6e-05\n"
                        "     3     1 -9.0e-06 -6.0e-06 9.0e-06\n"),
        SINEX("U CORR", "     1     1  0.012 0.25 -0.25\n     2     2  0.004 -0.5\n"
                        "     3     3  0.003\n"),
        "lat,lon,h,σN (mm),σE (mm),σU (mm),corr_nu,corr_en,corr_eu\n0,0,0,3,4,12,-0.25,-0.5,0.25\n",
        "x;y;z;var_x;var_y;var_z;cov_xy;cov_xz;cov_yz\n"
        "6378137;0;0;0,000144;0,000016;0,000009;0,000012;-0,000009;-0,000006\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_auto(Run) run = convert_text(FILES[i]);
        g_test_message("%s", run.err);
        assert_worked_example(&run);
    }
}

static void test_position_outlives_its_uncertainty(void) {
    static const char *const CASES[][2] = {
        {"lat,lon,h,sde,sdn,sdu\n0,0,0,-1,1,1\n", ":2: This is no covariance"},
        {"lat,lon,h,sde,sdn,sdu\n0,0,0,1,,1\n", "of N is missing"},
        {"lat,lon,h,sigma_x,sigma_y,sigma_z\n0,0,0,1,1,1\n", "in doubt"},
        {"lat,lon,h (ft),sde,sdn,sdu\n0,0,0,1,1,1\n", "may not be in metres"},
        {"lat,lon,h,sigma_lat,sigma_lon\n0,0,0,0.0000001,0.0000001\n", "may not be in metres"},
        {SINEX("L CORR", "     2     1  0.9\n     3     1  0.9 -0.9\n"), "no covariance"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = convert_text(CASES[i][0]);
        assert_contains(run.err, CASES[i][1]);
        assert_near(member(&run, "ecef", "x"), 6378137, 0);
        g_assert_null(strstr(run.out, "\"sigma\":"));
    }
}

static void test_columns_are_carried(void) {
    g_autofree char *path = write_scratch("in.csv", "lat,lon,h,sde,sdn,sdu\n0,0,0,0.40,0.3,1.2\n");
    g_auto(Run) run = run_shell("oblate-cli convert --input in.csv --to ecef --format csv");
    assert_contains(run.out, ",0.40,0.3,1.2");
    assert_contains(run.err, "keep their old axes");
}

/* The limits of χ² at 95 % are 7.815 and 5.991. */
static void test_significance(void) {
    static const struct {
        const char *flags, *b;
        double chi_squared;
        bool is_significant;
    } CASES[] = {
        {"--sigma '1 1 1'", "6378139.79 0 0", 7.7841, false},
        {"--sigma '1 1 1'", "6378139.80 0 0", 7.84, true},
        {"--sigma '3 1 1' --sigma-b '4 1 1'", "6378147 0 0", 4, false},
        {"--sigma '1 1 1 0.8 0 0'", "6378138 1 0", 2 / 1.8, false},
        {"--sigma '1 1 1 0.8 0 0'", "6378138 -1 0", 10, true},
        {"--sigma 'ENU 1 1'", "6378137 2.5 0", 6.25, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli check --json --tolerance 20 %s '" PLACE "' '%s'",
                                    CASES[i].flags, CASES[i].b);
        assert_near(member(&run, "significance", "chi_squared"), CASES[i].chi_squared, 1e-7);
        assert_contains(run.out,
                        CASES[i].is_significant ? "\"significant\":true" : "\"significant\":false");
    }
}

static void test_steps_and_figure(void) {
    g_auto(Run) run =
        run_shell("oblate-cli explain --sigma '12 4 3' " PLACE
                  " && oblate-cli figure --view globe --output a.svg --sigma '12 4 3' " PLACE
                  " && oblate-cli figure --view globe --output b.svg --sigma '12 3 4' " PLACE
                  " && ! cmp -s a.svg b.svg");
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.out, "The rotation");
    assert_contains(run.out, "= 9.79"); /* 4 √5.991 */
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/uncertainty/flag", test_flag);
    g_test_add_func("/uncertainty/ellipse", test_ellipse);
    g_test_add_func("/uncertainty/files", test_files);
    g_test_add_func("/uncertainty/position-outlives-it", test_position_outlives_its_uncertainty);
    g_test_add_func("/uncertainty/columns-are-carried", test_columns_are_carried);
    g_test_add_func("/uncertainty/significance", test_significance);
    g_test_add_func("/uncertainty/steps-and-figure", test_steps_and_figure);
    return g_test_run();
}
