#include "harness.h"
#include "read.h"
#include "toasts.h"

#include <math.h>

#define ROUNDS 10000

static const char *const TEXTS[] = {"",
                                    "-",
                                    "0",
                                    "-0",
                                    "90",
                                    "-90",
                                    "180",
                                    "91",
                                    "45,5",
                                    "49°00'40.47\"",
                                    "12 km",
                                    "1e12",
                                    "1e-9",
                                    "6378137",
                                    "-6356752.3142",
                                    "nan",
                                    "<b>",
                                    "北纬 30",
                                    "4 146 524.660",
                                    "20200000"};

static const char *const PASTES[] = {"4146524.660 613137.825 4791516.962",
                                     "0 0 0",
                                     "X=0 Y=0 Z=0",
                                     "90 0 0",
                                     "-33.857 151.215",
                                     "geo:48.137,11.5755,565.25",
                                     "E=1 N=2 U=3",
                                     "AER 10 20 30000",
                                     "91 0 0",
                                     "456947.5 5428872.5 134.7",
                                     "32U 456947.52 5428872.51",
                                     "EPSG:2263 988000 210000 30",
                                     "&amp;<",
                                     "name,lat,lon,h\n<i>,1,2,3\n=B,4,5,6\nC,91,0,0",
                                     "x y z lat lon h\n6378137 0 0 0 0 0\n0 6378137 0 0 -90 0"};

static const char *const ACTIONS[] = {
    "win.undo",
    "win.undo",
    "win.undo",
    "win.redo",
    "win.swap",
    "win.origin-to-point",
    "win.details",
    "win.remove-grid",
    "win.grid-height::sea-level",
    "win.grid-height::ellipsoidal",
    "win.undo-points",
    "win.points::remove-all",
    "win.points::mean",
    "win.view::section",
    "win.view::steps",
    "win.view::globe",
    "win.view::check",
    "win.view::points",
    "win.example::pole",
    "win.example::centre",
    "win.example::satellite",
    "win.angle-format::deg",
    "win.angle-format::dms",
    "win.angle-format::dd.mmss",
    "win.angle-format::rad",
    "win.length-unit::m",
    "win.length-unit::us-ft",
    "win.precision(4)",
    "win.precision(9)",
    "win.local-frame::enu",
    "win.local-frame::ned",
    "win.local-frame::aer",
    "win.show-m",
    "win.show-evolute",
    "win.show-plot",
};

#define PICK(list) list[g_rand_int_range(rand, 0, G_N_ELEMENTS(list))]

static void do_something(Fixture *fixture, GRand *rand) {
    static const char *const METHODS[] = {"exact", "bowring", "iteration", "tangent-plane",
                                          "meridian-radius"},
                             *const TARGETS[] = {"ecef", "lla", "enu"};
    int choice = g_rand_int_range(rand, 0, 100),
        index = g_rand_int_range(
            rand, 0, obl_model_get_reference(fixture->model)->grid ? GRID_HEIGHT + 1 : N_FIELDS);
    OblEllipsoid ellipsoid =
        obl_ellipsoid_at((size_t)g_rand_int_range(rand, 0, (int)obl_ellipsoid_count()));
    char digits[OBL_VALUE_SIZE];
    obl_decimal_write(digits, g_rand_double_range(rand, -90, 90), 1);
    if (choice < 35)
        type(fixture, index, choice % 2 ? PICK(TEXTS) : digits);
    else if (choice < 50)
        obl_field_paste(field(fixture, index), choice % 3 ? PICK(PASTES) : PICK(TEXTS));
    else if (choice < 54)
        obl_model_set_ellipsoid(fixture->model, &ellipsoid, NULL);
    else if (choice < 56)
        g_settings_set_string(fixture->settings, "check-position", PICK(PASTES));
    else if (choice < 59)
        g_settings_set_string(fixture->settings, choice % 2 ? "steps-target" : "steps-method",
                              choice % 2 ? PICK(TARGETS) : PICK(METHODS));
    else
        activate(fixture->window, PICK(ACTIONS));
}

/* Each field shows the model's value to its last digit, and the model's frames are one point. */
static void assert_panes_agree(Fixture *fixture) {
    const OblSolution *solution = obl_model_get_solution(fixture->model);
    OblReadOptions options = obl_model_read_options(fixture->model);
    double slack = 1e-14 * (obl_ecef_length(solution->ecef) + fabs(solution->origin.h) + 1e7);
    options.any_range = true;
    for (OblFrame frame = 0; frame < OBL_FRAME_GRID; frame++)
        assert_near(obl_ecef_distance(obl_solve(&solution->ellipsoid, &solution->origin,
                                                obl_solution_in(solution, frame))
                                          .ecef,
                                      solution->ecef),
                    0, slack);
    for (int i = 0; i < N_FIELDS; i++) {
        OblSlot slot = obl_field_get_slot(field(fixture, i));
        double value = obl_model_get_value(fixture->model, slot);
        OblValueReading shown;
        if (obl_model_is_unreadable(fixture->model, slot) || fabs(value) > OBL_MAX_LENGTH / 2)
            continue;
        g_assert_true(
            obl_read_value(text_of(fixture, i), slot.frame, slot.axis, &options, &shown, NULL));
        double difference = obl_kind_is_angle(obl_frame_kind(slot.frame, slot.axis))
                                ? remainder(shown.value - value, 360)
                                : shown.value - value;
        assert_near(difference, 0,
                    obl_spelling_resolution(&shown.spelling) + 1e-15 * (fabs(value) + 360));
    }
}

static void assert_grid_shows_numbers(Fixture *fixture) {
    if (!obl_model_get_reference(fixture->model)->grid)
        return;
    /* Not the fields' messages, which quote what was typed. */
    g_autofree char *labels = shown_text(find(fixture->window->grid_pane, "OblGridFacts"));
    g_assert_false(g_regex_match_simple("^\\W*(nan|inf)\\b", labels, G_REGEX_MULTILINE, 0));
    for (int i = EASTING; i <= GRID_HEIGHT; i++)
        if (!obl_model_is_unreadable(fixture->model, obl_field_get_slot(field(fixture, i))))
            g_assert_false(g_regex_match_simple("nan|inf", text_of(fixture, i), 0, 0));
}

static void test_ten_thousand_actions(Fixture *fixture, gconstpointer unused) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int round = 0; round < ROUNDS; round++) {
        do_something(fixture, rand);
        if (grid_dialog())
            gtk_window_destroy(grid_dialog());
        assert_panes_agree(fixture);
        assert_grid_shows_numbers(fixture);
        if (round % 40 == 0)
            paint(fixture);
    }
}

/* Without frames between them, the slide and the fade of a toast would end in the same one. */
static void test_toasts_in_a_busy_window(Fixture *fixture, gconstpointer unused) {
    paint(fixture);
    obl_toast(field(fixture, X), "first", NULL);
    g_usleep(550 * G_TIME_SPAN_MILLISECOND);
    obl_toast(field(fixture, X), "second", NULL);
    g_usleep(550 * G_TIME_SPAN_MILLISECOND);
    wait_until(!shows(fixture->window, "first"));
    g_assert_true(shows(fixture->window, "second"));
    gboolean animates;
    g_object_get(gtk_settings_get_default(), "gtk-enable-animations", &animates, NULL);
    g_assert_true(animates);
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/random-use/toasts-in-a-busy-window", test_toasts_in_a_busy_window);
    add_window_test("/random-use/ten-thousand-actions", test_ten_thousand_actions);
    return g_test_run();
}
