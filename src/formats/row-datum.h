/* The datum and the epoch that an input states for a point. */
#pragma once

#include "row.h"

/* The first column headed "epoch" or the like, or -1. */
int obl_epoch_column(const char *const *titles);

/* Of a cell in it; 0 if that holds none. */
double obl_epoch_in_cell(const char *text);

/* A height above sea level was made ellipsoidal under `before`. Makes it so under `after`. */
bool obl_reading_change_datum(OblReading *reading, const OblReference *before,
                              const OblReference *after, GError **error);

/* As obl_row_position(), for a row whose numbers are taken as being on the reference's datum and
 * epoch. */
OblPosition obl_row_position_on(const OblRow *row, const OblReference *reference,
                                bool *is_restated);
