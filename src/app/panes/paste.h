/* Applies a whole position from the clipboard or the command line, and says how it was read. */
#pragma once

#include "context.h"

/* `slot` is the field that received the text, or NULL. Unreadable text changes nothing.
 * Returns whether the position is in place already. */
bool obl_paste_position(GtkWidget *widget, OblModel *model, const char *text, const OblSlot *slot);
