/* The file in which the window keeps its points from one start to the next.
 *
 * It is UTF-8, a record a line, with tabs between fields and C's escapes within them:
 *
 *   oblate-points 3
 *   batch  PATH  LOSSES  TITLE...
 *   read   DESCRIPTION
 *   name   NAME
 *   reference  DATUM  EPOCH  OPERATION  TO
 *   untracked
 *   grid   ID
 *   epoch  YEAR
 *   sigmas  AXES  SIGMA  SIGMA  SIGMA  CORRELATION  CORRELATION  CORRELATION
 *   was    NAME  FINGERPRINT
 *   digits  DIGITS
 *   point  FRAME  VALUE  VALUE  VALUE  HEIGHT  ID  TYPES  NAME  PAIR  EXTRA...
 *   end
 *
 * A point is of the batch above it. One whose FRAME is "grid" is on the last grid above it, in that
 * grid's unit; obl_grid_find() takes its ID.
 *
 * LOSSES are as in losses.h, ID and TYPES as in row.h. HEIGHT is
 * "ellipsoidal", "none" or "sea-level"; the value is always ellipsoidal. A reader refuses records
 * that it does not know.
 *
 * A batch on a datum is followed by its reference: the datum's code, a decimal year or 0, and the
 * id of the operation that the user chose to the datum TO; the last two may be empty.
 *
 * "epoch", "sigmas" and "was" are the OblPointDetails of the next point. AXES is "ecef", "enu" or
 * "en". In an "untracked" batch, a point may have been edited without a "was".
 *
 * DIGITS are the next point's, as in point-digits.h. A batch without a path may have a name.
 *
 * Version 2 lacks "read", "name", "untracked" and the records of the next point, and all its
 * batches are untracked. Version 1 also has "whole" or "part" (the file has bad rows) for LOSSES,
 * and no HEIGHT, ID or TYPES.
 *
 * Every later release must read it: a change of meaning needs a new version. */
#pragma once

#include "output-file.h"
#include "point.h"

bool obl_write_stored_points(const GPtrArray *points, OblOutput *output, GError **error);
bool obl_store_points(const GPtrArray *points, const char *path, GError **error);

/* All or nothing. */
GPtrArray *obl_restore_points(const char *bytes, size_t size, GError **error);
