#include "conversion-worksheet.h"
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

static void test_formulas_stay_inside_their_block(void) {
    for (int i = 0; i < 4 * OBL_METHOD_COUNT * 2; i++) {
        OblSolution solution = solve_on_wgs84(SITUATIONS[i % 4]);
        g_autoptr(OblWorksheet) sheet =
            obl_worksheet_new(&solution, OBL_FRAME_AER, i / 4 % OBL_METHOD_COUNT, 4);
        assert_blocks_hold_their_text(sheet, i < 20 ? 320 : 700);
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
    return g_test_run();
}
