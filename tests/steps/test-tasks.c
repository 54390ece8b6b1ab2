#include "support.h"
#include "task-text.h"

#include <math.h>

static void assert_printed(const double values[3], const char *expected) {
    g_auto(GStrv) parts = g_strsplit(expected, " ", 3);
    for (int axis = 0; axis < 3; axis++)
        assert_near(values[axis], number(parts[axis]), 0);
}

/* Sheets that have been handed out must reopen: never change this fixture. Its numbers come from a
 * separate implementation of the generator, in Python. */
static void test_pinned(void) {
    g_autofree char *path = source_path("tests/cases/tasks-1.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    g_assert_cmpuint(rows->len, ==, 30);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        OblTask task;
        g_assert_true(obl_task_from_code(row[0], &task, NULL));
        g_autofree char *code = obl_task_code(&task);
        g_assert_cmpstr(code, ==, row[0]);
        OblSolution solution = obl_task_solve(&task);
        assert_printed(solution.source.value, row[1]);
        if (obl_task_has_origin(task.kind))
            assert_printed(obl_position_from_geodetic(solution.origin).value, row[2]);
    }
}

static void test_hemispheres(void) {
    for (OblTaskKind kind = 0; kind < OBL_TASK_KIND_COUNT; kind++)
        for (int seed = 0; seed < 40; seed++) {
            int seen = 0;
            for (int sheet = 1; sheet <= 4; sheet++) {
                OblTask task = obl_task(kind, seed, sheet);
                OblGeodetic point = obl_task_solve(&task).geodetic;
                seen |= 1 << (2 * (point.lat < 0) + (point.lon < 0));
            }
            g_assert_cmpint(seen, ==, 15);
        }
}

static void test_every_task_has_its_answers(void) {
    for (OblTaskKind kind = 0; kind < OBL_TASK_KIND_COUNT; kind++)
        for (OblMethod method = 0; method < OBL_METHOD_COUNT; method++) {
            if (!obl_task_allows(kind, method))
                continue;
            OblTask task = obl_task(kind, 3, 1);
            task.method = method;
            obl_task_set_place(&task, 90, 180);
            g_autoptr(OblWorksheet) sheet = obl_task_worksheet(&task);
            const char *const *sought = obl_task_sought(&task);
            g_assert_true(
                g_strv_contains(sought, obl_worksheet_step(sheet, sheet->steps->len - 1)->symbol));
            for (; *sought; sought++)
                g_assert_true(isfinite(obl_worksheet_variable(sheet, *sought)->value));
        }
}

static void test_codes(void) {
    static const char *const WRONG[] = {"",
                                        "ecef",
                                        "to-enu",
                                        "to-enu/1",
                                        "to-enu/1/0",
                                        "to-enu/1/1001",
                                        "to-enu/-1/1",
                                        "to-enu/bowring/1/1",
                                        "ecef-to-lla/bowrig/1/1",
                                        "to-enu/1/1/91N8E",
                                        "to-enu/1/1/49N",
                                        "to-enu/1/1/GRS80/more"};
    OblTask task;
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(obl_task_from_code(WRONG[i], &task, &error));
        g_assert_nonnull(error);
    }
    g_assert_true(
        obl_task_from_code(" ECEF-to-LLA / Bowring / 12 / 7 / 33.9s 18.4e\n", &task, NULL));
    g_autofree char *code = obl_task_code(&task);
    g_assert_cmpstr(code, ==, "ecef-to-lla/bowring/12/7/33.90S18.40E");
    for (size_t i = 0; i < obl_ellipsoid_count(); i++) {
        task.ellipsoid = obl_ellipsoid_at(i);
        g_autofree char *named = obl_task_code(&task);
        OblTask read;
        g_assert_true(obl_task_from_code(named, &read, NULL));
        g_assert_cmpstr(read.ellipsoid.name, ==, task.ellipsoid.name);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tasks/pinned", test_pinned);
    g_test_add_func("/tasks/hemispheres", test_hemispheres);
    g_test_add_func("/tasks/answers", test_every_task_has_its_answers);
    g_test_add_func("/tasks/codes", test_codes);
    return g_test_run();
}
