#include "loading.h"

#include "background.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    OblSource *source;
    int *permille;
} Job;

static void free_job(gpointer data) {
    Job *job = data;
    obl_source_free(job->source);
    g_atomic_rc_box_release(job->permille);
    g_free(job);
}

static void load_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable) {
    Job *job = data;
    GError *error = NULL;
    OblLoaded *loaded = obl_load_points(job->source, job->permille, cancellable, &error);
    if (loaded)
        g_task_return_pointer(task, loaded, (GDestroyNotify)obl_loaded_free);
    else
        g_task_return_error(task, error);
}

void obl_load_points_async(gpointer owner, const OblSource *source, int **permille,
                           GCancellable *cancellable, GAsyncReadyCallback callback) {
    /* Without a source object: the thread might drop the last reference to a widget. */
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, owner);
    Job *job = g_new(Job, 1);
    *job = (Job){obl_source_copy(source), g_atomic_rc_box_new0(int)};
    if (permille)
        *permille = g_atomic_rc_box_acquire(job->permille);
    g_task_set_task_data(task, job, free_job);
    obl_run_in_background(task, load_in_thread);
}

OblLoaded *obl_load_points_finish(GAsyncResult *result, GError **error) {
    return g_task_propagate_pointer(G_TASK(result), error);
}

char *obl_loading_message(const char *text, const char *grid_control) {
    const char *const CONTROLS[][2] = {
        {"--columns", N_("Columns")},     {"--from", N_("Frame")},
        {"--grid-order", N_("Order")},    {"--grid", grid_control},
        {"--encoding", N_("Encoding")},   {"--input-unit", N_("Lengths")},
        {"--input-angles", N_("Angles")}, {"--sheet", N_("Sheet")},
        {"--member", N_("File")}};
    GString *message = g_string_new(text);
    for (size_t i = 0; i < G_N_ELEMENTS(CONTROLS); i++) {
        g_autofree char *quoted = g_strdup_printf(_("“%s”"), _(CONTROLS[i][1]));
        g_string_replace(message, CONTROLS[i][0], quoted, 0);
    }
    return g_string_free(message, FALSE);
}

void obl_source_take_grid(OblSource *source, const OblGrid *grid, bool north_first, double unit) {
    OblFileOptions *options = &source->options;
    source->reference.grid = grid;
    options->frame_known = true;
    options->frame = OBL_FRAME_GRID;
    options->order_known = options->north_first = north_first;
    options->lengths_known = false;
    for (OblUnit other = OBL_UNIT_M; other < OBL_UNIT_COUNT && unit != grid->unit; other++) {
        if (fabs(obl_unit_size(other) / unit - 1) < 1e-9) {
            options->lengths_known = true;
            options->lengths = other;
        }
    }
}
