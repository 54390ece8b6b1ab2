/* The lines of the table of residuals: points that fail, then those without a match, then those
 * that pass. Its items are empty, and stand for their positions. */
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

/* The lines point into the check. */
OblResidualRows *obl_residual_rows_new(const OblListCheck *check);

/* NULL past the end. */
const OblResidualLine *obl_residual_rows_get(OblResidualRows *self, guint position);
