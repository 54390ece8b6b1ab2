/* The application's windows: the calculator, which is kept from one start to the next, and one for
 * each job that is open. */
#pragma once

#include "window.h"

/* Makes it if it is not open. */
OblWindow *obl_present_calculator(GtkApplication *application);

/* Reads it in the background, or presents the window that has it. */
void obl_open_job(GtkApplication *application, const char *path);

/* Saves now what would be saved in a moment. Gives why something is not kept, or NULL. */
const char *obl_keep_window(OblWindow *window);
