#include "conversion-worksheet.h"
#include "normals.h"
#include "scenes.h"
#include "section.h"

#include <math.h>

#define ALL_LAYERS ((1u << OBL_LAYER_COUNT) - 1)

/* The drawing's size in a window of 1280 by 720 and of 800 by 560, and on export. */
static const double SIZES[][2] = {{950, 615}, {480, 450}, {900, 650}};

static void test_construction_is_exact(void) {
    for (int i = 0; i < N_SITUATIONS * 3; i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i / 3]);
        OblSectionOptions options = OBL_SECTION_DEFAULTS;
        OblSectionGeometry at;
        options.flattening = 0.25 * (i % 3);
        g_autoptr(OblScene) scene = obl_section_scene(&solution, &options, 950, 615, &at);
        OblXY centre = at.viewport.centre;
        double a = at.viewport.scale, b = a * (1 - fmax(options.flattening, 1 / 298.257223563));
        double x = at.foot.x - centre.x, y = centre.y - at.foot.y;

        assert_near(hypot(x / a, y / b), 1, 1e-12);
        /* The ellipse's gradient at the foot is the normal, and its slope is the latitude. */
        assert_near(atan2(y / b / b, x / a / a) * 180 / G_PI, solution.geodetic.lat, 1e-9);
        assert_near(atan2(-at.up.y, at.up.x) * 180 / G_PI, solution.geodetic.lat, 1e-9);
        assert_near(at.up.x * at.north.x + at.up.y * at.north.y, 0, 1e-15);
        const OblXY on_normal[] = {at.point, at.on_equator, at.on_axis};
        for (int k = 0; k < 3; k++)
            assert_near((on_normal[k].x - at.foot.x) * at.north.x +
                            (on_normal[k].y - at.foot.y) * at.north.y,
                        0, 1e-9);
        assert_near(at.on_equator.y, centre.y, 1e-9);
        assert_near(at.on_axis.x, centre.x, 1e-9);
        if (obl_xy_distance(at.point, centre) > 1e-6)
            assert_near(at.drawn_geocentric,
                        atan2(centre.y - at.point.y, at.point.x - centre.x) * 180 / G_PI, 1e-9);
        g_assert_true(at.point.x > 0 && at.point.x < 950 && at.point.y > 0 && at.point.y < 615);
    }
}

/* Whether some stroke of that quantity keeps one distance from `vertex` from 0 to `degrees`. */
static bool has_arc(const OblScene *scene, OblQuantity quantity, OblXY vertex, double degrees) {
    for (guint i = 0; i < scene->shapes->len; i++) {
        const OblShape *shape = &g_array_index(scene->shapes, OblShape, i);
        const OblXY *points = &g_array_index(scene->points, OblXY, shape->first),
                    *last = points + shape->count - 1;
        bool round = shape->pen.quantity == quantity && shape->count > 3 &&
                     fabs(points->y - vertex.y) < 1e-9;
        for (guint k = 0; round && k < shape->count; k++)
            round =
                fabs(obl_xy_distance(points[k], vertex) - obl_xy_distance(*points, vertex)) < 1e-9;
        if (round &&
            fabs(atan2(vertex.y - last->y, last->x - vertex.x) * 180 / G_PI - degrees) < 1e-9)
            return true;
    }
    return false;
}

static void test_arcs_and_true_values(void) {
    for (int i = 0; i < 2; i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i]);
        OblSectionGeometry at;
        g_autoptr(OblScene) scene =
            obl_section_scene(&solution, &OBL_SECTION_DEFAULTS, 950, 615, &at);
        g_autofree char *text = scene_text(scene),
                        *description = obl_section_description(&solution);
        g_assert_true(has_arc(scene, OBL_QUANTITY_LATITUDE, at.on_equator, solution.geodetic.lat));
        g_assert_true(
            has_arc(scene, OBL_QUANTITY_GEOCENTRIC, at.viewport.centre, at.drawn_geocentric));
        assert_contains(text, i ? "33.857" : "49.01124");
        assert_contains(text, i ? "geocentric" : "48.82061");
        assert_contains(description, i ? "33.857" : "48.82");
    }
}

static void test_labels_are_clear(void) {
    static const char *const BODIES[] = {"WGS 84", "Sphere", "Mars"};
    static const unsigned LAYERS[] = {OBL_DEFAULT_LAYERS, ALL_LAYERS};
    for (int i = 0; i < N_SITUATIONS * 3 * 3 * 2; i++) {
        OblEllipsoid body = ellipsoid_named(BODIES[i / 2 % 3]);
        OblSolution solution = obl_solve(&body, &EXAMPLE_ORIGIN, SITUATIONS[i / 18]);
        OblSectionOptions options = OBL_SECTION_DEFAULTS;
        options.layers = LAYERS[i % 2];
        options.flattening = i % 5 ? OBL_DEFAULT_FLATTENING : 0.5 * (i % 3 == 0);
        const double *size = SIZES[i / 6 % 3];
        g_autoptr(OblScene) scene = obl_section_scene(&solution, &options, size[0], size[1], NULL);
        g_autofree char *situation = g_strdup_printf("situation %d on %s at %g, layers %x", i / 18,
                                                     body.name, size[0], options.layers);
        assert_labels_are_clear(scene, situation);
    }
}

static void test_small_section_beside_each_step(void) {
    for (int i = 0; i < N_SITUATIONS; i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i]);
        for (OblQuantity quantity = OBL_QUANTITY_A; quantity <= OBL_QUANTITY_R1; quantity++) {
            OblSectionOptions options = {OBL_DEFAULT_FLATTENING, 0, OBL_FORMAT_DEFAULTS, quantity,
                                         true};
            g_autoptr(OblScene) scene = obl_section_scene(&solution, &options, 140, 160, NULL);
            bool drawn = false;
            for (guint k = 0; k < scene->shapes->len; k++)
                drawn |= g_array_index(scene->shapes, OblShape, k).pen.quantity == quantity;
            g_assert_true(drawn || i > 0);
            assert_labels_are_clear(scene, "the small section");
        }
    }
}

static void test_dragging_inverts_the_drawing(void) {
    static const double HEIGHTS[] = {-3e6, -1e4, -100, 0, 1, 100, 8848, 4e5, 2e7, 4e8};
    double previous = -INFINITY;
    for (size_t i = 0; i < G_N_ELEMENTS(HEIGHTS); i++) {
        OblSolution solution = solve_on_wgs84((OblPosition){OBL_FRAME_LLA, {-37, 10, HEIGHTS[i]}});
        OblSectionGeometry at;
        g_autoptr(OblScene) scene =
            obl_section_scene(&solution, &OBL_SECTION_DEFAULTS, 950, 615, &at);
        assert_near(obl_section_latitude_at(&at, HEIGHTS[i], at.point), -37, 1e-6);
        assert_near(obl_section_height_at(&at, -37, at.point), HEIGHTS[i],
                    1e-6 * fmax(fabs(HEIGHTS[i]), 1));
        g_assert_cmpfloat(obl_drawn_height(&at.exaggeration, -37, HEIGHTS[i]), >, previous);
        previous = obl_drawn_height(&at.exaggeration, -37, HEIGHTS[i]);
        if (HEIGHTS[i] == 100)
            g_assert_cmpfloat(obl_xy_distance(at.point, at.foot), >, 10);
    }
}

static void test_uses_its_room(void) {
    static const double VIEWS[][2] = {{950, 615}, {480, 450}, {360, 520}, {1500, 500}};
    OblSolution solution = solve_on_wgs84(SITUATIONS[0]);
    for (int i = 0; i < 4 * 6; i++) {
        OblSectionOptions options = OBL_SECTION_DEFAULTS;
        OblSectionGeometry at;
        const double *size = VIEWS[i / 6];
        options.flattening = 0.1 * (i % 6);
        g_autoptr(OblScene) scene = obl_section_scene(&solution, &options, size[0], size[1], &at);
        double a = at.viewport.scale, b = a * at.exaggeration.drawn.b,
               middle = at.viewport.centre.y;
        double height = fmax(middle + b, at.on_axis.y) - fmin(middle - b, at.point.y);
        g_assert_cmpfloat(fmax(2 * a / size[0], height / size[1]), >, 0.65);
        g_assert_cmpfloat(at.on_axis.y, <, size[1]);
        assert_labels_are_clear(scene, "a full picture");
    }
}

/* Strokes from the point that end on the drawn ellipse, at right angles to it. */
static int count_normals(const OblScene *scene, const OblSectionGeometry *at) {
    double a = at->viewport.scale, b = a * at->exaggeration.drawn.b;
    int count = 0;
    for (guint i = 0; i < scene->shapes->len; i++) {
        const OblShape *shape = &g_array_index(scene->shapes, OblShape, i);
        const OblXY *ends = &g_array_index(scene->points, OblXY, shape->first);
        for (int k = 0; shape->count == 2 && shape->pen.quantity != OBL_QUANTITY_LATITUDE && k < 2;
             k++) {
            double x = ends[k].x - at->viewport.centre.x, y = ends[k].y - at->viewport.centre.y;
            OblXY way = obl_xy_direction(at->point, ends[k]);
            count += obl_xy_distance(ends[1 - k], at->point) < 1e-9 &&
                     fabs(hypot(x / a, y / b) - 1) < 1e-9 &&
                     fabs(way.x * y * a / b / b - way.y * x / a) < 1e-6;
        }
    }
    return count;
}

static void test_four_normals(void) {
    /* The evolute's cusps lie 42.7 km from the centre, and it passes 15.1 km from both axes. */
    static const double PLACES[][3] = {{20000, 5000, 4},  {20000, -5000, 4}, {15000, 15000, 4},
                                       {15300, 15300, 1}, {42000, 0, 4},     {1, 42000, 4},
                                       {43000, 10, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(PLACES) * 3; i++) {
        const double *place = PLACES[i / 3];
        OblSolution solution =
            solve_on_wgs84((OblPosition){OBL_FRAME_ECEF, {place[0], 0, place[1]}});
        OblSectionOptions options = OBL_SECTION_DEFAULTS;
        OblSectionGeometry at;
        options.flattening = 0.25 * (double)(i % 3);
        g_autoptr(OblScene) scene = obl_section_scene(&solution, &options, 950, 615, &at);
        g_assert_cmpint(count_normals(scene, &at), ==, (int)place[2]);
        assert_labels_are_clear(scene, "near the centre");

        double directions[4];
        if (!obl_four_normals(&solution.ellipsoid, place[0], place[1], directions))
            continue;
        assert_near(directions[0], solution.geodetic.lat, 1e-7);
        for (int k = 0; k < 4; k++) {
            double sine = sin(directions[k] * G_PI / 180), cosine = cos(directions[k] * G_PI / 180),
                   e2 = 0.00669437999014, n = 6378137 / sqrt(1 - e2 * sine * sine);
            assert_near(place[0] * sine - place[1] * cosine, e2 * n * sine * cosine, 1e-6);
        }
    }
}

static void test_geoid(void) {
    /* NGA's test point for EGM96: −31.628 m at 38.628155° N, 269.779155° E. */
    OblSolution solution =
        solve_on_wgs84((OblPosition){OBL_FRAME_LLA, {38.628155, -90.220845, 100}});
    OblSectionOptions options = OBL_SECTION_DEFAULTS;
    options.layers |= OBL_LAYER_GEOID;
    static const double VIEWS[][2] = {{950, 615}, {360, 520}, {360, 300}};
    for (int i = 0; i < 3; i++) {
        g_autoptr(OblScene) scene =
            obl_section_scene(&solution, &options, VIEWS[i][0], VIEWS[i][1], NULL);
        g_autofree char *text = scene_text(scene);
        assert_contains(text, "−31.6");
        assert_contains(text, "131.6");
        assert_contains(text, "Ngeoid");
        assert_contains(text, "prime vertical radius");
        assert_contains(text, "EGM96");
        assert_labels_are_clear(scene, "the geoid");
    }
    OblReference mars = {ellipsoid_named("Mars")};
    options.reference = &mars;
    solution = obl_solve(&mars.ellipsoid, NULL, solution.source);
    g_autoptr(OblScene) scene = obl_section_scene(&solution, &options, 950, 615, NULL);
    g_autofree char *text = scene_text(scene);
    assert_contains(text, "No geoid is drawn");
}

static void test_formulas_stay_inside_their_block(void) {
    for (int i = 0; i < 4 * OBL_METHOD_COUNT * 2; i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i % 4]);
        g_autoptr(OblWorksheet) sheet =
            obl_worksheet_new(&solution, OBL_FRAME_AER, i / 4 % OBL_METHOD_COUNT, 4);
        assert_blocks_hold_their_text(sheet, i < 20 ? 320 : 700);
    }
}

static void test_arrows_keep_off_the_heading(void) {
    for (int i = 0; i < 2 * 6; i++) {
        OblSolution solution = solve_on_wgs84(
            obl_position_from_geodetic((OblGeodetic){15.0 * (i % 6 + 1), 20, 20200e3}));
        g_autoptr(OblScene) scene = obl_section_scene(&solution, &OBL_SECTION_DEFAULTS,
                                                      SIZES[i / 6][0], SIZES[i / 6][1], NULL);
        OblRect second_line = g_array_index(scene->labels, OblFigureLabel, 1).box;
        double highest = INFINITY;
        for (guint k = 0; k < scene->shapes->len; k++) {
            const OblShape *shape = &g_array_index(scene->shapes, OblShape, k);
            for (guint n = 0; shape->pen.ink == OBL_INK_LOCAL && n < shape->count; n++)
                highest = fmin(highest, g_array_index(scene->points, OblXY, shape->first + n).y);
        }
        g_assert_true(isfinite(highest));
        g_assert_cmpfloat(highest, >, second_line.y + second_line.height + 16);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/section/construction-is-exact", test_construction_is_exact);
    g_test_add_func("/section/arcs-and-true-values", test_arcs_and_true_values);
    g_test_add_func("/section/labels-are-clear", test_labels_are_clear);
    g_test_add_func("/section/small-section-beside-each-step", test_small_section_beside_each_step);
    g_test_add_func("/section/dragging-inverts-the-drawing", test_dragging_inverts_the_drawing);
    g_test_add_func("/section/formulas-stay-inside-their-block",
                    test_formulas_stay_inside_their_block);
    g_test_add_func("/section/uses-its-room", test_uses_its_room);
    g_test_add_func("/section/four-normals", test_four_normals);
    g_test_add_func("/section/arrows-keep-off-the-heading", test_arrows_keep_off_the_heading);
    g_test_add_func("/section/geoid", test_geoid);
    return g_test_run();
}
