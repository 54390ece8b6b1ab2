/* A worksheet as LaTeX, to paste into a document that loads amsmath. */
#pragma once

#include "worksheet.h"

/* `revealed` is as for obl_step_disclosure(). For g_free(). */
char *obl_worksheet_latex(const OblWorksheet *sheet, guint revealed);
