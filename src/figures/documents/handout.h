/* A worksheet as a document. */
#pragma once

#include "pages.h"
#include "section.h"
#include "worksheet.h"

/* The section, then the steps. */
OblPages *obl_handout_pages(const OblWorksheet *sheet, const OblSolution *solution,
                            const OblSectionOptions *section, bool with_answers, OblXY paper);

/* The same as a PDF, on the locale's paper. */
bool obl_export_handout(const OblWorksheet *sheet, const OblSolution *solution,
                        const OblSectionOptions *section, bool with_answers, const char *path,
                        GError **error);
