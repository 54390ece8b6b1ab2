/* GTK's scrolled window does not measure wrapped text for its width. */
#pragma once

#include <gtk/gtk.h>

/* Makes it as high as its content, up to its "max-content-height" at the usual text size, and keeps
 * it so when its width changes. Call it whenever the content has changed. */
void obl_fit_scroller(GtkScrolledWindow *scroller);
