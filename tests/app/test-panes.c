#include "harness.h"
#include "search-list.h"

static bool is_marked(Fixture *fixture, int index) {
    return gtk_widget_has_css_class(GTK_WIDGET(entry(fixture, index)), "error");
}

static void test_opens_on_the_worked_example(Fixture *fixture, gconstpointer unused) {
    static const char *const TEXTS[] = {
        "4146524.6600", "613137.8250", "4791516.9620", "49.011242404", "8.411255267", "182.8985",
        "823.4062",     "1250.3630",   "82.7228",      "49.000000000", "8.400000000", "100.0000"};
    static const char *const NAMES[] = {
        "X",    "Y",     "Z",  "Latitude",        "Longitude",        "Height",
        "East", "North", "Up", "Origin latitude", "Origin longitude", "Origin height"};
    for (int i = 0; i < N_FIELDS; i++) {
        g_assert_cmpstr(text_of(fixture, i), ==, TEXTS[i]);
        gtk_test_accessible_assert_property(entry(fixture, i), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                            NAMES[i]);
    }
    gtk_test_accessible_assert_property(find(fixture->window, "OblFigureArea"),
                                        GTK_ACCESSIBLE_PROPERTY_LABEL, "Cross-section");
    g_assert_null(find(fixture->window, "OblGlobeView"));
}

static void test_typing_moves_the_others_only(Fixture *fixture, gconstpointer unused) {
    type(fixture, LATITUDE, "0");
    type(fixture, LONGITUDE, "90,");
    g_assert_cmpstr(text_of(fixture, LONGITUDE), ==, "90,");
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "0.000000000");
    g_assert_cmpstr(text_of(fixture, X), ==, "0.0000");
    g_assert_cmpstr(text_of(fixture, Y), ==, "6378319.8985");
    g_assert_true(gtk_widget_has_css_class(GTK_WIDGET(fixture->window->pane[1]), "source"));
    type(fixture, HEIGHT, "1.23456789");
    obl_field_focus(field(fixture, X));
    g_assert_cmpstr(text_of(fixture, HEIGHT), ==, "1.23456789");
}

static void test_bad_text_is_explained(Fixture *fixture, gconstpointer unused) {
    type(fixture, LATITUDE, "-");
    g_assert_false(is_marked(fixture, LATITUDE));
    type(fixture, LATITUDE, "91");
    g_assert_true(is_marked(fixture, LATITUDE));
    g_assert_true(shows(field(fixture, LATITUDE), "beyond 90°"));
    g_assert_true(obl_model_pane_is_stale(fixture->model, OBL_FRAME_ECEF));
    activate(fixture->window, "win.undo");
    g_assert_false(is_marked(fixture, LATITUDE));
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "49.011242404");
}

static void test_formats_move_nothing(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.angle-format::dms");
    activate(fixture->window, "win.length-unit::km");
    activate(fixture->window, "win.local-frame::ned");
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "49°00'40.47265\"");
    g_assert_cmpstr(text_of(fixture, UP), ==, "-0.0827228");
    assert_position(obl_model_get_solution(fixture->model)->source,
                    obl_position_from_ecef(EXAMPLE_ECEF), 0);
}

static void test_pasting_fills_the_right_pane(Fixture *fixture, gconstpointer unused) {
    obl_field_paste(field(fixture, X), "33°51'25.2\"S 151°12'54\"E -4.125 m");
    g_assert_cmpstr(text_of(fixture, X), ==, "-4646941.4352");
    wait_until(shows(fixture->window, "Read as LLA"));
    activate(fixture->window, "win.undo-step");
    g_assert_cmpstr(text_of(fixture, X), ==, "4146524.6600");
    obl_field_paste(field(fixture, ORIGIN_LATITUDE), "4146524.660 613137.825 4791516.962");
    g_assert_cmpstr(text_of(fixture, EAST), ==, "0.0000");
    obl_window_paste(fixture->window, "<b>91 0 0");
    g_assert_cmpstr(text_of(fixture, X), ==, "4146524.6600");
}

static void test_real_keystrokes(Fixture *fixture, gconstpointer unused) {
    xdotool("mousemove 700 60 click 1 sleep 0.2 key ctrl+2 ctrl+a 4 5 Tab 9 0 Tab 0 Return");
    wait_until(g_str_equal(text_of(fixture, Z), "4487348.4089"));
    g_assert_cmpstr(text_of(fixture, X), ==, "0.0000");
    xdotool("key Up shift+Up");
    wait_until(g_str_equal(text_of(fixture, HEIGHT), "11.0000"));
    xdotool("key Return ctrl+a q");
    wait_until(is_marked(fixture, HEIGHT));
    xdotool("key Escape");
    wait_until(g_str_equal(text_of(fixture, HEIGHT), "11.0000"));
    xdotool("key ctrl+z");
    wait_until(g_str_equal(text_of(fixture, HEIGHT), "0.0000"));
}

/* In Angles: a choice, and then a dismissal. */
static void test_keys_work_after_a_submenu(Fixture *fixture, gconstpointer unused) {
    static const char *const ENDINGS[] = {"Down Down Return", "Escape"};
    xdotool("mousemove 700 60 click 1 sleep 0.2 key ctrl+2");
    for (int i = 0; i < 2; i++) {
        xdotool("key F10 sleep 0.5 key --delay 100 Down Down Down Down %s Right sleep "
                "0.5 key %s sleep "
                "0.5 key ctrl+2 ctrl+a %d Return",
                i ? "Down" : "", ENDINGS[i], i + 1);
        wait_until(obl_model_get_solution(fixture->model)->geodetic.lat == i + 1);
        g_assert_cmpint(obl_model_get_format(fixture->model)->angles, !=, OBL_UNIT_DEG);
    }
}

static void test_real_drags(Fixture *fixture, gconstpointer unused) {
    guint revision = obl_model_get_revision(fixture->model);
    xdotool("mousemove 1050 230 click 1");
    g_assert_cmpuint(obl_model_get_revision(fixture->model), ==, revision);
    xdotool("sleep 0.5 mousedown 1 mousemove 1050 400 sleep 0.1 mousemove 1050 520 sleep 0.1 "
            "mouseup 1");
    wait_until(obl_model_get_solution(fixture->model)->geodetic.lat < -30);
    activate(fixture->window, "win.undo");
    assert_position(obl_model_get_solution(fixture->model)->source,
                    obl_position_from_ecef(EXAMPLE_ECEF), 0);
}

/* The installed kind of run: its own process, a position as its argument, and no goodbye. */
static void test_a_kill_loses_nothing(void) {
    g_auto(Run) run = run_shell(
        "export GSETTINGS_BACKEND=keyfile XDG_CONFIG_HOME=$PWD/config XDG_DATA_HOME=$PWD/data; "
        "unset GSETTINGS_SCHEMA_DIR;"
        "await() { for i in $(seq 600); do grep -qs \"$1\" $2 && return; sleep 0.1; done; echo "
        "\"no $1\"; };"
        "oblate -33.857 151.215 -4.125 & await \"'lla', -33.85\" config/glib-2.0/settings/keyfile;"
        "oblate $SOURCE/tests/cases/files/clean.csv; await Brücke data/oblate/points; kill -9 $!; "
        "wait;"
        "oblate $SOURCE/tests/cases/formats/rinex.rnx & await KARL data/oblate/points; kill $!; "
        "wait;"
        "grep -c ^point data/oblate/points; grep -c \"'lla', -33.85\" "
        "config/glib-2.0/settings/keyfile");
    g_assert_cmpstr(run.out, ==, "4\n1\n");
}

/* Enter comes before the list does. */
static void go_to(Fixture *fixture, const char *text) {
    activate(fixture->window, "win.go-to");
    OblSearchList *search = find(window_of_type("OblGoToDialog"), "OblSearchList");
    obl_search_list_set_words(search, text);
    g_signal_emit_by_name(find(search, "entry"), "activate");
    wait_until(!window_of_type("OblGoToDialog"));
}

static void test_go_to(Fixture *fixture, gconstpointer unused) {
    obl_field_focus(field(fixture, ORIGIN_LATITUDE));
    go_to(fixture, "31N 500000 0");
    assert_near(number(text_of(fixture, LONGITUDE)), 3, 1e-9);
    g_assert_true(gtk_root_get_focus(GTK_ROOT(fixture->window)) ==
                  find(find(fixture->window, "OblGlobeView"), "area"));

    activate(fixture->window, "win.example::worked-example");
    activate(fixture->window, "win.view::section");
    go_to(fixture, "3456000 5430000");
    wait_until(grid_dialog() && shows(grid_dialog(), "zone 3"));
    g_signal_emit_by_name(find(find(grid_dialog(), "OblSearchList"), "entry"), "activate");
    wait_until(fixture->window->camera.zoom > 100 && fixture->window->camera.lat > 49);

    activate(fixture->window, "win.view::section");
    go_to(fixture, "33°51′S 151°12′E 58");
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(fixture->window->stack), ==, "globe");
    go_to(fixture, "paris, texas");
    assert_near(number(text_of(fixture, LONGITUDE)), -95.55, 0.05);
    wait_until(shows(fixture->window, "height is assumed"));
    activate(fixture->window, "win.undo");
    assert_near(number(text_of(fixture, LONGITUDE)), 151.2, 1e-9);
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/panes/opens-on-the-worked-example", test_opens_on_the_worked_example);
    add_window_test("/panes/typing-moves-the-others-only", test_typing_moves_the_others_only);
    add_window_test("/panes/bad-text-is-explained", test_bad_text_is_explained);
    add_window_test("/panes/formats-move-nothing", test_formats_move_nothing);
    add_window_test("/panes/pasting-fills-the-right-pane", test_pasting_fills_the_right_pane);
    add_window_test("/panes/real-keystrokes", test_real_keystrokes);
    add_window_test("/panes/keys-work-after-a-submenu", test_keys_work_after_a_submenu);
    add_window_test("/panes/real-drags", test_real_drags);
    g_test_add_func("/panes/a-kill-loses-nothing", test_a_kill_loses_nothing);
    add_window_test("/panes/go-to", test_go_to);
    return g_test_run();
}
