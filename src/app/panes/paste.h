/* Applies a whole position from the clipboard or the command line, and says how it was read. */
#pragma once

#include "context.h"

/* `slot` is the field that received the text, or NULL. Unreadable text changes nothing. */
void obl_paste_position(GtkWidget *widget, OblModel *model, const char *text, const OblSlot *slot);

/* The same for the point, and the globe flies there once it is in place. */
void obl_go_to_position(GtkWidget *widget, OblModel *model, const char *text);
