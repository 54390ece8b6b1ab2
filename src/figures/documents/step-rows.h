/* A worksheet's blocks on paper: short ones side by side, at a size that saves a page. */
#pragma once

#include "pages.h"
#include "worksheet.h"

/* Scenes as wide as the pages, each with the gap below it, from block `first` on. Without answers
 * they have lines to fill in. The size is the largest of those that need the fewest pages, when
 * `above` is taken on the first page and `below` must follow the last row. */
GPtrArray *obl_step_rows(const OblWorksheet *sheet, guint first, bool with_answers,
                         const OblPages *pages, double above, double below);

double obl_rows_height(const GPtrArray *rows);

/* Takes the rows over. */
void obl_pages_add_rows(OblPages *pages, GPtrArray *rows);
