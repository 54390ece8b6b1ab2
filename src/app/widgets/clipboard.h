/* Text to and from the clipboard. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* Calls `receive` with the clipboard's text, unless the widget has left its window by then. */
typedef void (*OblTextFunc)(GtkWidget *widget, const char *text);
void obl_read_clipboard(gpointer widget, OblTextFunc receive);

/* Puts text on the clipboard, and says so. */
void obl_copy(gpointer widget, const char *text, const char *message);
