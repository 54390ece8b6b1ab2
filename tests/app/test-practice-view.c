/* Practice, in the real window. */
#include "answers.h"
#include "harness.h"

static GtkEditable *focused_entry(Fixture *fixture) {
    return GTK_EDITABLE(gtk_root_get_focus(GTK_ROOT(fixture->window)));
}

static void enter(Fixture *fixture, const char *text) {
    gtk_editable_set_text(focused_entry(fixture), text);
    g_signal_emit_by_name(focused_entry(fixture), "activate");
}

static gpointer start(Fixture *fixture) {
    gpointer steps = obl_window_show_view(fixture->window, "steps");
    paint(fixture);
    activate(steps, "practice.start");
    paint(fixture);
    return find(steps, "OblPracticeView");
}

static void test_values_are_marked(Fixture *fixture, gconstpointer unused) {
    gpointer view = start(fixture);
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "");
    enter(fixture, "0.08181919");
    g_assert_true(shows(view, "This is the eccentricity itself"));
    GtkEditable *wrong = focused_entry(fixture);
    xdotool("mousemove 400 300 key Tab");
    wait_until(gtk_root_get_focus(GTK_ROOT(fixture->window)) != GTK_WIDGET(wrong));
    enter(fixture, "6111642.6"); /* a √(1 − 0.08181919) */
    g_assert_true(shows(view, "follows from your wrong e²"));
    enter(fixture, "0.0067395");
    g_assert_true(shows(view, "Right: 1. Following: 1. Wrong: 1."));

    /* Another point has its own answers, and these wait. */
    type(fixture, X, "4146000");
    g_assert_true(shows(view, "Right: 0. Following: 0. Wrong: 0."));
    obl_model_undo(fixture->model);
    g_assert_true(shows(view, "Right: 1. Following: 1. Wrong: 1."));

    activate(view, "practice.stop");
    g_assert_false(gtk_widget_is_visible(view));
    assert_contains(text_of(fixture, LATITUDE), "49.01");
    activate(view, "practice.start");
    activate(view, "win.hide-answers");
    g_assert_false(gtk_widget_is_visible(view));
}

static void test_a_sheet_is_reopened(Fixture *fixture, gconstpointer unused) {
    gpointer view = start(fixture);
    gtk_toggle_button_set_active(find(view, "choose"), TRUE);
    enter(fixture, "ecef-to-lla/bowring/2025");
    g_assert_true(shows(view, "needs a seed and a sheet number"));
    gtk_editable_set_text(find(view, "seed"), "2025");
    gtk_editable_set_text(find(view, "number"), "7");
    g_assert_cmpstr(gtk_editable_get_text(find(view, "code")), ==, "ecef-to-lla/bowring/2025/7");
    g_signal_emit_by_name(find(view, "number"), "activate");
    paint(fixture);
    g_assert_true(shows(view, "Sheet 7, seed 2025"));
    assert_contains(text_of(fixture, X), "1576253.28");
    g_assert_true(obl_model_hides_answers(fixture->model));

    gtk_toggle_button_set_active(find(view, "choose"), TRUE);
    enter(fixture, "from-enu/tangent-plane/3/1000/33.90S151.20E/GRS80");
    g_signal_emit_by_name(find(view, "another"), "clicked");
    g_assert_true(shows(view, "Sheet 1, seed 3"));
    assert_near(obl_model_get_solution(fixture->model)->origin.lat, -33.9, 0.5);
    obl_model_undo(fixture->model);
    g_assert_false(shows(view, "seed 3"));
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/practice-view/values-are-marked", test_values_are_marked);
    add_window_test("/practice-view/a-sheet-is-reopened", test_a_sheet_is_reopened);
    return g_test_run();
}
