#include "worker.h"

struct OblWorker {
    GThreadFunc work;
    gpointer data;
    GSource *done;
    GThread *thread;
};

static gpointer run(gpointer data) {
    OblWorker *self = data;
    gpointer result = self->work(self->data);
    g_source_set_ready_time(self->done, 0);
    return result;
}

static gboolean dispatch(GSource *source, GSourceFunc callback, gpointer data) {
    return callback(data);
}

OblWorker *obl_worker_start(GThreadFunc work, gpointer data, GSourceFunc done, gpointer owner) {
    static GSourceFuncs functions = {.dispatch = dispatch};
    OblWorker *self = g_new(OblWorker, 1);
    *self = (OblWorker){work, data, g_source_new(&functions, sizeof(GSource))};
    g_source_set_callback(self->done, done, owner, NULL);
    g_source_attach(self->done, NULL);
    self->thread = g_thread_new("keeping", run, self);
    return self;
}

gpointer obl_worker_join(OblWorker *worker) {
    gpointer result = g_thread_join(worker->thread);
    g_source_destroy(worker->done);
    g_source_unref(worker->done);
    g_free(worker);
    return result;
}
