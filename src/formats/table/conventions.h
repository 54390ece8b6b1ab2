/* What the headings of well-known programs mean, but do not say. */
#pragma once

#include "layout.h"

/* Amends `headings`, one for each of the layout's titles. Refuses columns that would mislead. */
bool obl_apply_conventions(const OblImport *import, const GPtrArray *rows, OblPhrase *headings,
                           OblLayout *layout, GError **error);

/* Gives the layout titles if each value has its label after it, as in "49.0112,Lat". */
bool obl_find_trailing_labels(const OblImport *import, OblLayout *layout);
