#include "collect.h"
#include "load-points.h"
#include "save-points.h"
#include "stored-points.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static const char *const AWKWARD[] = {
    "=1+1",     "+49 30",   "-x",          "@SUM(A1)", "'=kept",     "''-",        " =1",
    "\t=1",     "007",      "-5",          "#12",      "a,b;c|d\te", "say \"hi\"", "two\nlines",
    " padded ", "<b>&amp;", "back\\slash", "控制点",   "'plain",     "// c"};

static GPtrArray *awkward_points(void) {
    g_autoptr(OblBatch) batch = obl_batch_new(NULL, (const char *const[]){"=note", "lat", NULL});
    GPtrArray *points = obl_points_new();
    for (size_t i = 0; i < G_N_ELEMENTS(AWKWARD); i++)
        g_ptr_array_add(
            points,
            obl_point_new(batch, (OblPosition){OBL_FRAME_LLA, {-0.21 - (double)i, -78.49, 2850.5}},
                          (const char *const[]){AWKWARD[i], "", AWKWARD[i], "1"}));
    return points;
}

static void test_what_is_written_reads_back(void) {
    g_autoptr(GPtrArray) points = awkward_points();
    g_autofree char *path = scratch_path("points");

    for (int round = 0; round < 3 * 2 * OBL_UNIT_M; round++) {
        OblWriterOptions options = {OBL_FORM_CSV + round % 3, round / 3 % 2,
                                    .reference = EXAMPLE_REFERENCE,
                                    .format = {round / 6, OBL_UNIT_M + round / 6 % 4, 4, ','}};
        g_assert_true(obl_save_points(points, options, path, NULL));
        g_autoptr(Collected) collected = collect_file(path, NULL);
        assert_all_read(collected, points->len);
        for (guint i = 0; i < points->len; i++) {
            g_autofree char *note = g_strdup_printf("=note=%s|", AWKWARD[i]);
            g_assert_cmpstr(collected->names->pdata[i], ==, AWKWARD[i]);
            g_assert_true(g_str_has_prefix(collected->extras->pdata[i], note));
            assert_near(
                obl_ecef_distance(solve_on_wgs84(collected_at(collected, i)).ecef,
                                  solve_on_wgs84(((OblPoint *)points->pdata[i])->position).ecef),
                0, 3e-4);
        }
    }
}

/* Plain rows are converted in groups. Each must keep its own cells, past a bad row too. */
static void test_grouped_rows_stay_whole(void) {
    g_auto(Run) run = run_shell(
        "seq 200 | awk 'BEGIN { print \"name,lat,lon,h,note\" } { print \"P\" $1 \",\" "
        "($1 == 70 ? 95 : $1 / 4 - 20.1) \",\" ($1 * 1.5 - 100.2) \",\" $1 \",n\" $1 }' >in.csv; "
        "oblate-cli convert --input in.csv | sed 1d >ours; sed '1d; /^P70,/d' in.csv >good; "
        "cut -d, -f2-4 good | tr , ' ' | CartConvert -p 4 | tr ' ' , >values; "
        "cut -d, -f1 good >names; cut -d, -f5 good | paste -d, names values - | diff - ours && "
        "wc -l <ours");
    g_assert_cmpstr(run.out, ==, "199\n");
    assert_contains(run.err, "in.csv:71");
}

static void test_no_cell_is_a_formula(void) {
    g_autoptr(GPtrArray) points = awkward_points();
    g_autofree char *path = scratch_path("points.csv");

    g_assert_true(obl_save_points(points,
                                  (OblWriterOptions){OBL_FORM_CSV, OBL_FRAME_LLA,
                                                     .reference = EXAMPLE_REFERENCE,
                                                     .format = {OBL_UNIT_DMS, OBL_UNIT_M, 4}},
                                  path, NULL));
    g_autofree char *text = read_file(path);
    assert_contains(text, "\n'=1+1,\"0°12'36.00000\"\"S\",");
    assert_contains(text, "\n-5,");
    g_assert_false(
        g_regex_match_simple("(^|,)\"? *([=+@\t]|-(?![0-9.]+(,|$)))", text, G_REGEX_MULTILINE, 0));
}

static void test_a_full_disk_leaves_the_old_file(void) {
    g_autoptr(GPtrArray) points = awkward_points();
    g_autofree char *folder = scratch_path("full");
    g_mkdir(folder, 0700);
    g_autofree char *path = write_scratch("full/kept.csv", "old");

    g_autoptr(GError) error = NULL;
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, before.rlim_max});
    bool saved = obl_save_points(points,
                                 (OblWriterOptions){OBL_FORM_CSV, .reference = EXAMPLE_REFERENCE,
                                                    .format = OBL_FORMAT_DEFAULTS},
                                 path, &error);
    bool stored = obl_store_points(points, path, NULL);
    setrlimit(RLIMIT_FSIZE, &before);

    g_assert_false(saved || stored);
    assert_contains(error->message, "kept.csv");
    g_auto(Run) left = run_shell("ls -A full; cat full/kept.csv");
    g_assert_cmpstr(left.out, ==, "kept.csv\nold");
}

static void assert_not_saved_over(const char *input, const char *cause) {
    g_autofree char *path = write_scratch("input.csv", input);

    g_autoptr(GError) error = NULL;
    int permille;
    g_autoptr(OblLoaded) loaded =
        obl_load_points(&(OblSource){path, .reference = obl_reference_default(), .most_rows = 9},
                        &permille, NULL, NULL);
    g_assert_false(obl_save_points(loaded->points,
                                   (OblWriterOptions){OBL_FORM_CSV, .reference = EXAMPLE_REFERENCE,
                                                      .format = OBL_FORMAT_DEFAULTS},
                                   path, &error));
    assert_contains(error->message, cause);
    g_autofree char *text = read_file(path);
    g_assert_cmpstr(text, ==, input);
}

static void test_saving_never_drops_bad_rows(void) {
    assert_not_saved_over("lat,lon,h\n1,2,3\n91,2,3\n", "bad rows");
}

static void test_saving_never_drops_a_second_frame(void) {
    assert_not_saved_over("x,y,z,lat,lon,h\n6378137,0,0,0,0,1\n", "columns");
}

static void test_stored_points_come_back_whole(void) {
    g_autoptr(GPtrArray) points = awkward_points();
    g_autofree char *path = scratch_path("stored");
    g_assert_true(obl_store_points(points, path, NULL));
    g_autofree char *text = read_file(path);
    g_autoptr(GPtrArray) restored = obl_restore_points(text, strlen(text), NULL);
    g_assert_cmpuint(restored->len, ==, points->len);
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = restored->pdata[i];
        assert_position(point->position, ((OblPoint *)points->pdata[i])->position, 0);
        g_assert_cmpstr(point->texts, ==, AWKWARD[i]);
        g_assert_cmpstr(obl_point_extra(point, "=note"), ==, AWKWARD[i]);
    }
    for (size_t size = 0; size < strlen(text); size++)
        g_assert_null(obl_restore_points(text, size, NULL));
}

/* This file is never to be rewritten: users have its like. */
static void test_version_1_still_opens(void) {
    g_autofree char *path = source_path("tests/cases/stored-points-1"), *text = read_file(path);
    g_autoptr(GPtrArray) points = obl_restore_points(text, strlen(text), NULL);
    const OblPoint *first = points->pdata[0];
    OblDiagnosis diagnosis;
    g_assert_cmpstr(first->texts, ==, "Süd\t1");
    g_assert_cmpstr(first->batch->path, ==, "/home/survey/marks.csv");
    g_assert_cmpuint(first->batch->losses, ==, OBL_LOSS_BAD_ROWS);
    g_assert_cmpstr(obl_point_extra(first, "code"), ==, "007");
    assert_position(first->position, (OblPosition){OBL_FRAME_LLA, {48.137, 11.5755, 565.25}}, 0);
    g_assert_true(obl_point_diagnose(points->pdata[1], &(OblCheckSetup){obl_reference_default()},
                                     &diagnosis));
    g_assert_cmpstr(diagnosis.causes[0].id, ==, "latitude-sign");
}

static void test_loading_has_a_limit_and_can_be_cancelled(void) {
    OblSource source = {
        .text = "10 179 0\n10 -179 0\n", .reference = obl_reference_default(), .most_rows = 2};
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) too_many = NULL, cancelled = NULL;
    int permille;
    g_autoptr(OblLoaded) loaded = obl_load_points(&source, &permille, cancellable, NULL);
    assert_near(obl_geodetic_from_ecef(&source.reference.ellipsoid,
                                       obl_points_mean(loaded->points, &source.reference))
                    .lon,
                180, 1e-9);
    source.most_rows = 1;
    g_assert_null(obl_load_points(&source, &permille, cancellable, &too_many));
    assert_contains(too_many->message, "2 million");
    g_cancellable_cancel(cancellable);
    g_assert_null(obl_load_points(&source, &permille, cancellable, &cancelled));
    g_assert_error(cancelled, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_unshiftable_point_is_named(void) {
    g_autoptr(OblBatch) batch = obl_batch_new(NULL, NULL);
    g_autoptr(GPtrArray) points = obl_points_new();
    batch->datum = obl_datum_find("ITRF2014", NULL); /* which needs an epoch */
    g_ptr_array_add(points, obl_point_new(batch, obl_position_from_ecef(EXAMPLE_ECEF),
                                          (const char *const[]){"Mast", ""}));
    const OblReference reference =
        obl_reference_on(obl_reference_default(), obl_datum_find("ETRF2014", NULL));
    g_autofree char *path = scratch_path("unshifted.csv");
    g_autoptr(GError) error = NULL;
    g_assert_false(obl_save_points(
        points,
        (OblWriterOptions){OBL_FORM_CSV, .reference = reference, .format = OBL_FORMAT_DEFAULTS},
        path, &error));
    assert_contains(error->message, "Point “Mast”: ");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/writing/what-is-written-reads-back", test_what_is_written_reads_back);
    g_test_add_func("/writing/grouped-rows-stay-whole", test_grouped_rows_stay_whole);
    g_test_add_func("/writing/no-cell-is-a-formula", test_no_cell_is_a_formula);
    g_test_add_func("/writing/a-full-disk-leaves-the-old-file",
                    test_a_full_disk_leaves_the_old_file);
    g_test_add_func("/writing/stored-points-come-back-whole", test_stored_points_come_back_whole);
    g_test_add_func("/writing/version-1-still-opens", test_version_1_still_opens);
    g_test_add_func("/writing/loading-has-a-limit-and-can-be-cancelled",
                    test_loading_has_a_limit_and_can_be_cancelled);
    g_test_add_func("/writing/saving-never-drops-bad-rows", test_saving_never_drops_bad_rows);
    g_test_add_func("/writing/second-frame", test_saving_never_drops_a_second_frame);
    g_test_add_func("/writing/unshiftable-point", test_unshiftable_point_is_named);
    return g_test_run();
}
