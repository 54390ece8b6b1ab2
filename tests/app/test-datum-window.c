#include "harness.h"
#include "search-list.h"

static GtkWindow *dialog(const char *type) {
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (g_str_equal(G_OBJECT_TYPE_NAME(window), type))
            return window;
    }
    return NULL;
}

static void pick(const char *words) {
    OblSearchList *search = find(dialog("OblPicker"), "OblSearchList");
    obl_search_list_set_words(search, words);
    g_signal_emit_by_name(find(search, "entry"), "activate");
    wait_until(!dialog("OblPicker"));
}

static void press(const char *id) {
    GtkWidget *button = find(dialog("OblChangeDialog"), id);
    wait_until(gtk_widget_get_sensitive(button));
    g_signal_emit_by_name(button, "clicked");
}

/* The values are from the GDA2020 Technical Manual, 3.3.1. */
static void test_an_epoch_is_asked_for(Fixture *fixture, gconstpointer unused) {
    obl_window_paste(fixture->window,
                     "x=-4052052.6588, y=4212835.9938, z=-2545104.6946, datum=ITRF2014");
    g_assert_true(shows(fixture->window, "ITRF2014, no epoch"));
    activate(fixture->window, "win.choose-datum");
    pick("GDA2020");
    wait_until(shows(dialog("OblChangeDialog"), "needs the point’s epoch"));
    gtk_editable_set_text(find(dialog("OblChangeDialog"), "epoch"), "2018");
    press("keep_place");
    assert_near(number(text_of(fixture, Z)), -2545104.5867, 2e-4);
    g_assert_true(shows(fixture->window->shift_bar, "EPSG:8049"));

    activate(fixture->window, "win.revise-shift");
    press("operation_button");
    pick("0 0 1");
    press("keep_place");
    g_assert_cmpstr(text_of(fixture, Z), ==, "-2545103.6946");
    activate(fixture->window, "win.undo");
    activate(fixture->window, "win.undo");
    g_assert_false(gtk_widget_get_visible(fixture->window->shift_bar));
    g_assert_cmpstr(text_of(fixture, Z), ==, "-2545104.6946");
}

static void test_a_grid_names_its_shift(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.transform");
    press("keep_numbers");
    obl_model_set_grid(fixture->model, obl_grid_find("EPSG:25832", NULL), NULL);
    paint(fixture);
    g_assert_true(shows(fixture->window->grid_shift_bar, "null shift"));
    activate(fixture->window, "win.choose-grid-operation");
    pick("0 0 1");
    g_assert_true(shows(fixture->window->grid_shift_bar, "no stated accuracy"));
}

static void test_enter_keeps_the_place(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.choose-datum");
    pick("OSGB36");
    wait_until(shows(dialog("OblChangeDialog"), "the window’s point, at 49.011°"));
    gtk_window_destroy(dialog("OblChangeDialog"));

    obl_window_paste(fixture->window, "52.5 -1 100");
    activate(fixture->window, "win.choose-datum");
    pick("OSGB36");
    wait_until(gtk_widget_is_focus(find(dialog("OblChangeDialog"), "keep_place")));
    press("keep_place");
    activate(fixture->window, "win.revise-shift");
    g_assert_true(shows(dialog("OblChangeDialog"), "The best for the place"));
    press("operation_button");
    pick("1 2 3 0.1 0.2 0.3 1");
    press("keep_place");
    g_assert_true(shows(fixture->window->shift_bar, "(position vector)"));
}

static void test_the_list_keeps_its_place(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.paste-rows('lat,lon,h\\n52,-1,100\\n53,-2,50')");
    wait_until(shows(fixture->window, "Points: 2"));
    obl_window_paste(fixture->window, "52.5 -1 100");
    activate(fixture->window, "win.choose-datum");
    pick("OSGB36");
    press("keep_place");
    wait_until(shows(fixture->window, "Points on WGS 84 are shown shifted"));
    activate(find(fixture->window, "OblPointsView"), "points.relabel");
    wait_until(!shows(fixture->window, "are shown shifted"));
}

static void test_a_file_brings_its_datum(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window,
             "win.paste-rows('lat,lon,h,datum\\n52,-1,100,OSGB36\\n53,-2,50,OSGB36')");
    wait_until(shows(fixture->window, "Points: 2"));
    g_assert_cmpstr(obl_model_get_reference(fixture->model)->datum->name, ==, "OSGB36");
    activate(fixture->window, "win.choose-datum");
    pick("WGS 84");
    press("keep_numbers");
    wait_until(shows(fixture->window, "Points on OSGB36 are shown shifted"));
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/datum-window/an-epoch-is-asked-for", test_an_epoch_is_asked_for);
    add_window_test("/datum-window/a-grid-names-its-shift", test_a_grid_names_its_shift);
    add_window_test("/datum-window/the-list-keeps-its-place", test_the_list_keeps_its_place);
    add_window_test("/datum-window/a-file-brings-its-datum", test_a_file_brings_its_datum);
    add_window_test("/datum-window/enter-keeps-the-place", test_enter_keeps_the_place);
    return g_test_run();
}
