/* Map grids through oblate-cli. */
#include "support.h"

#include <json-glib/json-glib.h>
#include <math.h>

#define METRES_A_DEGREE 111e3

static JsonNode *json_of(Run run) {
    if (run.status != 0)
        g_error("%s", run.err);
    JsonNode *node = json_from_string(run.out, NULL);
    g_assert_nonnull(node);
    run_clear(&run);
    return node;
}

static JsonObject *member(JsonNode *node, const char *key) {
    return json_object_get_object_member(json_node_get_object(node), key);
}

static double metres_from(JsonNode *point, double lat, double lon) {
    JsonObject *lla = member(point, "lla");
    return METRES_A_DEGREE *
           hypot(json_object_get_double_member(lla, "lat") - lat,
                 (json_object_get_double_member(lla, "lon") - lon) * cos(lat * G_PI / 180));
}

/* To the last digit that was published, or to `least`. */
static void assert_factor(JsonObject *grid, const char *key, const char *expected, double least) {
    const char *point = strchr(expected, '.');
    if (*expected)
        assert_near(json_object_get_double_member(grid, key), number(expected),
                    point ? fmax(least, pow(10, 1 - (double)strlen(point))) : least);
}

static void test_published_points(void) {
    enum {
        CRS,
        NAME,
        LAT,
        LON,
        H,
        EASTING,
        NORTHING,
        UNIT,
        TOLERANCE,
        CONVERGENCE,
        SCALE,
        COMBINED
    };
    g_autofree char *path = source_path("tests/cases/systems/grids.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    g_assert_cmpuint(rows->len, >, 30);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_test_message("%s", row[NAME]);
        g_autoptr(JsonNode) there = json_of(run_shell(
            "oblate-cli convert --json --grid %s %s %s %s", row[CRS], row[LAT], row[LON], row[H]));
        g_autoptr(JsonNode) back =
            json_of(run_shell("oblate-cli convert --json --grid %s --from grid %s %s", row[CRS],
                              row[EASTING], row[NORTHING]));
        JsonObject *grid = member(there, "grid");
        double tolerance = number(row[TOLERANCE]), unit = obl_grid_find(row[CRS], NULL)->unit;
        g_assert_cmpstr(json_object_get_string_member(grid, "crs"), ==, row[CRS]);
        g_assert_cmpstr(json_object_get_string_member(grid, "unit"), ==, row[UNIT]);
        assert_near(json_object_get_double_member(grid, "easting"), number(row[EASTING]),
                    tolerance / unit);
        assert_near(json_object_get_double_member(grid, "northing"), number(row[NORTHING]),
                    tolerance / unit);
        assert_factor(grid, "convergence", row[CONVERGENCE], 3e-6); /* 0.01″ */
        assert_factor(grid, "scale", row[SCALE], 1e-9);
        assert_factor(grid, "combined", row[COMBINED], 1e-9);
        assert_near(metres_from(back, number(row[LAT]), number(row[LON])), 0, tolerance * G_SQRT2);
    }
}

static void test_published_mgrs(void) {
    enum { MGRS, LAT, LON, CRS, EASTING, NORTHING, CELL };
    g_autofree char *path = source_path("tests/cases/systems/mgrs.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    g_assert_cmpuint(rows->len, ==, 16);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        double cell = number(row[CELL]);
        g_autoptr(JsonNode) centre = json_of(run_shell("oblate-cli convert --json %s", row[MGRS]));
        if (*row[LAT]) /* half a diagonal, and the last of five decimals of a degree */
            assert_near(metres_from(centre, number(row[LAT]), number(row[LON])), 0,
                        (cell + 1.1) * G_SQRT2 / 2);
        if (*row[EASTING])
            assert_near(json_object_get_double_member(member(centre, "grid"), "easting"),
                        number(row[EASTING]), cell / 2);
        /* A published corner lies on four squares, so a millimetre is added. */
        g_auto(Run) written =
            *row[EASTING] ? run_shell("oblate-cli convert --to mgrs %s %.4f %.4f", row[CRS],
                                      number(row[EASTING]) + 0.001, number(row[NORTHING]) + 0.001)
                          : run_shell("oblate-cli convert --to mgrs %s %s", row[LAT], row[LON]);
        g_assert_cmpstr(g_strchomp(written.out) + (*written.out == '0' && *row[MGRS] != '0'), ==,
                        cell == 1 ? row[MGRS] : "33XVG7400043000");
    }
}

/* `out` and `err` are parts of the output. */
static void expect(const char *call, int status, const char *out, const char *err) {
    g_auto(Run) run = run_shell("set -o pipefail; oblate-cli %s", call);
    g_test_message("%s", call);
    assert_contains(run.err, err);
    assert_contains(run.out, out);
    g_assert_cmpint(run.status, ==, status);
}

/* The point is the Ordnance Survey's worked example. */
#define CAISTER "52.65757030556 1.71792158333 24.7"
#define ON_OSGB " --grid EPSG:27700 --precision 3 "

static void test_writing(void) {
    expect("convert " CAISTER ON_OSGB "--to grid", 0, "651409.903 313177.270 24.700\n",
           "own datum");
    expect("convert " CAISTER ON_OSGB
           "--to grid --unit ft --grid-order ne --format csv --record-reference",
           0, "# grid: EPSG:27700\nnorthing,easting,h\n313177.270,651409.903,24.700\n", "");
    expect("convert " CAISTER ON_OSGB, 0, "Grid        651409.903 313177.270 24.700\n", "");
    expect("convert 28.5 -96 0 --grid 32040 --to grid --format csv", 0,
           "easting (ftUS),northing (ftUS),h (ftUS)\n2963503.91", "");
    expect("convert 84.5 0 0 --grid utm --to grid --json", 0, "\"crs\":\"EPSG:5041\"", "");
    expect("convert -3 74 0 --grid utm --to grid", 0, "43S 388870.8676 9668356.0619 0.0000\n", "");
    expect("convert --grid 25832 --to grid <<< $'49 9 0\\n49 20 0\\n49 21 0'", 0, "500000.0000 ",
           "2 of 3");
    expect("convert --grid 25832 --to grid <<< $'0 99 0\\n49 9 0'", 1, "500000.0000 ",
           "<stdin>:1: ");
}

static void test_reading_back(void) {
    static const char *const CASES[][2] = {
        {"--grid 7855 --to grid --unit ft", "--grid 7855 --from grid --input-unit ft"},
        {"--grid 7855 --to grid --grid-order ne", "--grid 7855 --from grid --grid-order ne"},
        {"--grid utm --to grid --grid-order ne", "--from grid --grid-order ne"},
        {"--to utm", "--from utm"},
        {"--to utm --unit ft", "--from utm --input-unit ft"},
        {"--to utm --unit km", "--from utm --input-unit km"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *call = g_strdup_printf(
            "convert --to lla --precision 1 %s $(oblate-cli convert -54 147.5 0 %s)", CASES[i][1],
            CASES[i][0]);
        expect(call, 0, "-54.000000 147.500000 0.0\n", "");
    }
}

static void test_reading_back_through_a_pipe(void) {
    static const char *const CASES[][3] = {
        {"-54 147.5", "--grid 7855 --to grid --unit ft", "--grid 7855 --from grid --input-unit ft"},
        {"-54 147.5", "--grid 7855 --to grid --grid-order ne",
         "--grid 7855 --from grid --grid-order ne"},
        {"-54 147.5", "--grid utm --to grid", "--from grid"},
        {"-54 147.5", "--grid utm --to grid --format csv", ""},
        {"-54 147.5", "--to utm", "--from utm"},
        {"-54 147.5", "--to utm --unit ft --format csv", "--from utm"},
        {"-54 147.5", "--to mgrs", ""},
        {"-54 147.5", "--to mgrs --format csv", ""},
        {"89 147.5", "--grid utm --to grid --format tsv", ""},
        {"28.5 -96", "--grid 32040 --to grid --format csv --geoid --record-reference", ""},
        {"-26 28.5", "--grid 2053 --to grid --format csv --record-reference", ""},
        {"10.5 -61.3", "--grid 30200 --to grid --format csv --record-reference", ""},
        {"49 8.4", "--grid '+proj=tmerc +lon_0=8 +ellps=GRS80' --to grid --record-reference",
         "--from grid"},
        {"-54 147.5", "--to utm --unit ft", "--from utm --input-unit ft"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(GStrv) place = g_strsplit(CASES[i][0], " ", 2);
        g_test_message("%s", CASES[i][1]);
        g_autoptr(JsonNode) point =
            json_of(run_shell("oblate-cli convert %s 0 %s | oblate-cli convert --json %s",
                              CASES[i][0], CASES[i][1], CASES[i][2]));
        assert_near(metres_from(point, number(place[0]), number(place[1])), 0,
                    strstr(CASES[i][1], "mgrs") ? G_SQRT2 / 2 : 1e-3);
    }
}

static void test_the_undulation_is_no_height(void) {
    expect("convert 49 8 100 --to utm --geoid | oblate-cli convert --from utm --precision 2", 0,
           "49.0000000 8.0000000 100.00\n", "");
    expect("convert 49 8 100 --to utm --geoid --unit ft | oblate-cli convert --input - --from utm "
           "--input-unit ft --to lla --precision 2",
           0, "49.0000000 8.0000000 100.00\n", "");
    expect("convert 'R 3457015 H 5430605 100' --grid 31467 --to grid --precision 0", 0,
           "3457015 5430605 100\n", "");
    expect("convert 49 8 100 --to mgrs --geoid | oblate-cli convert --precision 0", 0, " 100\n",
           "");
    expect("convert 32N 426857.99 5427937.52 12.34 51.77", 1, "", "Two numbers");
}

static void test_order(void) {
    expect("convert --grid 2277 10082000.12 3125000.55 512.3", 1, "", "only in the other order");
    g_auto(Run) run = run_shell("echo A,400000.5,300000.5,10.5 | oblate-cli convert --grid 27700 "
                                "--grid-order en --to grid --precision 1");
    assert_contains(run.out, "400000.5 300000.5 10.5");
}

static void test_checks_that_cannot_be_made(void) {
    g_auto(Run) table = run_shell("oblate-cli check '32N 45694752 5428872' '49 8' --output "
                                  "nowhere.csv; cat nowhere.csv; rm nowhere.csv"),
                text = run_shell("oblate-cli check '32N 45694752 5428872' '49 8'"),
                file = run_shell("printf 'lat,lon,easting,northing\\n49,8,426858,5427938\\n' | "
                                 "oblate-cli check --input -");
    assert_contains(table.out, "\n,false,,,,,");
    g_assert_null(strstr(text.out, ": ."));
    assert_contains(file.err, "--grid");
}

static void test_the_globe_outlines_the_grid(void) {
    g_auto(Run) run =
        run_shell("oblate-cli figure 53 -1 --view globe --output plain.svg && "
                  "oblate-cli figure 53 -1 --view globe --grid 27700 --output outlined.svg && "
                  "test $(wc -l <outlined.svg) -gt $(wc -l <plain.svg)");
    g_assert_cmpint(run.status, ==, 0);
}

static void test_recorded_grid_keeps_opening(void) {
    expect("convert --precision 1 --input $SOURCE/tests/cases/recorded-reference-1-grid.csv", 0,
           "Caister,52.657570,1.717922,24.7\n", "");
}

static void test_other_commands(void) {
    expect("check '651409.903 313177.270 24.7' '" CAISTER "' --tolerance 0.002" ON_OSGB, 0, "", "");
    expect("explain 32UMV5694728872", 0, "LLA → ECEF", "");
    expect("figure --from grid 651409.903 313177.270 --output grid.svg" ON_OSGB, 0, "", "");
    expect("convert " CAISTER
           " --to enu --origin '651409.903 313177.270 20' --grid 27700 --precision 2",
           0, "0.00 0.00 4.70\n", "");
}

static void test_refusals(void) {
    expect("convert 49 8 --grid foo", 2, "", "no grid “foo”");
    expect("convert 49 8 --grid EPSG:4326", 2, "", "no map grid");
    expect("convert 49 8 --grid missing.prj", 2, "", "No such file");
    expect("convert 49 8 --to grid", 2, "", "needs --grid");
    expect("convert 49 8 --grid-order xy", 2, "", "en, ne");
    expect("convert 456947.52 5428872.51 182.9", 1, "", "identify");
    expect("convert --grid 27700 456947 5428872", 1, "", "outside the area of OSGB36");
    expect("identify '456947 5428872'", 2, "", "--near");
    expect("identify '91234567 81234567' --near '49 8.4'", 1, "", "No grid");
    expect("systems xyzzy", 1, "", "xyzzy");
}

static void test_the_usual_grid_comes_first(void) {
    static const char *const CASES[][2] = {
        {"systems --near '49 8.4'", "EPSG:25832"},
        {"systems --near '48.85 2.35'", "EPSG:2154"},
        {"systems --near '52.5 -1.9'", "EPSG:27700"},
        {"systems --near '-33.86 151.2'", "EPSG:7856"},
        {"systems texas central ftus", "EPSG:6578"},
        {"systems netherlands", "EPSG:28992"},
        {"systems wgs 84", "EPSG:4326"},
        {"identify '456947.52 5428872.51' --near '49 8.4'", "EPSG:25832"},
        {"identify '5430605 3457015' --near '49 8.4'", "EPSG:31467"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli %s --json | head -1", CASES[i][0]);
        assert_contains(run.out, CASES[i][1]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli-grids/published-points", test_published_points);
    g_test_add_func("/cli-grids/published-mgrs", test_published_mgrs);
    g_test_add_func("/cli-grids/writing", test_writing);
    g_test_add_func("/cli-grids/reading-back", test_reading_back);
    g_test_add_func("/cli-grids/reading-back-through-a-pipe", test_reading_back_through_a_pipe);
    g_test_add_func("/cli-grids/recorded-grid-keeps-opening", test_recorded_grid_keeps_opening);
    g_test_add_func("/cli-grids/other-commands", test_other_commands);
    g_test_add_func("/cli-grids/refusals", test_refusals);
    g_test_add_func("/cli-grids/the-usual-grid-comes-first", test_the_usual_grid_comes_first);
    g_test_add_func("/cli-grids/the-undulation-is-no-height", test_the_undulation_is_no_height);
    g_test_add_func("/cli-grids/order", test_order);
    g_test_add_func("/cli-grids/checks-that-cannot-be-made", test_checks_that_cannot_be_made);
    g_test_add_func("/cli-grids/the-globe-outlines-the-grid", test_the_globe_outlines_the_grid);
    return g_test_run();
}
