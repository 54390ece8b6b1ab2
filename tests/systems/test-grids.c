#include "catalogue.h"
#include "identify.h"
#include "support.h"

#include <math.h>

static const OblGrid *grid_named(const char *text) {
    g_autoptr(GError) error = NULL;
    const OblGrid *grid = obl_grid_find(text, &error);
    g_assert_no_error(error);
    return grid;
}

static void assert_same_place(OblGeodetic actual, OblGeodetic expected, double metres) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    assert_near(obl_ecef_distance(obl_ecef_from_geodetic(&wgs84, actual),
                                  obl_ecef_from_geodetic(&wgs84, expected)),
                0, metres);
}

/* One unit in the last place that the source gives, and no more than the derivatives are good for.
 */
static void assert_factor(double actual, const char *published) {
    const char *point = strchr(published, '.');
    if (*published)
        assert_near(actual, number(published),
                    point ? fmax(pow(10, -(double)strlen(point + 1)), 1e-10) : 1e-8);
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
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    g_assert_cmpuint(rows->len, ==, 31);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_test_message("%s", row[NAME]);
        const OblGrid *grid = grid_named(row[CRS]);
        g_assert_true(grid == grid_named(row[NAME]));
        g_assert_cmpstr(grid->unit_name, ==, row[UNIT]);
        OblGeodetic place = {number(row[LAT]), number(row[LON]), *row[H] ? number(row[H]) : 0},
                    back;
        OblPosition position,
            published = {OBL_FRAME_GRID,
                         {number(row[EASTING]), number(row[NORTHING]), place.h / grid->unit},
                         grid};
        g_assert_true(obl_grid_project(grid, &wgs84, place, &position, NULL));
        assert_position(position, published, number(row[TOLERANCE]) / grid->unit);
        g_assert_true(obl_grid_unproject(&published, &wgs84, &back, NULL));
        assert_same_place(back, place, number(row[TOLERANCE]) * G_SQRT2);
        OblGridFactors factors;
        g_assert_true(obl_grid_factors(grid, &wgs84, place, &factors, NULL));
        /* The reports give the convergence to a tenth of a second. */
        if (*row[CONVERGENCE])
            assert_near(factors.convergence, number(row[CONVERGENCE]), 0.1 / 3600);
        assert_factor(factors.scale, row[SCALE]);
        assert_factor(factors.combined, row[COMBINED]);
    }
}

static void test_unusable_grids_are_refused(void) {
    static const char *const CASES[][2] = {
        {"foo", "no grid “foo”"},         {"EPSG:99999", "no grid"},
        {"EPSG:4326", "no map grid"},     {"EPSG:4087", "kilometres off"},
        {"EPSG:2218", "cannot run"},      {"+proj=nonsense", "does not understand"},
        {"+proj=longlat", "no map grid"}, {"", "no grid"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(obl_grid_find(CASES[i][0], &error));
        assert_contains(error->message, CASES[i][1]);
    }
}

static void test_far_places(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblPosition position;
    OblGeodetic place;
    g_assert_false(obl_grid_covers(grid_named("EPSG:27700"), EXAMPLE_GEODETIC));
    g_assert_false(obl_grid_project(grid_named("EPSG:25832"), &wgs84, (OblGeodetic){1, 98, 0},
                                    &position, NULL));
    g_assert_false(
        obl_grid_unproject(&(OblPosition){OBL_FRAME_GRID, {500e3, 45e6}, grid_named("EPSG:25832")},
                           &wgs84, &place, NULL));
    /* Fiji's area crosses 180°. */
    g_assert_true(obl_grid_covers(grid_named("EPSG:3460"), (OblGeodetic){-17, -179, 0}));
    g_assert_false(obl_grid_covers(grid_named("EPSG:3460"), (OblGeodetic){-17, 0, 0}));
}

/* The datum shift that a definition carries is not part of its projection. */
static void test_site_grids(void) {
    g_autofree char *path = write_scratch(
        "site.prj", "PROJCS[\"Site\",GEOGCS[\"GCS_OSGB_1936\",DATUM[\"D_OSGB_1936\",SPHEROID["
                    "\"Airy_1830\",6377563.396,299.3249646]],\r\n"
                    "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION["
                    "\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",400000.0],"
                    "PARAMETER[\"False_Northing\",-100000.0],PARAMETER[\"Central_Meridian\",-2.0],"
                    "PARAMETER[\"Scale_Factor\",0.9996012717],PARAMETER[\"Latitude_Of_Origin\",49."
                    "0],UNIT[\"Meter\",1.0]]");
    const OblGrid *grids[] = {
        obl_grid_from_file(path, NULL),
        grid_named("+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 "
                   "+ellps=airy +towgs84=446,-125,542")};
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    for (size_t i = 0; i < G_N_ELEMENTS(grids); i++) {
        OblPosition position;
        g_assert_true(grids[i] == grid_named(grids[i]->id));
        g_assert_true(obl_grid_project(
            grids[i], &wgs84, (OblGeodetic){52.65757030556, 1.71792158333, 0}, &position, NULL));
        assert_position(position, (OblPosition){OBL_FRAME_GRID, {651409.903, 313177.27, 0}}, 0.001);
    }
}

static const char *first_found(const char *words, const OblGeodetic *near) {
    g_autoptr(GPtrArray) found = obl_catalogue_search(words, OBL_ENTRY_GRID, near, NULL);
    return found->len ? ((const OblEntry *)found->pdata[0])->code : NULL;
}

static void test_search(void) {
    g_assert_cmpstr(first_found("2056", NULL), ==, "EPSG:2056");
    g_assert_cmpstr(first_found("epsg:27700", &EXAMPLE_GEODETIC), ==, "EPSG:27700");
    g_assert_cmpstr(first_found("british national", NULL), ==, "EPSG:27700");
    g_assert_cmpstr(first_found("wgs84 utm", &EXAMPLE_GEODETIC), ==, "EPSG:32632");
    g_assert_cmpstr(first_found("DHDN Krüger", &EXAMPLE_GEODETIC), ==, "EPSG:31467");
    g_assert_cmpstr(first_found("utah 2011 ftus", &(OblGeodetic){41.5, -112, 0}), ==, "EPSG:6626");
    g_assert_null(first_found("foo", NULL));
}

static void test_identify(void) {
    static const struct {
        double numbers[3];
        OblGeodetic near;
        const char *code, *unit;
        bool north_first;
    } CASES[] = {
        {{313177.27, 651409.903}, {52.6, 1.7}, "EPSG:27700", "metre", true},
        {{2963503.91, 254759.8}, {28.4, -96.1}, "EPSG:32040", "US survey foot"},
        {{123207.555 * 3937 / 1200, 110449.076 * 3937 / 1200},
         {39.82785191, -74.81299795},
         "EPSG:6526",
         "US survey foot"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GArray) matches = obl_identify_grid(
            CASES[i].numbers, obl_reference_or_default(NULL), CASES[i].near, NULL);
        const OblGridMatch *match = (const OblGridMatch *)matches->data,
                           *end = match + matches->len;
        while (match < end && !g_str_equal(match->position.grid->code, CASES[i].code))
            match++;
        g_assert_true(match < end);
        g_assert_cmpstr(match->unit_name, ==, CASES[i].unit);
        g_assert_cmpint(match->north_first, ==, CASES[i].north_first);
        g_assert_cmpfloat(match->distance, <, 20e3);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grids/published-points", test_published_points);
    g_test_add_func("/grids/unusable-grids-are-refused", test_unusable_grids_are_refused);
    g_test_add_func("/grids/far-places", test_far_places);
    g_test_add_func("/grids/site-grids", test_site_grids);
    g_test_add_func("/grids/search", test_search);
    g_test_add_func("/grids/identify", test_identify);
    return g_test_run();
}
