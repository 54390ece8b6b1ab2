/* Reads points in a thread. */
#pragma once

#include "load-points.h"

/* `owner` is the callback's data, and must cancel before it goes away.
 *
 * `permille` may be NULL; else it is set to a counter that the thread keeps up, for
 * g_atomic_rc_box_release(). After cancelling, the result is an error. */
void obl_load_points_async(gpointer owner, const OblSource *source, int **permille,
                           GCancellable *cancellable, GAsyncReadyCallback callback);

OblLoaded *obl_load_points_finish(GAsyncResult *result, GError **error);

/* The cause, with the command line's advice put in the window's terms. For g_free(). */
char *obl_loading_message(const char *text, const char *grid_control);

/* Has the source read on the grid that obl_ask_for_grid() gave. */
void obl_source_take_grid(OblSource *source, const OblGrid *grid, bool north_first, double unit);
