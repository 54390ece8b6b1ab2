#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

void check_near(const char *expression, const char *place, double actual, double expected,
                double tolerance) {
    if (!(fabs(actual - expected) <= tolerance))
        g_error("%s: %s is %.17g, not within %g of %.17g", place, expression, actual, tolerance,
                expected);
}

void check_contains(const char *place, const char *text, const char *part) {
    if (!text || !strstr(text, part))
        g_error("%s: “%s” is not in “%s”", place, part, text ? text : "(null)");
}

void assert_position(OblPosition actual, OblPosition expected, double tolerance) {
    g_assert_cmpint(actual.frame, ==, expected.frame);
    for (int axis = 0; axis < 3; axis++)
        assert_near(actual.value[axis], expected.value[axis], tolerance);
}

OblEllipsoid ellipsoid_named(const char *name) {
    OblEllipsoid ellipsoid;
    /* PROJ's tables give Mars by its axes. */
    g_assert_true(
        obl_ellipsoid_find(g_str_equal(name, "a=3396190 b=3376200") ? "Mars" : name, &ellipsoid));
    return ellipsoid;
}

OblSolution solve_on_wgs84(OblPosition position) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    return obl_solve(&wgs84, &EXAMPLE_ORIGIN, position);
}

OblGeodetic random_geodetic(GRand *rand, double lowest, double highest) {
    double lat = asin(g_rand_double_range(rand, -1, 1)) * 180 / G_PI;
    double lon = g_rand_double_range(rand, -180, 180);
    return (OblGeodetic){lat, lon, g_rand_double_range(rand, lowest, highest)};
}

char *source_path(const char *relative) {
    return g_build_filename(SOURCE_ROOT, relative, NULL);
}

char *reference_path(const char *name) {
    const char *folder = g_getenv("OBLATE_REFERENCE_DIR");
    g_autofree char *absolute =
        g_canonicalize_filename(folder ? folder : "../shared/reference", SOURCE_ROOT);
    g_autofree char *path = g_build_filename(absolute, name, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip("the published data is absent; set OBLATE_REFERENCE_DIR");
    return NULL;
}

char *read_file(const char *path) {
    char *contents = NULL;
    g_autoptr(GError) error = NULL;
    g_file_get_contents(path, &contents, NULL, &error);
    g_assert_no_error(error);
    return contents;
}

GPtrArray *read_table(const char *path) {
    g_autofree char *contents = read_file(path);
    g_auto(GStrv) lines = g_strsplit(contents, "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char **line = lines + 1; *line; line++)
        if (**line)
            g_ptr_array_add(rows, g_strsplit(*line, "\t", -1));
    g_assert_cmpuint(rows->len, >, 0);
    return rows;
}

double number(const char *text) {
    char *end;
    double value = g_ascii_strtod(text, &end);
    g_assert_true(end != text);
    return value;
}

static char *scratch_folder;

static void remove_tree(const char *path) {
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *inner = g_build_filename(path, name, NULL);
        remove_tree(inner);
    }
    (void)remove(path);
}

/* Not by starting rm: at exit, PROJ's handler for fork() uses what PROJ has freed. */
static void remove_scratch(void) {
    remove_tree(scratch_folder);
}

char *scratch_path(const char *name) {
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("oblate-test-XXXXXX", NULL);
        g_assert_nonnull(scratch_folder);
        atexit(remove_scratch);
    }
    return g_build_filename(scratch_folder, name, NULL);
}

char *write_scratch(const char *name, const char *contents) {
    char *path = scratch_path(name);
    (void)remove(path); /* GLib 2.74 would leave the tail of a longer file */
    g_assert_true(
        g_file_set_contents_full(path, contents, -1, G_FILE_SET_CONTENTS_NONE, 0666, NULL));
    /* GLib 2.74 leaves the end of a longer file. */
    g_assert_cmpint(truncate(path, (off_t)strlen(contents)), ==, 0);
    return path;
}

void run_clear(Run *run) {
    g_free(run->out);
    g_free(run->err);
}

Run run_shell(const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_autofree char *command = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *folder = scratch_path(""),
                    *path = g_strconcat(BUILD_ROOT ":", g_getenv("PATH"), NULL);
    g_auto(GStrv) environment = g_environ_setenv(
        g_environ_setenv(g_get_environ(), "PATH", path, TRUE), "SOURCE", SOURCE_ROOT, TRUE);
    Run run;
    g_test_message("%s", command);
    g_assert_true(g_spawn_sync(folder, (char *[]){"/bin/bash", "-c", command, NULL}, environment, 0,
                               NULL, NULL, &run.out, &run.err, &run.status, NULL));
    g_assert_true(WIFEXITED(run.status));
    run.status = WEXITSTATUS(run.status);
    return run;
}
