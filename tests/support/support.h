/* What the test programs share. */
#pragma once

#include "position.h"

#include <glib.h>

/* The worked example, on WGS 84, and the origin that goes with it. */
#define EXAMPLE_ECEF ((OblEcef){4146524.660, 613137.825, 4791516.962})
#define EXAMPLE_GEODETIC ((OblGeodetic){49.011242404086, 8.4112552665595, 182.89849046})
#define EXAMPLE_ORIGIN ((OblGeodetic){49, 8.4, 100})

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
