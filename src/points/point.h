/* A point of a list. Points never change and are counted atomically, so that lists can share them
 * for undo and across threads. */
#pragma once

#include "row.h"

/* The points that came in together. */
typedef struct {
    char *path; /* NULL unless they came from a file */
    char *name; /* what to call them without a path, or NULL */
    GStrv titles;
    char *description;     /* sentences on how they were read, or NULL */
    unsigned losses;       /* OblLoss flags: what the file holds, and the points lack */
    const OblDatum *datum; /* that the numbers are on; NULL for whatever they are shown on */
    double epoch;          /* or 0 */
    const OblOperation
        *operation;   /* the user's choice for showing them on another datum, or NULL */
    bool hides_edits; /* kept by a version that did not note which points were edited */
} OblBatch;

OblBatch *obl_batch_new(const char *path, const char *const *titles);

/* The same but for the titles. */
OblBatch *obl_batch_copy(const OblBatch *batch, const char *const *titles);
void obl_batch_unref(OblBatch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblBatch, obl_batch_unref)

typedef struct {
    OblPosition position; /* in any frame but a local one */
    unsigned height_kind; /* its notes among OBL_HEIGHT_KIND */
    bool is_typed, has_digits, has_details;
    OblBatch *batch;
    /* One after the other: the name, the digits of both frames if there are two, and an extra for
     * each of the batch's titles. The first two may be empty. If it is typed, its id and its
     * types follow, as in OblRow. Then come its digits and its details, if it has any. */
    char texts[];
} OblPoint;

/* `texts` are as above. */
OblPoint *obl_point_new(OblBatch *batch, OblPosition position, const char *const *texts);

/* What only some points have; all zeros is none of it. */
typedef struct {
    double epoch; /* its own, or 0 for the batch's */
    OblUncertainty uncertainty;
    const char *read_name; /* what it was called before any edit; NULL unless it is edited */
    guint64 read_numbers;  /* obl_point_fingerprint() before any edit */
} OblPointDetails;

/* A point taken apart, for making another. It owns nothing. */
typedef struct {
    OblBatch *batch;
    OblPosition position;
    unsigned height_kind;
    const char *const *texts;
    const char *id, *types; /* may be NULL or empty */
    OblPointDetails details;
    const char *digits; /* as in point-digits.h; may be NULL or empty */
} OblPointParts;

OblPoint *obl_point_from_parts(const OblPointParts *parts);

/* `texts` is filled as by obl_point_texts(). */
OblPointParts obl_point_parts(const OblPoint *point, const char **texts);
OblPointDetails obl_point_details(const OblPoint *point);

/* `position` stands in for the row's own, which may be local. */
OblPoint *obl_point_from_row(OblBatch *batch, OblPosition position, const OblRow *row);

OblPoint *obl_point_ref(OblPoint *point);
void obl_point_unref(gpointer point);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblPoint, obl_point_unref)

/* Fills `texts`, which needs room for OBL_MAX_POINT_TEXTS, and returns how many there are. */
#define OBL_MAX_POINT_TEXTS (2 + OBL_MAX_COLUMNS)
int obl_point_texts(const OblPoint *point, const char **texts);

/* NULL where it has none. */
const char *obl_point_id(const OblPoint *point);
const char *obl_point_types(const OblPoint *point);
const char *obl_point_digits(const OblPoint *point);

/* Its own or else its batch's; 0 for none. */
double obl_point_epoch(const OblPoint *point);

/* With its kind of height, its own epoch and its uncertainty, and without digits. */
OblReading obl_point_reading(const OblPoint *point);

/* The same with the digits that it came in. If it was converted on reading, the position is the one
 * that they spell, and not the point's. */
OblReading obl_point_as_given(const OblPoint *point);

bool obl_point_has_pair(const OblPoint *point);

/* Both frames as the file gave them. */
bool obl_point_pair(const OblPoint *point, OblReading pair[2]);

/* The second of a point's texts, for g_free(). */
char *obl_pack_pair(const OblReading *first, const OblReading *second);

/* An empty list that owns its points, and one that shares those of `points`. */
GPtrArray *obl_points_new(void);
GPtrArray *obl_points_copy(const GPtrArray *points);
