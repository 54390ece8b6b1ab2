/* Loads what the first frame needs in another thread, while the application starts. */
#pragma once

#include <gtk/gtk.h>

/* Call it before the application runs, and after setlocale(). */
void obl_begin_warm_up(GtkApplication *application);

/* Waits for that thread; call it before the program ends. */
void obl_end_warm_up(void);
