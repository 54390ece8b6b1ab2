/* The residuals as a table. Emits "selected", and "opened" with an OblListRow. */
#pragma once

#include "context.h"
#include "list-result.h"

#define OBL_TYPE_RESIDUAL_TABLE (obl_residual_table_get_type())
G_DECLARE_FINAL_TYPE(OblResidualTable, obl_residual_table, OBL, RESIDUAL_TABLE, AdwBin)

/* The check may be NULL, and must last until another is shown. */
void obl_residual_table_show(OblResidualTable *self, const OblListCheck *check,
                             const OblFormat *format);

/* NULL if no compared point is selected. */
const OblListRow *obl_residual_table_get_selected(OblResidualTable *self);

/* Without its unit; a dash for NaN. */
OblProse obl_residual_prose(double metres, const OblFormat *format);
