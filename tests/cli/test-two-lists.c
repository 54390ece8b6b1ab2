/* check --against. At latitude and longitude 0, east is Y, north is Z and up is X. */
#include "support.h"

#include <json-glib/json-glib.h>

static JsonNode *last_line(const char *out) {
    g_autofree char *text = g_strchomp(g_strdup(out));
    JsonNode *node = json_from_string(strrchr(text, '\n') + 1, NULL);
    g_assert_nonnull(node);
    return node;
}

static double summary_number(JsonNode *line, const char *object, const char *key) {
    JsonObject *summary = json_object_get_object_member(json_node_get_object(line), "summary");
    return json_object_get_double_member(json_object_get_object_member(summary, object), key);
}

static void write_lists(void) {
    g_free(write_scratch("a.csv",
                         "name,lat,lon,h\nA1,0,0,0\nA2,0,0,10\nA3,0,0,20\nA4,0,0,30\nA1,1,1,1\n"));
    g_free(write_scratch("b.csv", "name,x,y,z\nA3,6378157.040,0,0\nB9,6378137,0,0\nA1,6378137,0."
                                  "003,0.004\na 02,6378147,0.030,0\n"));
}

#define CHECK                                                                                      \
    "oblate-cli check --input a.csv --against b.csv --tolerance-horizontal 2cm "                   \
    "--tolerance-vertical 0.035 "

static void test_summary(void) {
    write_lists();
    g_auto(Run) run = run_shell(CHECK "--json --sigma-b '0.01 0.01 0.01'");
    g_autoptr(JsonNode) line = last_line(run.out);
    g_assert_cmpint(run.status, ==, 1);
    assert_contains(run.out, "{\"name\":\"A1\",\"agree\":true,");
    assert_contains(run.out, "\"tolerance\":{\"horizontal\":0.02,\"vertical\":0.035}");
    assert_contains(run.out, "\"matched\":3,\"agree\":1,\"significant\":2,\"only_in_a\":[\"A4\"],"
                             "\"only_in_b\":[\"B9\"],\"duplicates_in_a\":[\"A1\"]");
    assert_near(summary_number(line, "mean", "e"), 0.033 / 3, 1e-8);
    assert_near(summary_number(line, "mean", "u"), 0.040 / 3, 1e-8);
    assert_near(summary_number(line, "rms", "n"), 0.004 / 1.7320508, 1e-8);
}

static void test_text(void) {
    write_lists();
    g_auto(Run) run = run_shell(CHECK "--fit similarity");
    assert_contains(run.out, "A2             0.0300      0.0000      0.0000  FAIL horizontal");
    assert_contains(run.out, "0.0400  FAIL vertical");
    assert_contains(run.out, "Only in B: B9\n");
    assert_contains(run.out, "No fit is made. The points lie on one line");
}

/* B is A by the formula of the position vector: 1, 2 and 3 m, 1″ about Z, and 2 ppm. */
static void test_fit(void) {
    static const double POINTS[][3] = {{6378137, 0, 0},  {0, 6378137, 0},  {0, 0, 6356752},
                                       {-6378137, 0, 0}, {0, -6378137, 0}, {0, 0, -6356752}};
    g_autoptr(GString) first = g_string_new("name,x,y,z\n"), second = g_string_new("name,x,y,z\n");
    const double turn = G_PI / 648000, scale = 1.000002;
    for (int i = 0; i < 6; i++) {
        const double *at = POINTS[i];
        g_string_append_printf(first, "P%d,%.4f,%.4f,%.4f\n", i, at[0], at[1], at[2]);
        g_string_append_printf(second, "P%d,%.4f,%.4f,%.4f\n", i,
                               1 + scale * (at[0] - turn * at[1]),
                               2 + scale * (at[1] + turn * at[0]), 3 + scale * at[2]);
    }
    g_free(write_scratch("first.csv", first->str));
    g_free(write_scratch("second.csv", second->str));
    g_auto(Run) run = run_shell("oblate-cli check --input first.csv --against second.csv --fit "
                                "similarity --tolerance 100 --json");
    g_autoptr(JsonNode) line = last_line(run.out);
    assert_near(summary_number(line, "fit", "ty"), 2, 1e-4);
    assert_near(summary_number(line, "fit", "rz"), 1, 1e-5);
    assert_near(summary_number(line, "fit", "scale"), 2, 1e-4);
}

static void test_one_pair_apart(void) {
    g_auto(Run) run = run_shell("oblate-cli check '0 0 0' '6378137.025 0.015 0' --tolerance 0.02 "
                                "--tolerance-vertical 0.03");
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.out, "15\u00a0mm horizontally and 25\u00a0mm vertically");
}

static void test_refusals(void) {
    static const char *const CASES[][2] = {
        {"--input a.csv --fit shift", "--fit has no effect without --against"},
        {"--input a.csv --against b.csv --output b.csv", "would replace"},
        {"--input - --against -", "Only one"},
        {"--input a.csv --against b.csv --tolerance-vertical 0", "--tolerance-vertical"}};
    write_lists();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli check %s", CASES[i][0]);
        assert_contains(run.err, CASES[i][1]);
        g_assert_cmpint(run.status, ==, 2);
    }
}

static void test_report(void) {
    write_lists();
    g_auto(Run) lists =
        run_shell("echo 'B7,6378137,1..2,0' >>b.csv; " CHECK "--report r.csv; cat r.csv");
    assert_contains(lists.out, "A3,0.0000,0.0000,0.0400,0.0000,Fail V");
    assert_contains(lists.out, "Some rows could not be read.");
    assert_contains(lists.out, "Line 6:");
    g_auto(Run) pair =
        run_shell("oblate-cli check '0 0 0' '6378137 0 0' --output r.pdf && cat r.pdf");
    assert_contains(pair.out, "%PDF-");
    g_free(write_scratch("both.csv",
                         "name,x,y,z,lat,lon,h\nQ,6378137,0,0,0,0,7\nQ,6378137,0,0,0,0,0\n"));
    g_auto(Run) rows =
        run_shell("oblate-cli check --input both.csv --tolerance 1 --report r.csv; cat r.csv");
    assert_contains(rows.out, "Q,0.0000,0.0000,7.0000,0.0000,Fail\n");
    g_auto(Run) over = run_shell(CHECK "--report b.csv");
    g_assert_cmpint(over.status, ==, 2);
}

static void test_rows_with_sigmas(void) {
    g_free(write_scratch("rows.csv", "name,x,y,z,lat,lon,h,sde,sdn,sdu\n"
                                     "Q,6378137,0,0,0,0,0.06,0.01,0.01,0.02\n"
                                     "R,6378137,0,0,0,0,0.01,0.01,0.01,0.02\n"));
    g_auto(Run) run = run_shell("oblate-cli check --input rows.csv --tolerance 0.05");
    assert_contains(run.out, "χ² is 9.00");
    assert_contains(run.out, "significant at 95\u00a0%: 1 of 2.");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/two-lists/summary", test_summary);
    g_test_add_func("/two-lists/text", test_text);
    g_test_add_func("/two-lists/fit", test_fit);
    g_test_add_func("/two-lists/one-pair-apart", test_one_pair_apart);
    g_test_add_func("/two-lists/refusals", test_refusals);
    g_test_add_func("/two-lists/report", test_report);
    g_test_add_func("/two-lists/rows-with-sigmas", test_rows_with_sigmas);
    return g_test_run();
}
