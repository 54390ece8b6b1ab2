/* What a pane's copy button puts on the clipboard. */
#pragma once

#include "context.h"

/* `form` is "plain", "tabs", "dms", "geo" or "mgrs", or "code" for values after their grid's code.
 * A toast says what was copied, or why nothing was. */
void obl_copy_pane(GtkWidget *pane, OblModel *model, OblFrame frame, const char *form);
