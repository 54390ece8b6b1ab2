#include "baseline.h"
#include "geoid.h"
#include "support.h"
#include "utm.h"

static void test_geoid(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    double undulation, east, west;
    g_assert_true(obl_reference_undulation(&(OblReference){wgs84}, EXAMPLE_GEODETIC.lat,
                                           EXAMPLE_GEODETIC.lon, &undulation, NULL));
    assert_near(EXAMPLE_GEODETIC.h - undulation, 134.71, 0.005);
    g_assert_true(obl_reference_undulation(&(OblReference){wgs84}, 10, 179.9999, &east, NULL) &&
                  obl_reference_undulation(&(OblReference){wgs84}, 10, -179.9999, &west, NULL));
    assert_near(east, west, 0.01);
    g_assert_true(obl_reference_undulation(&(OblReference){wgs84}, 90, 0, &undulation, NULL) &&
                  obl_reference_undulation(&(OblReference){wgs84}, -90, 180, &undulation, NULL));
}

static void test_geoid_against_nga(void) {
    g_autofree char *path = reference_path("egm96_nga_outintpt.tsv");
    g_autoptr(GPtrArray) rows = path ? read_table(path) : g_ptr_array_new();
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        double undulation;
        g_assert_true(obl_reference_undulation(&(OblReference){wgs84}, number(row[0]),
                                               number(row[1]), &undulation, NULL));
        assert_near(undulation, number(row[2]), 0.06);
    }
}

static void test_geoid_is_not_offered_where_it_does_not_fit(void) {
    static const char *const NAMES[] = {"Moon", "Mars", "Bessel 1841", "Sphere", "WGS 72"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        OblEllipsoid ellipsoid = ellipsoid_named(NAMES[i]);
        g_autoptr(GError) error = NULL;
        double undulation;
        g_assert_false(
            obl_reference_undulation(&(OblReference){ellipsoid}, 49, 8, &undulation, &error));
        g_assert_error(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_NOT_OFFERED);
    }
}

static void test_utm(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblUtm utm;
    g_assert_true(obl_utm_from_geodetic(&wgs84, EXAMPLE_GEODETIC, &utm, NULL));
    g_assert_cmpint(utm.hemisphere, ==, 'N');
    assert_near(utm.easting, 456947.5215, 1e-4);
    assert_near(utm.northing, 5428872.5153, 1e-4);
    /* From GeographicLib's GeoConvert. */
    assert_near(utm.convergence, -0.4444138589, 1e-8);
    assert_near(utm.scale, 0.999622769400, 1e-9);
    g_assert_true(obl_utm_from_geodetic(&wgs84, (OblGeodetic){-33.857, 151.215, 0}, &utm, NULL));
    g_assert_cmpint(utm.hemisphere, ==, 'S');
    assert_near(utm.easting, 334873.19883, 1e-4);
    assert_near(utm.northing, 6252266.09182, 1e-4);
}

static void test_utm_zones(void) {
    static const double ZONES[][3] = {{49, 8.4, 32},  {60, 3, 32}, {60, 2.9, 31},  {64, 4, 31},
                                      {78, 8.9, 31},  {78, 9, 33}, {78, 21, 35},   {78, 33, 37},
                                      {78, 42, 38},   {0, 180, 1}, {0, 179.9, 60}, {84, 0, 31},
                                      {-80, -0.1, 30}};
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblUtm utm;
    for (size_t i = 0; i < G_N_ELEMENTS(ZONES); i++) {
        g_assert_true(
            obl_utm_from_geodetic(&wgs84, (OblGeodetic){ZONES[i][0], ZONES[i][1], 0}, &utm, NULL));
        g_assert_cmpint(utm.zone, ==, ZONES[i][2]);
    }
    g_autoptr(GError) error = NULL;
    g_assert_false(obl_utm_from_geodetic(&wgs84, (OblGeodetic){84.1, 0, 0}, &utm, &error));
    assert_contains(error->message, "84° N");
}

static void test_baseline(void) {
    OblSolution solution = solve_on_wgs84(obl_position_from_ecef(EXAMPLE_ECEF));
    OblBaseline line;
    g_assert_true(obl_baseline(&solution, &line, NULL));
    assert_near(line.slope, 1499.4160, 1e-4);
    assert_near(line.horizontal, 1497.1324, 1e-4);
    assert_near(line.up_less_height_change, 82.72277 - 82.89849, 1e-5);
    /* From GeographicLib's GeodSolve. */
    assert_near(line.geodesic, 1497.089447, 1e-5);
    assert_near(line.azimuth, 33.36625546961, 1e-7);
}

static OblGridBaseline line_on(const char *grid, OblGeodetic from, OblGeodetic to) {
    OblReference reference = obl_reference_about(obl_reference_default(), from);
    reference.grid = obl_grid_find(grid, NULL);
    OblSolution solution = obl_reference_solve(&reference, obl_position_from_geodetic(to));
    OblGridBaseline line;
    g_assert_true(obl_grid_baseline(&reference, &solution, &line, NULL));
    return line;
}

static void test_grid_baseline(void) {
    /* From GeodSolve -i, GeoConvert -u, and CartConvert -l with both ends at 1500 m. */
    OblGridBaseline line =
        line_on("utm", (OblGeodetic){49, 8.4, 1000}, (OblGeodetic){49.01, 8.41, 2000});
    assert_near(line.geodesic, 1331.189948, 1e-5);
    assert_near(line.azimuth, 33.336970884, 1e-7);
    assert_near(line.on_grid, 1330.688439, 1e-5);
    assert_near(line.bearing, 33.78983780, 1e-6);
    assert_near(line.on_ground, 1331.503048, 1e-5);

    /* The published scales on central meridians, one of them in feet and one counting south. */
    line = line_on("EPSG:27700", (OblGeodetic){52, -2, 0}, (OblGeodetic){52.1, -2, 0});
    assert_near(line.on_grid / line.geodesic, 0.9996012717, 1e-9);
    line = line_on("EPSG:2236", (OblGeodetic){28, -81, 0}, (OblGeodetic){27.9, -81, 0});
    assert_near(line.on_grid / line.geodesic, 1 - 1 / 17000.0, 1e-9);
    assert_near(line.bearing, 180, 1e-7);
    line = line_on("EPSG:2048", (OblGeodetic){-33, 19, 0}, (OblGeodetic){-32.999, 19.001, 0});
    assert_near(line.bearing, line.azimuth, 1e-5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/earth/geoid", test_geoid);
    g_test_add_func("/earth/geoid-against-nga", test_geoid_against_nga);
    g_test_add_func("/earth/geoid-is-not-offered-where-it-does-not-fit",
                    test_geoid_is_not_offered_where_it_does_not_fit);
    g_test_add_func("/earth/utm", test_utm);
    g_test_add_func("/earth/utm-zones", test_utm_zones);
    g_test_add_func("/earth/baseline", test_baseline);
    g_test_add_func("/earth/grid-baseline", test_grid_baseline);
    return g_test_run();
}
