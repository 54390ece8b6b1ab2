/* What reaches the output, on the command line and through the window's list. */
#include "collect.h"
#include "load-points.h"
#include "save-points.h"
#include "stored-points.h"

#include <glib/gstdio.h>

#define TYPED                                                                                      \
    "{\"type\":\"Feature\",\"id\":7,\"geometry\":{\"type\":\"Point\",\"coordinates\":[8.5,49.5]}," \
    "\"properties\":{\"name\":\"A\",\"n\":5,\"r\":5.0,\"t\":\"5\",\"ok\":true,\"o\":{\"a\":[1]},"  \
    "\"z\":null,\"big\":18446744073709551617}}"
#define RECORDED "tests/cases/recorded-reference-1.csv"

static GPtrArray *load(char *path) {
    int permille;
    g_autoptr(GError) error = NULL;
    g_autoptr(OblLoaded) loaded =
        obl_load_points(&(OblSource){path, .reference = EXAMPLE_REFERENCE, .most_rows = 99},
                        &permille, NULL, &error);
    g_assert_no_error(error);
    return g_ptr_array_ref(loaded->points);
}

/* As after a restart. */
static GPtrArray *load_and_keep(char *path) {
    g_autoptr(GPtrArray) points = load(path);
    g_autofree char *kept = scratch_path("kept");
    g_assert_true(obl_store_points(points, kept, NULL));
    g_autofree char *text = read_file(kept);
    return obl_restore_points(text, strlen(text), NULL);
}

static OblWriterOptions saving_as(OblOutputForm form, OblFrame frame) {
    return (OblWriterOptions){form, frame, .reference = EXAMPLE_REFERENCE,
                              .format = OBL_FORMAT_DEFAULTS};
}

static void test_no_input_is_replaced_by_less(void) {
    static const struct {
        const char *text;
        OblOutputForm form;
        const char *cause;
    } CASES[] = {
        {"{\"type\":\"LineString\",\"coordinates\":[[1,2,3],[4,5,6]]}", OBL_FORM_GEOJSON,
         "lines, polygons"},
        {"{\"type\":\"Point\",\"coordinates\":[1,2,3],\"owner\":\"A\"}", OBL_FORM_GEOJSON,
         "members"},
        {"{\"type\":\"Point\",\"coordinates\":[1,2,3,4]}", OBL_FORM_GEOJSON, "columns"},
        {"{\"type\":\"Point\",\"coordinates\":[1,2,3],\"crs\":\"EPSG:4258\"}", OBL_FORM_GEOJSON,
         "reference system"},
        {"{\"type\":\"Point\",\"coordinates\":[1,2,3]}", OBL_FORM_CSV, "types"},
        {"$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100.0,M,48.0,M,,*7A\n", OBL_FORM_CSV, "format"},
        {"<gpx><wpt lat='1' lon='2'/></gpx>", OBL_FORM_GEOJSON, "format"},
        {"lat,lon\n1,2\n", OBL_FORM_CSV, "heights"},
        {"lat,lon,orthometric height\n1,2,3\n", OBL_FORM_CSV, "heights"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *path = write_scratch("input", CASES[i].text);
        g_autoptr(GPtrArray) points = load_and_keep(path);
        g_autoptr(GError) error = NULL;
        g_assert_false(
            obl_save_points(points, saving_as(CASES[i].form, OBL_FRAME_ECEF), path, &error));
        assert_contains(error->message, CASES[i].cause);
        g_auto(Run) run = run_shell("oblate-cli convert --input input --output input --format %s",
                                    CASES[i].form == OBL_FORM_CSV ? "csv" : "geojson");
        g_assert_cmpint(run.status, ==, 1);
        assert_contains(run.err, error->message);
        g_autofree char *text = read_file(path);
        g_assert_cmpstr(text, ==, CASES[i].text);
        g_unlink(path);
    }
}

static void test_ids_types_and_missing_heights_are_kept(void) {
    g_autofree char *path = write_scratch("typed.geojson", TYPED),
                    *table = scratch_path("typed.csv");
    g_auto(Run) run =
        run_shell("oblate-cli convert --input typed.geojson --output typed.geojson && cat "
                  "typed.geojson && oblate-cli convert --input typed.geojson --json");
    assert_contains(run.out, TYPED);
    assert_contains(run.out, "\"columns\":{\"n\":\"5\",\"r\":\"5\",\"t\":\"5\",\"ok\":\"true\"");

    g_autoptr(GPtrArray) points = load_and_keep(path);
    g_assert_true(obl_save_points(points, saving_as(OBL_FORM_GEOJSON, OBL_FRAME_LLA), path, NULL));
    g_assert_true(obl_save_points(points, saving_as(OBL_FORM_CSV, OBL_FRAME_LLA), table, NULL));
    g_autofree char *json = read_file(path), *csv = read_file(table);
    assert_contains(json, TYPED);
    assert_contains(csv, "A,49.500000000,8.500000000,,5,");
    g_autoptr(GPtrArray) again = load(table);
    g_assert_cmpuint(((OblPoint *)again->pdata[0])->height_kind, ==, OBL_NOTE_NO_HEIGHT);
}

/* The fixture is never to be rewritten. On its sphere, east is -X, north Z and up Y. */
static void test_a_recorded_reference_is_obeyed(void) {
    static const char *const CALLS[][2] = {
        {"--to ecef", "-1.0 1008.0 2.0\n"},
        {"--to ecef --ellipsoid wgs84", "-1.0 1008.0 2.0\n"},
        {"--to enu --origin '0 90 0'", "1.0 2.0 8.0\n"},
        {"--to enu --record-reference",
         "# oblate-reference 1\n# ellipsoid: 1000,0\n# origin: 0 90 5\n1.0 2.0 3.0\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CALLS); i++) {
        g_auto(Run) run = run_shell(
            "oblate-cli convert --input $SOURCE/" RECORDED " --precision 1 %s", CALLS[i][0]);
        g_assert_cmpstr(run.out, ==, CALLS[i][1]);
    }
    g_autofree char *path = source_path(RECORDED);
    g_autoptr(GPtrArray) points = load(path);
    assert_position(((OblPoint *)points->pdata[0])->position,
                    (OblPosition){OBL_FRAME_ECEF, {-1, 1008, 2}}, 1e-9);
    g_autoptr(Collected) later = collect_text("# oblate-reference 3\nlat,lon\n1,2\n");
    assert_contains(later->error->message, "later version");
}

static void test_saved_points_reopen_in_their_place(void) {
    g_autofree char *source =
                        write_scratch("place.csv", "x,y,z\n4146524.660,613137.825,4791516.962\n"),
                    *path = scratch_path("saved");
    g_autoptr(GPtrArray) points = load(source);
    for (int round = 0; round < 3 * OBL_FRAME_GRID; round++) {
        OblWriterOptions options = saving_as(OBL_FORM_CSV + round % 3, round / 3);
        g_assert_true(obl_ellipsoid_find("Bessel 1841", &options.reference.ellipsoid));
        options.reference.origin = (OblGeodetic){48.5, 8, 20};
        g_autofree char *remark = obl_saving_remark(&options);
        g_assert_cmpint(remark != NULL, ==, options.form == OBL_FORM_GEOJSON);
        g_assert_true(obl_save_points(points, options, path, NULL));
        g_autoptr(GPtrArray) again = load(path);
        assert_near(obl_ecef_distance(solve_on_wgs84(((OblPoint *)again->pdata[0])->position).ecef,
                                      EXAMPLE_ECEF),
                    0, 3e-4);
    }
}

/* This file is never to be rewritten: users have its like. */
static void test_version_2_still_opens(void) {
    g_autofree char *path = source_path("tests/cases/stored-points-2"), *text = read_file(path);
    g_autoptr(GPtrArray) points = obl_restore_points(text, strlen(text), NULL);
    g_assert_cmpuint(points->len, ==, 5);
    const OblPosition in_feet = {
        OBL_FRAME_GRID, {988000.5, 211000.5, 100}, obl_grid_find("EPSG:2263", NULL)};
    g_assert_true(obl_position_equal(&((const OblPoint *)points->pdata[3])->position, &in_feet));
    g_assert_cmpint(((const OblPoint *)points->pdata[4])->position.grid->zone.number, ==, 32);
    const OblPoint *first = points->pdata[0], *second = points->pdata[1];
    g_assert_cmpuint(first->batch->losses, ==, OBL_LOSS_SHAPES | OBL_LOSS_TYPES);
    g_assert_cmpuint(first->height_kind, ==, OBL_NOTE_NO_HEIGHT);
    g_assert_cmpuint(second->height_kind, ==, OBL_NOTE_SEA_LEVEL);
    g_assert_cmpstr(obl_point_id(first), ==, "\"id-7\"");
    g_assert_cmpstr(obl_point_types(first), ==, "sj-");
    g_assert_cmpstr(obl_point_extra(first, "depth"), ==, "5");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/nothing-lost/no-input-is-replaced-by-less",
                    test_no_input_is_replaced_by_less);
    g_test_add_func("/nothing-lost/ids-types-and-heights",
                    test_ids_types_and_missing_heights_are_kept);
    g_test_add_func("/nothing-lost/recorded-reference", test_a_recorded_reference_is_obeyed);
    g_test_add_func("/nothing-lost/saved-points-reopen", test_saved_points_reopen_in_their_place);
    g_test_add_func("/nothing-lost/version-2-still-opens", test_version_2_still_opens);
    return g_test_run();
}
