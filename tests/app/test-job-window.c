/* Points as a job: editing, tolerances, the job's own window, and work that outlives a window. */
#include "background.h"
#include "compared.h"
#include "document-text.h"
#include "entered-text.h"
#include "harness.h"
#include "job-file.h"
#include "job-windows.h"
#include "point-table.h"
#include "points-view.h"

static OblPointsView *open_points(Fixture *fixture, const char *contents) {
    g_autofree char *path = write_scratch("points.csv", contents);
    OblPointsView *view = OBL_POINTS_VIEW(obl_window_show_view(fixture->window, "points"));
    obl_points_view_open(view, path);
    wait_until(!obl_points_view_is_busy(view));
    paint(fixture);
    return view;
}

static const OblPoint *first_point(OblWindow *window) {
    return obl_point_store_get_points(window->context.points)->pdata[0];
}

static GtkWindow *edit_first_point(OblWindow *window) {
    OblPointTable *table = find(window, "OblPointTable");
    wait_until(obl_point_table_get_rows(table)->len > 0);
    gtk_selection_model_select_item(obl_point_table_get_selection(table), 0, TRUE);
    activate(table, "points.edit");
    return window_of_type("OblPointEditor");
}

/* The name is in row 0. */
static void enter(GtkWindow *editor, int row, const char *text) {
    gtk_editable_set_text(GTK_EDITABLE(gtk_grid_get_child_at(find(editor, "grid"), 1, row)), text);
}

static void apply(GtkWindow *editor) {
    g_signal_emit_by_name(gtk_window_get_default_widget(editor), "clicked");
}

static void note_end(GObject *none, GAsyncResult *result, gpointer has_ended) {
    *(bool *)has_ended = true;
}

/* Of the points against themselves. */
static char *report_text(OblWindow *window) {
    GPtrArray *points = obl_point_store_get_points(window->context.points);
    bool has_ended = false;
    OblCompared *compared =
        obl_compare_async(points, points, &(OblCheckSetup){obl_reference_default(), 1},
                          OBL_FIT_NONE, NULL, note_end, &has_ended);
    wait_until(has_ended);
    g_autoptr(OblDocument) report = obl_compared_report(compared, &OBL_FORMAT_DEFAULTS);
    char *text = obl_document_csv(report);
    obl_compared_unref(compared);
    return text;
}

static void test_editor(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view = open_points(fixture, "name,lat,lon,h (ft)\nP1,49.50,8.250,100.0\n");
    GtkWindow *editor = edit_first_point(fixture->window);
    enter(editor, 0, "Mill");
    enter(editor, 1, "95");
    apply(editor);
    g_assert_true(gtk_widget_get_visible(find(editor, "fault")));
    g_assert_cmpstr(first_point(fixture->window)->texts, ==, "P1");

    enter(editor, 1, "49.7500");
    apply(editor);
    g_assert_null(window_of_type("OblPointEditor"));
    assert_position(first_point(fixture->window)->position,
                    (OblPosition){OBL_FRAME_LLA, {49.75, 8.25, 30.48}}, 1e-12);
    g_autofree char *report = report_text(fixture->window);
    assert_contains(report, "Height (ft)\nMill,49.7500,8.250,100.0\n");
    assert_contains(report, "“Mill” was renamed from “P1”.");
    assert_contains(report, "The coordinates of “Mill” were changed");

    activate(view, "win.undo-points");
    g_assert_cmpstr(first_point(fixture->window)->texts, ==, "P1");
    g_assert_cmpfloat(first_point(fixture->window)->position.value[0], ==, 49.5);
}

static void test_rows_follow_tolerances(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view =
        open_points(fixture, "name,x,y,z,lat,lon,h\nQ,6378137.000,0.000,0.000,0,0,0.040\n");
    g_settings_set_string(fixture->settings, OBL_CHECK_VERTICAL, "5 cm");
    wait_until(shows(view, "agree: 1;") && shows(view, "✓"));
    g_settings_set_string(fixture->settings, OBL_CHECK_VERTICAL, "3 cm");
    wait_until(shows(view, "agree: 0;") && shows(view, "✗"));
}

static void test_job_has_its_own_window(Fixture *fixture, gconstpointer unused) {
    g_autofree char *fixed = source_path("tests/cases/job-1.oblate"), *contents = read_file(fixed),
                    *path = write_scratch("site.oblate", contents);
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(fixture->window));
    obl_open_job(application, path);
    wait_until(g_list_length(gtk_application_get_windows(application)) == 2);
    GList *windows = gtk_application_get_windows(application);
    OblWindow *window = windows->data == fixture->window ? windows->next->data : windows->data;
    assert_contains(gtk_window_get_title(GTK_WINDOW(window)), "site.oblate");
    g_assert_cmpstr(obl_model_get_reference(window->context.model)->datum->code, ==, "EPSG:4258");
    g_assert_null(obl_model_get_reference(fixture->model)->datum);

    GtkWindow *editor = edit_first_point(window);
    enter(editor, 0, "Nord");
    enter(editor, 3, "412.50");
    apply(editor);
    gtk_window_close(GTK_WINDOW(window));
    wait_until(g_list_length(gtk_application_get_windows(application)) == 1);
    g_autoptr(OblJob) job = obl_job_read(path, NULL);
    const OblPoint *saved = job->lists[0]->pdata[0];
    const OblReading given = obl_point_as_given(saved);
    g_assert_cmpstr(saved->texts, ==, "Nord");
    g_assert_cmpstr(given.spellings[2].parts[0], ==, "412.50");
    g_assert_cmpuint(obl_point_store_get_points(fixture->window->context.points)->len, ==, 0);
}

static void work_until_cancelled(GTask *task, gpointer none, gpointer has_ended,
                                 GCancellable *cancellable) {
    while (!g_cancellable_is_cancelled(cancellable))
        g_usleep(1000);
    g_usleep(20000);
    g_task_return_boolean(task, TRUE);
    g_atomic_int_set((int *)has_ended, 1);
}

static void test_background_work_ends(void) {
    int has_ended = 0;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, NULL, NULL);
    g_task_set_task_data(task, &has_ended, NULL);
    obl_run_in_background(task, work_until_cancelled);
    g_assert_true(obl_end_background_work(60));
    g_assert_cmpint(g_atomic_int_get(&has_ended), ==, 1);
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/job/editor", test_editor);
    add_window_test("/job/tolerances", test_rows_follow_tolerances);
    add_window_test("/job/window", test_job_has_its_own_window);
    g_test_add_func("/job/background", test_background_work_ends);
    return g_test_run();
}
