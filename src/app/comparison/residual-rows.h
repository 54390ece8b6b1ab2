/* The lines of the table of residuals. By result, points that fail come first, then those without
 * a match, then those that pass. Its items are empty, and stand for their positions. */
#pragma once

#include "list-result.h"

#include <gio/gio.h>

#define OBL_TYPE_RESIDUAL_ROWS (obl_residual_rows_get_type())
G_DECLARE_FINAL_TYPE(OblResidualRows, obl_residual_rows, OBL, RESIDUAL_ROWS, GObject)

typedef struct {
    const OblListRow *row; /* or NULL, and then: */
    const OblUnmatched *unmatched;
    int side;
} OblResidualLine;

typedef enum {
    OBL_RESIDUAL_NAME,
    OBL_RESIDUAL_EAST,
    OBL_RESIDUAL_NORTH,
    OBL_RESIDUAL_UP,
    OBL_RESIDUAL_RESULT,
    OBL_RESIDUAL_SIGNIFICANCE,
    OBL_RESIDUAL_COLUMNS
} OblResidualColumn;

/* The lines point into the check. Those without a value in the column come last either way. */
OblResidualRows *obl_residual_rows_new(const OblListCheck *check, OblResidualColumn by,
                                       bool is_descending);

/* NULL past the end. */
const OblResidualLine *obl_residual_rows_get(OblResidualRows *self, guint position);
