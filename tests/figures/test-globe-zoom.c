/* The globe from orbit down to metres. */
#include "baseline.h"
#include "globe.h"
#include "scenes.h"

#include <math.h>

static const double ZOOMS[] = {0.6, 1, 1.6, 3, 5, 20, 90, 400, 3e3, 1e5, OBL_MOST_ZOOM};
static const OblXY SIZES[] = {{360, 560}, {800, 600}, {1280, 660}};

static OblGlobeOptions options_at(OblCamera camera) {
    return (OblGlobeOptions){OBL_DEFAULT_FLATTENING, OBL_FORMAT_DEFAULTS, camera, true};
}

static OblGlobeGeometry view_of(const OblSolution *solution, OblCamera camera) {
    OblGlobeOptions options = options_at(camera);
    OblGlobeStage stage = obl_globe_stage(solution, &options, 800, 600);
    return obl_globe_geometry(&stage, camera);
}

static OblSolution example(void) {
    return solve_on_wgs84(SITUATIONS[0]);
}

static OblCamera over(const OblSolution *solution, double zoom) {
    OblGeodetic point = solution->geodetic;
    return (OblCamera){point.lat, point.lon, zoom,
                       obl_ground_height(&solution->ellipsoid, point.h)};
}

static void test_globe_fills_its_view(void) {
    OblSolution solution = example();
    OblGlobeOptions options = options_at(obl_camera_facing(solution.geodetic));
    for (size_t i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        OblGlobeGeometry at;
        g_autoptr(OblScene) scene =
            obl_globe_scene(&solution, &options, SIZES[i].x, SIZES[i].y, &at);
        g_assert_cmpfloat(2 * at.projection.scale, >, 0.85 * fmin(SIZES[i].x, SIZES[i].y));
        for (guint k = 0; k < scene->labels->len; k++) {
            const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, k);
            OblGeodetic place;
            if (label->placed && strchr(pango_layout_get_text(label->layout), '='))
                g_assert_false(obl_globe_pick(
                    &at, (OblXY){label->box.x + label->box.width, label->box.y}, &place));
        }
    }
}

/* Notch by notch, as a wheel does it, taking hold afresh each time. */
static OblGlobeGeometry zoom_at(const OblSolution *solution, OblGlobeGeometry at, OblXY pixel,
                                double factor) {
    OblAnchor anchor = obl_globe_anchor(&at, solution, NULL, pixel);
    return obl_globe_geometry(&at.stage, obl_camera_holding(&at, anchor, at.camera.zoom * factor));
}

static void test_satellite_shares_the_view(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    for (int i = 0; i < 60; i++) {
        OblSolution solution = example();
        solution.geodetic = random_geodetic(rand, 20200e3, 20201e3);
        OblGlobeGeometry at = view_of(&solution, obl_camera_facing(solution.geodetic));
        g_assert_true(obl_globe_shows(&at, solution.geodetic));
        g_assert_cmpfloat(2 * at.projection.scale, >, 0.3 * 600);
        OblGeodetic from = random_geodetic(rand, 0, 1);
        if (i % 2)
            at = view_of(&solution, (OblCamera){from.lat, from.lon, 1});
        OblXY point = obl_globe_pixel(&at, solution.geodetic),
              pixel = obl_xy_along(at.projection.centre, obl_xy_at_angle(i * 47),
                                   0.6 * at.projection.scale);
        g_assert_true(obl_rects_overlap((OblRect){point.x, point.y, 0, 0}, at.stage.area));
        OblGeodetic place;
        g_assert_true(obl_globe_pick(&at, pixel, &place));
        if (obl_xy_distance(pixel, obl_globe_pixel(&at, solution.origin)) < 20)
            continue; /* which the zoom would take hold of */
        for (int notch = 0; notch < 8; notch++)
            at = zoom_at(&solution, at, pixel, 1.5);
        assert_near(obl_xy_distance(obl_globe_pixel(&at, place), pixel), 0, 0.1);
    }
}

static void test_ground_stays_under_the_pointer(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    OblSolution solution = example();
    int n_zoomed = 0;
    for (int round = 0; round < 300; round++) {
        OblGeodetic from = random_geodetic(rand, 0, 1), place;
        OblGlobeGeometry at = view_of(&solution, (OblCamera){from.lat, from.lon, 1});
        OblXY pixel = {g_rand_double_range(rand, 130, 670), g_rand_double_range(rand, 60, 520)};
        if (!obl_globe_pick(&at, pixel, &place) ||
            obl_xy_distance(pixel, obl_globe_pixel(&at, solution.geodetic)) < 60)
            continue;
        n_zoomed++;
        for (int notch = 0; notch < 38 + 33; notch++) {
            at = zoom_at(&solution, at, pixel, notch < 38 ? 1.5 : 1 / 1.5);
            if (obl_xy_distance(obl_globe_pixel(&at, place), pixel) > 0.01)
                g_error("%g %g slips by %g pixels at zoom %g", place.lat, place.lon,
                        obl_xy_distance(obl_globe_pixel(&at, place), pixel), at.camera.zoom);
            /* A hundredth of a pixel grows with the zoom, so each notch is judged by itself. */
            obl_globe_pick(&at, pixel, &place);
        }
    }
    g_assert_cmpint(n_zoomed, >, 100);
}

static void test_point_stays_under_the_pointer(void) {
    for (int i = 0; i < N_SITUATIONS; i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i]);
        if (fabs(solution.geodetic.h) > 1e4)
            continue;
        OblGlobeGeometry at = view_of(&solution, obl_camera_facing(solution.geodetic));
        OblXY start = obl_globe_pixel(&at, solution.geodetic), pointer = {start.x + 3, start.y - 4};
        while (at.camera.zoom < OBL_MOST_ZOOM) {
            at = zoom_at(&solution, at, pointer, 1.5);
            double slip = obl_xy_distance(obl_globe_pixel(&at, solution.geodetic), start);
            if (slip > 0.01)
                g_error("Point %d slips by %g pixels at zoom %g", i, slip, at.camera.zoom);
        }
        assert_near(at.ground, solution.geodetic.h, 1e-6);
        g_assert_cmpfloat(800 / at.projection.scale * solution.ellipsoid.a, <, 5);
    }
}

/* Degrees by which the picture has rolled about the line of sight. */
static double roll(const OblGlobeGeometry *before, const OblGlobeGeometry *after) {
    OblLocalFrame from = before->projection.view, to = after->projection.view;
    return atan2(obl_ecef_dot(to.east, from.north) - obl_ecef_dot(to.north, from.east),
                 obl_ecef_dot(to.east, from.east) + obl_ecef_dot(to.north, from.north)) *
           180 / G_PI;
}

static void test_poles_do_not_spin(void) {
    OblSolution solution = example();
    for (int i = 0; i < 96; i++) {
        double pole = i % 2 ? 1 : -1;
        OblGeodetic place = {pole * (90 - (i / 2 % 4) * 3.0), i * 47.0, NAN};
        OblGlobeGeometry at = view_of(&solution, (OblCamera){pole * (50 + i / 8 % 3 * 20), 100, 1});
        OblXY pixel = obl_globe_pixel(&at, place);
        for (int notch = 0; notch < 60; notch++) {
            /* Out again at another pixel, as a hand does it. */
            pixel = notch < 30 ? pixel : (OblXY){470, 260};
            obl_globe_pick(&at, pixel, &place);
            OblGlobeGeometry next = zoom_at(&solution, at, pixel, notch < 30 ? 1.5 : 1 / 1.5);
            assert_near(roll(&at, &next), 0, 6); /* the lean alone turns it by up to 4.4° */
            assert_near(obl_xy_distance(obl_globe_pixel(&next, place), pixel), 0, 0.01);
            at = next;
        }
    }
    OblGlobeGeometry away = view_of(&solution, (OblCamera){-30, 100, 1, .turn = 170});
    while (away.camera.zoom < 1e4)
        away = zoom_at(&solution, away, (OblXY){430, 280}, 1.5);
    assert_near(away.camera.turn, 0, 0);
}

static void test_picking_inverts_projection(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    OblSolution solution = example();
    for (size_t i = 0; i < 200 * G_N_ELEMENTS(ZOOMS); i++) {
        OblGeodetic middle = random_geodetic(rand, -400, 9000), found;
        double zoom = ZOOMS[i % G_N_ELEMENTS(ZOOMS)], spread = fmin(40 / zoom, 40);
        OblGlobeGeometry at =
            view_of(&solution, (OblCamera){middle.lat, middle.lon, zoom, middle.h});
        OblGeodetic place = {
            CLAMP(middle.lat + g_rand_double_range(rand, -spread, spread), -90, 90),
            middle.lon + g_rand_double_range(rand, -spread, spread), NAN};
        g_assert_true(obl_globe_pick(&at, obl_globe_pixel(&at, place), &found));
        assert_near(obl_ecef_distance(obl_globe_place(&at, found), obl_globe_place(&at, place)) *
                        at.projection.scale,
                    0, 1e-3);
    }
    OblGlobeGeometry orbit = view_of(&solution, (OblCamera){0, 0, 1});
    OblGeodetic place;
    g_assert_false(obl_globe_pick(&orbit, (OblXY){5, 5}, &place));
}

/* Its length in pixels, or 0 without one, and the metres that it says. */
static double scale_bar(const OblScene *scene, double *metres) {
    const OblShape *bar = &g_array_index(scene->shapes, OblShape, scene->shapes->len - 1);
    const OblXY *corners = (const OblXY *)scene->points->data + bar->first;
    for (guint i = 0; i < scene->labels->len && bar->count == 4; i++) {
        const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (label->placed &&
            obl_rects_overlap(label->box, (OblRect){corners[0].x, corners[0].y, 8, 1})) {
            const char *text = pango_layout_get_text(label->layout);
            g_autoptr(GString) digits = g_string_new(text);
            g_string_replace(digits, "\u202f", "", 0);
            *metres = g_ascii_strtod(digits->str, NULL) * (strstr(text, "km") ? 1000 : 1);
            return corners[2].x - corners[1].x;
        }
    }
    return 0;
}

/* Against PROJ's geodesic between the places at the bar's ends, were it in the middle. */
static void test_scale_bar_is_true(void) {
    for (size_t i = 0; i < 3 * G_N_ELEMENTS(ZOOMS); i++) {
        OblEllipsoid body = ellipsoid_named(i % 3 == 2 ? "Moon" : "WGS 84");
        OblSolution solution = obl_solve(&body, &EXAMPLE_ORIGIN,
                                         (OblPosition){OBL_FRAME_LLA, {i % 3 ? -71 : 49, 8, 0}});
        solution.origin.h = 0;
        OblGlobeOptions options = options_at(over(&solution, ZOOMS[i / 3]));
        OblGlobeGeometry at;
        g_autoptr(OblScene) scene =
            obl_globe_scene(&solution, &options, SIZES[i % 3].x, SIZES[i % 3].y, &at);
        double metres = 0, pixels = scale_bar(scene, &metres);
        g_assert_cmpint(pixels > 0, ==, ZOOMS[i / 3] >= OBL_TRUE_ZOOM);
        if (pixels == 0)
            continue;
        OblGeodetic left, right;
        obl_globe_pick(&at, obl_xy_along(obl_globe_middle(&at), (OblXY){1, 0}, -pixels / 2), &left);
        obl_globe_pick(&at, obl_xy_along(obl_globe_middle(&at), (OblXY){1, 0}, pixels / 2), &right);
        g_autofree OblGeodesic *way = obl_geodesic_new(&body, left, right);
        assert_near(obl_geodesic_length(way) / metres, 1, 1e-3);
    }
}

static void test_labels_are_clear_at_every_zoom(void) {
    for (size_t i = 0; i < N_SITUATIONS * G_N_ELEMENTS(ZOOMS); i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i / G_N_ELEMENTS(ZOOMS)]);
        OblGlobeOptions options = options_at(over(&solution, ZOOMS[i % G_N_ELEMENTS(ZOOMS)]));
        OblXY size = SIZES[i % 3];
        options.shows_geoid = i % 4 == 0;
        options.format.angles = i % 2 ? OBL_UNIT_DMS : OBL_UNIT_DEG;
        options.covered[0] = (OblRect){size.x - 40, 0, 40, 170};
        g_autoptr(OblScene) scene = obl_globe_scene(&solution, &options, size.x, size.y, NULL);
        g_autofree char *situation = g_strdup_printf("zoomed globe %zu", i);
        assert_labels_are_clear(scene, situation);
        for (guint k = 0; k < scene->labels->len; k++) {
            const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, k);
            g_assert_false(label->placed && obl_rects_overlap(label->box, options.covered[0]));
        }
        /* cairo's coordinates wrap at eight million. */
        for (guint k = 0; k < scene->points->len; k++)
            g_assert_false(obl_xy_distance(g_array_index(scene->points, OblXY, k), size) > 4e6);
    }
}

static char *text_at(const OblSolution *solution, const OblGlobeOptions *options) {
    g_autoptr(OblScene) scene = obl_globe_scene(solution, options, 800, 600, NULL);
    return scene_text(scene);
}

static void test_site(void) {
    OblSolution solution = example();
    OblGlobeOptions options = options_at(obl_camera_visiting(&solution));
    OblGlobeGeometry at = view_of(&solution, options.camera);
    g_assert_true(obl_globe_shows(&at, solution.geodetic) && obl_globe_shows(&at, solution.origin));
    assert_near(at.ground, 100, 0);
    g_autofree char *text = text_at(&solution, &options);
    static const char *const PARTS[] = {"east 823", "north 1.25", "up 82.7", "geodesic 1.5",
                                        "49.0"};
    for (size_t i = 0; i < G_N_ELEMENTS(PARTS); i++)
        assert_contains(text, PARTS[i]);
}

static void test_names_on_the_site(void) {
    OblSolution solution = example();
    OblGlobeOptions options = options_at(obl_camera_visiting(&solution));
    const OblGeodetic places[] = {{49.008, 8.415, 110}, {49.012, 8.402, 95}, {48, 8, 0}};
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof *places);
    options.marks = g_array_append_vals(marks, places, G_N_ELEMENTS(places));
    options.mark_names = (const char *[]){"Pier <3>", "Brücke über den Alten Rhein", "Far"};
    g_autofree char *site = text_at(&solution, &options);
    assert_contains(site, "Pier <3>");
    assert_contains(site, "Brücke über den Alte…");
    g_assert_null(strstr(site, "Far"));

    options.camera.zoom = 1e6;
    options.camera.height = solution.origin.h;
    g_autofree char *foot = text_at(&solution, &options);
    assert_contains(foot, "P ↑\u00a082.9");
}

static double land_at(double lat, double lon) {
    OblSolution solution = example();
    OblGlobeOptions options = options_at((OblCamera){lat, lon, 1e4});
    g_autoptr(OblScene) scene = obl_globe_scene(&solution, &options, 800, 600, NULL);
    for (guint i = 0; i < scene->shapes->len; i++)
        if (g_array_index(scene->shapes, OblShape, i).pen.ink == OBL_INK_LAND)
            return 1 - g_array_index(scene->shapes, OblShape, i).pen.fade;
    return 0;
}

static void test_inland_stays_land(void) {
    assert_near(land_at(38.5, -98), 1, 0.01); /* Kansas */
    assert_near(land_at(49, 8.4), 1, 0.01);
    assert_near(land_at(-90, 0), 1, 0.01);
    assert_near(land_at(30, -40), 0, 0.01);
    assert_near(land_at(44.2, -1.3), 0.5, 0.2); /* the straight coast of the Landes */
}

static void test_flight(void) {
    static const OblCamera STOPS[] = {{25, -28, 1},        {49, 8.4, 3e6, 180}, {49, 8.4, 3e3, 180},
                                      {-34, 179, 1e6, 40}, {-34, -179, 1e6, 0}, {25, -28, 1},
                                      {25, -28, 1}};
    for (size_t i = 1; i < G_N_ELEMENTS(STOPS); i++) {
        OblCamera last = STOPS[i - 1];
        for (int step = 0; step <= 400; step++) {
            OblCamera now = obl_camera_between(STOPS[i - 1], STOPS[i], 6378137, step / 400.0);
            double radians =
                hypot(now.lat - last.lat, remainder(now.lon - last.lon, 360)) * G_PI / 180;
            g_assert_cmpfloat(radians * now.zoom, <, 0.5); /* of the globe's radius on the screen */
            assert_near(log(now.zoom / last.zoom), 0, 0.1);
            last = now;
        }
        g_assert_cmpmem(&last, sizeof last, &STOPS[i], sizeof last);
    }
}

static double tone_in_the_middle(OblGeodetic place, double zoom) {
    OblSolution solution = example();
    OblGlobeOptions options = options_at((OblCamera){place.lat, place.lon, zoom});
    options.shows_geoid = true;
    OblGlobeGeometry at;
    g_autoptr(OblScene) scene = obl_globe_scene(&solution, &options, 800, 600, &at);
    OblXY pixel = obl_globe_pixel(&at, place);
    const OblShading *shading = &scene->shading;
    return (double)shading
        ->tones[(int)(pixel.y / shading->cell) * shading->columns + (int)(pixel.x / shading->cell)];
}

static void test_geoid(void) {
    /* EGM96 at its lowest, south of India, and at Reykjavík, on a legend of ±110 m. */
    assert_near(-110 + 220 * tone_in_the_middle((OblGeodetic){4.7, 78.8, NAN}, 2.4), -107, 4);
    assert_near(-110 + 220 * tone_in_the_middle((OblGeodetic){64.1, -21.9, NAN}, 1), 66, 4);
    OblSolution solution = example();
    OblGlobeOptions options = options_at(obl_camera_facing(solution.geodetic));
    options.shows_geoid = true;
    g_autofree char *on_earth = text_at(&solution, &options);
    assert_contains(on_earth, "EGM96 above");
    assert_contains(on_earth, "−110\n0\n110");

    /* A GTX file of 2 by 2 nodes from 48° N 8° E, two degrees apart, all at 12.5 m. */
    static const char GTX[] = "\x40\x48\0\0\0\0\0\0\x40\x20\0\0\0\0\0\0\x40\0\0\0\0\0\0\0"
                              "\x40\0\0\0\0\0\0\0\0\0\0\2\0\0\0\2"
                              "\x41\x48\0\0\x41\x48\0\0\x41\x48\0\0\x41\x48\0\0";
    g_autofree char *path = scratch_path("own.gtx");
    g_assert_true(g_file_set_contents(path, GTX, sizeof GTX - 1, NULL));
    options.geoid = obl_geoid_open(path, NULL);
    options.camera = over(&solution, 30);
    g_autofree char *own = text_at(&solution, &options);
    assert_contains(own, "own.gtx above");
    assert_contains(own, "\n12.5\n");
    options.camera.lon = 100;
    g_autofree char *outside = text_at(&solution, &options);
    assert_contains(outside, "own.gtx has no value");

    options.geoid = NULL;
    solution.ellipsoid = ellipsoid_named("Moon");
    g_autofree char *on_moon = text_at(&solution, &options);
    assert_contains(on_moon, "Earth only");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/globe-zoom/globe-fills-its-view", test_globe_fills_its_view);
    g_test_add_func("/globe-zoom/ground-stays-under-the-pointer",
                    test_ground_stays_under_the_pointer);
    g_test_add_func("/globe-zoom/point-stays-under-the-pointer",
                    test_point_stays_under_the_pointer);
    g_test_add_func("/globe-zoom/picking-inverts-projection", test_picking_inverts_projection);
    g_test_add_func("/globe-zoom/scale-bar-is-true", test_scale_bar_is_true);
    g_test_add_func("/globe-zoom/labels-are-clear-at-every-zoom",
                    test_labels_are_clear_at_every_zoom);
    g_test_add_func("/globe-zoom/satellite-shares-the-view", test_satellite_shares_the_view);
    g_test_add_func("/globe-zoom/site", test_site);
    g_test_add_func("/globe-zoom/poles-do-not-spin", test_poles_do_not_spin);
    g_test_add_func("/globe-zoom/names-on-the-site", test_names_on_the_site);
    g_test_add_func("/globe-zoom/inland-stays-land", test_inland_stays_land);
    g_test_add_func("/globe-zoom/flight", test_flight);
    g_test_add_func("/globe-zoom/geoid", test_geoid);
    return g_test_run();
}
