/* The file in which the window keeps its points from one start to the next.
 *
 * Version 1 is UTF-8, a record a line, with tabs between fields and C's escapes within them:
 *
 *   oblate-points 1
 *   batch  PATH  whole|part  TITLE...                            part: the file has bad rows
 *   point  FRAME  VALUE  VALUE  VALUE  NAME  PAIR  EXTRA...      of the batch above it
 *   end
 *
 * Every later release must read it: a change of meaning needs a new version. */
#pragma once

#include "point.h"

bool obl_store_points(const GPtrArray *points, const char *path, GError **error);

/* All or nothing. */
GPtrArray *obl_restore_points(const char *bytes, size_t size, GError **error);
