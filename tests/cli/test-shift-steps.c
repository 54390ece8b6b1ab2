/* explain and figure, where there is a shift. */
#include "support.h"

#define GDA "--datum GDA94 --operation EPSG:8048 -- -4052051.7643 4212836.2017 -2545106.0245"

static void test_explain(void) {
    static const struct {
        const char *arguments, *expected;
        int status;
    } CASES[] = {
        {GDA, "= -4052052.7379 m"}, /* GDA2020 Technical Manual, 3.1.1 */
        {"--json " GDA, "\"symbol\":\"r_x\",\"formula\":\"r_x\",\"value\":-0.0394924"},
        {"--datum ETRS89 --grid EPSG:31467 49 8.4 100", "ETRS89 → DHDN"},
        {"--datum ETRS89 --grid EPSG:31467 --from grid 3456000 5429000 0", "DHDN → ETRS89"},
        {"--datum ETRS89 --grid EPSG:31467 --to ecef 49 8.4 100", "LLA → ECEF"},
        {"--datum ETRS89 --grid EPSG:25832 49 8.4 100", "LLA → ECEF"},
        {"--helmert 1,2,3 49 8.4 100", "Translate"},
        {"--method bowring " GDA, "-4052052.7379"},
        {"--helmert 1,2,3 --origin '0 0 0' --to enu 0 0 10", "ECEF → ENU"},
        {"--datum ITRF2020 --to-datum ETRF2000 49 8.4 100", "--epoch", 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli explain %s", CASES[i].arguments);
        assert_contains(CASES[i].status ? run.err : run.out, CASES[i].expected);
        g_assert_cmpint(run.status, ==, CASES[i].status);
    }
}

static void test_figure(void) {
    g_auto(Run) run =
        run_shell("oblate-cli figure --output shift.svg " GDA
                  " && oblate-cli figure --output plain.svg --datum GDA94 -- -4052051.7643 "
                  "4212836.2017 -2545106.0245 && ! cmp -s shift.svg plain.svg");
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.err, "EPSG:8048");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shift-steps/explain", test_explain);
    g_test_add_func("/shift-steps/figure", test_figure);
    return g_test_run();
}
