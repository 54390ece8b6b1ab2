/* Edited points, which remember the row they were, so that reading the file again finds them. */
#pragma once

#include "point.h"

/* Of the coordinates. It is stored, so it must not change between versions or machines. */
guint64 obl_point_fingerprint(const OblPoint *point);

OblPoint *obl_point_renamed(const OblPoint *point, const char *name);

/* With the position and kind of height of `reading`. `pair` is as obl_pack_pair() gives it, or "".
 */
OblPoint *obl_point_moved(const OblPoint *point, const OblReading *reading, const char *pair);

/* A new list: `before`, and then `read`, which is one batch. The earlier points of the same file
 * go, as do those of `replaced`, which may be NULL. Their edits pass to the rows that they were; an
 * edited point whose row is gone stays. */
GPtrArray *obl_points_merge(const GPtrArray *before, const GPtrArray *read,
                            const OblBatch *replaced);
