/* The uncertainty that a row's carried columns give. */
#pragma once

#include "row.h"
#include "sigma-headings.h"

/* The columns along one set of axes. */
typedef struct {
    bool is_usable, lacks_unit;
    int column[OBL_SIGMA_VALUES]; /* among the extras, or -1 */
    OblSigmaHeading heading[OBL_SIGMA_VALUES];
} OblSigmaSet;

typedef struct {
    bool has_any; /* usable or not */
    OblSigmaSet ecef, enu;
} OblSigmaColumns;

/* NULL ends `titles`. */
OblSigmaColumns obl_find_sigma_columns(const char *const *titles);

/* Leaves `uncertainty` alone where the cells are empty or all 0. `in_metres` is whether the file's
 * lengths are. Columns whose meaning is in doubt are refused with OBL_READ_ERROR_AMBIGUOUS, whose
 * message is a sentence. */
bool obl_read_sigma_cells(const OblSigmaColumns *columns, const OblRow *row, bool in_metres,
                          OblUncertainty *uncertainty, GError **error);
