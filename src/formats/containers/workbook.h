/* What the sheets of an XLSX workbook share. */
#pragma once

#include "members.h"

#define OBL_WORKBOOK_PART "xl/workbook.xml"

typedef struct {
    char *name, *part;
    bool is_hidden;
} OblSheetEntry;

typedef struct {
    const OblArchive *archive;
    GArray *sheets;      /* OblSheetEntry, in the order of their tabs; without those of charts */
    GString *strings;    /* each terminated */
    GArray *starts;      /* guint32, of each of the strings */
    GByteArray *formats; /* an OblCellFormat for each style */
    bool from_1904;
    bool is_uncalculated; /* its writer asks for all formulas to be worked out on opening */
} OblWorkbook;

OblWorkbook *obl_workbook_new(const OblArchive *archive, GError **error);
void obl_workbook_free(OblWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblWorkbook, obl_workbook_free)
