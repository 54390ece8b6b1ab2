/* What the test programs share. */
#pragma once

#include "reference.h"

#include <glib.h>

/* The worked example, on WGS 84, and the origin that goes with it. */
#define EXAMPLE_ECEF ((OblEcef){4146524.660, 613137.825, 4791516.962})
#define EXAMPLE_GEODETIC ((OblGeodetic){49.011242404086, 8.4112552665595, 182.89849046})
#define EXAMPLE_ORIGIN ((OblGeodetic){49, 8.4, 100})

#define EXAMPLE_REFERENCE obl_reference_about(obl_reference_default(), EXAMPLE_ORIGIN)

/* Passes when the two are equal, so that a tolerance of 0 can be asked for. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(#actual, G_STRLOC, actual, expected, tolerance)
#define assert_contains(text, part) check_contains(G_STRLOC, text, part)

void check_near(const char *expression, const char *place, double actual, double expected,
                double tolerance);
void check_contains(const char *place, const char *text, const char *part);
void assert_position(OblPosition actual, OblPosition expected, double tolerance);

OblEllipsoid ellipsoid_named(const char *name);
OblSolution solve_on_wgs84(OblPosition position);

/* Uniform over the globe. */
OblGeodetic random_geodetic(GRand *rand, double lowest, double highest);

/* A file of the checkout, by its path from the top. */
char *source_path(const char *relative);

/* A file of published data; NULL, with the test marked as skipped, where it is absent. */
char *reference_path(const char *name);

/* The rows of a tab-separated file after its header, each a GStrv. */
GPtrArray *read_table(const char *path);

char *read_file(const char *path);
double number(const char *text);

/* A path in a folder of this program's own, which is removed when it ends. */
char *scratch_path(const char *name);
char *write_scratch(const char *name, const char *contents);

typedef struct {
    int status;
    char *out, *err;
} Run;

void run_clear(Run *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* Runs a shell command in that folder, with the built programs on the path. */
Run run_shell(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Runs the main loop until the condition holds. The limit only ends a test that hangs. */
#define wait_until(condition)                                                                      \
    for (gint64 limit = g_get_monotonic_time() + 60 * G_USEC_PER_SEC; !(condition);) {             \
        g_assert_cmpint(g_get_monotonic_time(), <, limit);                                         \
        if (!g_main_context_iteration(NULL, FALSE))                                                \
            g_usleep(1000);                                                                        \
    }
