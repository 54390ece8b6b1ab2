/* At 0° N, 0° E, where east, north and up are Y, Z and X. */
#include "harness.h"
#include "point-uncertainty.h"
#include "steps-choice.h"

enum { ECEF_ROW, ECEF_CORRELATIONS, ENU_ROW };

static GtkEditable *cell(Fixture *fixture, int row, int axis) {
    return GTK_EDITABLE(
        gtk_grid_get_child_at(find(fixture->window->sigma_pane, "values"), 2 * axis + 1, row));
}

static void open_pane(Fixture *fixture) {
    obl_window_paste(fixture->window, "6378137.000 0.000 0.000");
    g_assert_null(fixture->window->sigma_pane);
    activate(fixture->window, "win.uncertainty");
}

static void paste(Fixture *fixture, int row, const char *text) {
    GtkEditable *field = gtk_editable_get_delegate(cell(fixture, row, 0));
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(field)), text);
    gtk_editable_select_region(field, 0, -1);
    g_signal_emit_by_name(field, "paste-clipboard");
}

static void test_typing(Fixture *fixture, gconstpointer unused) {
    open_pane(fixture);
    const char *sigmas[] = {"12 mm", "0.004", "0.003"};
    for (int i = 0; i < 3; i++)
        gtk_editable_set_text(cell(fixture, ECEF_ROW, i), sigmas[i]);
    assert_near(number(gtk_editable_get_text(cell(fixture, ENU_ROW, 0))), 0.004, 0);
    assert_near(number(gtk_editable_get_text(cell(fixture, ENU_ROW, 2))), 0.012, 0);
    g_assert_true(shows(fixture->window->sigma_pane, "9.79")); /* 4 mm √5.991 */
    activate(fixture->window, "win.hide-answers");
    g_assert_cmpstr(gtk_entry_get_placeholder_text(GTK_ENTRY(cell(fixture, ENU_ROW + 1, 0))), ==,
                    "?");
    activate(fixture->window, "win.hide-answers");

    gtk_editable_set_text(cell(fixture, ECEF_CORRELATIONS, 0), "2");
    g_assert_true(shows(fixture->window->sigma_pane, "no covariance"));
    assert_near(obl_model_get_uncertainty(fixture->model)->sigmas.correlation[0], 0, 0);

    obl_window_paste(fixture->window, "49 8 100");
    g_assert_false(gtk_widget_get_visible(fixture->window->sigma_pane));
    activate(fixture->window, "win.undo");
    g_assert_true(shows(fixture->window->sigma_pane, "9.79"));
}

static void test_pasting(Fixture *fixture, gconstpointer unused) {
    open_pane(fixture);
    paste(fixture, ENU_ROW, "4\t3\t12 mm\n");
    wait_until(obl_model_get_uncertainty(fixture->model)->along == OBL_ALONG_ENU);
    assert_near(number(gtk_editable_get_text(cell(fixture, ECEF_ROW, 0))), 0.012, 0);
    paste(fixture, ENU_ROW, "1 1 1 0.9 0.9 -0.9");
    wait_until(shows(fixture->window->sigma_pane, "contradict"));
    assert_near(number(gtk_editable_get_text(cell(fixture, ENU_ROW, 0))), 0.004, 0);
    paste(fixture, ENU_ROW, "5 mm");
    wait_until(obl_model_get_uncertainty(fixture->model)->sigmas.sigma[0] > 0.004);
    assert_near(number(gtk_editable_get_text(cell(fixture, ECEF_ROW, 1))), 0.005, 0);
}

static void test_steps_and_check(Fixture *fixture, gconstpointer unused) {
    open_pane(fixture);
    obl_model_set_uncertainty(fixture->model,
                              &(OblUncertainty){OBL_ALONG_ECEF, .sigmas = {{0.003, 1, 1}}}, NULL);
    activate(fixture->window, "win.view::steps");
    paint(fixture);
    g_autoptr(OblWorksheet) sheet = obl_steps_worksheet(fixture->model, fixture->settings);
    g_assert_true(sheet->has_uncertainty);
    g_settings_set_string(fixture->settings, "check-tolerance", "1");
    g_settings_set_string(fixture->settings, "check-position", "6378137.010 0.000 0.000");
    activate(fixture->window, "win.view::check");
    wait_until(shows(fixture->window, "is significant"));
    g_settings_set_string(fixture->settings, "check-uncertainty", "4 4 4 mm");
    wait_until(shows(fixture->window, "is not significant"));
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/sigma-pane/typing", test_typing);
    add_window_test("/sigma-pane/pasting", test_pasting);
    add_window_test("/sigma-pane/steps-and-check", test_steps_and_check);
    return g_test_run();
}
