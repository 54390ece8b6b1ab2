/* Reads a file or pasted rows into a list of OblPoint. It may run in any thread. */
#pragma once

#include "point-file.h"
#include "point-list.h"

#include <gio/gio.h>

/* Where points are read from, and how. */
typedef struct {
    char *path, *text; /* one of the two */
    char *columns, *encoding;
    OblFileOptions options; /* its pointers are not used */
    OblReference reference;
    guint most_rows; /* more are refused */
    bool is_preview; /* then more are not read */
    char *member, *sheet;
} OblSource;

OblSource *obl_source_copy(const OblSource *source);
void obl_source_free(OblSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblSource, obl_source_free)

OblInside *obl_source_look_inside(const OblSource *source);

/* A row's numbers, from a source that OBL_READ_ERROR_GRID refuses. False for any other. */
bool obl_source_grid_numbers(const OblSource *source, double numbers[3]);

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
