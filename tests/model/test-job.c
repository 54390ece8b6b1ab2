#include "entered-text.h"
#include "job-keeper.h"
#include "point-edits.h"
#include "settings.h"
#include "support.h"

/* What a job's window has. */
typedef struct {
    OblJobParts parts;
    OblJobKeeper *keeper;
} Opened;

static void close_job(Opened *opened) {
    g_object_unref(opened->keeper);
    g_object_unref(opened->parts.model);
    g_object_unref(opened->parts.settings);
    g_object_unref(opened->parts.lists[0]);
    g_object_unref(opened->parts.lists[1]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Opened, close_job)

static Opened open_job(const char *path) {
    g_autoptr(GError) error = NULL;
    g_autoptr(OblJob) job = obl_job_read(path, &error);
    g_assert_no_error(error);
    g_autoptr(GSettings) users = g_settings_new(OBL_APP_ID);
    OblJobParts parts = {
        obl_model_new(),
        obl_job_settings(job, path, users, NULL),
        {obl_point_store_new_holding(job->lists[0]), obl_point_store_new_holding(job->lists[1])}};
    obl_settings_attach(parts.settings, parts.model, NULL);
    return (Opened){parts, obl_job_keeper_new(&parts, job, path)};
}

/* The fixture, with one part replaced. */
static char *write_job(const char *name, const char *part, const char *replacement) {
    g_autofree char *path = source_path("tests/cases/job-1.oblate"), *contents = read_file(path);
    g_autoptr(GString) text = g_string_new(contents);
    if (part)
        g_assert_cmpuint(g_string_replace(text, part, replacement, 1), ==, 1);
    return write_scratch(name, text->str);
}

static const OblPoint *point_at(const Opened *opened, int list, guint index) {
    return obl_point_store_get_points(opened->parts.lists[list])->pdata[index];
}

static void assert_is_fixture(const Opened *opened) {
    OblCheckSetup setup;
    g_assert_true(obl_read_check_setup(opened->parts.settings, opened->parts.model, &setup, NULL));
    g_assert_cmpfloat_with_epsilon(setup.tolerance_horizontal, 0.01524, 1e-12);
    g_assert_cmpfloat_with_epsilon(setup.tolerance_vertical, 0.03, 1e-12);
    g_assert_cmpstr(setup.reference.datum->code, ==, "EPSG:4258");
    g_assert_cmpstr(setup.reference.grid->id, ==, "EPSG:25832");
    g_assert_cmpfloat(setup.reference.origin.lat, ==, 48.25);

    const OblPoint *renamed = point_at(opened, 0, 0);
    g_assert_cmpstr(renamed->texts, ==, "Süd");
    g_assert_cmpstr(obl_point_details(renamed).read_name, ==, "P1");
    g_assert_cmpuint(obl_point_details(renamed).read_numbers, ==, obl_point_fingerprint(renamed));
    OblReading second = obl_point_reading(point_at(opened, 0, 1));
    g_assert_cmpfloat(second.epoch, ==, 2021.25);
    g_assert_true(obl_uncertainty_equal(
        &second.uncertainty,
        &(OblUncertainty){OBL_ALONG_ENU, false, {{0.01, 0.02, 0.03}, {0.5, 0, -0.25}}}));
    g_assert_cmpfloat(point_at(opened, 1, 0)->position.value[1], ==, 5371905.5);
    g_assert_cmpstr(point_at(opened, 1, 0)->batch->name, ==, "Fitted");
    g_assert_cmpstr(obl_point_as_given(point_at(opened, 1, 0)).spellings[0].parts[0], ==,
                    "518467.250");
}

static void test_version_1_opens_and_is_kept(void) {
    g_autofree char *path = write_job("kept.oblate", NULL, NULL), *before = read_file(path);
    g_auto(Opened) opened = open_job(path);
    assert_is_fixture(&opened);
    g_assert_null(obl_job_keeper_flush(opened.keeper));
    g_autofree char *untouched = read_file(path);
    g_assert_cmpstr(untouched, ==, before);

    obl_point_store_rename(opened.parts.lists[1], point_at(&opened, 1, 0), "end\nend\n");
    g_settings_set_string(opened.parts.settings, "check-position", "a\tb\n'c");
    g_assert_null(obl_job_keeper_flush(opened.keeper));
    g_auto(Opened) again = open_job(path);
    assert_is_fixture(&again);
    g_assert_cmpstr(point_at(&again, 1, 0)->texts, ==, "end\nend\n");
    g_autofree char *after = read_file(path),
                    *position = g_settings_get_string(again.parts.settings, "check-position");
    g_assert_cmpstr(position, ==, "a\tb\n'c");
    assert_contains(after, "setting-of-a-later-version");
}

static void test_damage_is_refused(void) {
    static const char *const CASES[][3] = {
        {"oblate-job 1", "oblate-job 2", "later version"},
        {"oblate-job 1", "name,lat,lon", "not a job"},
        {"48.25,", "nan,", "setting"},
        {"(48.25, 9.5, 410.0)", "'here'", "“origin”"},
        {"P2\t\nend\n", "P2\t\n", "cut short"},
        {"0.02\t", "-0.02\t", "damaged"},
    };
    g_autoptr(GSettings) users = g_settings_new(OBL_APP_ID);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *path = write_job("damaged.oblate", CASES[i][0], CASES[i][1]);
        g_autoptr(GError) error = NULL;
        g_autoptr(OblJob) job = obl_job_read(path, &error);
        g_assert_null(job ? obl_job_settings(job, path, users, &error) : NULL);
        assert_contains(error->message, CASES[i][2]);
    }
}

static void test_nothing_is_overwritten(void) {
    g_autofree char *path = write_job("far.oblate", "setting\tgrid",
                                      "setting\tgeoid\tb'/nowhere/a.gtx'\nsetting\tgrid"),
                    *other = scratch_path("other.oblate");
    g_auto(Opened) opened = open_job(path);
    obl_point_store_replace(opened.parts.lists[1], NULL);
    assert_contains(obl_job_keeper_flush(opened.keeper), "missing here");
    g_assert_true(obl_job_keeper_move(opened.keeper, other, NULL));
    g_assert_null(obl_job_keeper_flush(opened.keeper));

    g_auto(Run) touched = run_shell("touch -d 2001-01-01 other.oblate");
    obl_point_store_undo(opened.parts.lists[1]);
    assert_contains(obl_job_keeper_flush(opened.keeper), "outside this window");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/job/version-1-opens-and-is-kept", test_version_1_opens_and_is_kept);
    g_test_add_func("/job/damage-is-refused", test_damage_is_refused);
    g_test_add_func("/job/nothing-is-overwritten", test_nothing_is_overwritten);
    return g_test_run();
}
