#include "exaggeration.h"
#include "scenes.h"
#include "shift-figure.h"
#include "shift-geometry.h"
#include "shift-worksheet.h"
#include "shifts.h"

#include <math.h>

static void test_labels_are_clear(void) {
    static const struct {
        double width, height;
        OblShiftDetail detail;
    } SIZES[] = {{950, 615},
                 {480, 450},
                 {480, 360},
                 {640, 440},
                 {900, 650},
                 {660, 330, OBL_SHIFT_WITHOUT_VALUES},
                 {140, 160, OBL_SHIFT_THUMBNAIL}};
    for (ShiftCase i = 0; i < N_SHIFTS; i++) {
        OblShift shift = shift_case(i);
        for (size_t k = 0; k < G_N_ELEMENTS(SIZES); k++) {
            g_autoptr(OblScene) scene =
                obl_shift_scene(&shift, SIZES[k].detail, 0.25 * (double)((i + k) % 3),
                                &OBL_FORMAT_DEFAULTS, SIZES[k].width, SIZES[k].height);
            g_autofree char *situation = g_strdup_printf("shift %d at %g", i, SIZES[k].width);
            assert_labels_are_clear(scene, situation);
            for (guint n = 0; n < scene->points->len; n++) {
                OblXY point = g_array_index(scene->points, OblXY, n);
                g_assert_false(point.x < 0 || point.x > scene->width || point.y < 0 ||
                               point.y > scene->height);
            }
        }
    }
}

/* On the true flattening, the drawn angles differ by about the factor times the true ones. */
static void test_differences_are_magnified_alike(void) {
    static const ShiftCase CASES[] = {
        SHIFT_HELMERT, SHIFT_COORDINATE_FRAME,   SHIFT_TURN_ONLY, SHIFT_PLATE, SHIFT_PIVOT,
        SHIFT_GRID,    SHIFT_TWO_LEGS_AND_A_MOVE};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblShift shift = shift_case(CASES[i]);
        OblShiftGeometry at = obl_shift_geometry(&shift, 0);
        OblGeodetic before = obl_geodetic_from_ecef(&shift.change.ellipsoid, shift.before),
                    after = obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after);
        assert_near((at.side[1].angle - at.side[0].angle) / (after.lat - before.lat) / at.factor, 1,
                    0.5);
        assert_near((at.top[1].angle - at.top[0].angle) / (after.lon - before.lon) / at.factor, 1,
                    0.5);
    }
}

static void test_numbers_are_true(void) {
    OblShift shift = shift_case(SHIFT_HELMERT);
    for (OblShiftDetail detail = OBL_SHIFT_WITH_VALUES; detail <= OBL_SHIFT_WITHOUT_VALUES;
         detail++) {
        g_autoptr(OblScene) scene =
            obl_shift_scene(&shift, detail, OBL_DEFAULT_FLATTENING, &OBL_FORMAT_DEFAULTS, 950, 615);
        g_autofree char *text = scene_text(scene);
        assert_contains(text, "713\u00a0m apart"); /* EPSG:1314's 446.448, -125.157 and 542.06 m */
        assert_contains(text, "Differences drawn ×");
        g_assert_cmpint(strstr(text, "−0.0016") != NULL, ==, detail == OBL_SHIFT_WITH_VALUES);
    }
}

static void test_formulas_stay_inside_their_block(void) {
    static const ShiftCase CASES[] = {SHIFT_TWO_LEGS_AND_A_MOVE, SHIFT_PIVOT_BACKWARDS, SHIFT_PLATE,
                                      SHIFT_GRID};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblShift shift = shift_case(CASES[i]);
        g_autoptr(OblWorksheet) sheet = obl_shift_worksheet_new(&shift, OBL_FRAME_LLA, 4);
        assert_blocks_hold_their_text(sheet, 320);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shift-figure/labels-are-clear", test_labels_are_clear);
    g_test_add_func("/shift-figure/numbers-are-true", test_numbers_are_true);
    g_test_add_func("/shift-figure/formulas-stay-inside-their-block",
                    test_formulas_stay_inside_their_block);
    g_test_add_func("/shift-figure/differences-are-magnified-alike",
                    test_differences_are_magnified_alike);
    return g_test_run();
}
