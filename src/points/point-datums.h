/* Points on another datum than the one they are shown on. A point keeps the datum and epoch of its
 * batch, and is shifted whenever it is used. One without a datum is taken as it stands, and so is
 * every point under a bare ellipsoid. Any thread. */
#pragma once

#include "point.h"

/* The datum that a reading states, or NULL. A grid with a datum brings its own. Where `present` is
 * NULL, WGS 84 counts as none, since links and most formats say so of any position. */
const OblDatum *obl_stated_datum(const OblReading *reading, const OblDatum *present);

/* The row's position for a batch that is read under `reference`. The first row gives the batch its
 * datum and epoch: those that it states, or else the reference's. A later row on another datum is
 * shifted to that one. `*is_restated` is set where the numbers change. */
bool obl_batch_place_row(OblBatch *batch, bool is_first, const OblRow *row,
                         const OblReference *reference, OblPosition *position, bool *is_restated,
                         GError **error);

/* The point under `reference`. Where that fails, the position is NaN. */
bool obl_point_restate(const OblPoint *point, const OblReference *reference, OblPosition *position,
                       GError **error);

OblSolution obl_point_solve(const OblPoint *point, const OblReference *reference);

/* `reference` with the datum and epoch that the point's own numbers have. */
OblReference obl_point_reference(const OblPoint *point, const OblReference *reference);

/* Fails for a point at another epoch, which a file would record wrongly. */
bool obl_point_require_epoch(const OblPoint *point, const OblReference *reference, GError **error);

/* Sentences for g_free() on all points that are not simply on the reference's datum; or NULL. */
char *obl_points_datum_text(const GPtrArray *points, const OblReference *reference);

/* For the points without a datum, and those on this one. */
typedef struct {
    const OblDatum *datum;
    double epoch;
    const OblOperation *operation; /* the user's choice from there, or NULL */
    bool overrides;                /* points on other datums get it too */
} OblLabel;

/* A new list with the same numbers, or NULL if no point would change. */
GPtrArray *obl_points_labelled(const GPtrArray *points, const OblLabel *label);
