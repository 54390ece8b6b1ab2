/* Loads the section's fonts and glyphs in another thread, while GTK starts. */
#pragma once

#include <glib.h>

/* Join the thread before any figure is made: the drawing code serves one thread at a time. */
GThread *obl_warm_up_section(void);
