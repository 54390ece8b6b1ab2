#include "check-plot.h"
#include "globe.h"
#include "grid-marks.h"
#include "labels.h"
#include "local-view.h"
#include "scenes.h"

#include <math.h>

static OblProjection project_from(double lat, double lon, double inverse_f) {
    OblEllipsoid shape;
    g_assert_true(obl_ellipsoid_custom(1, inverse_f, &shape));
    return obl_projection(&shape, (OblCamera){lat, lon, 1}, (OblXY){400, 300}, 250);
}

static void test_projection(void) {
    OblProjection front = project_from(0, 0, 4), top = project_from(90, 0, 4);
    assert_near(obl_xy_distance(obl_project(&front, (OblEcef){1, 0, 0}), (OblXY){400, 300}), 0,
                1e-12);
    assert_near(obl_xy_distance(obl_project(&front, (OblEcef){0, 1, 0}), (OblXY){650, 300}), 0,
                1e-12);
    assert_near(obl_xy_distance(obl_project(&front, (OblEcef){0, 0, 0.75}), (OblXY){400, 112.5}), 0,
                1e-12);
    assert_near(obl_xy_distance(obl_project(&top, (OblEcef){1, 0, 0}), (OblXY){400, 550}), 0,
                1e-12);
    g_assert_true(obl_projection_hides(&front, (OblEcef){-1, 0, 0}));
    g_assert_true(obl_projection_hides(&front, (OblEcef){-5, 0, 0.7}));
    g_assert_false(obl_projection_hides(&front, (OblEcef){-5, 0, 0.8}));
    g_assert_false(obl_projection_hides(&front, (OblEcef){1, 0, 0}));
}

static void test_inverse_for_dragging(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int round = 0; round < 3000; round++) {
        OblGeodetic camera = random_geodetic(rand, 0, 1),
                    place = random_geodetic(rand, 0, round % 2 ? 0.2 : 3);
        OblProjection projection = project_from(camera.lat, camera.lon, round % 3 ? 4 : 298);
        OblLocalFrame frame = obl_local_frame(&projection.shape, place);
        double facing = obl_ecef_dot(frame.up, projection.view.up);
        if (fabs(facing) < 0.2) /* at the limb, a pixel is many degrees */
            continue;
        OblGeodetic found =
            obl_unproject(&projection, obl_project(&projection, frame.origin), place.h, facing < 0);
        assert_near(
            obl_ecef_distance(obl_ecef_from_geodetic(&projection.shape, found), frame.origin), 0,
            1e-3);
    }
    OblProjection front = project_from(0, 0, 4);
    assert_near(obl_unproject(&front, (OblXY){2000, 300}, 0, false).lon, 90, 1e-3);
}

/* By the non-zero winding rule. */
static bool is_filled(const OblScene *scene, OblXY at) {
    const OblXY *points = (const OblXY *)scene->points->data;
    int winding = 0;
    for (guint i = 0, start = 0; i < scene->points->len; i++) {
        if (isnan(points[i].x)) {
            start = i + 1;
            continue;
        }
        OblXY from = points[i],
              to = points[i + 1 < scene->points->len && !isnan(points[i + 1].x) ? i + 1 : start];
        if ((from.y <= at.y) != (to.y <= at.y) &&
            from.x + (at.y - from.y) / (to.y - from.y) * (to.x - from.x) > at.x)
            winding += to.y > from.y ? 1 : -1;
    }
    return winding != 0;
}

static void test_land_is_clipped_at_the_limb(void) {
    static const double PLACES[][3] = {
        {23, 10, 1},   {60, 100, 1},   {-25, 135, 1}, {-10, -55, 1},  {42, -100, 1},
        {74, -40, 1},  {-89, 0, 1},    {-80, 100, 1}, {67.5, 178, 1}, {67, -178, 1},
        {0, 180, 0},   {0, -140, 0},   {30, -40, 0},  {-30, 80, 0},   {89, 0, 0},
        {-60, 180, 0}, {-50, -120, 0}, {-30, -15, 0}, {35, 170, 0},
    };
    for (int lat = -90; lat <= 90; lat += 15) {
        for (int lon = -180; lon < 180; lon += 20) {
            OblProjection projection = project_from(lat, lon, lon % 40 ? 4 : 298);
            g_autoptr(OblScene) scene = obl_scene_new(800, 600);
            obl_scene_begin(scene, (OblPen){OBL_INK_LAND});
            obl_trace_land(scene, &projection);
            double b = projection.shape.b,
                   top = 250 * hypot(sin(lat * G_PI / 180), b * cos(lat * G_PI / 180));
            for (guint i = 0; i < scene->points->len; i++) {
                OblXY point = g_array_index(scene->points, OblXY, i);
                g_assert_false(hypot((point.x - 400) / 250, (point.y - 300) / top) > 1 + 1e-9);
            }
            for (size_t i = 0; i < G_N_ELEMENTS(PLACES); i++) {
                OblLocalFrame place = obl_local_frame(&projection.shape,
                                                      (OblGeodetic){PLACES[i][0], PLACES[i][1], 0});
                if (obl_ecef_dot(place.up, projection.view.up) > 0.15 &&
                    is_filled(scene, obl_project(&projection, place.origin)) != (PLACES[i][2] > 0))
                    g_error("From %d %d, the place %g %g is drawn wrong", lat, lon, PLACES[i][0],
                            PLACES[i][1]);
            }
        }
    }
}

static bool has_land(const OblScene *scene) {
    for (guint i = 0; i < scene->shapes->len; i++)
        if (g_array_index(scene->shapes, OblShape, i).pen.ink == OBL_INK_LAND)
            return true;
    return false;
}

static void test_globe_keeps_the_point_and_its_labels(void) {
    static const char *const BODIES[] = {"WGS 84", "Moon", "Mars"};
    for (int i = 0; i < N_SITUATIONS * 6; i++) {
        OblEllipsoid body = ellipsoid_named(BODIES[i % 3]);
        OblSolution solution = obl_solve(&body, &EXAMPLE_ORIGIN, SITUATIONS[i / 6]);
        OblGlobeOptions options = {
            OBL_DEFAULT_FLATTENING, OBL_FORMAT_DEFAULTS,
            i % 4 ? obl_camera_facing(solution.geodetic) : (OblCamera){i - 40, i * 37, 1}, true};
        OblGlobeGeometry at;
        g_autoptr(OblScene) scene =
            obl_globe_scene(&solution, &options, i % 2 ? 680 : 295, i % 2 ? 660 : 500, &at);
        g_autofree char *situation = g_strdup_printf("globe %d", i);
        assert_labels_are_clear(scene, situation);
        g_assert_true(at.point.x > 0 && at.point.x < scene->width && at.point.y > 0 &&
                      at.point.y < scene->height);
        g_assert_cmpint(has_land(scene), ==, i % 3 == 0);
    }
}

static void test_local_view_scales_itself(void) {
    for (int i = 0; i < 11 * 8; i++) {
        int power = i / 8 - 3;
        double range = i < 80 ? pow(10, power) : 0, azimuth = 45.0 * (i % 8) + (i % 3) * 10;
        OblSolution solution = solve_on_wgs84(
            (OblPosition){OBL_FRAME_AER, {azimuth, (i % 5 - 2) * (i % 7 ? 4 : 45), range}});
        g_autoptr(OblScene) scene = obl_scene_new(i % 2 ? 275 : 183, i % 2 ? 660 : 500);
        OblPlanGeometry plan = obl_add_local_view(
            scene, (OblRect){0, 0, scene->width, scene->height}, &solution, NULL, NULL, 0);
        obl_scene_place_labels(scene);
        g_autofree char *situation = g_strdup_printf("local view %d", i);
        assert_labels_are_clear(scene, situation);
        assert_near((plan.point.x - plan.origin.x) / plan.scale, solution.enu.e, range * 1e-9);
        assert_near((plan.origin.y - plan.point.y) / plan.scale, solution.enu.n, range * 1e-9);
        if (hypot(solution.enu.e, solution.enu.n) > range / 2)
            g_assert_cmpfloat(obl_xy_distance(plan.point, plan.origin), >, 20);
    }
}

static void test_area_edges(void) {
    OblGeodetic edges[OBL_MOST_EDGES][2];
    g_assert_cmpint(obl_area_edges(&(OblArea){176, -21, -178, -12}, edges), ==, 4);
    assert_near(edges[0][1].lon - edges[0][0].lon, 6, 0);
    g_assert_cmpint(obl_area_edges(&(OblArea){-180, 84, 180, 90}, edges), ==, 1);
    assert_near(edges[0][0].lat, 84, 0);
    g_assert_cmpint(obl_area_edges(&(OblArea){150, -90, -150, -81}, edges), ==, 3);
    g_assert_cmpint(obl_area_edges(&OBL_WHOLE_WORLD, edges), ==, 0);
}

static void test_grids_are_labelled(void) {
    /* Convergences are from GeoConvert -c, or follow from the place on a meridian. */
    static const struct {
        const char *grid;
        OblGeodetic origin;
        const char *name, *convergence;
    } CASES[] = {
        {"utm", {49, 8.4, 100}, "UTM zone 32 north", "−27′"},
        {"utm", {49, 9, 100}, "UTM zone 32 north", "\n0′"},
        {"utm", {86, 150, 0}, "UPS north", "+150.0000°"},
        {"utm", {-86, 100, 0}, "UPS south", "−100.0000°"},
        {"EPSG:3460", {-17, 178.75, 0}, "Fiji Map Grid", "\n0′"},
        {"EPSG:3031", {-75, -179, 0}, "Antarctic Polar", "+179.0000°"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES) * 8; i++) {
        OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
        OblSolution solution =
            obl_solve(&wgs84, &CASES[i / 8].origin,
                      (OblPosition){OBL_FRAME_AER, {45.0 * (double)(i % 8) - 5, 2, 900}});
        OblGlobeOptions options = {OBL_DEFAULT_FLATTENING, OBL_FORMAT_DEFAULTS,
                                   obl_camera_facing(solution.geodetic), true,
                                   .grid = obl_grid_find(CASES[i / 8].grid, NULL)};
        g_autoptr(OblScene) page = obl_globe_page(&solution, &options, 960, 660);
        g_autoptr(OblScene) small = obl_globe_scene(&solution, &options, 295, 400, NULL);
        g_autoptr(OblScene) plan = obl_scene_new(183, 400);
        obl_add_local_view(plan, (OblRect){0, 0, 183, 400}, &solution, NULL, options.grid, 0);
        obl_scene_place_labels(plan);
        assert_labels_are_clear(page, CASES[i / 8].name);
        assert_labels_are_clear(small, CASES[i / 8].name);
        assert_labels_are_clear(plan, CASES[i / 8].name);
        g_autofree char *text = scene_text(page);
        assert_contains(text, CASES[i / 8].name);
        assert_contains(text, CASES[i / 8].convergence);
    }
}

static void test_drop(void) {
    OblEllipsoid sphere = ellipsoid_named("Sphere");
    OblSolution solution =
        obl_solve(&sphere, &(OblGeodetic){49, 8, 0}, (OblPosition){OBL_FRAME_ENU, {6e4, 8e4, 5}});
    assert_near(obl_drop(&solution), sphere.a - sqrt(sphere.a * sphere.a - 1e10), 1e-6);
}

static void test_check_plot(void) {
    for (int i = 0; i < 8; i++) {
        OblComparison comparison = {.axes = OBL_FRAME_ENU,
                                    .gap = {pow(10, i - 4), -0.001, 0},
                                    .tolerance = {0.002, 0.002, i % 2 ? 1 : INFINITY},
                                    .by_digits = true};
        g_autoptr(OblScene) scene = obl_check_plot(&comparison, i < 4 ? 220 : 660, 200);
        assert_labels_are_clear(scene, "the check plot");
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/globe/projection", test_projection);
    g_test_add_func("/globe/inverse-for-dragging", test_inverse_for_dragging);
    g_test_add_func("/globe/land-is-clipped-at-the-limb", test_land_is_clipped_at_the_limb);
    g_test_add_func("/globe/globe-keeps-the-point-and-its-labels",
                    test_globe_keeps_the_point_and_its_labels);
    g_test_add_func("/globe/local-view-scales-itself", test_local_view_scales_itself);
    g_test_add_func("/globe/area-edges", test_area_edges);
    g_test_add_func("/globe/grids-are-labelled", test_grids_are_labelled);
    g_test_add_func("/globe/drop", test_drop);
    g_test_add_func("/globe/check-plot", test_check_plot);
    return g_test_run();
}
