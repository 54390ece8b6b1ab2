/* A worksheet as a document. */
#pragma once

#include "section.h"
#include "worksheet.h"

/* A PDF on A4 pages: the section, then the steps. */
bool obl_export_handout(const OblWorksheet *sheet, const OblSolution *solution,
                        const OblSectionOptions *section, bool with_answers, const char *path,
                        GError **error);
