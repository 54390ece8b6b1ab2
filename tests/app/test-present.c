/* Hidden answers and Present, in the real window. */
#include "answers.h"
#include "harness.h"

static void test_answers_are_hidden_everywhere(Fixture *fixture, gconstpointer unused) {
    g_settings_set_boolean(fixture->settings, "details", true);
    gpointer steps = obl_window_show_view(fixture->window, "steps");
    paint(fixture);
    g_assert_true(shows(fixture->window, "32N"));
    gtk_widget_grab_focus(find(steps, "hide"));
    gtk_toggle_button_set_active(find(steps, "hide"), TRUE);
    g_assert_true(gtk_root_get_focus(GTK_ROOT(fixture->window)) == find(steps, "reveal"));
    for (int i = X; i < N_FIELDS; i++)
        g_assert_cmpint(*text_of(fixture, i) == '\0', ==, i >= LATITUDE && i <= UP);
    g_assert_false(shows(fixture->window, "32N"));

    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(fixture->window), "swap"));
    activate(field(fixture, LATITUDE), "pane.copy::plain");
    g_assert_true(shows(fixture->window, "Hidden answers are not copied"));

    /* a is given; then come e², b, e′² and λ. */
    for (int i = 0; i < 4; i++)
        g_signal_emit_by_name(find(steps, "reveal"), "clicked");
    assert_contains(text_of(fixture, LONGITUDE), "8.411255");
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "");
    type(fixture, X, "4146000");
    g_assert_cmpstr(text_of(fixture, LONGITUDE), ==, "");

    GtkWidget *globe = obl_window_show_view(fixture->window, "globe");
    g_assert_false(gtk_widget_is_visible(globe));
    g_assert_true(shows(fixture->window, "The Answers Are Hidden"));
    activate(fixture->window, "win.hide-answers");
    g_assert_true(gtk_widget_is_visible(globe));
    assert_contains(text_of(fixture, LATITUDE), "49.01");
}

static void test_hidden_answers_stay_in(Fixture *fixture, gconstpointer unused) {
    gpointer section = obl_window_show_view(fixture->window, "section");
    paint(fixture);
    gpointer steps = obl_window_show_view(fixture->window, "steps");
    paint(fixture);
    activate(fixture->window, "win.hide-answers");
    /* Its description still tells the latitude. */
    gtk_test_accessible_assert_state(section, GTK_ACCESSIBLE_STATE_HIDDEN, TRUE);
    activate(steps, "steps.copy-latex");
    g_assert_true(shows(fixture->window, "without the hidden answers"));
    activate(fixture->window, "win.export::globe");
    wait_until(shows(fixture->window, "Hidden answers are not exported"));
    obl_window_show_view(fixture->window, "section");
    paint(fixture);
    gtk_test_accessible_assert_state(section, GTK_ACCESSIBLE_STATE_HIDDEN, FALSE);
}

static void test_present_by_keys(Fixture *fixture, gconstpointer unused) {
    g_settings_set_string(fixture->settings, "steps-method", "bowring");
    obl_window_show_view(fixture->window, "steps");
    paint(fixture);
    xdotool("mousemove 400 300 key F11");
    wait_until(fixture->window->presenter && gtk_window_is_active(fixture->window->presenter));
    g_assert_cmpstr(text_of(fixture, LONGITUDE), ==, "");
    GtkWidget *slide = find(fixture->window->presenter, "area");
    graphene_rect_t box;
    g_assert_true(
        gtk_widget_compute_bounds(find(fixture->window->presenter, "controls"), slide, &box));
    g_assert_cmpfloat(box.origin.y, >=, gtk_widget_get_height(slide));
    xdotool("key space Right Down Next");
    wait_until(*text_of(fixture, LONGITUDE));
    xdotool("key Prior");
    wait_until(!*text_of(fixture, LONGITUDE));

    /* λ, p, θ and the centre of curvature come before φ. */
    for (int i = 0; i < 4; i++)
        activate(fixture->window->presenter, "present.forward");
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "");
    xdotool("key Return");
    wait_until(*text_of(fixture, LATITUDE));
    xdotool("key Escape");
    wait_until(!fixture->window->presenter);
    g_assert_cmpstr(text_of(fixture, HEIGHT), ==, "");
}

static void test_present_leaves_no_trace(Fixture *fixture, gconstpointer unused) {
    obl_window_show_view(fixture->window, "steps");
    for (int i = 0; i < 3; i++) {
        activate(fixture->window, "win.present");
        g_assert_cmpint(obl_model_get_hiding(fixture->model), ==, i != 1);
    }
    /* It is still open, and has to close with the window. */
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/present/answers-are-hidden-everywhere", test_answers_are_hidden_everywhere);
    add_window_test("/present/hidden-answers-stay-in", test_hidden_answers_stay_in);
    add_window_test("/present/by-keys", test_present_by_keys);
    add_window_test("/present/leaves-no-trace", test_present_leaves_no_trace);
    return g_test_run();
}
