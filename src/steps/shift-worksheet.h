/* The worksheet of a point's way from one datum and epoch to another. */
#pragma once

#include "worksheet.h"

/* It starts from ECEF if that is the `source`, and else from latitude, longitude and height.
 * `precision` is the number of decimals of a metre. */
OblWorksheet *obl_shift_worksheet_new(const OblShift *shift, OblFrame source, int precision);

/* "ITRF2020 at 2024.5 → GDA2020", and one of its two ends; for g_free(). */
char *obl_shift_title(const OblShift *shift);
char *obl_shift_end_title(const OblShift *shift, bool is_second);
