/* What a workbook's stored number means by its format, and that as text. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    OBL_CELL_NUMBER,
    OBL_CELL_DATE,     /* or a time of day, or both; in days */
    OBL_CELL_DURATION, /* in days; [h]:mm:ss, which also serves for degrees, minutes and seconds */
} OblCellFormat;

OblCellFormat obl_built_in_cell_format(int id);
OblCellFormat obl_cell_format_of(const char *code);

/* A number keeps every stored digit, whatever was shown; a date becomes ISO 8601. */
void obl_append_cell_number(GString *out, double value, OblCellFormat format, bool from_1904);
