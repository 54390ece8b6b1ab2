/* The datums and epochs of a file's rows: which are stated, and the way to those of the output. */
#pragma once

#include "held-shifts.h"
#include "shifting.h"

typedef struct {
    OblArguments *settings;  /* which take on the first row's datum */
    OblReference read_under; /* what the reader was told */
    bool implies_wgs84;
    int system_column, epoch_column; /* among the extras, or -1 */
    guint n_extras;
    bool spares_ecef; /* nothing will look at that of a solution */

    bool has_begun, obeys_datum, has_target, has_contradicted, is_restated;
    OblReference target; /* of the output, once a row has succeeded */
    OblShift shift;      /* of the last row; zero where it had none */
    OblHeldShifts held;
    char epoch_text[OBL_VALUE_SIZE];
} OblFileShift;

void obl_file_shift_begin(OblFileShift *self, OblArguments *settings, const OblFileInfo *info);

/* The row's point in the target. After OBL_SYSTEM_ERROR_OUTSIDE, other rows may still succeed. */
bool obl_file_shift_row(OblFileShift *self, const OblRow *row, OblSolution *solution,
                        GError **error);

/* A carried datum or epoch must be that of the shifted numbers. `extras` and `types` are room for
 * the row's. */
void obl_file_shift_relabel(OblFileShift *self, OblRow *row, const char **extras, char *types);
