/* One task in a thread. Unlike a GTask, it can be waited for, as quitting must. */
#pragma once

#include <glib.h>

typedef struct OblWorker OblWorker;

/* When `work` has returned, the main loop calls `done`, which must join the worker. */
OblWorker *obl_worker_start(GThreadFunc work, gpointer data, GSourceFunc done, gpointer owner);

/* Waits, frees the worker and returns what `work` did. `done` is not called after it. */
gpointer obl_worker_join(OblWorker *worker);
