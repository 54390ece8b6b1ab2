#include "check-pages.h"
#include "comparison-view-private.h"
#include "harness.h"
#include "points-view.h"

/* At the equator and the prime meridian, east is Y, north is Z and up is X. */
static const char CONTROL[] = "name,x,y,z\n"
                              "P1,6378137,0,0\n"
                              "<b>P2,6378137,40,0\n"
                              "=P3,6378137,0,40\n"
                              "P4,6378137,40,40\n"
                              "Lost,6378137,20,20\n";
static const char SURVEY[] = "name,x,y,z\n"
                             "P4,6378137.000,40.000,40.000\n"
                             "P1,6378137.000,0.004,0.000\n"
                             "<b>P2,6378137.000,40.030,0.000\n"
                             "=P3,6378137.080,0.000,40.000\n"
                             "P1,6378137.000,5.000,5.000\n";
static const char SHIFTED[] = "name,x,y,z\n"
                              "P1,6378138.8,0,0\n"
                              "<b>P2,6378138.8,40,0\n"
                              "=P3,6378138.8,0,40\n"
                              "P4,6378138.8,40,40\n";

static void settle(Fixture *fixture, OblComparisonView *view) {
    paint(fixture);
    wait_until(!obl_comparison_view_is_busy(view));
    paint(fixture);
}

static OblComparisonView *compare(Fixture *fixture, const char *second) {
    g_autofree char *first_path = write_scratch("control.csv", CONTROL),
                    *second_path = write_scratch("survey.csv", second);
    OblPointsView *points = OBL_POINTS_VIEW(obl_window_show_view(fixture->window, "points"));
    obl_points_view_open(points, first_path);
    wait_until(!obl_points_view_is_busy(points));
    OblComparisonView *view =
        obl_check_pages_show_lists(OBL_CHECK_PAGES(obl_window_show_view(fixture->window, "check")));
    obl_comparison_view_open(view, second_path);
    settle(fixture, view);
    return view;
}

static void set_tolerance(Fixture *fixture, OblComparisonView *view, const char *id,
                          const char *text) {
    gtk_editable_set_text(find(view, id), text);
    settle(fixture, view);
}

static char *saved_report(OblReportButton *button) {
    g_autofree char *path = scratch_path("report.csv");
    obl_report_button_save(button, path);
    wait_until(!obl_report_button_is_busy(button));
    return read_file(path);
}

static void test_lists_to_report(Fixture *fixture, gconstpointer unused) {
    OblComparisonView *view = compare(fixture, SURVEY);
    g_assert_true(shows(view, "2 of 4 compared are out of tolerance. 2 points have no match."));
    set_tolerance(fixture, view, "horizontal", "far");
    g_assert_false(gtk_widget_get_mapped(GTK_WIDGET(view->report)));
    set_tolerance(fixture, view, "horizontal", "5 cm");
    set_tolerance(fixture, view, "vertical", "6 cm");
    g_assert_true(shows(view, "1 of 4 compared is out of tolerance."));

    g_autofree char *report = saved_report(view->report);
    assert_contains(report, "control.csv against survey.csv");
    assert_contains(report, "<b>P2,0.0300,0.0000,0.0000,0.0300,Pass");
    assert_contains(report, "'=P3,0.0000,0.0000,0.0800,0.0000,Fail V");
    assert_contains(report, "Lost,Only in A");
    assert_contains(report, "\nLost,6378137,20,20\n");
    assert_contains(report, "\nP1,6378137.000,0.004,0.000\n");
    assert_contains(report, "P1,Duplicate in B");

    g_autofree char *printed = scratch_path("printed.pdf");
    g_autoptr(OblDocument) document = obl_compared_report(view->shown, &view->format);
    g_autoptr(GtkPrintOperation) printing = obl_report_printing(document);
    gtk_print_operation_set_export_filename(printing, printed);
    g_assert_cmpint(
        gtk_print_operation_run(printing, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, NULL), ==,
        GTK_PRINT_OPERATION_RESULT_APPLY);
    g_assert_cmpint(gtk_print_operation_get_n_pages_to_print(printing), >=, 2);

    g_signal_emit_by_name(find(view->table, "GtkColumnView"), "activate", 0); /* it fails */
    paint(fixture);
    GtkWidget *pair = find(fixture->window, "OblCheckView");
    g_autofree char *verdict = shown_text(pair);
    assert_contains(verdict, "the vertical tolerance fails");
    assert_near(obl_model_get_solution(fixture->model)->ecef.z, 40, 0);
    g_autofree char *of_pair = saved_report(find(pair, "OblReportButton"));
    assert_contains(of_pair, "0.0000,0.0000,0.0800,0.0800,0.0000,0.0000");
    gtk_editable_set_text(find(pair, "vertical"), "9 cm");
    g_assert_true(shows(pair, "positions agree"));
}

static void test_fit_is_applied(Fixture *fixture, gconstpointer unused) {
    OblComparisonView *view = compare(fixture, SHIFTED);
    assert_contains(gtk_label_get_text(view->findings), "1.8");
    GtkAdjustment *notes = gtk_scrolled_window_get_vadjustment(view->notes);
    xdotool("search --onlyvisible --name Oblate windowsize 800 700");
    wait_until(gtk_widget_get_width(GTK_WIDGET(view)) < 500);
    wait_until(gtk_adjustment_get_page_size(notes) == gtk_adjustment_get_upper(notes));
    gtk_drop_down_set_selected(view->fit, OBL_FIT_SHIFT);
    activate(view, "comparison.cancel");
    g_assert_true(shows(view, "cancelled"));
    activate(view, "comparison.start");
    settle(fixture, view);
    g_assert_true(shows(view, "Tx\u00a01.8000"));

    activate(view, "comparison.fit-point");
    assert_near(obl_model_get_solution(fixture->model)->ecef.x, EXAMPLE_ECEF.x + 1.8, 1e-6);
    settle(fixture, view);
    activate(view, "comparison.fit-list");
    settle(fixture, view);
    g_assert_true(shows(view, "All 4 points compared are within tolerance."));
    g_autofree char *report = saved_report(view->report);
    assert_contains(report, "control.csv, moved by the fitted Helmert transformation");
    assert_contains(report, "control.csv, fitted against survey.csv");
    activate(view, "win.undo");
    settle(fixture, view);
    g_assert_true(shows(view, "4 of 4 compared are out of tolerance."));
}

static const char UNCERTAIN[] = "name,x,y,z,sigma_x,sigma_y,sigma_z\n"
                                "P1,6378137.000,0.009,0.000,0.002,0.002,0.002\n"
                                "P4,6378137.000,39.999,40.000,0.002,0.002,0.002\n"
                                "=P3,6378137.000,0.003,40.000,0.002,0.002,0.002\n";

/* The name in the first line once the table is sorted so. */
static const char *first_by(OblComparisonView *view, guint column, GtkSortType direction) {
    GtkColumnView *table = find(view->table, "GtkColumnView");
    g_autoptr(GtkColumnViewColumn) chosen =
        g_list_model_get_item(gtk_column_view_get_columns(table), column);
    gtk_column_view_sort_by_column(table, chosen, direction);
    gtk_selection_model_select_item(gtk_column_view_get_model(table), 0, TRUE);
    return obl_residual_table_get_selected(view->table)->name;
}

static void test_significance_and_order(Fixture *fixture, gconstpointer unused) {
    OblComparisonView *view = compare(fixture, UNCERTAIN);
    g_assert_true(shows(view, "significant at 95\u00a0%: 1 of 3."));
    g_assert_true(shows(view->table, "Significant"));
    g_autofree char *report = saved_report(view->report);
    assert_contains(report, "P4,XYZ,0.0020,0.0020,0.0020,0.0000,0.0000,0.0000");
    g_assert_cmpstr(first_by(view, 1, GTK_SORT_ASCENDING), ==, "P4");
    g_assert_cmpstr(first_by(view, 1, GTK_SORT_DESCENDING), ==, "P1");

    g_signal_emit_by_name(find(view->table, "GtkColumnView"), "activate", 0);
    paint(fixture);
    GtkWidget *pair = find(fixture->window, "OblCheckView");
    g_assert_true(shows(pair, "χ² is 20.25")); /* (9 / 2)² */
    assert_contains(gtk_editable_get_text(find(pair, "second")), "; 0.009 m;");
}

static bool has_chosen(GtkWindow *dialog, const char *path) {
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog));
    return file && g_strcmp0(g_file_peek_path(file), path) == 0;
}

static void test_pdf_through_the_dialog(Fixture *fixture, gconstpointer unused) {
    OblComparisonView *view = compare(fixture, SHIFTED);
    g_autofree char *path = scratch_path("check.pdf"), *parent = g_path_get_dirname(path);
    g_autoptr(GFile) folder = g_file_new_for_path(parent);
    activate(view->report, "report.pdf");
    GtkWindow *dialog = window_of_type("GtkFileChooserDialog");
    wait_until(gtk_widget_get_mapped(GTK_WIDGET(dialog)));
    paint(fixture);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), folder, NULL);
    wait_until(has_chosen(dialog, path));
    g_signal_emit_by_name(g_object_get_data(G_OBJECT(view->report), "obl-file-chooser"), "response",
                          GTK_RESPONSE_ACCEPT);
    wait_until(g_file_test(path, G_FILE_TEST_EXISTS) && !obl_report_button_is_busy(view->report));
    g_autofree char *pdf = read_file(path);
    g_assert_true(g_str_has_prefix(pdf, "%PDF-"));
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/comparison/report", test_lists_to_report);
    add_window_test("/comparison/fit", test_fit_is_applied);
    add_window_test("/comparison/significance", test_significance_and_order);
    add_window_test("/comparison/pdf", test_pdf_through_the_dialog);
    return g_test_run();
}
