#include "load-points.h"
#include "point-rows.h"
#include "point-store.h"
#include "support.h"

static void add_text(OblPointStore *store, const char *path, const char *text) {
    g_autofree char *file = path ? write_scratch(path, text) : NULL;
    int permille;
    g_autoptr(OblLoaded) loaded =
        obl_load_points(&(OblSource){file, (char *)text, .reference = obl_reference_default(),
                                     .most_rows = G_MAXUINT},
                        &permille, NULL, NULL);
    g_assert_true(obl_point_store_add(store, loaded->points, NULL, NULL));
}

static void assert_names(const GPtrArray *points, const char *expected) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < points->len; i++)
        g_string_append_printf(names, "%s%s", i ? " " : "",
                               ((const OblPoint *)points->pdata[i])->texts);
    g_assert_cmpstr(names->str, ==, expected);
}

#define ROWS "name,lat,lon,h,code\nP10,3,2,1,x\nP2,1,2,3,Tür\nQ,2,2,2,x\n"

static void test_history(void) {
    g_autofree char *path = scratch_path("history");
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    add_text(store, NULL, ROWS);
    obl_point_store_rename(store, obl_point_store_get_points(store)->pdata[1], "R");
    g_autoptr(GPtrArray) first = g_ptr_array_new();
    g_ptr_array_add(first, obl_point_store_get_points(store)->pdata[0]);
    obl_point_store_remove(store, first);
    assert_names(obl_point_store_get_points(store), "R Q");
    obl_point_store_undo(store);
    obl_point_store_undo(store);
    assert_names(obl_point_store_get_points(store), "P10 P2 Q");
    obl_point_store_redo(store);
    assert_names(obl_point_store_get_points(store), "P10 R Q");
}

static void test_points_are_kept_without_quitting(void) {
    g_autofree char *path = scratch_path("folder/kept");
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    add_text(store, "rows.csv", ROWS);
    wait_until(g_file_test(path, G_FILE_TEST_EXISTS));
    g_autoptr(OblPointStore) next = obl_point_store_new(path);
    wait_until(obl_point_store_get_points(next)->len > 0);
    assert_names(obl_point_store_get_points(next), "P10 P2 Q");
    g_assert_false(obl_point_store_can_undo(next));

    /* Opening the file again doubles nothing, and takes no edit away. */
    obl_point_store_rename(next, obl_point_store_get_points(next)->pdata[0], "edited");
    add_text(next, "rows.csv", ROWS);
    assert_names(obl_point_store_get_points(next), "edited P10 P2 Q");
}

static void note_trouble(char **message, const char *text) {
    *message = g_strdup(text);
}

static void test_an_unreadable_file_is_set_aside(void) {
    g_autofree char *path = write_scratch("later", "oblate-points 99\nend\n"), *message = NULL;
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    g_signal_connect_swapped(store, "trouble", G_CALLBACK(note_trouble), &message);
    add_text(store, NULL, ROWS);
    obl_point_store_flush(store);
    assert_contains(message, "later version");
    g_auto(Run) aside = run_shell("cat later.*");
    g_assert_cmpstr(aside.out, ==, "oblate-points 99\nend\n");
}

static void test_search_and_order(void) {
    static const struct {
        OblRowOrder order;
        const char *names;
    } CASES[] = {
        {{"", OBL_BY_NAME}, "P2 P10 Q"},
        {{"", OBL_BY_AXIS, true, OBL_FRAME_LLA, 2}, "P2 Q P10"},
        {{"", OBL_BY_AXIS, false, OBL_FRAME_ECEF, 2}, "P2 Q P10"},
        {{"p"}, "P10 P2"},
        {{"TÜR"}, "P2"},
        {{"x", OBL_BY_NAME, true}, "Q P10"},
        {{"", OBL_BY_EXTRA, .title = "code"}, "P2 P10 Q"},
    };
    g_autofree char *path = scratch_path("order");
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    add_text(store, NULL, ROWS);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblRowOrder order = CASES[i].order;
        order.reference = EXAMPLE_REFERENCE;
        g_autoptr(GPtrArray) rows = obl_arrange_points(obl_point_store_get_points(store), &order);
        assert_names(rows, CASES[i].names);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/point-store/history", test_history);
    g_test_add_func("/point-store/points-are-kept-without-quitting",
                    test_points_are_kept_without_quitting);
    g_test_add_func("/point-store/an-unreadable-file-is-set-aside",
                    test_an_unreadable_file_is_set_aside);
    g_test_add_func("/point-store/search-and-order", test_search_and_order);
    return g_test_run();
}
