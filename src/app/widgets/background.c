#include "background.h"

#define WORK "obl-work"

static GMutex lock;
static GCond ended;
static GQueue unfinished = G_QUEUE_INIT; /* of GTask, which the thread pool holds */

static void run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    const GTaskThreadFunc *work = g_object_get_data(G_OBJECT(task), WORK);
    (*work)(task, source, data, cancellable);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_queue_remove(&unfinished, task);
    g_cond_broadcast(&ended);
}

void obl_run_in_background(GTask *task, GTaskThreadFunc work) {
    g_object_set_data_full(G_OBJECT(task), WORK, g_memdup2(&work, sizeof work), g_free);
    g_mutex_lock(&lock);
    g_queue_push_tail(&unfinished, task);
    g_mutex_unlock(&lock);
    g_task_run_in_thread(task, run);
}

bool obl_end_background_work(int seconds) {
    const gint64 deadline = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    for (GList *link = unfinished.head; link; link = link->next)
        g_cancellable_cancel(g_task_get_cancellable(link->data));
    while (unfinished.length > 0 && g_cond_wait_until(&ended, &lock, deadline))
        continue;
    return unfinished.length == 0;
}
