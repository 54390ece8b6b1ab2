#include "harness.h"
#include "search-list.h"

static void test_the_start_needs_no_proj(Fixture *fixture, gconstpointer unused) {
    g_autofree char *maps = read_file("/proc/self/maps");
    assert_contains(maps, "libgtk");
    g_assert_null(strstr(maps, "libproj"));
    g_assert_null(fixture->window->grid_pane);
}

static void test_pasted_utm_brings_the_pane(Fixture *fixture, gconstpointer unused) {
    obl_field_paste(field(fixture, X), "32V 297508.41 6700645.296");
    paint(fixture);
    assert_near(number(text_of(fixture, LATITUDE)), 60.39135, 1e-8);
    gtk_test_accessible_assert_property(entry(fixture, GRID_HEIGHT), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        "Grid height");
    g_assert_true(shows(fixture->window->grid_pane, "Zone 32 north"));
    g_assert_true(shows(fixture->window->grid_pane, "1.00010247"));
    obl_field_paste(field(fixture, EASTING), "456947.52 5428872.51 100");
    g_assert_cmpstr(text_of(fixture, NORTHING), ==, "5428872.5100");
    activate(fixture->window, "win.view::steps");
    paint(fixture);
    g_assert_true(shows(fixture->window, "LLA → ECEF"));
    activate(fixture->window, "win.remove-grid");
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(fixture->window->grid_pane)));
    activate(fixture->window, "win.undo");
    g_assert_cmpstr(text_of(fixture, EASTING), ==, "456947.5200");
}

static void test_four_panes_fit_and_fold(Fixture *fixture, gconstpointer unused) {
    obl_model_set_grid(fixture->model, obl_grid_find("EPSG:31467", NULL), NULL);
    type(fixture, LONGITUDE, "14");
    paint(fixture);
    g_assert_true(shows(fixture->window->grid_pane, "outside the grid’s area"));
    g_assert_true(shows(fixture->window->grid_pane, "taken as being on DHDN"));
    GtkWidget *viewport = gtk_widget_get_parent(GTK_WIDGET(fixture->window->panes));
    g_assert_cmpint(gtk_widget_get_allocated_height(GTK_WIDGET(fixture->window->panes)), <=,
                    gtk_widget_get_height(viewport));
    g_assert_true(shows(fixture->window->pane[2], "49.000000000°"));
    activate(fixture->window, "win.focus-fields(3)");
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(field(fixture, ORIGIN_LATITUDE))));

    type(fixture, LATITUDE, "x");
    g_signal_emit_by_name(find(fixture->window->pane[1], "fold"), "clicked");
    g_assert_false(obl_model_point_is_stale(fixture->model));
    g_assert_true(shows(fixture->window->pane[1], "14.000000000°"));
}

static void test_numbers_ask_for_their_grid(Fixture *fixture, gconstpointer unused) {
    guint revision = obl_model_get_revision(fixture->model);
    obl_window_paste(fixture->window, "5428872.51 456947.52 134.7");
    OblSearchList *search = find(grid_dialog(), "OblSearchList");
    wait_until(!obl_search_list_is_busy(search) && shows(search, "Northing, then Easting, in m"));
    g_assert_cmpuint(obl_model_get_revision(fixture->model), ==, revision);
    obl_search_list_set_words(search, "25832");
    g_signal_emit_by_name(find(search, "entry"), "activate");
    wait_until(!grid_dialog());
    g_assert_cmpstr(text_of(fixture, EASTING), ==, "456947.5200");
    g_assert_cmpstr(obl_model_get_reference(fixture->model)->grid->code, ==, "EPSG:25832");
}

static void test_a_prj_file_defines_a_grid(Fixture *fixture, gconstpointer unused) {
    g_autofree char *bad = write_scratch("bad.prj", "PROJCS[<b>"),
                    *good = write_scratch(
                        "site.PRJ",
                        "+proj=tmerc +lat_0=49 +lon_0=8.4 +x_0=1000 +y_0=2000 +ellps=WGS84");
    g_autoptr(GFile) bad_file = g_file_new_for_path(bad), good_file = g_file_new_for_path(good);
    obl_window_open(fixture->window, bad_file);
    wait_until(shows(fixture->window, "does not understand"));
    obl_window_open(fixture->window, good_file);
    obl_field_paste(field(fixture, EASTING), "1000 2000 5");
    g_assert_cmpstr(text_of(fixture, LONGITUDE), ==, "8.400000000");
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/grid-pane/the-start-needs-no-proj", test_the_start_needs_no_proj);
    add_window_test("/grid-pane/pasted-utm-brings-the-pane", test_pasted_utm_brings_the_pane);
    add_window_test("/grid-pane/four-panes-fit-and-fold", test_four_panes_fit_and_fold);
    add_window_test("/grid-pane/numbers-ask-for-their-grid", test_numbers_ask_for_their_grid);
    add_window_test("/grid-pane/a-prj-file-defines-a-grid", test_a_prj_file_defines_a_grid);
    return g_test_run();
}
