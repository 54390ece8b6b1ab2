/* GTK 4.8 can leave the focus inside a menu that has closed, where all keys are lost. */
#pragma once

#include <gtk/gtk.h>

/* Whenever a popover of the window closes so, the focus goes back to where it was. */
void obl_keep_focus(GtkWindow *window);
