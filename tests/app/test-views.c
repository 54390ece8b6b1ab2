#include "harness.h"
#include "points-view.h"
#include "read.h"
#include "steps-choice.h"
#include "worksheet-scenes.h"

#include <math.h>

static const char *const VIEWS[] = {"section", "steps", "globe", "check", "points"};

static gpointer show(Fixture *fixture, const char *name) {
    GtkWidget *view = obl_window_show_view(fixture->window, name);
    paint(fixture);
    return view;
}

static OblPointsView *open_case(Fixture *fixture, const char *relative) {
    g_autofree char *path =
        g_path_is_absolute(relative) ? g_strdup(relative) : source_path(relative);
    OblPointsView *view = show(fixture, "points");
    obl_points_view_open(view, path);
    wait_until(!obl_points_view_is_busy(view));
    paint(fixture);
    return view;
}

static void assert_row_reads(Fixture *fixture, GtkListBox *list, guint block, guint revealed,
                             const char *part) {
    g_autoptr(OblWorksheet) sheet = obl_steps_worksheet(fixture->model, fixture->settings);
    g_autofree char *text = obl_sheet_block_text(sheet, block, revealed);
    assert_contains(text, part);
    gtk_test_accessible_assert_property(gtk_list_box_get_row_at_index(list, (int)block),
                                        GTK_ACCESSIBLE_PROPERTY_LABEL, text);
}

static void test_steps_are_live(Fixture *fixture, gconstpointer unused) {
    gpointer view = show(fixture, "steps");
    assert_row_reads(fixture, find(view, "list"), 7, G_MAXUINT, "48.9159549858");
    gtk_toggle_button_set_active(find(view, "hide"), TRUE);
    assert_row_reads(fixture, find(view, "list"), 2, 1, "?");
    g_signal_emit_by_name(find(view, "reveal"), "clicked");
    assert_row_reads(fixture, find(view, "list"), 2, 2, "0.00669437999014132");
    gtk_toggle_button_set_active(find(view, "hide"), FALSE);
    type(fixture, LATITUDE, "0");
    g_assert_true(shows(view, "LLA → ECEF"));
    assert_row_reads(fixture, find(view, "list"), 3, G_MAXUINT, "= 6378137.0000 m");
}

static void test_examples(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.example::horizon");
    g_assert_nonnull(find(fixture->window, "OblGlobeView"));
    activate(fixture->window, "win.swap");
    g_assert_true(shows(fixture->window, "Up is not height"));
    type(fixture, ORIGIN_LATITUDE, "1");
    g_assert_false(shows(fixture->window, "Up is not height"));
}

static void test_examples_of_shifts(Fixture *fixture, gconstpointer unused) {
    g_autofree char *before = g_strdup(text_of(fixture, LATITUDE));
    activate(fixture->window, "win.example::greenwich");
    paint(fixture);
    g_assert_true(shows(fixture->window, "Both Datums") && shows(fixture->window, "102 m east"));
    GtkWidget *steps = show(fixture, "steps");
    assert_row_reads(fixture, find(steps, "list"), 0, G_MAXUINT, "EPSG:1314");
    gtk_drop_down_set_selected(find(steps, "target"), 0);
    assert_row_reads(fixture, find(steps, "list"), 1, G_MAXUINT, "Semi-major axis");
    gtk_drop_down_set_selected(find(steps, "target"), 2);
    assert_row_reads(fixture, find(steps, "list"), 1, G_MAXUINT, "Airy");
    obl_model_undo(fixture->model);
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, before);
    g_assert_null(obl_model_get_reference(fixture->model)->datum);
    g_assert_false(shows(fixture->window, "102 m east") || shows(steps, "Datum Shift"));
}

static void test_globe_turns_and_moves(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.view::globe");
    paint(fixture);
    OblCamera before = fixture->window->camera;
    xdotool("mousemove 500 300 mousedown 1 mousemove 550 300 sleep 0.1 mousemove 600 300 sleep 0.1 "
            "mouseup 1 click 4");
    wait_until(fixture->window->camera.lon < before.lon - 10 && fixture->window->camera.zoom > 1);
    g_assert_false(obl_model_can_undo(fixture->model));
    xdotool("key shift+Up ctrl+Right Home");
    wait_until(fixture->window->camera.zoom == 1);
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "50.011242404");
    g_assert_cmpstr(text_of(fixture, ORIGIN_LATITUDE + 1), ==, "9.400000000");

    xdotool(
        "mousemove 1050 120 mousedown 1 mousemove 1060 290 sleep 0.1 mouseup 1"); /* in the plan */
    wait_until(obl_model_get_solution(fixture->model)->enu.n < 0);
    g_assert_cmpfloat(obl_model_get_solution(fixture->model)->enu.e, <, 0);
}

static void test_globe_is_pointed_at(Fixture *fixture, gconstpointer unused) {
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    activate(fixture->window, "win.fly-to-point");
    paint(fixture);
    g_assert_cmpfloat(fixture->window->camera.zoom, >, 1000);
    const OblSolution *solution = obl_model_get_solution(fixture->model);
    GtkLabel *readout = find(find(fixture->window, "OblGlobeView"), "readout");
    xdotool("mousemove 800 500 click --repeat 2 --delay 30 1");
    wait_until(obl_model_can_undo(fixture->model));
    g_autofree char *lat = g_strdup_printf("%.5f°", solution->geodetic.lat);
    assert_contains(gtk_label_get_text(readout), lat);
    assert_near(solution->geodetic.h, 182.8985, 1e-4);

    /* The first Enter only shows the cross. */
    OblGeodetic clicked = solution->geodetic;
    xdotool("key Return Left ctrl+Return g");
    wait_until(g_settings_get_boolean(fixture->settings, "show-geoid"));
    assert_near(solution->geodetic.lat, clicked.lat, 0);
    g_assert_cmpfloat(solution->origin.lat, !=, 49);
    xdotool("key Return Home");
    wait_until(fixture->window->camera.zoom == 1);
    assert_near(hypot(solution->enu.e, solution->enu.n), 0, 1e-6);
}

static void test_check_corrects_either_side(Fixture *fixture, gconstpointer unused) {
    gpointer view = show(fixture, "check");
    gtk_editable_set_text(find(view, "second"), "8.411255267 49.01124240 182.8984");
    g_assert_true(shows(view, "latitude and longitude are swapped"));
    g_signal_emit_by_name(find(find(view, "causes"), "GtkButton"), "clicked");
    g_assert_true(shows(view, "The positions agree"));
    type(fixture, Y, "613173.825");
    g_assert_true(shows(view, "613173.825 should be 613137.825"));
    g_signal_emit_by_name(find(find(view, "causes"), "GtkButton"), "clicked");
    g_assert_cmpstr(text_of(fixture, Y), ==, "613137.8250");
    gtk_editable_set_text(find(view, "tolerance"), "0.0001");
    g_assert_true(shows(view, "disagree"));
}

/* The other positions are from cs2cs, on OSGB36 and ED50. */
static void test_check_names_a_datum_later(Fixture *fixture, gconstpointer unused) {
    gpointer view = show(fixture, "check");
    type(fixture, LATITUDE, "51.477811000");
    type(fixture, LONGITUDE, "-0.001475000");
    gtk_editable_set_text(find(view, "second"), "51.4772952 0.0001446");
    g_assert_true(shows(view, "The positions disagree"));
    g_assert_true(shows(view, "Trying the datums"));
    gtk_editable_set_text(find(view, "second"), "51.4786762 -0.0000788");
    wait_until(!shows(view, "Trying the datums"));
    g_assert_true(shows(view, "B is on ED50"));
    g_signal_emit_by_name(find(find(view, "causes"), "GtkButton"), "clicked");
    g_assert_true(shows(view, "The positions agree"));
    gtk_editable_set_text(find(view, "second"), "crs=OSGB36; lat=51.4872952; lon=0.0001446");
    g_assert_true(shows(view, "one wrong digit"));
    g_signal_emit_by_name(find(find(view, "causes"), "GtkButton"), "clicked");
    g_assert_true(shows(view, "The positions agree"));
    g_assert_true(shows(view, "B was shifted to meet A"));
}

static void test_details(Fixture *fixture, gconstpointer unused) {
    activate(fixture->window, "win.details");
    g_assert_true(shows(fixture->window, "134.71"));
    g_assert_true(shows(fixture->window, "32N"));
    g_assert_true(shows(fixture->window, "32UMV5694728872"));
    type(fixture, LATITUDE, "89");
    g_assert_true(shows(fixture->window, "UTM ends"));
    OblEllipsoid moon = ellipsoid_named("Moon");
    obl_model_set_ellipsoid(fixture->model, &moon, NULL);
    g_assert_false(shows(fixture->window, "Undulation"));
}

static void test_check_and_details_on_a_grid(Fixture *fixture, gconstpointer unused) {
    OblReading point;
    g_assert_true(obl_model_set_grid(fixture->model, obl_grid_find("EPSG:25832", NULL), NULL));
    g_assert_true(obl_read_position("EPSG:25832 456947.52 5428872.51 182.90", &OBL_READ_DEFAULTS,
                                    &point, NULL));
    obl_model_set_point(fixture->model, &point, NULL);
    activate(fixture->window, "win.details");
    gpointer view = show(fixture, "check");
    g_assert_true(shows(fixture->window, "Ground distance"));
    g_assert_false(shows(fixture->window, "32UMV"));
    g_assert_true(shows(view, "ETRS89 / UTM zone 32N   456947.52\u00a0m"));

    /* The same place six degrees east: only A can be in the wrong zone. */
    gtk_editable_set_text(find(view, "second"), "49.0112424 14.4112553");
    paint(fixture);
    g_assert_true(shows(view, "A is in ETRS89 / UTM zone 33N"));
    g_signal_emit_by_name(adw_action_row_get_activatable_widget(ADW_ACTION_ROW(
                              gtk_list_box_get_row_at_index(find(view, "causes"), 0))),
                          "clicked");
    paint(fixture);
    g_assert_true(shows(view, "The positions agree"));
    g_assert_cmpstr(obl_model_get_solution(fixture->model)->source.grid->code, ==, "EPSG:25833");

    g_assert_true(obl_read_position("32UMV56942887", &OBL_READ_DEFAULTS, &point, NULL));
    obl_model_set_point(fixture->model, &point, NULL);
    paint(fixture);
    g_assert_true(shows(view, "MGRS   32U MV 5694 2887"));
}

static void test_points(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view = open_case(fixture, "tests/cases/files/german-excel-cp1252.csv");
    GtkColumnView *table = find(view, "view");
    g_assert_true(shows(view, "Windows-1252"));
    g_autoptr(GtkColumnViewColumn) latitude =
        g_list_model_get_item(gtk_column_view_get_columns(table), 1);
    gtk_column_view_sort_by_column(table, latitude, GTK_SORT_ASCENDING);
    gtk_selection_model_select_item(gtk_column_view_get_model(table), 0, TRUE);
    g_assert_cmpstr(text_of(fixture, LATITUDE), ==, "-33.857000000");
    activate(view, "points.origin");
    g_assert_cmpstr(text_of(fixture, UP), ==, "0.0000");

    activate(view, "points.rename");
    gtk_editable_set_text(find(view, "name"), "<b>&");
    g_signal_emit_by_name(find(view, "name"), "activate");
    wait_until(shows(table, "<b>&"));
    gtk_selection_model_select_item(gtk_column_view_get_model(table), 1, TRUE);
    activate(view, "points.remove");
    g_assert_false(shows(table, "Brücke"));
    activate(view, "win.undo-points");
    wait_until(shows(table, "Brücke"));

    gtk_editable_set_text(find(view, "search"), "süd");
    wait_until(shows(view, "1 of 3"));
    activate(view, "points.mean");
    g_assert_cmpstr(text_of(fixture, ORIGIN_LATITUDE), ==, "48.137000000");
    activate(view, "points.add");
    g_signal_emit_by_name(find(view, "name"), "activate");
    wait_until(shows(table, "P4"));
}

static void test_pasted_rows_and_their_check(Fixture *fixture, gconstpointer unused) {
    obl_window_paste(fixture->window, "name\tx\ty\tz\tlat\tlon\th\nA\t4146524.660\t613137."
                                      "825\t4791516.962\t-49.011242\t8.411255\t182.9\nB\t1\n");
    gpointer view = find(fixture->window, "OblPointsView");
    wait_until(shows(view, "wrong sign of latitude (1)"));
    wait_until(shows(find(view, "view"), "the latitude has the wrong sign"));
    g_assert_true(shows(view, "Bad rows: 1"));
    g_signal_emit_by_name(find(view, "view"), "activate", 0);
    g_assert_true(shows(find(fixture->window, "OblCheckView"), "Correct B"));
}

static GtkWindow *find_dialog(void) {
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(window) && gtk_widget_get_visible(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

static void test_the_reading_can_be_corrected(Fixture *fixture, gconstpointer unused) {
    g_autofree char *path = write_scratch("swapped.txt", "A 11.5755 48.137 565.25\n");
    OblPointsView *view = open_case(fixture, path);
    activate(view, "points.change-reading");
    GtkWindow *dialog = find_dialog();
    gtk_editable_set_text(find(dialog, "columns"), "name,lon,lat,h");
    wait_until(shows(dialog, "name,lon,lat,h."));
    g_signal_emit_by_name(find(dialog, "accept"), "clicked");
    wait_until(!obl_points_view_is_busy(view));
    GPtrArray *points = obl_point_store_get_points(fixture->window->context.points);
    g_assert_cmpuint(points->len, ==, 1);
    assert_near(((OblPoint *)points->pdata[0])->position.value[0], 48.137, 0);
}

static void test_a_sheet_can_be_chosen(Fixture *fixture, gconstpointer unused) {
    g_autofree char *path = source_path("tests/cases/containers/survey.xlsx");
    OblPointsView *view = open_case(fixture, path);
    activate(view, "points.change-reading");
    GtkWindow *dialog = find_dialog();
    GtkWidget *parts = find(dialog, "parts");
    wait_until(gtk_widget_get_visible(parts));
    gtk_drop_down_set_selected(find(gtk_widget_get_last_child(parts), "GtkDropDown"), 4);
    wait_until(shows(dialog, "From the sheet “Angles”") && shows(dialog, "49:30:45"));
    g_signal_emit_by_name(find(dialog, "accept"), "clicked");
    wait_until(!obl_points_view_is_busy(view));
    GPtrArray *points = obl_point_store_get_points(fixture->window->context.points);
    g_assert_cmpuint(points->len, ==, 1);
    assert_near(((OblPoint *)points->pdata[0])->position.value[0], 49.5125, 1e-12);
}

static void test_loading_can_be_cancelled(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view = show(fixture, "points");
    obl_points_view_paste(view, "1 2 3\n4 5 6\n");
    activate(view, "points.cancel");
    obl_points_view_paste(view, "7 8 9\n");
    wait_until(!obl_points_view_is_busy(view));
    g_assert_cmpuint(obl_point_store_get_points(fixture->window->context.points)->len, ==, 1);
}

static void test_other_windows_open(Fixture *fixture, gconstpointer unused) {
    static const char *const WINDOWS[][2] = {{"win.about", OBL_VERSION},
                                             {"win.shortcuts", "Swap point and origin"}};
    for (size_t i = 0; i < G_N_ELEMENTS(WINDOWS); i++) {
        activate(fixture->window, WINDOWS[i][0]);
        wait_until(find_dialog() && shows(find_dialog(), WINDOWS[i][1]));
        gtk_window_destroy(find_dialog());
    }
}

static void assert_controls_are_named(GtkWidget *widget) {
    bool is_control = GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) || GTK_IS_ENTRY(widget) ||
                      GTK_IS_SEARCH_ENTRY(widget) || GTK_IS_DROP_DOWN(widget) ||
                      GTK_IS_SCALE(widget) || GTK_IS_DRAWING_AREA(widget);
    if (!gtk_widget_get_mapped(widget) || GTK_IS_WINDOW_CONTROLS(widget))
        return;
    g_autofree char *text = is_control ? shown_text(widget) : NULL;
    if (is_control && !*text &&
        !gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL) &&
        !gtk_test_accessible_has_relation(GTK_ACCESSIBLE(widget),
                                          GTK_ACCESSIBLE_RELATION_LABELLED_BY))
        g_error("A %s in a %s has no name", G_OBJECT_TYPE_NAME(widget),
                G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        assert_controls_are_named(child);
}

static void test_every_view_is_named_and_fits(Fixture *fixture, gconstpointer unused) {
    open_case(fixture, "tests/cases/formats/sinex.snx");
    g_settings_set_string(fixture->settings, "check-position", "8.411255267 49.01124240 182.8984");
    activate(fixture->window, "win.details");
    gtk_window_set_default_size(GTK_WINDOW(fixture->window), 800, 560);
    wait_until(gtk_widget_has_css_class(GTK_WIDGET(fixture->window), "narrow"));
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++) {
        int width, height;
        show(fixture, VIEWS[i]);
        assert_controls_are_named(GTK_WIDGET(fixture->window));
        gtk_widget_measure(GTK_WIDGET(fixture->window), GTK_ORIENTATION_HORIZONTAL, -1, &width,
                           NULL, NULL, NULL);
        g_assert_cmpint(width, <=, 800);
        gtk_widget_measure(GTK_WIDGET(fixture->window), GTK_ORIENTATION_VERTICAL, 800, &height,
                           NULL, NULL, NULL);
        g_assert_cmpint(height, <=, 560);
    }
}

static void test_check_reads_once(Fixture *fixture, gconstpointer unused) {
    gpointer view = show(fixture, "check");
    GtkEditable *second = find(view, "second");
    gtk_editable_set_text(second, "49.01124240 8.411255267 182.8984");
    gtk_editable_set_text(find(view, "tolerance"), "0.3048");
    activate(fixture->window, "win.length-unit::ft");
    activate(fixture->window, "win.angle-format::gon");
    g_assert_true(shows(view, "The positions agree"));
    g_assert_true(shows(view, "Tolerance as set: 1\u00a0ft"));
    activate(fixture->window, "win.angle-format::deg");
    gtk_editable_set_text(second, "49.01124240 8.411255267 610.06");
    g_assert_true(shows(view, "10\u00a0ft apart in height"));
    obl_window_paste(fixture->window, "49.01124240 8.411255267");
    g_assert_true(shows(view, "heights are not compared"));
}

static void test_the_suggested_name_is_typed_over(Fixture *fixture, gconstpointer unused) {
    obl_window_paste(fixture->window, "49.011 8.411");
    xdotool("mousemove 700 60 click 1 sleep 0.2 key ctrl+d sleep 1 key C P 7 Return");
    OblPointStore *store = obl_window_get_context(fixture->window)->points;
    wait_until(obl_point_store_get_points(store)->len == 1);
    const OblPoint *point = obl_point_store_get_points(store)->pdata[0];
    g_assert_cmpstr(point->texts, ==, "CP7");
    g_assert_cmpuint(point->height_kind, ==, OBL_NOTE_NO_HEIGHT);
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/views/steps-are-live", test_steps_are_live);
    add_window_test("/views/examples", test_examples);
    add_window_test("/views/examples-of-shifts", test_examples_of_shifts);
    add_window_test("/views/globe-turns-and-moves", test_globe_turns_and_moves);
    add_window_test("/views/globe-is-pointed-at", test_globe_is_pointed_at);
    add_window_test("/views/check-corrects-either-side", test_check_corrects_either_side);
    add_window_test("/views/details", test_details);
    add_window_test("/views/check-names-a-datum-later", test_check_names_a_datum_later);
    add_window_test("/views/check-and-details-on-a-grid", test_check_and_details_on_a_grid);
    add_window_test("/views/points", test_points);
    add_window_test("/views/pasted-rows-and-their-check", test_pasted_rows_and_their_check);
    add_window_test("/views/the-reading-can-be-corrected", test_the_reading_can_be_corrected);
    add_window_test("/views/a-sheet-can-be-chosen", test_a_sheet_can_be_chosen);
    add_window_test("/views/loading-can-be-cancelled", test_loading_can_be_cancelled);
    add_window_test("/views/other-windows-open", test_other_windows_open);
    add_window_test("/views/every-view-is-named-and-fits", test_every_view_is_named_and_fits);
    add_window_test("/views/check-reads-once", test_check_reads_once);
    add_window_test("/views/the-suggested-name-is-typed-over",
                    test_the_suggested_name_is_typed_over);
    return g_test_run();
}
