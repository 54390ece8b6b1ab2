#include "point-store.h"

#include "autosave.h"
#include "point-edits.h"
#include "stored-points.h"
#include "worker.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>

#define MOST_MARKS 3000

/* Points in all steps of the history together. */
#define MOST_REMEMBERED 12000000

struct _OblPointStore {
    GObject parent_instance;

    GPtrArray *history; /* lists, the oldest first */
    guint present;

    char *path;
    OblWorker *restorer;
    OblAutosave *autosave; /* NULL without a path */

    GArray *marks;
    GPtrArray *mark_names; /* the points' own texts */
    OblReference marks_reference;
};

G_DEFINE_FINAL_TYPE(OblPointStore, obl_point_store, G_TYPE_OBJECT)

static guint changed_signal, trouble_signal;

typedef struct {
    const char *path;
    GPtrArray *points;
    GError *error;
} Transfer;

static void free_transfer(gpointer data) {
    Transfer *transfer = data;
    g_clear_pointer(&transfer->points, g_ptr_array_unref);
    g_clear_error(&transfer->error);
    g_free(transfer);
}

GPtrArray *obl_point_store_get_points(OblPointStore *self) {
    return self->history->pdata[self->present];
}

/* What cannot be read is set aside, never overwritten. */
static gpointer restore(gpointer data) {
    Transfer *job = data;
    g_autofree char *bytes = NULL;
    gsize size;
    if (g_file_get_contents(job->path, &bytes, &size, &job->error) &&
        (job->points = obl_restore_points(bytes, size, &job->error)))
        return job;
    g_autofree char *aside =
        g_strdup_printf("%s.%" G_GINT64_FORMAT, job->path, g_get_real_time() / G_USEC_PER_SEC);
    g_autofree char *shown =
        g_filename_display_name(g_rename(job->path, aside) == 0 ? aside : job->path);
    g_prefix_error(&job->error, "%s: ", shown);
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

static gboolean finish_restoring(gpointer data) {
    OblPointStore *self = data;
    if (!self->restorer)
        return G_SOURCE_REMOVE;
    Transfer *job = obl_worker_join(g_steal_pointer(&self->restorer));
    if (job->error)
        g_signal_emit(self, trouble_signal, 0, job->error->message);
    else
        take_restored(self, job->points);
    free_transfer(job);
    return G_SOURCE_REMOVE;
}

static gpointer take_snapshot(gpointer data) {
    OblPointStore *self = data;
    return g_memdup2(&(Transfer){self->path, g_ptr_array_ref(obl_point_store_get_points(self))},
                     sizeof(Transfer));
}

static bool write_snapshot(gpointer snapshot, GError **error) {
    const Transfer *job = snapshot;
    g_autofree char *folder = g_path_get_dirname(job->path);
    g_mkdir_with_parents(folder, 0700);
    return obl_store_points(job->points, job->path, error);
}

static void tell(gpointer self, const char *trouble) {
    if (trouble)
        g_signal_emit(self, trouble_signal, 0, trouble);
}

const char *obl_point_store_flush(OblPointStore *self) {
    finish_restoring(self);
    return self->autosave ? obl_autosave_flush(self->autosave) : NULL;
}

static void go_to(OblPointStore *self, guint step) {
    self->present = step;
    if (self->autosave)
        obl_autosave_schedule(self->autosave);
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

bool obl_point_store_add(OblPointStore *self, const GPtrArray *points, const OblBatch *replaced,
                         GError **error) {
    g_return_val_if_fail(points->len > 0, false);
    finish_restoring(self);
    GPtrArray *after = obl_points_merge(obl_point_store_get_points(self), points, replaced);
    if (after->len > OBL_MAX_LISTED_POINTS) {
        g_ptr_array_unref(after);
        return obl_refuse(
            error, INVALID,
            _("The window holds 2 million points at most; oblate-cli converts any number"));
    }
    push(self, after);
    return true;
}

void obl_point_store_replace(OblPointStore *self, GPtrArray *points) {
    finish_restoring(self);
    push(self, points ? g_ptr_array_ref(points) : obl_points_new());
}

void obl_point_store_remove(OblPointStore *self, const GPtrArray *points) {
    const GPtrArray *before = obl_point_store_get_points(self);
    g_autoptr(GHashTable) removed = g_hash_table_new(NULL, NULL);
    GPtrArray *after = obl_points_new();
    for (guint i = 0; i < points->len && points != before; i++)
        g_hash_table_add(removed, points->pdata[i]);
    for (guint i = 0; i < before->len && points != before; i++)
        if (!g_hash_table_contains(removed, before->pdata[i]))
            g_ptr_array_add(after, obl_point_ref(before->pdata[i]));
    push(self, after);
}

bool obl_point_store_edit(OblPointStore *self, const OblPoint *point, OblPoint *edited) {
    guint index;
    if (!g_ptr_array_find(obl_point_store_get_points(self), point, &index))
        return false;
    if (edited == point)
        return true;
    GPtrArray *after = obl_points_copy(obl_point_store_get_points(self));
    obl_point_unref(after->pdata[index]);
    after->pdata[index] = obl_point_ref(edited);
    push(self, after);
    return true;
}

void obl_point_store_rename(OblPointStore *self, const OblPoint *point, const char *name) {
    g_autoptr(OblPoint) renamed = obl_point_renamed(point, name);
    if (!g_str_equal(point->texts, name))
        obl_point_store_edit(self, point, renamed);
}

void obl_point_store_label(OblPointStore *self, const OblLabel *label) {
    finish_restoring(self);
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
    g_ptr_array_set_size(self->mark_names, 0);
    for (guint i = 0; i < points->len; i += (points->len + MOST_MARKS - 1) / MOST_MARKS) {
        OblGeodetic place = obl_point_solve(points->pdata[i], reference).geodetic;
        if (!isfinite(place.lat))
            continue;
        g_array_append_val(self->marks, place);
        g_ptr_array_add(self->mark_names, ((OblPoint *)points->pdata[i])->texts);
    }
    return self->marks;
}

const char *const *obl_point_store_get_mark_names(OblPointStore *self,
                                                  const OblReference *reference) {
    return obl_point_store_get_marks(self, reference) ? (const char *const *)self->mark_names->pdata
                                                      : NULL;
}

static void obl_point_store_dispose(GObject *object) {
    finish_restoring(object);
    g_clear_pointer(&OBL_POINT_STORE(object)->autosave, obl_autosave_free);
    G_OBJECT_CLASS(obl_point_store_parent_class)->dispose(object);
}

static void obl_point_store_finalize(GObject *object) {
    OblPointStore *self = OBL_POINT_STORE(object);
    g_ptr_array_unref(self->history);
    g_clear_pointer(&self->marks, g_array_unref);
    g_ptr_array_unref(self->mark_names);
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
    g_ptr_array_add(self->history, obl_points_new());
    self->mark_names = g_ptr_array_new();
}

OblPointStore *obl_point_store_new(const char *path) {
    static const OblAutosaveFuncs FUNCS = {take_snapshot, write_snapshot, free_transfer, tell};
    OblPointStore *self = g_object_new(OBL_TYPE_POINT_STORE, NULL);
    self->path = g_strdup(path);
    self->autosave = obl_autosave_new(&FUNCS, self);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        self->restorer = obl_worker_start(
            restore, g_memdup2(&(Transfer){self->path}, sizeof(Transfer)), finish_restoring, self);
    return self;
}

OblPointStore *obl_point_store_new_holding(GPtrArray *points) {
    OblPointStore *self = g_object_new(OBL_TYPE_POINT_STORE, NULL);
    take_restored(self, points);
    return self;
}
