#include "point-store.h"

#include "stored-points.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>

#define SAVE_DELAY_MS 400
#define MOST_MARKS 3000

/* Points in all steps of the history together. */
#define MOST_REMEMBERED 12000000

/* More points than this, just as a file has them, are not kept a second time. */
#define MOST_COPIED 10000

struct _OblPointStore {
    GObject parent_instance;

    GPtrArray *history; /* lists, the oldest first */
    guint present;
    GHashTable *unedited; /* OblBatch: read from a file in this run, and left as they were */

    char *path;
    guint timeout;
    GThread *worker; /* restores or saves */
    bool is_restoring, needs_saving;

    GArray *marks;
    OblReference marks_reference;
};

G_DEFINE_FINAL_TYPE(OblPointStore, obl_point_store, G_TYPE_OBJECT)

static guint changed_signal, trouble_signal;

typedef struct {
    char *path;
    GPtrArray *points; /* to save; or NULL, and then those restored */
    bool is_restoring;
    GError *error;
    GSource *done;
} Job;

GPtrArray *obl_point_store_get_points(OblPointStore *self) {
    return self->history->pdata[self->present];
}

/* What cannot be read is set aside, never overwritten. */
static void restore(Job *job) {
    g_autofree char *bytes = NULL;
    gsize size;
    if (g_file_get_contents(job->path, &bytes, &size, &job->error) &&
        (job->points = obl_restore_points(bytes, size, &job->error)))
        return;
    g_autofree char *aside =
        g_strdup_printf("%s.%" G_GINT64_FORMAT, job->path, g_get_real_time() / G_USEC_PER_SEC);
    g_autofree char *shown =
        g_filename_display_name(g_rename(job->path, aside) == 0 ? aside : job->path);
    g_prefix_error(&job->error, "%s: ", shown);
}

static gpointer work(gpointer data) {
    Job *job = data;
    if (job->is_restoring) {
        restore(job);
    } else {
        g_autofree char *folder = g_path_get_dirname(job->path);
        g_mkdir_with_parents(folder, 0700);
        obl_store_points(job->points, job->path, &job->error);
    }
    g_source_set_ready_time(job->done, 0);
    return job;
}

static void announce(OblPointStore *self) {
    g_clear_pointer(&self->marks, g_array_unref);
    g_signal_emit(self, changed_signal, 0);
}

/* Nothing is added before this, so the history has one empty list. */
static void take_restored(OblPointStore *self, GPtrArray *restored) {
    g_ptr_array_set_size(self->history, 0);
    g_ptr_array_add(self->history, g_ptr_array_ref(restored));
    self->present = 0;
    announce(self);
}

static void join_worker(OblPointStore *self) {
    if (!self->worker)
        return;
    g_autofree Job *job = g_thread_join(g_steal_pointer(&self->worker));
    g_autoptr(GPtrArray) points = job->points;
    g_autoptr(GError) error = job->error;
    g_free(job->path);
    self->is_restoring = false;
    g_source_destroy(job->done);
    g_source_unref(job->done);
    if (error)
        g_signal_emit(self, trouble_signal, 0, error->message);
    else if (job->is_restoring)
        take_restored(self, points);
}

static void schedule_save(OblPointStore *self);

static gboolean on_worker_done(gpointer self) {
    join_worker(self);
    if (OBL_POINT_STORE(self)->needs_saving)
        schedule_save(self);
    return G_SOURCE_REMOVE;
}

static gboolean dispatch(GSource *source, GSourceFunc callback, gpointer data) {
    return callback(data);
}

/* A thread of our own rather than a GTask, since quitting must be able to wait for it. */
static void start_worker(OblPointStore *self, GPtrArray *points) {
    static GSourceFuncs functions = {.dispatch = dispatch};
    Job *job = g_new(Job, 1);
    *job = (Job){g_strdup(self->path), points, !points, NULL,
                 g_source_new(&functions, sizeof(GSource))};
    g_source_set_callback(job->done, on_worker_done, self, NULL);
    g_source_attach(job->done, NULL);
    self->is_restoring = job->is_restoring;
    self->worker = g_thread_new("points", work, job);
}

static GPtrArray *points_to_keep(OblPointStore *self) {
    GPtrArray *all = obl_point_store_get_points(self);
    if (all->len <= MOST_COPIED)
        return g_ptr_array_ref(all);
    GPtrArray *kept = obl_points_new();
    for (guint first = 0, end = 0; first < all->len; first = end) {
        const OblBatch *batch = ((const OblPoint *)all->pdata[first])->batch;
        while (end < all->len && ((const OblPoint *)all->pdata[end])->batch == batch)
            end++;
        bool is_in_its_file =
            end - first > MOST_COPIED && g_hash_table_contains(self->unedited, batch);
        for (guint i = first; i < end && !is_in_its_file; i++)
            g_ptr_array_add(kept, obl_point_ref(all->pdata[i]));
    }
    return kept;
}

static gboolean save(gpointer data) {
    OblPointStore *self = data;
    self->timeout = 0;
    if (!self->worker) {
        self->needs_saving = false;
        start_worker(self, points_to_keep(self));
    }
    return G_SOURCE_REMOVE;
}

static void schedule_save(OblPointStore *self) {
    self->needs_saving = true;
    if (!self->timeout)
        self->timeout = g_timeout_add(SAVE_DELAY_MS, save, self);
}

void obl_point_store_flush(OblPointStore *self) {
    join_worker(self);
    g_clear_handle_id(&self->timeout, g_source_remove);
    if (self->needs_saving)
        save(self);
    join_worker(self);
}

static void go_to(OblPointStore *self, guint step) {
    self->present = step;
    schedule_save(self);
    announce(self);
}

static void push(OblPointStore *self, GPtrArray *points) {
    g_ptr_array_set_size(self->history, (int)self->present + 1);
    g_ptr_array_add(self->history, points);
    guint first = self->history->len - 2;
    for (gsize total = points->len;
         first > 0 &&
         (total += ((GPtrArray *)self->history->pdata[first])->len + 1) < MOST_REMEMBERED;)
        first--;
    g_ptr_array_remove_range(self->history, 0, first);
    go_to(self, self->history->len - 1);
}

static guint hash_point(gconstpointer data) {
    const OblPoint *point = data;
    return g_str_hash(point->texts) ^ g_double_hash(&point->position.value[0]);
}

static gboolean are_alike(gconstpointer a, gconstpointer b) {
    const OblPoint *first = a, *second = b;
    return obl_position_equal(&first->position, &second->position) &&
           g_str_equal(first->texts, second->texts);
}

bool obl_point_store_add(OblPointStore *self, const GPtrArray *points, const OblBatch *replaced,
                         GError **error) {
    g_return_val_if_fail(points->len > 0, false);
    if (self->is_restoring)
        join_worker(self);
    const GPtrArray *before = obl_point_store_get_points(self);
    OblBatch *batch = ((const OblPoint *)points->pdata[0])->batch;
    GPtrArray *after = obl_points_new();
    /* Of points that may have been edited, only those go that the file repeats. */
    g_autoptr(GHashTable) repeated = g_hash_table_new(hash_point, are_alike);

    for (guint i = 0; i < before->len; i++) {
        OblPoint *point = before->pdata[i];
        bool same_file = batch->path && g_strcmp0(point->batch->path, batch->path) == 0;
        if (point->batch == replaced ||
            (same_file && g_hash_table_contains(self->unedited, point->batch)))
            continue;
        for (guint k = g_hash_table_size(repeated) ? points->len : 0; same_file && k < points->len;
             k++)
            g_hash_table_add(repeated, points->pdata[k]);
        if (!same_file || !g_hash_table_contains(repeated, point))
            g_ptr_array_add(after, obl_point_ref(point));
    }
    if (after->len + points->len > OBL_MAX_LISTED_POINTS) {
        g_ptr_array_unref(after);
        return obl_refuse(
            error, INVALID,
            _("The window holds 2 million points at most; oblate-cli converts any number"));
    }
    for (guint i = 0; i < points->len; i++)
        g_ptr_array_add(after, obl_point_ref(points->pdata[i]));
    if (batch->path)
        g_hash_table_add(self->unedited, g_atomic_rc_box_acquire(batch));
    push(self, after);
    return true;
}

void obl_point_store_replace(OblPointStore *self, GPtrArray *points) {
    if (self->is_restoring)
        join_worker(self);
    push(self, points ? g_ptr_array_ref(points) : obl_points_new());
}

void obl_point_store_remove(OblPointStore *self, const GPtrArray *points) {
    const GPtrArray *before = obl_point_store_get_points(self);
    g_autoptr(GHashTable) removed = g_hash_table_new(NULL, NULL);
    GPtrArray *after = obl_points_new();
    for (guint i = 0; i < points->len && points != before; i++) {
        g_hash_table_add(removed, points->pdata[i]);
        g_hash_table_remove(self->unedited, ((const OblPoint *)points->pdata[i])->batch);
    }
    for (guint i = 0; i < before->len && points != before; i++)
        if (!g_hash_table_contains(removed, before->pdata[i]))
            g_ptr_array_add(after, obl_point_ref(before->pdata[i]));
    push(self, after);
}

void obl_point_store_rename(OblPointStore *self, const OblPoint *point, const char *name) {
    guint index;
    if (g_str_equal(point->texts, name) ||
        !g_ptr_array_find(obl_point_store_get_points(self), point, &index))
        return;
    GPtrArray *after = obl_points_copy(obl_point_store_get_points(self));
    g_hash_table_remove(self->unedited, point->batch);
    obl_point_unref(after->pdata[index]);
    after->pdata[index] = obl_point_renamed(point, name);
    push(self, after);
}

void obl_point_store_label(OblPointStore *self, const OblLabel *label) {
    if (self->is_restoring)
        join_worker(self);
    GPtrArray *after = obl_points_labelled(obl_point_store_get_points(self), label);
    if (after)
        push(self, after);
}

bool obl_point_store_can_undo(OblPointStore *self) {
    return self->present > 0;
}

bool obl_point_store_can_redo(OblPointStore *self) {
    return self->present + 1 < self->history->len;
}

void obl_point_store_undo(OblPointStore *self) {
    if (obl_point_store_can_undo(self))
        go_to(self, self->present - 1);
}

void obl_point_store_redo(OblPointStore *self) {
    if (obl_point_store_can_redo(self))
        go_to(self, self->present + 1);
}

const GArray *obl_point_store_get_marks(OblPointStore *self, const OblReference *reference) {
    const GPtrArray *points = obl_point_store_get_points(self);
    if (points->len == 0 ||
        (self->marks && obl_reference_same_for(reference, &self->marks_reference, OBL_FRAME_LLA)))
        return self->marks;
    g_clear_pointer(&self->marks, g_array_unref);
    self->marks = g_array_new(FALSE, FALSE, sizeof(OblGeodetic));
    self->marks_reference = *reference;
    for (guint i = 0; i < points->len; i += (points->len + MOST_MARKS - 1) / MOST_MARKS) {
        OblGeodetic place = obl_point_solve(points->pdata[i], reference).geodetic;
        if (isfinite(place.lat))
            g_array_append_val(self->marks, place);
    }
    return self->marks;
}

static void obl_point_store_dispose(GObject *object) {
    obl_point_store_flush(OBL_POINT_STORE(object));
    G_OBJECT_CLASS(obl_point_store_parent_class)->dispose(object);
}

static void obl_point_store_finalize(GObject *object) {
    OblPointStore *self = OBL_POINT_STORE(object);
    g_ptr_array_unref(self->history);
    g_hash_table_unref(self->unedited);
    g_clear_pointer(&self->marks, g_array_unref);
    g_free(self->path);
    G_OBJECT_CLASS(obl_point_store_parent_class)->finalize(object);
}

static void obl_point_store_class_init(OblPointStoreClass *class) {
    G_OBJECT_CLASS(class)->dispose = obl_point_store_dispose;
    G_OBJECT_CLASS(class)->finalize = obl_point_store_finalize;
    changed_signal = g_signal_new("changed", OBL_TYPE_POINT_STORE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    trouble_signal = g_signal_new("trouble", OBL_TYPE_POINT_STORE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void obl_point_store_init(OblPointStore *self) {
    self->history = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    self->unedited = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)obl_batch_unref, NULL);
    g_ptr_array_add(self->history, obl_points_new());
}

OblPointStore *obl_point_store_new(const char *path) {
    OblPointStore *self = g_object_new(OBL_TYPE_POINT_STORE, NULL);
    self->path = g_strdup(path);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        start_worker(self, NULL);
    return self;
}
