/* What can be done with a list of OblPoint. All of it may run in any thread. */
#pragma once

#include "point-writer.h"
#include "point.h"
#include "tally.h"

#include <gio/gio.h>

#define OBL_MAX_LISTED_POINTS 2000000

/* Where points are read from, and how. */
typedef struct {
    char *path, *text; /* one of the two */
    char *columns, *encoding;
    OblFileOptions options; /* its pointers are not used */
    OblEllipsoid ellipsoid;
    OblGeodetic origin; /* for local frames */
    guint most_rows;    /* more are refused */
    bool is_preview;    /* then more are not read */
} OblSource;

OblSource *obl_source_copy(const OblSource *source);
void obl_source_free(OblSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblSource, obl_source_free)

/* The first few lines as they stand, cut short, for g_free(). */
char *obl_source_beginning(const OblSource *source);

typedef struct {
    GPtrArray *points;
    char *description, *columns; /* the columns may be NULL */
    GString *reports;            /* the first faults and remarks, one a line */
    guint n_faults;
} OblLoaded;

/* `permille` is set atomically as the reading goes on. */
OblLoaded *obl_load_points(const OblSource *source, int *permille, GCancellable *cancellable,
                           GError **error);
void obl_loaded_free(OblLoaded *loaded);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblLoaded, obl_loaded_free)

/* The titles of all batches, each once, for g_ptr_array_unref(). NULL ends them. */
GPtrArray *obl_points_titles(const GPtrArray *points);

/* Empty where the point's batch has no such column. */
const char *obl_point_extra(const OblPoint *point, const char *title);

/* `about` gives the ellipsoid and the origin; `options` needs no titles. */
bool obl_save_points(const GPtrArray *points, const OblSolution *about, OblWriterOptions options,
                     const char *path, GError **error);

/* In ECEF, so that it holds across the antimeridian. There must be a point. */
OblEcef obl_points_mean(const GPtrArray *points, const OblEllipsoid *ellipsoid);

/* False for a point with one frame. */
bool obl_point_diagnose(const OblPoint *point, const OblCheckSetup *setup, OblDiagnosis *diagnosis);

bool obl_points_have_pairs(const GPtrArray *points);
