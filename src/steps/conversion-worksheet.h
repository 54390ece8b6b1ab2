/* Puts the lessons together into the worksheet of one conversion. */
#pragma once

#include "worksheet.h"

/* The way from the solution's source to `target`. Only
 * OBL_FRAME_LLA has methods besides the exact one, and one of those always leads there.
 * Where the source is the target, it starts from ECEF or else LLA. `precision` is the number of
 * decimals of a metre. */
OblWorksheet *obl_worksheet_new(const OblSolution *solution, OblFrame target, OblMethod method,
                                int precision);
