#include "checked-points.h"
#include "load-points.h"
#include "point-form.h"
#include "point-rows.h"
#include "point-store.h"
#include "save-points.h"
#include "support.h"

#include <glib/gstdio.h>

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
    assert_names(obl_point_store_get_points(next), "edited P2 Q");
}

static OblPoint *point_at(OblPointStore *store, guint index) {
    return obl_point_store_get_points(store)->pdata[index];
}

static bool edit(OblPointStore *store, guint index, int field, const char *text) {
    OblReference reference = obl_reference_default();
    OblPointForm form = obl_point_form(point_at(store, index), &reference, &OBL_FORMAT_DEFAULTS);
    const char *texts[OBL_MAX_FORM_FIELDS];
    for (int i = 0; i < form.n_fields; i++)
        texts[i] = i == field ? text : form.texts[i];
    int bad_field = -1;
    g_autoptr(OblPoint) edited =
        obl_point_form_apply(&form, form.point->texts, texts, &bad_field, NULL);
    g_assert_true(edited || bad_field == field);
    return edited && obl_point_store_edit(store, form.point, edited);
}

static void test_edits_outlast_reading_again(void) {
    g_autofree char *path = scratch_path("edits");
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    add_text(store, "edits.csv",
             "name,lat,lon,h\nA,1,2.123456789012345,3\nB,4,5,6\nC,7,8,9\nC,7,8,10\n");
    g_assert_false(edit(store, 0, 0, "91"));
    g_assert_true(edit(store, 0, 0, "1°30′S"));
    obl_point_store_rename(store, point_at(store, 1), "A");
    obl_point_store_rename(store, point_at(store, 3), "D");
    g_assert_null(obl_point_store_flush(store));

    g_autoptr(OblPointStore) next = obl_point_store_new(path);
    add_text(next, "edits.csv",
             "name,lat,lon,h\nA,1,2.123456789012345,3\nB,4,5,60\nC,7,8,9\nC,7,8,10\n");
    assert_names(obl_point_store_get_points(next), "A A C D");
    g_assert_cmpfloat(point_at(next, 0)->position.value[0], ==, -1.5);
    g_assert_cmpfloat(point_at(next, 0)->position.value[1], ==, 2.123456789012345);
    g_assert_cmpfloat(point_at(next, 1)->position.value[2], ==, 60);
    add_text(next, "edits.csv", "name,lat,lon,h\nB,4,5,60\n");
    assert_names(obl_point_store_get_points(next), "A D A");
}

/* New York's Long Island grid is in US survey feet, of 1200/3937 m. */
static void test_editing_on_a_grid(void) {
    g_autoptr(OblBatch) batch = obl_batch_new(NULL, NULL);
    g_autoptr(GPtrArray) points = obl_points_new();
    OblPosition position = {
        OBL_FRAME_GRID, {988000, 211000, 100}, obl_grid_find("EPSG:2263", NULL)};
    g_ptr_array_add(points, obl_point_new(batch, position, (const char *const[]){"G", ""}));
    g_autoptr(OblPointStore) store = obl_point_store_new_holding(points);
    g_assert_true(edit(store, 0, 0, "988000.5") && edit(store, 0, 2, "12 m"));
    g_assert_cmpfloat(point_at(store, 0)->position.value[0], ==, 988000.5);
    g_assert_cmpfloat(point_at(store, 0)->position.value[1], ==, 211000);
    g_assert_cmpfloat_with_epsilon(point_at(store, 0)->position.value[2], 39.37, 1e-9);
}

static void test_saving_keeps_the_check(void) {
    g_autofree char *path = scratch_path("pairs"), *saved = scratch_path("checked.csv");
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    add_text(store, NULL,
             "name,x,y,z,lat,lon,h\nA,6378137.000,0.000,0.000,0.00000000,0.00000000,0.000\n"
             "B,6378137.000,0.000,0.000,0.00000000,0.00000000,0.000\n");
    g_assert_true(edit(store, 1, 5, "2.500"));
    const OblReference reference = obl_reference_default();
    g_autoptr(GPtrArray) checked =
        obl_points_with_checks(obl_point_store_get_points(store), &(OblCheckSetup){reference});
    g_assert_true(
        obl_save_points(checked,
                        (OblWriterOptions){OBL_FORM_CSV, OBL_FRAME_LLA, .reference = reference,
                                           .format = OBL_FORMAT_DEFAULTS},
                        saved, NULL));
    g_auto(Run) text = run_shell("cat checked.csv");
    add_text(store, NULL, text.out);
    g_assert_cmpstr(obl_point_extra(point_at(store, 2), "check_agree"), ==, "true");
    g_assert_cmpstr(obl_point_extra(point_at(store, 3), "check_agree"), ==, "false");
    g_assert_cmpstr(obl_point_extra(point_at(store, 3), "check_distance"), ==, "2.500000");
    assert_contains(obl_point_extra(point_at(store, 3), "check_second"), "2.500");
}

static void test_a_failed_save_is_tried_again(void) {
    g_autofree char *obstacle = write_scratch("blocked", ""), *path = scratch_path("blocked/kept");
    g_autoptr(OblPointStore) store = obl_point_store_new(path);
    add_text(store, NULL, ROWS);
    g_assert_nonnull(obl_point_store_flush(store));
    g_unlink(obstacle);
    g_assert_null(obl_point_store_flush(store));
    g_autoptr(OblPointStore) next = obl_point_store_new(path);
    obl_point_store_flush(next);
    assert_names(obl_point_store_get_points(next), "P10 P2 Q");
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
    g_test_add_func("/point-store/edits-outlast-reading-again", test_edits_outlast_reading_again);
    g_test_add_func("/point-store/editing-on-a-grid", test_editing_on_a_grid);
    g_test_add_func("/point-store/saving-keeps-the-check", test_saving_keeps_the_check);
    g_test_add_func("/point-store/a-failed-save-is-tried-again", test_a_failed_save_is_tried_again);
    return g_test_run();
}
