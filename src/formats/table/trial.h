/* Layouts are tried on the sample, and the one that reads most of it is taken. */
#pragma once

#include "layout.h"

/* As obl_decide_layout(), by separators or by fixed columns. `objection` may be NULL; it is set if
 * most rows are bad even so. */
bool obl_choose_layout(OblImport *import, OblLayout *layout, GError **objection, GError **error);
