#include "comparison-view.h"
#include "harness.h"
#include "program-paths.h"
#include "toasts.h"

#define PHONE_WIDTH 360
#define ROWS "name,lat,lon,h\nA,10,-170.5,5\nC,0,-137.2,384400000\nB,-33.8,151.2,58\n"

static int outer_width(gpointer window) {
    return gdk_surface_get_width(gtk_native_get_surface(window));
}

static void resize(Fixture *fixture, int width) {
    xdotool("search --onlyvisible --name Oblate windowsize %d 700", width);
    wait_until(outer_width(fixture->window) == width);
    paint(fixture);
    paint(fixture);
}

static bool is_shown(gpointer widget) {
    return gtk_widget_get_mapped(widget);
}

static void assert_fits(gpointer window) {
    int least;
    gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    g_assert_cmpint(least, <=, PHONE_WIDTH);
}

static void add_rows(Fixture *fixture) {
    gtk_widget_activate_action(GTK_WIDGET(fixture->window), "win.paste-rows", "s", ROWS);
    wait_until(shows(fixture->window, "Points: 3"));
}

static void close_dialog(Fixture *fixture) {
    GListModel *windows = gtk_window_get_toplevels();
    wait_until(g_list_model_get_n_items(windows) == 2);
    g_autoptr(GtkWindow) first = g_list_model_get_item(windows, 0),
                         second = g_list_model_get_item(windows, 1);
    GtkWindow *dialog = first == GTK_WINDOW(fixture->window) ? second : first;
    wait_until(gtk_widget_get_width(GTK_WIDGET(dialog)) > 0);
    g_test_message("%s", G_OBJECT_TYPE_NAME(dialog));
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(dialog)), <=, PHONE_WIDTH);
    gtk_window_destroy(dialog);
}

static void test_everything_fits(Fixture *fixture, gconstpointer unused) {
    static const char *const VIEWS[] = {"win.view::section", "win.view::steps", "win.view::globe",
                                        "win.view::check",   "win.details",     "win.uncertainty"};
    static const char *const DIALOGS[] = {"win.points::change-reading",
                                          "win.choose-grid",
                                          "win.choose-datum",
                                          "win.transform",
                                          "win.about",
                                          "win.go-to",
                                          "win.export::class-set",
                                          "win.export::handout-options",
                                          "win.shortcuts"};
    g_settings_set_string(fixture->settings, "check-position", "49.0112424 8.411255267 134.71");
    resize(fixture, PHONE_WIDTH);
    assert_fits(fixture->window->header);
    add_rows(fixture);
    assert_fits(fixture->window);
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++) {
        g_test_message("%s", VIEWS[i]);
        activate(fixture->window, VIEWS[i]);
        paint(fixture);
        assert_fits(fixture->window);
    }
    g_autofree char *second = write_scratch("second.csv", ROWS);
    activate(fixture->window, "win.view::check");
    gtk_root_set_focus(GTK_ROOT(fixture->window), NULL); /* as a click on the switcher takes it */
    gtk_stack_set_visible_child_name(find(find(fixture->window, "OblCheckPages"), "stack"),
                                     "lists");
    obl_comparison_view_open(find(fixture->window, "OblComparisonView"), second);
    wait_until(is_shown(find(fixture->window, "OblResidualTable")));
    g_autofree char *table = shown_text(find(fixture->window, "OblResidualTable"));
    assert_contains(table, "Name\nResult\n");
    assert_fits(fixture->window);
    for (size_t i = 0; i < G_N_ELEMENTS(DIALOGS); i++) {
        activate(fixture->window, DIALOGS[i]);
        close_dialog(fixture);
    }
}

static void test_turns(Fixture *fixture, gconstpointer unused) {
    OblWindow *window = fixture->window;
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    activate(window, "win.panes");
    g_assert_false(is_shown(window->panes));
    activate(window, "win.focus-fields(1)");
    g_assert_true(is_shown(window->panes) && is_shown(window->views));

    resize(fixture, PHONE_WIDTH);
    g_assert_true(is_shown(window->panes) && !is_shown(window->views));
    g_assert_true(window->focused_field == field(fixture, LATITUDE));
    type(fixture, LATITUDE, "12.5");
    activate(window, "win.view::steps");
    paint(fixture);
    g_assert_true(!is_shown(window->panes) && is_shown(window->views));
    g_assert_true(
        gtk_widget_is_ancestor(gtk_root_get_focus(GTK_ROOT(window)), GTK_WIDGET(window->views)));
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(window->tabs), ==, "steps");
    adw_view_stack_set_visible_child_name(window->tabs, "panes");
    paint(fixture);
    g_assert_true(is_shown(window->panes) && !is_shown(window->views));
    assert_near(number(text_of(fixture, LATITUDE)), 12.5, 0);

    activate(window, "win.panes");
    resize(fixture, 800);
    g_assert_true(is_shown(window->panes) && is_shown(window->views));
    g_assert_false(is_shown(window->tab_bar));
    GtkLabel *name = find(gtk_widget_get_next_sibling(window->panes_button), "GtkLabel");
    wait_until(!pango_layout_is_ellipsized(gtk_label_get_layout(name)));
}

static void test_toast_has_room(Fixture *fixture, gconstpointer unused) {
    resize(fixture, PHONE_WIDTH);
    obl_window_paste(fixture->window, "12.5 N 30 E");
    paint(fixture);
    GtkWidget *toast = find(fixture->window, "AdwToastWidget");
    g_assert_cmpint(pango_layout_get_line_count(gtk_label_get_layout(find(toast, "GtkLabel"))), <=,
                    3);
    graphene_rect_t box;
    g_assert_true(gtk_widget_compute_bounds(toast, GTK_WIDGET(fixture->window), &box));
    g_assert_cmpfloat(box.origin.x, >=, 0);
    g_signal_emit_by_name(find(toast, "GtkButton"), "clicked");
    assert_near(number(text_of(fixture, LATITUDE)), 49.011, 0.001);
}

static void test_toast_covers_nothing(Fixture *fixture, gconstpointer unused) {
    static const int WIDTHS[] = {PHONE_WIDTH, 800};
    GtkWidget *view = obl_window_show_view(fixture->window, "globe");
    for (size_t i = 0; i < G_N_ELEMENTS(WIDTHS); i++) {
        resize(fixture, WIDTHS[i]);
        activate(fixture->window, "win.view::globe");
        obl_toast(view, "A message that is long enough to take two lines of a phone",
                  "win.undo-step");
        paint(fixture);
        graphene_rect_t box;
        g_assert_true(
            gtk_widget_compute_bounds(find(fixture->window, "AdwToastWidget"), view, &box));
        g_assert_cmpfloat(box.origin.y, >=, gtk_widget_get_height(view));
    }
    int height = gtk_widget_get_height(view);
    obl_withdraw_toast(fixture->window->toasts, "win.undo-step");
    wait_until(gtk_widget_get_height(view) > height + 40);
}

static void test_notices_leave_the_view(Fixture *fixture, gconstpointer unused) {
    obl_window_paste(fixture->window, "crs=NAD27; lat=39.7; lon=-105");
    obl_model_set_grid(fixture->model, obl_grid_find("EPSG:6429", NULL), NULL);
    activate(fixture->window, "win.view::section");
    resize(fixture, PHONE_WIDTH);
    GtkWidget *notice = fixture->window->grid_shift_bar;
    g_assert_true(is_shown(notice));
    g_assert_cmpint(gtk_widget_get_height(notice), <, 90);
    gtk_menu_button_popup(find(notice, "more"));
    wait_until(is_shown(find(notice, "under")));
    g_assert_true(shows(find(notice, "whole"), "EPSG:1175"));
    g_signal_emit_by_name(find(notice, "under"), "clicked");
    close_dialog(fixture);
}

static int text_width(GtkWidget *widget, const char *text) {
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    g_autoptr(PangoAttrList) tabular = pango_attr_list_from_string("0 -1 font-features tnum");
    int width;
    pango_layout_set_attributes(layout, tabular);
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

/* Returns how many fields and cells there are. */
static int assert_whole(GtkWidget *widget) {
    const char *text = GTK_IS_INSCRIPTION(widget)
                           ? gtk_inscription_get_text(GTK_INSCRIPTION(widget))
                       : GTK_IS_TEXT(widget) ? gtk_editable_get_text(GTK_EDITABLE(widget))
                                             : NULL;
    int count = text && is_shown(widget);
    if (count)
        g_assert_cmpint(text_width(widget, text), <=, gtk_widget_get_width(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        count += assert_whole(child);
    return count;
}

static void test_values_are_whole(Fixture *fixture, gconstpointer unused) {
    add_rows(fixture);
    g_settings_set_int(fixture->settings, "precision", 9);
    obl_window_paste(fixture->window, "x=-11803944.71 y=-40478000.25 z=-12.5");
    for (OblFrame frame = OBL_FRAME_ECEF; frame <= OBL_FRAME_ENU; frame++) {
        gtk_drop_down_set_selected(find(fixture->window->stack, "frame"), frame);
        paint(fixture);
        g_assert_cmpint(assert_whole(GTK_WIDGET(fixture->window)), >=, N_FIELDS + 3 * 4);
    }
}

static void test_choices_are_remembered(Fixture *fixture, gconstpointer unused) {
    add_rows(fixture);
    gtk_drop_down_set_selected(find(fixture->window->stack, "frame"), OBL_FRAME_ECEF);
    GtkColumnView *table = find(fixture->window, "GtkColumnView");
    g_autoptr(GtkColumnViewColumn) names =
        g_list_model_get_item(gtk_column_view_get_columns(table), 0);
    gtk_column_view_sort_by_column(table, names, GTK_SORT_DESCENDING);
    activate(fixture->window, "win.panes");
    g_clear_object(&names);

    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(fixture->window));
    gtk_window_destroy(GTK_WINDOW(fixture->window));
    fixture->window = obl_window_new(application, fixture->settings);
    fixture->model = fixture->window->context.model;
    gtk_window_present(GTK_WINDOW(fixture->window));
    wait_until(shows(fixture->window, "Points: 3"));
    paint(fixture);
    g_assert_false(is_shown(fixture->window->panes));
    g_autofree char *text = shown_text(find(fixture->window, "GtkColumnView"));
    g_assert_true(g_regex_match_simple("X \\(m\\).*\nC\n.*\nB\n.*\nA\n", text, G_REGEX_DOTALL, 0));
}

static void test_the_manual_is_whole(void) {
    g_autofree char *path = obl_beside_program("../data/manual.html"), *page = NULL;
    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
    g_assert_nonnull(strstr(page, "<h1 id=\"window\">The window</h1>"));
    g_assert_nonnull(strstr(page, "<td>Undo, redo</td>"));
    g_assert_nonnull(strstr(page, "<img src=\"data:image/png;base64,iVBOR"));
    g_assert_null(strstr(page, "raw HTML omitted"));
    for (const char *link = page; (link = strstr(link + 1, "href=\"#"));) {
        link += strlen("href=\"#");
        g_autofree char *id = g_strdup_printf("id=\"%.*s\"", (int)strcspn(link, "\""), link);
        if (!strstr(page, id))
            g_test_fail_printf("A link leads to %s, which is missing", id);
    }
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/any-size/turns", test_turns);
    add_window_test("/any-size/toast-has-room", test_toast_has_room);
    add_window_test("/any-size/toast-covers-nothing", test_toast_covers_nothing);
    add_window_test("/any-size/notices-leave-the-view", test_notices_leave_the_view);
    add_window_test("/any-size/values-are-whole", test_values_are_whole);
    add_window_test("/any-size/choices-are-remembered", test_choices_are_remembered);
    add_window_test("/any-size/everything-fits", test_everything_fits);
    g_test_add_func("/any-size/the-manual-is-whole", test_the_manual_is_whole);
    return g_test_run();
}
