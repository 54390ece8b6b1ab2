/* Keeps widgets, and their work in the background, up to date. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* Calls `update(widget)` now and after each `signal` of `source`; for a hidden widget, not until it
 * comes into sight. So hidden views do no work. Screen readers skip a widget that is behind. */
void obl_follow(gpointer widget, gpointer source, const char *signal, GCallback update);

/* Cancels what `*cancellable` stands for, and puts a fresh one in its place. */
GCancellable *obl_renew_cancellable(GCancellable **cancellable);
