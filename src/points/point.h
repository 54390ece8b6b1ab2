/* A point of a list. Points never change and are counted atomically, so that lists can share them
 * for undo and across threads. */
#pragma once

#include "row.h"

/* The points that came in together. */
typedef struct {
    char *path; /* NULL unless they came from a file */
    GStrv titles;
    char *description;     /* sentences on how they were read, or NULL */
    unsigned losses;       /* OblLoss flags: what the file holds, and the points lack */
    const OblDatum *datum; /* that the numbers are on; NULL for whatever they are shown on */
    double epoch;          /* or 0 */
    const OblOperation
        *operation; /* the user's choice for showing them on another datum, or NULL */
} OblBatch;

OblBatch *obl_batch_new(const char *path, const char *const *titles);
void obl_batch_unref(OblBatch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblBatch, obl_batch_unref)

typedef struct {
    OblPosition position; /* in any frame but a local one */
    unsigned height_kind; /* its notes among OBL_HEIGHT_KIND */
    bool is_typed;
    OblBatch *batch;
    /* One after the other: the name, the digits of both frames if there are two, and an extra for
     * each of the batch's titles. The first two may be empty. If it is typed, its id and its
     * types follow, as in OblRow. */
    char texts[];
} OblPoint;

/* `texts` are as above. */
OblPoint *obl_point_new(OblBatch *batch, OblPosition position, const char *const *texts);

/* The same with all that a point can hold. `id` and `types` may be NULL or empty. */
OblPoint *obl_point_new_full(OblBatch *batch, OblPosition position, unsigned height_kind,
                             const char *const *texts, const char *id, const char *types);

/* `position` stands in for the row's own, which may be local. */
OblPoint *obl_point_from_row(OblBatch *batch, OblPosition position, const OblRow *row);

OblPoint *obl_point_renamed(const OblPoint *point, const char *name);
OblPoint *obl_point_ref(OblPoint *point);
void obl_point_unref(gpointer point);

/* Fills `texts`, which needs room for OBL_MAX_POINT_TEXTS, and returns how many there are. */
#define OBL_MAX_POINT_TEXTS (2 + OBL_MAX_COLUMNS)
int obl_point_texts(const OblPoint *point, const char **texts);

/* NULL where it has none. */
const char *obl_point_id(const OblPoint *point);
const char *obl_point_types(const OblPoint *point);

/* With its kind of height, and without digits. */
OblReading obl_point_reading(const OblPoint *point);

bool obl_point_has_pair(const OblPoint *point);

/* Both frames as the file gave them. */
bool obl_point_pair(const OblPoint *point, OblReading pair[2]);

/* An empty list that owns its points, and one that shares those of `points`. */
GPtrArray *obl_points_new(void);
GPtrArray *obl_points_copy(const GPtrArray *points);
