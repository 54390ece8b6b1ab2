/* A workbook's sheet as a table with tabs between its cells, made as it is read. A row's number is
 * that of its line. */
#pragma once

#include "point-sink.h"
#include "workbook.h"

typedef struct OblSheet OblSheet;

/* `sink` gets remarks; it may be NULL. */
OblSheet *obl_sheet_open(const OblWorkbook *workbook, guint index, OblPointSink *sink);
void obl_sheet_free(OblSheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblSheet, obl_sheet_free)

/* For OblFileOptions; it lives as long as the sheet. */
const bool *obl_sheet_points_are_decimal(const OblSheet *self);

/* An OblReadFunc. */
gssize obl_sheet_read(gpointer data, char *into, size_t room, GError **error);
