/* The dialogs for handouts and class sets. */
#include "harness.h"

#include "paper-dialog.h"

static GtkWindow *open_dialog(Fixture *fixture, const char *action) {
    activate(fixture->window, action);
    paint(fixture);
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (OBL_IS_PAPER_DIALOG(window))
            return window;
    }
    g_assert_not_reached();
}

static void test_class_set(Fixture *fixture, gconstpointer unused) {
    GtkWindow *dialog = open_dialog(fixture, "win.export::class-set");
    g_assert_true(shows(dialog, "Page 1 of 30"));
    gtk_drop_down_set_selected(find(dialog, "task"), 1);
    g_assert_false(gtk_widget_get_visible(find(dialog, "method_box")));
    gtk_spin_button_set_value(find(dialog, "count"), 12);
    gtk_spin_button_set_value(find(dialog, "seed"), 77);
    gtk_editable_set_text(find(dialog, "near"), "91 N 8 E");
    g_assert_false(gtk_widget_get_sensitive(find(dialog, "buttons")));
    gtk_editable_set_text(find(dialog, "near"), "49 N 8 E");
    g_assert_true(gtk_widget_get_sensitive(find(dialog, "buttons")));
    int narrowest;
    gtk_orientable_set_orientation(find(dialog, "body"), GTK_ORIENTATION_VERTICAL);
    gtk_widget_measure(find(dialog, "body"), GTK_ORIENTATION_HORIZONTAL, -1, &narrowest, NULL, NULL,
                       NULL);
    g_assert_cmpint(narrowest, <=, 360);
    g_assert_false(shows(dialog, "custom ellipsoid"));
    gtk_window_destroy(dialog);

    OblEllipsoid custom;
    g_assert_true(obl_ellipsoid_custom(6378000, 300, &custom));
    obl_model_set_ellipsoid(fixture->model, &custom, NULL);
    dialog = open_dialog(fixture, "win.export::class-set");
    g_assert_true(shows(dialog, "custom ellipsoid"));
    g_assert_true(shows(dialog, "Page 1 of 12"));
    g_assert_cmpint(gtk_spin_button_get_value_as_int(find(dialog, "seed")), ==, 77);
    g_assert_cmpstr(gtk_editable_get_text(find(dialog, "near")), ==, "49 N 8 E");
    gtk_window_destroy(dialog);
}

static void test_handout(Fixture *fixture, gconstpointer unused) {
    GtkWindow *dialog = open_dialog(fixture, "win.export::handout-options");
    g_assert_true(shows(dialog, "Page 1 of 1"));
    gtk_switch_set_active(find(dialog, "extras"), TRUE);
    g_assert_true(shows(dialog, "Page 1 of 2"));
    gtk_window_destroy(dialog);
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/class-sets/form", test_class_set);
    add_window_test("/class-sets/handout", test_handout);
    return g_test_run();
}
