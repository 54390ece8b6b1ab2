#include "editing.h"
#include "entered-text.h"
#include "examples.h"
#include "radii.h"
#include "read.h"
#include "settings.h"
#include "support.h"

#include <math.h>

static const OblSlot X = {OBL_FRAME_ECEF, 0}, LATITUDE = {OBL_FRAME_LLA, 0},
                     LONGITUDE = {OBL_FRAME_LLA, 1}, HEIGHT = {OBL_FRAME_LLA, 2},
                     EAST = {OBL_FRAME_ENU, 0}, ORIGIN_HEIGHT = {OBL_FRAME_LLA, 2, true};

static void type(OblModel *model, OblSlot slot, const char *text, gconstpointer editor) {
    OblValueReading value;
    g_assert_true(obl_read_value(text, slot.frame, slot.axis, &OBL_READ_DEFAULTS, &value, NULL));
    obl_model_set_value(model, slot, &value, editor);
}

static void count(int *counter) {
    ++*counter;
}

static void test_one_notification_for_each_change(void) {
    OblModel *model = obl_model_new();
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84(), bessel = ellipsoid_named("Bessel 1841");
    int changes = 0;
    g_signal_connect_swapped(model, "changed", G_CALLBACK(count), &changes);
    type(model, LATITUDE, "45", NULL);
    g_assert_cmpint(changes, ==, 1);
    type(model, LATITUDE, "45", NULL);
    obl_model_set_ellipsoid(model, &wgs84, NULL);
    obl_model_set_format(model, obl_model_get_format(model));
    obl_model_redo(model);
    g_assert_cmpint(changes, ==, 1);
    obl_model_set_ellipsoid(model, &bessel, NULL);
    obl_model_swap(model);
    obl_model_undo(model);
    g_assert_cmpint(changes, ==, 4);
    g_assert_finalize_object(model);
}

static void test_no_drift_from_switching_panes(void) {
    g_autoptr(OblModel) model = obl_model_new();
    for (int round = 0; round < 1000; round++) {
        OblSlot slot = {round % OBL_FRAME_GRID, round % 3};
        obl_model_move(model, slot, obl_model_get_value(model, slot), NULL);
        g_assert_cmpint(obl_model_get_solution(model)->source.frame, ==, slot.frame);
    }
    assert_near(obl_ecef_distance(obl_model_get_solution(model)->ecef, EXAMPLE_ECEF), 0, 1e-8);
}

static void test_the_source_keeps_its_numbers(void) {
    g_autoptr(OblModel) model = obl_model_new();
    OblEllipsoid bessel = ellipsoid_named("Bessel 1841");
    type(model, HEIGHT, "200", NULL);
    assert_near(obl_model_get_value(model, LATITUDE), EXAMPLE_GEODETIC.lat, 1e-12);
    double x = obl_model_get_value(model, X);
    obl_model_set_ellipsoid(model, &bessel, NULL);
    assert_near(obl_model_get_value(model, HEIGHT), 200, 0);
    g_assert_cmpfloat(fabs(obl_model_get_value(model, X) - x), >, 100);

    type(model, EAST, "5", NULL);
    double h = obl_model_get_value(model, HEIGHT);
    type(model, ORIGIN_HEIGHT, "110", NULL);
    assert_near(obl_model_get_value(model, EAST), 5, 0);
    assert_near(obl_model_get_value(model, HEIGHT), h + 10, 1e-5);
}

static void test_undo_takes_whole_edits(void) {
    g_autoptr(OblModel) model = obl_model_new();
    type(model, LATITUDE, "4", model);
    type(model, LATITUDE, "45", model);
    obl_model_end_edit(model, model);
    type(model, LATITUDE, "46", model);
    obl_model_undo(model);
    assert_near(obl_model_get_value(model, LATITUDE), 45, 0);
    obl_model_undo(model);
    assert_position(obl_model_get_solution(model)->source, obl_position_from_ecef(EXAMPLE_ECEF), 0);
    g_assert_false(obl_model_can_undo(model));
    obl_model_redo(model);
    assert_near(obl_model_get_value(model, LATITUDE), 45, 0);
    type(model, X, "1", NULL);
    g_assert_false(obl_model_can_redo(model));
}

static void test_swap_and_steps(void) {
    g_autoptr(OblModel) model = obl_model_new();
    obl_model_swap(model);
    assert_near(obl_model_get_value(model, HEIGHT), 100, 1e-8);
    assert_near(obl_model_get_value(model, ORIGIN_HEIGHT), EXAMPLE_GEODETIC.h, 1e-8);
    obl_model_step(model, LATITUDE, 50, false, NULL);
    assert_near(obl_model_get_value(model, LATITUDE), 90, 0);
    g_assert_nonnull(obl_convention_note(obl_model_get_solution(model), LONGITUDE));
    obl_model_step(model, LONGITUDE, 180, false, NULL);
    assert_near(obl_model_get_value(model, LONGITUDE), -171.6, 1e-9);
}

static void test_settings_come_back_exactly(void) {
    g_autoptr(GSettings) settings = g_settings_new(OBL_APP_ID);
    g_autoptr(OblModel) first = obl_model_new(), second = obl_model_new();
    OblEllipsoid custom;
    g_assert_true(obl_ellipsoid_custom(6378000.125, 300.1, &custom));
    obl_settings_attach(settings, first, NULL);
    g_settings_set_string(settings, "angle-format", "dms");
    obl_model_set_ellipsoid(first, &custom, NULL);
    obl_model_set_origin_to_point(first);
    type(first, EAST, "0.123456789012", NULL);
    obl_settings_flush(first);

    obl_settings_attach(settings, second, NULL);
    g_assert_cmpint(obl_model_get_format(second)->angles, ==, OBL_UNIT_DMS);
    g_assert_true(obl_ellipsoid_equal(&obl_model_get_solution(second)->ellipsoid, &custom));
    assert_near(obl_ecef_distance(obl_model_get_solution(first)->ecef,
                                  obl_model_get_solution(second)->ecef),
                0, 0);
    g_assert_cmpstr(obl_model_get_spelling(second, EAST)->parts[0], ==, "0.123456789012");
    g_assert_false(obl_model_can_undo(second));
}

static void test_damaged_settings_give_the_defaults(void) {
    g_autoptr(GSettings) settings = g_settings_new(OBL_APP_ID);
    g_autoptr(OblModel) model = obl_model_new();
    g_settings_set_string(settings, "ellipsoid", "-1,banana");
    g_settings_set(settings, "point", "(sddd)", "lla", 91.0, 0.0, 0.0);
    g_settings_set(settings, "origin", "(ddd)", (double)NAN, 0.0, 0.0);
    obl_settings_attach(settings, model, NULL);
    assert_position(obl_model_get_solution(model)->source, obl_position_from_ecef(EXAMPLE_ECEF), 0);
    assert_near(obl_model_get_value(model, EAST), 823.40622, 1e-5);
}

static OblSolution load_example(const char *id) {
    g_autoptr(OblModel) model = obl_model_new();
    g_assert_true(obl_model_load_example(model, obl_example_find(id), NULL));
    g_assert_true(obl_model_shows_example(model, obl_example_find(id)));
    return *obl_model_get_solution(model);
}

static void test_examples_teach_the_truth(void) {
    g_assert_cmpuint(obl_examples()->len, ==, 10);
    OblSolution at = load_example("largest-difference");
    assert_near((at.geodetic.lat - obl_geocentric_latitude(at.ecef)) * 60, 11.545458, 1e-6);
    at = load_example("chimborazo");
    assert_near(at.origin.h - at.geodetic.h, 2500, 50);
    assert_near(obl_ecef_length(at.ecef) -
                    obl_ecef_length(obl_ecef_from_geodetic(&at.ellipsoid, at.origin)),
                2100, 50);
    at = load_example("horizon");
    assert_near(at.enu.n, 100e3, 50);
    assert_near(at.enu.u, -785, 1);
    at = load_example("satellite");
    g_assert_cmpfloat(at.geodetic.lat - obl_geocentric_latitude(at.ecef), <, 0.05);
    at = load_example("greenwich");
    assert_near(at.geodetic.lon * 3600, -5.31, 0.02); /* Malys and others, 2015 */
    assert_near(at.origin.lon, 0, 1e-7);
    assert_near(at.enu.e, -102, 1);
    OblEcef alice = load_example("australia").ecef;
    assert_near(obl_ecef_distance(
                    alice, solve_on_wgs84(obl_example_find("australia")->point.position).ecef),
                1.8, 0.06);
    at = load_example("centre");
    assert_near(at.ellipsoid.a * at.ellipsoid.e2, 43e3, 500);
}

static void test_the_pane_decides(void) {
    static const struct {
        const char *text;
        OblFrame pane, frame;
        unsigned warning;
    } CASES[] = {
        {"0 0 0", OBL_FRAME_ECEF, OBL_FRAME_ECEF, OBL_NOTE_UNDERGROUND},
        {"0 0 0", OBL_FRAME_LLA, OBL_FRAME_LLA},
        {"0 0 0", OBL_FRAME_ENU, OBL_FRAME_ENU},
        {"0 0 6356752.314", OBL_FRAME_ECEF, OBL_FRAME_ECEF},
        {"0 0 6356752.314", OBL_FRAME_LLA, OBL_FRAME_LLA},
        {"0° 0° 0", OBL_FRAME_ECEF, OBL_FRAME_LLA},
        {"0, 0", OBL_FRAME_ECEF, OBL_FRAME_LLA},
        {"49.011 8.411 183", OBL_FRAME_ECEF, OBL_FRAME_LLA},
        {"49.011 8.411 400000", OBL_FRAME_ECEF, OBL_FRAME_LLA},
        {"4146524.660 613137.825 4791516.962", OBL_FRAME_LLA, OBL_FRAME_ECEF},
        {"4146524.660 613137.825 4791516.962", OBL_FRAME_ENU, OBL_FRAME_ECEF},
        {"456789.12 5428765.43 115.2", OBL_FRAME_ENU, OBL_FRAME_ENU, OBL_NOTE_OFFSET_LIKE_MAP_GRID},
    };
    g_autoptr(OblModel) model = obl_model_new();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblReading reading;
        g_test_message("%s", CASES[i].text);
        g_assert_true(
            obl_read_pasted(model, CASES[i].text, &(OblSlot){CASES[i].pane}, &reading, NULL, NULL));
        g_assert_cmpint(reading.position.frame, ==, CASES[i].frame);
        g_assert_cmpuint(reading.notes & (OBL_NOTE_UNDERGROUND | OBL_NOTE_OFFSET_LIKE_MAP_GRID), ==,
                         CASES[i].warning);
    }
}

static bool lacks_height(OblModel *model) {
    return obl_model_get_reading(model).notes & OBL_NOTE_NO_HEIGHT;
}

static void test_a_missing_height_travels(void) {
    g_autoptr(GSettings) settings = g_settings_new(OBL_APP_ID);
    g_autoptr(OblModel) model = obl_model_new(), restarted = obl_model_new();
    obl_settings_attach(settings, model, NULL);
    OblReading reading;
    g_assert_true(obl_read_pasted(model, "49.011 8.411", NULL, &reading, NULL, NULL));
    obl_model_set_point(model, &reading, NULL);
    type(model, LATITUDE, "48", NULL);
    obl_model_move_over(model, false, 47, 8, NULL);
    g_assert_true(lacks_height(model));
    type(model, HEIGHT, "0", NULL);
    g_assert_false(lacks_height(model));
    obl_model_undo(model);
    obl_settings_flush(model);
    obl_settings_attach(settings, restarted, NULL);
    g_assert_true(lacks_height(restarted));
}

static void test_fewer_decimals_keep_the_tolerance(void) {
    g_autoptr(OblModel) model = obl_model_new();
    type(model, HEIGHT, "182.899", NULL);
    OblFormat format = *obl_model_get_format(model);
    format.precision = 1;
    obl_model_set_format(model, &format);
    OblReading reading = obl_model_get_reading(model);
    assert_near(obl_spelling_resolution(&reading.spellings[2]), 0.001, 1e-12);
    g_assert_cmpint(obl_model_get_shown_spelling(model, HEIGHT)->n_parts, ==, 0);
    type(model, HEIGHT, "182.899", NULL);
    g_assert_cmpstr(obl_model_get_shown_spelling(model, HEIGHT)->parts[0], ==, "182.899");
}

/* The first start finds a tolerance that was stored without its unit. */
static void test_entered_text_keeps_its_unit(void) {
    g_autoptr(GSettings) settings = g_settings_new(OBL_APP_ID);
    g_settings_set_string(settings, "length-unit", "ft");
    g_settings_set_string(settings, OBL_CHECK_TOLERANCE, "10");
    for (int start = 0; start < 2; start++) {
        g_autoptr(OblModel) model = obl_model_new();
        obl_settings_attach(settings, model, NULL);
        g_settings_set_string(settings, "length-unit", "km");
        double metres;
        g_assert_true(
            obl_read_tolerance_of(settings, model, OBL_CHECK_TOLERANCE, "10", &metres, NULL));
        assert_near(metres, 3.048, 1e-12);
    }
    g_settings_reset(settings, "length-unit");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/model/one-notification-for-each-change",
                    test_one_notification_for_each_change);
    g_test_add_func("/model/no-drift-from-switching-panes", test_no_drift_from_switching_panes);
    g_test_add_func("/model/the-source-keeps-its-numbers", test_the_source_keeps_its_numbers);
    g_test_add_func("/model/undo-takes-whole-edits", test_undo_takes_whole_edits);
    g_test_add_func("/model/swap-and-steps", test_swap_and_steps);
    g_test_add_func("/model/settings-come-back-exactly", test_settings_come_back_exactly);
    g_test_add_func("/model/damaged-settings-give-the-defaults",
                    test_damaged_settings_give_the_defaults);
    g_test_add_func("/model/examples-teach-the-truth", test_examples_teach_the_truth);
    g_test_add_func("/model/the-pane-decides", test_the_pane_decides);
    g_test_add_func("/model/a-missing-height-travels", test_a_missing_height_travels);
    g_test_add_func("/model/entered-text-keeps-its-unit", test_entered_text_keeps_its_unit);
    g_test_add_func("/model/fewer-decimals-keep-the-tolerance",
                    test_fewer_decimals_keep_the_tolerance);
    return g_test_run();
}
