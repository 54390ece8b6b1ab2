/* Map grids as people write them. */
#include "mgrs.h"
#include "read.h"
#include "support.h"
#include "write.h"

#include <math.h>

static bool read_on(const char *grid, const char *text, OblReading *reading, GError **error) {
    OblReference reference = obl_reference_default();
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.reference = &reference;
    reference.grid = grid ? obl_grid_find(grid, NULL) : NULL;
    if (g_test_verbose())
        g_test_message("%s", text);
    return obl_read_position(text, &options, reading, error);
}

static void test_forms(void) {
    static const struct {
        const char *text, *chosen, *grid;
        double values[3];
        unsigned notes;
    } CASES[] = {
        {"32U 456947.52 5428872.51 182.9", NULL, "utm:32N", {456947.52, 5428872.51, 182.9}},
        {"32 n 456947,52 5428872,51", NULL, "utm:32N", {456947.52, 5428872.51}},
        {"32U 0456947mE 5428872mN", NULL, "utm:32N", {456947, 5428872}},
        {"32U 5428872 m N, 456947 m E, 12", NULL, "utm:32N", {456947, 5428872, 12}},
        {"456947.52 5428872.51 32U", NULL, "utm:32N", {456947.52, 5428872.51}},
        {"456947 5428872 32m", "EPSG:25832", "EPSG:25832", {456947, 5428872, 32}},
        {"N 10082000 E 3125000 Z 500", "EPSG:2277", "EPSG:2277", {3125000, 10082000, 500}},
        {"32U4569475428872", NULL, "utm:32N", {456947, 5428872}},
        {"32U456947 5428872", NULL, "utm:32N", {456947, 5428872}},
        {"32U 456 947 5 428 872", NULL, "utm:32N", {456947, 5428872}},
        {"UTM Zone 32N E 456947 N 5428872", NULL, "utm:32N", {456947, 5428872}},
        {"WGS 84 / UTM zone 56H: 334873, 6252266", NULL, "utm:56S", {334873, 6252266}},
        {"334873mE 6252266mN (Zone 56 south)", NULL, "utm:56S", {334873, 6252266}},
        {"56S 334873 6252266", "EPSG:25832", "utm:56S", {334873, 6252266}},
        {"17 north 500000 4000000", NULL, "utm:17N", {500000, 4000000}},
        {"Z 2666626.158 1988363.997", NULL, "ups:N", {2666626.158, 1988363.997}},
        {"UPS south 2000000 2000000", NULL, "ups:S", {2000000, 2000000}},
        {"{\"zone\":\"32U\",\"easting\":456947,\"northing\":5428872}",
         NULL,
         "utm:32N",
         {456947, 5428872}},
        {"EPSG:27700 651409.903 313177.27", NULL, "EPSG:27700", {651409.903, 313177.27}},
        {"651409.903, 313177.27 (EPSG:27700)", NULL, "EPSG:27700", {651409.903, 313177.27}},
        {"{\"x\":936000,\"y\":6276000,\"spatialReference\":{\"wkid\":3857}}",
         NULL,
         "EPSG:3857",
         {936000, 6276000}},
        {"SRID=31467;POINT(3457015 5430605)", NULL, "EPSG:31467", {3457015, 5430605}},
        {"456947.52 5428872.51 182.9", "EPSG:25832", "EPSG:25832", {456947.52, 5428872.51, 182.9}},
        {"32456947.52 5428872.51 182.9",
         "EPSG:25832",
         "EPSG:25832",
         {456947.52, 5428872.51, 182.9},
         OBL_NOTE_ZONE_PREFIX},
        {"Hochwert 5430605 Rechtswert 3457015", "EPSG:31467", "EPSG:31467", {3457015, 5430605}},
        {"3457015 5430605 115", "EPSG:31467", "EPSG:31467", {3457015, 5430605, 115}},
        {"X=3404079.358 Y=37528680.089",
         "EPSG:4546",
         "EPSG:4546",
         {528680.089, 3404079.358},
         OBL_NOTE_X_IS_NORTH | OBL_NOTE_ZONE_PREFIX},
        {"X=528680.089 Y=3404079.358 Z=5", "EPSG:4546", "EPSG:4546", {528680.089, 3404079.358, 5}},
        {"E 2963503.91 ft N 254759.8 ft h 12 m",
         "EPSG:32040",
         "EPSG:32040",
         {2963503.91, 254759.8, 39.37}},
        {"E 5428872 N 456947",
         "EPSG:25832",
         "EPSG:25832",
         {5428872, 456947},
         OBL_NOTE_OUTSIDE_GRID | OBL_NOTE_GRID_ORDER},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblReading reading;
        g_autoptr(GError) error = NULL;
        read_on(CASES[i].chosen, CASES[i].text, &reading, &error);
        g_assert_no_error(error);
        const double *value = CASES[i].values;
        assert_position(reading.position,
                        (OblPosition){OBL_FRAME_GRID, {value[0], value[1], value[2]}}, 1e-9);
        g_assert_cmpstr(reading.position.grid->id, ==, CASES[i].grid);
        g_assert_cmpuint(reading.notes & ~(unsigned)OBL_NOTE_NO_HEIGHT, ==, CASES[i].notes);
    }
}

static void test_a_chosen_grid_takes_nothing_else(void) {
    OblReading reading;
    g_assert_true(read_on("EPSG:27700", "49 8 100", &reading, NULL));
    g_assert_cmpint(reading.position.frame, ==, OBL_FRAME_LLA);
    g_assert_true(read_on("EPSG:3857", "4146524.660 613137.825 4791516.962", &reading, NULL));
    g_assert_cmpint(reading.position.frame, ==, OBL_FRAME_ECEF);
    g_assert_true(read_on("utm", "BLH 49 80", &reading, NULL));
    g_assert_cmpint(reading.position.frame, ==, OBL_FRAME_LLA);
}

static void test_refused(void) {
    static const char *const CASES[][2] = {{"17S 500000 4000000", "band S"},
                                           {"32C 456947 5428872", "not lie in band C"},
                                           {"61U 456947 5428872", "no zone"},
                                           {"UTM 32 456947 5428872", "hemisphere"},
                                           {"32I 456947 5428872", "no zone"},
                                           {"13WFC4967108679", "not in zone 13W"},
                                           {"32UMV569472887", "as many digits"},
                                           {"32UAV5694728872", "not in zone"},
                                           {"3457015.2 5430605.1 115.3", "--grid"},
                                           {"456947mE 5428872mN", "--grid"},
                                           {"EPSG:4087 100000 200000", "kilometres off"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblReading reading;
        g_autoptr(GError) error = NULL;
        g_assert_false(read_on(NULL, CASES[i][0], &reading, &error));
        assert_contains(error->message, CASES[i][1]);
    }
}

static OblGeodetic place_of(const char *text) {
    OblReading reading;
    g_autoptr(GError) error = NULL;
    read_on(NULL, text, &reading, &error);
    g_assert_no_error(error);
    return obl_reference_solve(obl_reference_or_default(NULL), reading.position).geodetic;
}

static void assert_mgrs(OblGeodetic place, int digits, const char *expected) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    char text[OBL_MGRS_SIZE];
    g_assert_true(obl_mgrs_write(text, &wgs84, place, digits, false, NULL));
    g_assert_cmpstr(text + (*text == '0' && *expected != '0'), ==, expected);
}

static void test_published_mgrs(void) {
    enum { MGRS, LAT, LON, CRS, EASTING, NORTHING, CELL };
    g_autofree char *path = source_path("tests/cases/systems/mgrs.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    g_assert_cmpuint(rows->len, ==, 16);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        double cell = number(row[CELL]);
        OblReading reading;
        g_assert_true(read_on(NULL, row[MGRS], &reading, NULL));
        assert_near(obl_spelling_resolution(&reading.spellings[0]), cell, 0);
        for (int axis = 0; axis < 2 && *row[EASTING]; axis++)
            assert_near(reading.position.value[axis],
                        (floor(number(row[EASTING + axis]) / cell) + 0.5) * cell, 0);
        OblGeodetic centre = place_of(row[MGRS]);
        /* One square lies across a band's edge, so the published point is written, not the centre.
         */
        for (int axis = 0; axis < 2 && *row[EASTING]; axis++)
            reading.position.value[axis] = number(row[EASTING + axis]);
        assert_mgrs(obl_reference_solve(obl_reference_or_default(NULL), reading.position).geodetic,
                    OBL_MGRS_METRE_DIGITS - (int)log10(cell), row[MGRS]);
        /* Half a diagonal, and the last of five decimals of a degree. */
        if (*row[LAT])
            assert_near(
                obl_ecef_distance(obl_ecef_from_geodetic(&wgs84, centre),
                                  obl_ecef_from_geodetic(
                                      &wgs84, (OblGeodetic){number(row[LAT]), number(row[LON])})),
                0, (cell + 1.1) * G_SQRT2 / 2);
    }
}

/* Half of the points lie where the zones are irregular. */
static void test_worldwide_against_geoconvert(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);
    g_autoptr(GString) input = g_string_new(NULL);
    OblGeodetic places[4000];
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        places[i] =
            (OblGeodetic){g_rand_double_range(rand, -90, 90), g_rand_double_range(rand, -180, 180)};
        if (i % 2)
            places[i] =
                (OblGeodetic){g_rand_double_range(rand, 54, 86), g_rand_double_range(rand, -2, 44)};
        g_string_append_printf(input, "%.15f %.15f\n", places[i].lat, places[i].lon);
    }
    g_autofree char *path = write_scratch("places", input->str);
    g_auto(Run) squares = run_shell("GeoConvert -m < places"),
                zones = run_shell("GeoConvert -u -p 6 < places");
    g_auto(Run) centres = run_shell("GeoConvert -m < places | GeoConvert -g -p 7");
    g_auto(GStrv) square = g_strsplit(squares.out, "\n", -1),
                  zone = g_strsplit(zones.out, "\n", -1),
                  centre = g_strsplit(centres.out, "\n", -1);
    g_assert_cmpuint(g_strv_length(square), ==, G_N_ELEMENTS(places) + 1);
    OblReference reference = obl_reference_default();
    reference.grid = obl_grid_automatic();
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        assert_mgrs(places[i], OBL_MGRS_METRE_DIGITS, square[i]);
        assert_position(obl_position_from_geodetic(place_of(square[i])),
                        obl_position_from_geodetic(place_of(centre[i])), 1e-9);

        OblSolution solution =
            obl_reference_solve(&reference, obl_position_from_geodetic(places[i]));
        OblPosition position;
        g_assert_true(
            obl_reference_express(&reference, &solution, OBL_FRAME_GRID, &position, NULL));
        g_auto(GStrv) parts = g_strsplit(zone[i], " ", -1);
        g_assert_cmpint(position.grid->zone.number, ==, g_ascii_strtoll(parts[0], NULL, 10));
        assert_position(position,
                        (OblPosition){OBL_FRAME_GRID, {number(parts[1]), number(parts[2])}}, 1e-6);
        g_autofree char *copied = obl_copy_text(
            &position, &(OblFormat){OBL_UNIT_DEG, OBL_UNIT_FT, 9, '.'}, OBL_COPY_PLAIN);
        assert_position(obl_position_from_geodetic(place_of(copied)),
                        obl_position_from_geodetic(places[i]), 1e-9);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grid-text/forms", test_forms);
    g_test_add_func("/grid-text/a-chosen-grid-takes-nothing-else",
                    test_a_chosen_grid_takes_nothing_else);
    g_test_add_func("/grid-text/refused", test_refused);
    g_test_add_func("/grid-text/published-mgrs", test_published_mgrs);
    g_test_add_func("/grid-text/worldwide-against-geoconvert", test_worldwide_against_geoconvert);
    return g_test_run();
}
