/* Files on a map grid. The expected places are from cs2cs. */
#include "collect.h"
#include "load-points.h"
#include "save-points.h"

#include <glib/gstdio.h>
#include <math.h>

#define E "456947.520"
#define N "5428872.510"
#define KARLSRUHE 49.0112423576, 8.4112552473
#define GAUSS_KRUEGER 48.9966990407, 8.4115904781
#define BEIJING 39.8945770702, 116.3919987831
#define NEW_YORK 40.7458233810, -73.9864646983
#define CAPE -33.9205846851, 18.4268435210
#define SOUTH_PACIFIC -54.1383733178, -79.4692987436
#define FOOT (1200.0 / 3937)

static Collected *collect_on(const char *text, const char *grid, OblFileOptions options) {
    OblReference reference = obl_reference_default();
    reference.grid = grid ? obl_grid_find(grid, NULL) : NULL;
    options.reference = &reference;
    g_test_message("%s", text);
    return collect_bytes(text, strlen(text), &options);
}

static OblGeodetic place_of(OblPosition position) {
    return obl_reference_solve(obl_reference_or_default(NULL), position).geodetic;
}

static bool is_at(OblPosition position, OblGeodetic expected) {
    OblGeodetic place = place_of(position);
    return fabs(place.lat - expected.lat) < 2e-8 && fabs(place.lon - expected.lon) < 2e-8 &&
           fabs(place.h - expected.h) < 2e-3;
}

static void test_forms(void) {
    static const struct {
        const char *text, *grid;
        OblGeodetic place;
    } CASES[] = {
        {"id,Easting,Northing,Height\nA," E "," N ",134.7\n", "EPSG:25832", {KARLSRUHE, 134.7}},
        {"1," N "," E ",134.7,CP\n", "EPSG:25832", {KARLSRUHE, 134.7}},
        {"601," E "," N ",134.7,CP\n", "EPSG:25832", {KARLSRUHE, 134.7}},
        {"601 " E " " N "\n", "EPSG:25832", {KARLSRUHE}},
        {"A 32" E " " N " 134.7\n", "EPSG:25832", {KARLSRUHE, 134.7}},
        {"# EPSG:25832\nx,y,z\n" E "," N ",134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"EPSG:32632\n" E " " N " 134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"+proj=utm +zone=32 +datum=WGS84\n" E " " N " 134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"WGS84 UTM 32N\n" E " " N " 134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"WGS84 UTM 17S\n600000.0 4000000.0 1.5\n", NULL, {SOUTH_PACIFIC, 1.5}},
        {"# CRS: ETRS89 / UTM zone 32N\nE,N\n" E "," N "\n", NULL, {KARLSRUHE}},
        {"Easting (UTM 32N),Northing (UTM 32N)\n" E "," N "\n", NULL, {KARLSRUHE}},
        {"x_epsg25832,y_epsg25832\n" E "," N "\n", NULL, {KARLSRUHE}},
        {"x,y,epsg\n" E "," N ",25832\n", NULL, {KARLSRUHE}},
        {"name,zone,easting,northing,h\nA,32U," E "," N ",134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"utm_x,utm_y,utm_zone,band\n" E "," N ",32,U\n", NULL, {KARLSRUHE}},
        {"x,y,zone,hemisphere\n600000.0,4000000.0,17,S\n", NULL, {SOUTH_PACIFIC}},
        {"A,32U," E "," N ",134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"A 32 N " E " " N " 134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"32N " E " " N " 134.7\n", "EPSG:2263", {KARLSRUHE, 134.7}},
        {"name,utm\nA,32U " E " " N "\n", NULL, {KARLSRUHE}},
        {"Pkt;Rechtswert;Hochwert;Höhe\n1;3456947,52;5428872,51;134,7\n",
         "EPSG:31467",
         {GAUSS_KRUEGER, 134.7}},
        {"点号,X坐标,Y坐标,大地高\nA,4418000.5,39448000.5,50\n", "EPSG:4548", {BEIJING, 50}},
        {"Punto,Este,Norte,Cota\n1," E "," N ",134.7\n", "EPSG:25832", {KARLSRUHE, 134.7}},
        {"点号,北坐标,东坐标\nA,4418000.5,448000.5\n", "EPSG:4548", {BEIJING}},
        {"点号,X(北),Y(东)\nA,4418000.5,448000.5\n", "EPSG:4548", {BEIJING}},
        {"E,N,h\n988000.5,211000.5,100\n", "EPSG:2263", {NEW_YORK, 100 * FOOT}},
        {"E (m),N (m),h\n301143.1547,64313.0810,100\n", "EPSG:2263", {NEW_YORK, 100}},
        {"Westing,Southing\n53000.5,3755000.5\n", "EPSG:2048", {CAPE}},
        {"{\"type\":\"Point\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":"
         "\"urn:ogc:def:crs:EPSG::31467\"}},\"coordinates\":[3456947.52,5428872.51]}",
         NULL,
         {GAUSS_KRUEGER}},
        {"1,211000.5,988000.5,100,\n", "EPSG:2263", {NEW_YORK, 100 * FOOT}},
        {"E,N\n９８８０００．５,211\u202f000.5\n", "EPSG:2263", {NEW_YORK}},
        {"name,utm,height\nA,32U " E " " N ",134.7\n", NULL, {KARLSRUHE, 134.7}},
        {"name,utm,height\nA,32U " E " " N " 134.7,1.5\n", NULL, {KARLSRUHE, 134.7}},
        /* The grid is only for the output. */
        {"49.01 8.41 100\n", "EPSG:3857", {49.01, 8.41, 100}},
        {"lat,lon,easting,northing\n49.01,8.41," E "," N "\n", "EPSG:25832", {49.01, 8.41}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) read = collect_on(CASES[i].text, CASES[i].grid, (OblFileOptions){0});
        if (read->positions->len == 1 && !read->faults->len &&
            is_at(collected_at(read, 0), CASES[i].place))
            continue;
        g_test_message("Wrong: %s %s", read->error ? read->error->message : read->description,
                       read->faults->str);
        g_test_fail();
    }
}

static void test_refusals(void) {
    static const struct {
        const char *text, *grid;
        OblReadError code;
    } CASES[] = {
        {"E,N\n" E "," N "\n", NULL, OBL_READ_ERROR_GRID},
        {"E,N\n" E "," N "\n", "utm", OBL_READ_ERROR_GRID},
        {"zone,E,N\n32," E "," N "\n", NULL, OBL_READ_ERROR_GRID},
        {"A," E "," N ",134.7\n", "EPSG:27700", OBL_READ_ERROR_GRID},
        {"A,400000.5,300000.5,10.5\n", "EPSG:27700", OBL_READ_ERROR_AMBIGUOUS},
        {"Rechtswert,Hochwert\n3" E "," N "\n", "EPSG:25832", OBL_READ_ERROR_GRID},
        {"zone,E,N\n17S,600000.0,4000000.0\n17S,600001.0,4000000.0\n", NULL,
         OBL_READ_ERROR_AMBIGUOUS},
        {"zone,E,N\n33," E "," N "\n33," E "," N "\n", "EPSG:25832", OBL_READ_ERROR_INVALID},
        {"Westing,Southing\n" E "," N "\n" E "," N "\n", "EPSG:25832", OBL_READ_ERROR_FRAME},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) read = collect_on(CASES[i].text, CASES[i].grid, (OblFileOptions){0});
        g_assert_error(read->error, OBL_READ_ERROR, (int)CASES[i].code);
    }
    double numbers[3];
    g_assert_true(obl_source_grid_numbers(
        &(OblSource){.text = "7," N "," E ",134.7,CP\n", .reference = obl_reference_default()},
        numbers));
    g_assert_true(numbers[0] == 5428872.51 && numbers[1] == 456947.52 && numbers[2] == 134.7);
}

static void test_the_users_word(void) {
    OblFileOptions options = {.frame_known = true, .frame = OBL_FRAME_GRID};
    for (int north_first = 0; north_first < 2; north_first++) {
        options.north_first = north_first;
        g_autoptr(Collected) read = collect_on("A,400000.5,300000.5,10.5\n", "EPSG:27700", options);
        g_assert_cmpfloat(collected_at(read, 0).value[north_first], ==, 400000.5);
        assert_contains(read->description,
                        north_first ? "northing comes first" : "easting comes first");
    }
    g_autoptr(Collected) both = collect_on("lat,lon,E,N\n1,2," E "," N "\n", "EPSG:25832", options),
                         other =
                             collect_on("# EPSG:25832\nE,N\n" E "," N "\n", "EPSG:25833", options),
                         above = collect_on("E,N,h\n" E "," N ",100\n", "EPSG:25832",
                                            (OblFileOptions){.sea_level = true}),
                         geodetic = collect_on("lat,lon,h msl\n49.0112423576,8.4112552473,100\n",
                                               NULL, (OblFileOptions){0});
    g_assert_true(is_at(collected_at(both, 0), (OblGeodetic){KARLSRUHE}));
    g_assert_true(is_at(collected_at(other, 0), (OblGeodetic){KARLSRUHE}));
    assert_contains(other->remarks->str, "not on ETRS89 / UTM zone 33N");
    g_assert_cmpfloat(collected_at(above, 0).value[2], >, 140);
    g_assert_true(is_at(collected_at(above, 0), place_of(collected_at(geodetic, 0))));
}

static void test_height_beside_mgrs(void) {
    g_autoptr(Collected) read = collect_text("name,mgrs,h (ft)\nA,32UMV5694728872,100\n");
    g_assert_cmpfloat(collected_at(read, 0).value[0], ==, 456947.5);
    g_assert_cmpfloat_with_epsilon(collected_at(read, 0).value[2], 30.48, 1e-9);
    g_assert_null(read->titles[0]);
}

static void test_unit_is_named_once(void) {
    g_autoptr(Collected) read =
        collect_on("E,N\n988000.5,211000.5\n", "EPSG:2263", (OblFileOptions){0});
    assert_contains(read->description, "Long Island (ftUS).");
}

static void test_prj_beside(void) {
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                    *table = g_build_filename(folder, "a.csv", NULL),
                    *prj = g_build_filename(folder, "a.prj", NULL);
    g_file_set_contents(table, "x,y\n" E "," N "\n", -1, NULL);
    g_file_set_contents(prj, "+proj=utm +zone=32 +datum=WGS84\n", -1, NULL);
    g_autoptr(Collected) read = collect_file(table, NULL);
    g_assert_true(is_at(collected_at(read, 0), (OblGeodetic){KARLSRUHE}));
    g_file_set_contents(table, "lat,lon\n49,8\n", -1, NULL);
    g_file_set_contents(prj, "PROJCS[\"cut off", -1, NULL);
    g_autoptr(Collected) without = collect_file(table, NULL);
    assert_contains(without->remarks->str, "not understood");
    g_remove(table);
    g_remove(prj);
    g_rmdir(folder);
}

static const struct {
    const char *grid;
    OblGeodetic near;
} SITES[] = {{"EPSG:25832", {KARLSRUHE}},
             {"EPSG:31467", {GAUSS_KRUEGER}},
             {"EPSG:4548", {BEIJING}},
             {"EPSG:2263", {NEW_YORK}},
             {"EPSG:2048", {CAPE}},
             {"EPSG:27700", {53, -1.5}},
             {"EPSG:5514", {50, 14.4}},
             {"EPSG:2314", {10.5, -61.3}},
             {"UTM 17S", {SOUTH_PACIFIC}},
             {"utm", {SOUTH_PACIFIC}},
             {"utm", {49, 6}},
             {"utm", {88, 20}}};

static GPtrArray *random_points(GRand *rand, OblGeodetic near, bool named) {
    GPtrArray *points = obl_points_new();
    g_autoptr(OblBatch) batch = obl_batch_new(NULL, NULL);
    for (int count = g_rand_int_range(rand, 1, 8); count > 0; count--) {
        OblGeodetic place = {near.lat + g_rand_double_range(rand, -0.1, 0.1),
                             near.lon + g_rand_double_range(rand, -0.1, 0.1),
                             g_rand_double_range(rand, 0, 900)};
        g_ptr_array_add(points, obl_point_new(batch, obl_position_from_geodetic(place),
                                              (const char *const[]){named ? "P" : "", ""}));
    }
    return points;
}

static bool are_the_same(const Collected *read, const GPtrArray *points) {
    bool same = read->positions->len == points->len;
    for (guint i = 0; same && i < points->len; i++)
        same =
            is_at(collected_at(read, i), place_of(((const OblPoint *)points->pdata[i])->position));
    return same;
}

static void test_what_is_written_reads_back(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                    *path = g_build_filename(folder, "points", NULL);
    for (size_t i = 0; i < 8 * G_N_ELEMENTS(SITES); i++) {
        OblWriterOptions options = {.frame = OBL_FRAME_GRID,
                                    .reference = obl_reference_default(),
                                    .format = {OBL_UNIT_DEG, OBL_UNIT_M, 4},
                                    .form = i & 1 ? OBL_FORM_CSV : OBL_FORM_VALUES,
                                    .north_first = i & 2};
        options.reference.grid = obl_grid_find(SITES[i / 8].grid, NULL);
        g_autoptr(GPtrArray) points = random_points(rand, SITES[i / 8].near, i & 4);
        g_assert_true(obl_save_points(points, options, path, NULL));
        g_autofree char *text = read_file(path);
        OblFileOptions asked = {
            .frame_known = true, .frame = OBL_FRAME_GRID, .north_first = options.north_first};
        g_autoptr(Collected) read = i & 1 ? collect_on(text, NULL, (OblFileOptions){0})
                                          : collect_on(text, SITES[i / 8].grid, asked);
        if (are_the_same(read, points))
            continue;
        g_test_message("Wrong: %s %s", read->error ? read->error->message : read->description,
                       read->faults->str);
        g_test_fail();
    }
    g_remove(path);
    g_rmdir(folder);
}

static char *random_table(GRand *rand, const GPtrArray *points, const OblReference *reference) {
    static const char *const HEADINGS[][2] = {
        {"", ""}, {"Easting", "Northing"}, {"Rechts", "Hoch"}, {"X", "Y"}};
    const char *const *heading = HEADINGS[g_rand_int_range(rand, 0, G_N_ELEMENTS(HEADINGS))];
    char gap = ",;\t "[g_rand_int_range(rand, 0, 4)];
    int first = g_rand_boolean(rand), number = g_rand_int_range(rand, 1, 2000);
    bool has_code = g_rand_boolean(rand);
    GString *text = g_string_new(NULL);
    if (*heading[0])
        g_string_append_printf(text, "id%c%s%c%s%ch%c%s\n", gap, heading[first], gap,
                               heading[!first], gap, gap, has_code ? "code" : "");
    for (guint i = 0; i < points->len; i++) {
        OblSolution solution =
            obl_reference_solve(reference, ((const OblPoint *)points->pdata[i])->position);
        OblPosition on;
        g_assert_true(obl_reference_express(reference, &solution, OBL_FRAME_GRID, &on, NULL));
        g_string_append_printf(text, "%d%c%.4f%c%.4f%c%.4f%c%s\n",
                               number += g_rand_int_range(rand, 1, 3), gap, on.value[first], gap,
                               on.value[!first], gap, on.value[2], gap, has_code ? "CP" : "");
    }
    return g_string_free(text, FALSE);
}

static void test_right_or_refused(void) {
    enum { TABLES = 400, SITES_WITHOUT_ZONES = 9 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);
    int n_read = 0;
    for (int i = 0; i < TABLES; i++) {
        OblReference reference = obl_reference_default();
        reference.grid = obl_grid_find(SITES[i % SITES_WITHOUT_ZONES].grid, NULL);
        g_autoptr(GPtrArray) points =
            random_points(rand, SITES[i % SITES_WITHOUT_ZONES].near, false);
        g_autofree char *text = random_table(rand, points, &reference);
        g_autoptr(Collected) read = collect_on(text, reference.grid->id, (OblFileOptions){0});
        n_read += !read->error;
        if (read->error || are_the_same(read, points))
            continue;
        g_test_message("Wrong: %s %s", read->description, read->faults->str);
        g_test_fail();
    }
    g_test_message("Read %d of %d", n_read, TABLES);
    g_assert_cmpint(n_read * 100, >=, TABLES * 80);
}

static void test_saving_outside_the_area(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GPtrArray) points = random_points(rand, (OblGeodetic){KARLSRUHE}, false);
    OblWriterOptions options = {OBL_FORM_CSV, OBL_FRAME_GRID, .reference = obl_reference_default(),
                                .format = {OBL_UNIT_DEG, OBL_UNIT_M, 4, '.'}};
    options.reference.grid = obl_grid_find("EPSG:27700", NULL);
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                    *path = g_build_filename(folder, "a.csv", NULL), *remark = NULL;
    g_assert_true(obl_save_points_with_remark(points, options, path, &remark, NULL));
    assert_contains(remark, "outside the area of OSGB36");
    g_remove(path);
    g_rmdir(folder);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);

    g_test_add_func("/grid-tables/forms", test_forms);
    g_test_add_func("/grid-tables/refusals", test_refusals);
    g_test_add_func("/grid-tables/the-users-word", test_the_users_word);
    g_test_add_func("/grid-tables/height-beside-mgrs", test_height_beside_mgrs);
    g_test_add_func("/grid-tables/prj-beside", test_prj_beside);
    g_test_add_func("/grid-tables/written-reads-back", test_what_is_written_reads_back);
    g_test_add_func("/grid-tables/right-or-refused", test_right_or_refused);
    g_test_add_func("/grid-tables/unit-is-named-once", test_unit_is_named_once);
    g_test_add_func("/grid-tables/saving-outside-the-area", test_saving_outside_the_area);
    return g_test_run();
}
