/* Published values. Those with many digits were computed to 50 places. */
#include "radii.h"
#include "support.h"

#include <math.h>

static void test_worked_example(void) {
    OblSolution solution = solve_on_wgs84(obl_position_from_ecef(EXAMPLE_ECEF));
    assert_near(solution.geodetic.lat, 49.011242404086, 1e-12);
    assert_near(solution.geodetic.lon, 8.4112552665595, 1e-13);
    assert_near(solution.geodetic.h, 182.89849046, 1e-8);
    assert_near(obl_geocentric_latitude(solution.ecef), 48.820618476, 1e-9);
    assert_near(obl_ecef_length(solution.ecef), 6366179.3523, 1e-4);
    assert_position(obl_solution_in(&solution, OBL_FRAME_ENU),
                    (OblPosition){OBL_FRAME_ENU, {823.40622, 1250.36295, 82.72277}}, 1e-5);
    assert_position(obl_solution_in(&solution, OBL_FRAME_NED),
                    (OblPosition){OBL_FRAME_NED, {1250.36295, 823.40622, -82.72277}}, 1e-5);
}

static void test_epsg_topocentric(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblGeodetic origin = {55, 5, 200};
    OblPosition ecef = {OBL_FRAME_ECEF, {3771793.968, 140253.342, 5124304.349}};
    OblPosition enu = {OBL_FRAME_ENU, {-189013.869, -128642.040, -4220.171}};
    OblSolution forward = obl_solve(&wgs84, &origin, ecef), back = obl_solve(&wgs84, &origin, enu);
    assert_position(obl_solution_in(&forward, OBL_FRAME_ENU), enu, 1e-3);
    assert_position(obl_solution_in(&back, OBL_FRAME_ECEF), ecef, 1e-3);
}

static void test_radii(void) {
    OblEllipsoid grs80 = ellipsoid_named("GRS 80");
    assert_near(obl_prime_vertical_radius(&grs80, 45), 6388838.2902, 1e-4);
    assert_near(obl_meridian_radius(&grs80, 45), 6367381.8156, 1e-4);
    assert_near(obl_geocentric_radius(&grs80, 45), 6367489.5438, 1e-4);
    assert_near(obl_geodetic_distance(&grs80, 45), 6346068.9788, 1e-4);
    assert_near(obl_surface_geocentric_latitude(&grs80, 45), 44.8075767831, 1e-10);
    assert_near(obl_parametric_latitude(&grs80, 45), atan(6356752.314140 / 6378137) * 180 / G_PI,
                1e-11);
}

static void test_azimuth_and_elevation(void) {
    OblSolution solution = solve_on_wgs84((OblPosition){OBL_FRAME_ENU, {-3, 3, 3 * G_SQRT2}});
    assert_position(obl_solution_in(&solution, OBL_FRAME_AER),
                    (OblPosition){OBL_FRAME_AER, {315, 45, 6}}, 1e-13);
    solution = solve_on_wgs84((OblPosition){OBL_FRAME_AER, {90, 0, 7}});
    assert_position(obl_solution_in(&solution, OBL_FRAME_ENU),
                    (OblPosition){OBL_FRAME_ENU, {7, 0, 0}}, 0);
    solution = solve_on_wgs84((OblPosition){OBL_FRAME_LLA, {49, 8.4, 150}});
    assert_position(obl_solution_in(&solution, OBL_FRAME_AER),
                    (OblPosition){OBL_FRAME_AER, {0, 90, 50}}, 0);
}

static void test_right_angles(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    for (int lat = -90; lat <= 90; lat += 90) {
        for (int lon = -360; lon <= 360; lon += 90) {
            OblPosition ecef =
                obl_position_from_ecef(obl_ecef_from_geodetic(&wgs84, (OblGeodetic){lat, lon, 10}));
            int zeros = 0;
            for (int axis = 0; axis < 3; axis++)
                zeros += ecef.value[axis] == 0 && !signbit(ecef.value[axis]);
            g_assert_cmpint(zeros, ==, 2);
        }
    }
}

static void test_conventions(void) {
    static const double B = 6356752.314245179;
    static const struct {
        OblEcef point;
        OblGeodetic expected;
    } CASES[] = {
        {{0, 0, 0}, {90, 0, -B}},           {{-0.0, -0.0, -0.0}, {90, 0, -B}},
        {{0, 0, -1}, {-90, 0, 1 - B}},      {{0, 0, B + 5}, {90, 0, 5}},
        {{-6378137, -0.0, 0}, {0, 180, 0}}, {{-6378137, -1e-30, 0}, {0, 180, 0}},
        {{0, -6378140, 0}, {0, -90, 3}},    {{1e-320, 0, 1e-320}, {90, 0, -B}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblGeodetic result = solve_on_wgs84(obl_position_from_ecef(CASES[i].point)).geodetic;
        assert_near(result.lat, CASES[i].expected.lat, 0);
        assert_near(result.lon, CASES[i].expected.lon, 0);
        assert_near(result.h, CASES[i].expected.h, 2e-9);
    }
}

static void test_ranges(void) {
    g_assert_cmpint(obl_value_check(OBL_KIND_LENGTH, NAN), ==, OBL_VALUE_NOT_FINITE);
    g_assert_cmpint(obl_value_check(OBL_KIND_LENGTH, -INFINITY), ==, OBL_VALUE_TOO_LARGE);
    g_assert_cmpint(obl_value_check(OBL_KIND_LENGTH, 1.0001e12), ==, OBL_VALUE_TOO_LARGE);
    g_assert_cmpint(obl_value_check(OBL_KIND_LATITUDE, 90.0000001), ==, OBL_VALUE_TOO_LARGE);
    g_assert_cmpint(obl_value_check(OBL_KIND_LATITUDE, -90), ==, OBL_VALUE_OK);
    g_assert_cmpint(obl_value_check(OBL_KIND_RANGE, -1), ==, OBL_VALUE_NEGATIVE);
}

static void test_ellipsoids(void) {
    OblEllipsoid ellipsoid = ellipsoid_named("wgs84");
    assert_near(ellipsoid.e2, 0.00669437999014132, 1e-17);
    assert_near(ellipsoid.b, 6356752.3142452, 1e-7);
    assert_near(ellipsoid.ep2, 0.00673949674227643, 1e-17);
    g_assert_cmpstr(ellipsoid_named("bessel").name, ==, "Bessel 1841");
    g_assert_cmpstr(ellipsoid_named("CLARKE1880rgs").name, ==, "Clarke 1880 (RGS)");
    g_assert_false(obl_ellipsoid_find("Clarke", &ellipsoid));
    g_assert_false(obl_ellipsoid_find("WGS 8", &ellipsoid));
    g_assert_false(obl_ellipsoid_find("", &ellipsoid));

    static const double IMPOSSIBLE[][2] = {{0, 300},   {-1, 300},   {NAN, 300},     {2e12, 300},
                                           {6e6, 1.9}, {6e6, -300}, {6e6, INFINITY}};
    for (size_t i = 0; i < G_N_ELEMENTS(IMPOSSIBLE); i++)
        g_assert_false(obl_ellipsoid_custom(IMPOSSIBLE[i][0], IMPOSSIBLE[i][1], &ellipsoid));
    g_assert_true(obl_ellipsoid_custom(10, 2, &ellipsoid));
    assert_near(ellipsoid.b, 5, 0);
}

static OblPosition cells_as(OblFrame frame, char **cells) {
    return (OblPosition){frame, {number(cells[0]), number(cells[1]), number(cells[2])}};
}

static void assert_pair(const char *ellipsoid_name, char **ecef_cells, char **lla_cells,
                        double tolerance) {
    OblEllipsoid ellipsoid = ellipsoid_named(ellipsoid_name);
    OblSolution inverse = obl_solve(&ellipsoid, NULL, cells_as(OBL_FRAME_ECEF, ecef_cells));
    OblSolution forward = obl_solve(&ellipsoid, NULL, cells_as(OBL_FRAME_LLA, lla_cells));
    assert_near(obl_ecef_distance(forward.ecef, inverse.ecef), 0, tolerance);

    double degrees = tolerance / 111e3;
    assert_near(inverse.geodetic.lat, forward.geodetic.lat, degrees);
    assert_near(inverse.geodetic.h, forward.geodetic.h, tolerance);
    double across = remainder(inverse.geodetic.lon - forward.geodetic.lon, 360);
    assert_near(across * cos(forward.geodetic.lat * G_PI / 180), 0, degrees);
}

static void check_gigs(char **row) {
    assert_pair(row[7], row + 1, row + 4, 0.01);
}

static void check_cart(char **row) {
    if (g_str_equal(row[2], "xyz_to_llh")) {
        assert_pair(row[1], row + 6, row + 3, 1e-4);
        return;
    }
    /* Forward only: the centre has many geodetic coordinates. */
    OblEllipsoid ellipsoid = ellipsoid_named(row[1]);
    OblSolution forward = obl_solve(&ellipsoid, NULL, cells_as(OBL_FRAME_LLA, row + 3));
    assert_position(obl_position_from_ecef(forward.ecef), cells_as(OBL_FRAME_ECEF, row + 6), 1e-4);
}

static void check_geocentric(char **row) {
    OblEllipsoid ellipsoid = ellipsoid_named(row[1]);
    assert_near(obl_surface_geocentric_latitude(&ellipsoid, number(row[2])), number(row[3]), 1e-12);
}

typedef struct {
    const char *file;
    void (*check)(char **row);
} Table;

static void test_table(gconstpointer data) {
    const Table *table = data;
    g_autofree char *path = reference_path(table->file);
    if (!path)
        return;
    g_autoptr(GPtrArray) rows = read_table(path);
    for (guint i = 0; i < rows->len; i++)
        table->check(rows->pdata[i]);
}

int main(int argc, char **argv) {
    static const Table GIGS = {"gigs_5201_proj.tsv", check_gigs};
    static const Table CART = {"proj_cart.tsv", check_cart};
    static const Table GEOCENTRIC = {"proj_geocentric_latitude.tsv", check_geocentric};
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/geodesy/worked-example", test_worked_example);
    g_test_add_func("/geodesy/epsg-topocentric", test_epsg_topocentric);
    g_test_add_func("/geodesy/radii", test_radii);
    g_test_add_func("/geodesy/azimuth-and-elevation", test_azimuth_and_elevation);
    g_test_add_func("/geodesy/right-angles", test_right_angles);
    g_test_add_func("/geodesy/conventions", test_conventions);
    g_test_add_func("/geodesy/ranges", test_ranges);
    g_test_add_func("/geodesy/ellipsoids", test_ellipsoids);
    g_test_add_data_func("/geodesy/published/gigs", &GIGS, test_table);
    g_test_add_data_func("/geodesy/published/proj-cart", &CART, test_table);
    g_test_add_data_func("/geodesy/published/geocentric-latitude", &GEOCENTRIC, test_table);
    return g_test_run();
}
