#include "autosave.h"

#include "worker.h"

#define DELAY_MS 400
#define RETRY_MS 5000

struct OblAutosave {
    const OblAutosaveFuncs *funcs;
    gpointer owner, snapshot;
    OblWorker *worker;
    guint timeout;
    bool is_due;
    char *trouble;
};

OblAutosave *obl_autosave_new(const OblAutosaveFuncs *funcs, gpointer owner) {
    return g_memdup2(&(OblAutosave){funcs, owner}, sizeof(OblAutosave));
}

static gpointer write_snapshot(gpointer data) {
    const OblAutosave *self = data;
    GError *error = NULL;
    self->funcs->write(self->snapshot, &error);
    return error;
}

static void finish(OblAutosave *self) {
    if (!self->worker)
        return;
    g_autoptr(GError) error = obl_worker_join(g_steal_pointer(&self->worker));
    const char *trouble = error ? error->message : NULL;
    self->funcs->free_snapshot(g_steal_pointer(&self->snapshot));
    self->is_due |= error != NULL;
    if (g_strcmp0(trouble, self->trouble) == 0)
        return;
    g_free(self->trouble);
    self->trouble = g_strdup(trouble);
    self->funcs->tell(self->owner, trouble);
}

static gboolean start(gpointer data);

static gboolean on_written(gpointer data) {
    OblAutosave *self = data;
    finish(self);
    if (self->is_due && !self->timeout)
        self->timeout = g_timeout_add(self->trouble ? RETRY_MS : DELAY_MS, start, self);
    return G_SOURCE_REMOVE;
}

static gboolean start(gpointer data) {
    OblAutosave *self = data;
    self->timeout = 0;
    if (!self->worker && self->is_due) {
        self->snapshot = self->funcs->take_snapshot(self->owner);
        self->is_due = false;
        self->worker = obl_worker_start(write_snapshot, self, on_written, self);
    }
    return G_SOURCE_REMOVE;
}

void obl_autosave_schedule(OblAutosave *self) {
    self->is_due = true;
    if (!self->timeout)
        self->timeout = g_timeout_add(DELAY_MS, start, self);
}

const char *obl_autosave_flush(OblAutosave *self) {
    finish(self);
    g_clear_handle_id(&self->timeout, g_source_remove);
    start(self);
    finish(self);
    if (self->is_due && !self->timeout)
        self->timeout = g_timeout_add(RETRY_MS, start, self);
    return self->trouble;
}

void obl_autosave_free(OblAutosave *self) {
    obl_autosave_flush(self);
    g_clear_handle_id(&self->timeout, g_source_remove);
    g_free(self->trouble);
    g_free(self);
}
