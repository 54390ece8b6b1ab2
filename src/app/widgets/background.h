/* Work in other threads. All of it starts here, so that the program can wait for it: libraries such
 * as PROJ take themselves apart at exit, under any thread that still uses them. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* In place of g_task_run_in_thread(). */
void obl_run_in_background(GTask *task, GTaskThreadFunc work);

/* Cancels all that runs or waits to, and blocks until it is over. False if some of it outlasts
 * `seconds`, as the reading of a silent pipe does. */
bool obl_end_background_work(int seconds);
