#include "harness.h"
#include "points-view-private.h"
#include "stored-points.h"

#include <glib/gstdio.h>

static OblPointsView *paste(Fixture *fixture, const char *text) {
    OblPointsView *view = OBL_POINTS_VIEW(obl_window_show_view(fixture->window, "points"));
    obl_points_view_paste(view, text);
    wait_until(!obl_points_view_is_busy(view));
    paint(fixture);
    return view;
}

static guint count_frames(OblPointsView *view) {
    return g_list_model_get_n_items(gtk_drop_down_get_model(view->frame));
}

static void test_a_stated_grid_is_adopted(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view =
        paste(fixture, "# EPSG:2048\nname,westing,southing\nA,53000.5,3755000.5\n");
    g_assert_true(obl_model_get_reference(fixture->model)->grid ==
                  obl_grid_find("EPSG:2048", NULL));
    g_assert_cmpuint(gtk_drop_down_get_selected(view->frame), ==, OBL_FRAME_GRID);
    g_assert_true(shows(view, "Westing (m)"));
    obl_model_set_grid(fixture->model, NULL, NULL);
    g_assert_cmpuint(count_frames(view), ==, OBL_FRAME_GRID);
    g_assert_true(shows(view, "Latitude"));
}

static void test_zones_are_kept(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view =
        paste(fixture, "zone,e,n\n33U,300000.25,5428872.5\n32U,456947.52,5428872.5\n");
    g_assert_true(shows(view, "Zone and Easting (m)"));
    GPtrArray *points = obl_point_table_get_rows(view->table);
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                    *path = g_build_filename(folder, "points", NULL);
    g_assert_true(obl_store_points(points, path, NULL));
    g_autofree char *text = read_file(path);
    g_autoptr(GPtrArray) restored = obl_restore_points(text, strlen(text), NULL);
    g_assert_cmpuint(restored->len, ==, 2);
    for (guint i = 0; i < 2; i++)
        g_assert_true(obl_position_equal(&((OblPoint *)points->pdata[i])->position,
                                         &((OblPoint *)restored->pdata[i])->position));
    g_remove(path);
    g_rmdir(folder);
}

static void test_an_unknown_grid_is_asked_for(Fixture *fixture, gconstpointer unused) {
    OblPointsView *view = paste(fixture, "1,5428872.51,456947.52,134.7,CP\n");
    g_assert_true(gtk_widget_get_mapped(view->grid_button));
    g_assert_cmpuint(count_frames(view), ==, OBL_FRAME_GRID);
    paste(fixture, "49 8 100\n");
    g_assert_false(gtk_widget_get_mapped(view->grid_button));
}

int main(int argc, char **argv) {
    start_window_tests(&argc, &argv);
    add_window_test("/grid-points/stated", test_a_stated_grid_is_adopted);
    add_window_test("/grid-points/zones", test_zones_are_kept);
    add_window_test("/grid-points/unknown", test_an_unknown_grid_is_asked_for);
    return g_test_run();
}
