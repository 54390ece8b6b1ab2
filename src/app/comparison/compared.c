#include "compared.h"

#include "background.h"
#include "list-text.h"
#include "losses.h"
#include "point-datums.h"
#include "point-edits.h"

#include <glib/gi18n.h>

#define MOST_SOURCES_NAMED 12

static void clear_compared(gpointer data) {
    OblCompared *self = data;
    for (int side = 0; side < 2; side++) {
        g_ptr_array_unref(self->points[side]);
        g_free(self->lists[side]);
    }
    obl_list_check_free(self->check);
}

void obl_compared_unref(gpointer compared) {
    g_atomic_rc_box_release_full(compared, clear_compared);
}

static void note_progress(double done, gpointer self) {
    g_atomic_int_set(&((OblCompared *)self)->permille, (int)(1000 * done));
}

/* A bare ellipsoid shifts no point, so there the check is told their datums, and shifts them. */
static OblListPoint *list_for_check(const GPtrArray *points, const OblReference *reference) {
    OblListPoint *list = obl_points_for_check(points, reference);
    const OblDatum *datum = NULL;
    const OblSystem *system = NULL;
    for (guint i = 0; i < points->len && !reference->datum; i++) {
        const OblBatch *batch = ((const OblPoint *)points->pdata[i])->batch;
        if (batch->datum != datum)
            system = batch->datum ? obl_system_named(batch->datum->code) : NULL;
        datum = batch->datum;
        list[i].reading.system = system;
        list[i].reading.epoch = obl_point_epoch(points->pdata[i]);
    }
    return list;
}

static void tell_of_datums(OblCompared *self, int side) {
    const OblReference *reference = &self->options.setup.reference;
    g_autofree char *text =
        reference->datum ? obl_points_datum_text(self->points[side], reference) : NULL;
    g_autofree char *line = text ? g_strdup_printf("%c: %s", "AB"[side], text) : NULL;
    if (line)
        g_ptr_array_add(self->check->operations, g_string_chunk_insert(self->check->strings, line));
}

static void compare_in_thread(GTask *task, gpointer source, gpointer data,
                              GCancellable *cancellable) {
    OblCompared *self = data;
    OblList lists[2];
    for (int side = 0; side < 2; side++) {
        if (g_task_return_error_if_cancelled(task))
            return;
        self->lists[side] = list_for_check(self->points[side], &self->options.setup.reference);
        lists[side] = (OblList){self->lists[side], self->points[side]->len};
        for (guint i = 0; i < lists[side].count; i++)
            if (((const OblPoint *)self->points[side]->pdata[i])->batch->losses & OBL_LOSS_BAD_ROWS)
                self->has_bad_rows[side] = true;
    }
    self->check = obl_check_lists(&self->options, lists[0], lists[1], cancellable, NULL);
    for (int side = 0; side < 2 && self->check; side++)
        tell_of_datums(self, side);
    g_task_return_boolean(task, self->check != NULL);
}

OblCompared *obl_compare_async(GPtrArray *first, GPtrArray *second, const OblCheckSetup *setup,
                               OblFitKind fit, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer data) {
    OblCompared *self = g_atomic_rc_box_new0(OblCompared);
    *self = (OblCompared){{g_ptr_array_ref(first), g_ptr_array_ref(second)},
                          {*setup, fit, note_progress, self}};
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(self), obl_compared_unref);
    obl_run_in_background(task, compare_in_thread);
    return self;
}

static char *batch_name(const OblBatch *batch) {
    return batch->path ? g_filename_display_basename(batch->path)
                       : g_strdup(batch->name ? batch->name : _("Entered points"));
}

static char *batch_reading(const OblBatch *batch) {
    return g_strdup(batch->description);
}

/* What `describe` says of the batches, each text once. */
static char *join_batches(const GPtrArray *points, char *(*describe)(const OblBatch *batch),
                          const char *separator) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    const OblBatch *last = NULL;
    for (guint i = 0; i < points->len && texts->len <= MOST_SOURCES_NAMED; i++) {
        const OblBatch *batch = ((const OblPoint *)points->pdata[i])->batch;
        g_autofree char *text = batch != last ? describe(batch) : NULL;
        last = batch;
        if (text && !g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
            g_ptr_array_add(texts, g_strdup(texts->len < MOST_SOURCES_NAMED ? text : "…"));
    }
    g_ptr_array_add(texts, NULL);
    return g_strjoinv(separator, (char **)texts->pdata);
}

char *obl_list_source_text(const GPtrArray *points) {
    return join_batches(points, batch_name, ", ");
}

/* A line for each point that is no longer as its source gave it. */
static char *edits_text(const GPtrArray *points) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        const OblPointDetails details = obl_point_details(point);
        if (!details.read_name)
            continue;
        if (!g_str_equal(details.read_name, point->texts))
            g_string_append_printf(g_string_append_c(text, '\n'), _("“%s” was renamed from “%s”."),
                                   point->texts, details.read_name);
        if (details.read_numbers != obl_point_fingerprint(point))
            g_string_append_printf(g_string_append_c(text, '\n'),
                                   _("The coordinates of “%s” were changed after reading."),
                                   point->texts);
    }
    return g_string_free(text, FALSE);
}

OblDocument *obl_compared_report(const OblCompared *compared, const OblFormat *format) {
    OblReportSide sides[2];
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    for (int side = 0; side < 2; side++) {
        const GPtrArray *points = compared->points[side];
        OblListPoint *given = g_new(OblListPoint, points->len);
        for (guint i = 0; i < points->len; i++)
            given[i] =
                (OblListPoint){compared->lists[side][i].name, obl_point_as_given(points->pdata[i])};
        char *title = obl_list_source_text(points),
             *reading = join_batches(points, batch_reading, "\n"), *edits = edits_text(points);
        sides[side] = (OblReportSide){
            title, reading, edits, {given, points->len}, compared->has_bad_rows[side]};
        g_ptr_array_add(parts, given);
        g_ptr_array_add(parts, title);
        g_ptr_array_add(parts, reading);
        g_ptr_array_add(parts, edits);
    }
    return obl_list_report(compared->check, sides, format);
}

OblChange obl_compared_fit_change(const OblCompared *compared) {
    const OblReference *reference = &compared->check->setup.reference;
    return (OblChange){
        reference->datum, reference->datum, reference->ellipsoid, .epoch = reference->epoch,
        .operation = obl_operation_from_helmert(&compared->check->fit.values, OBL_POSITION_VECTOR,
                                                reference->datum, reference->datum)};
}

/* The points no longer are the file's, so that opening it again leaves them alone. */
static OblBatch *fitted_batch(const OblCompared *compared, const OblBatch *before) {
    const OblReference *reference = &compared->check->setup.reference;
    OblBatch *batch = obl_batch_new(NULL, (const char *const *)before->titles);
    g_autofree char *name = batch_name(before),
                    *values = obl_fit_helmert_text(&compared->check->fit);
    g_autofree char *note = g_strdup_printf(
        _("%s, moved by the fitted Helmert transformation %s (position vector)."), name, values);
    batch->name = g_strdup_printf(_("%s, fitted"), name);
    batch->description = g_strjoin(" ", note, before->description, NULL);
    batch->datum = reference->datum ? reference->datum : before->datum;
    batch->epoch = before->epoch;
    batch->losses = before->losses;
    return batch;
}

GPtrArray *obl_compared_fitted_list(const OblCompared *compared, GError **error) {
    const OblReference *reference = &compared->check->setup.reference;
    const OblChange change = obl_compared_fit_change(compared);
    g_autoptr(GPtrArray) fitted = obl_points_new();
    g_autoptr(OblBatch) batch = NULL;
    const OblBatch *before = NULL;
    for (guint i = 0; i < compared->points[0]->len; i++) {
        const OblPoint *point = compared->points[0]->pdata[i];
        OblPosition position;
        OblSolution solution;
        OblShift shift;
        if (!obl_point_restate(point, reference, &position, error) ||
            !obl_reference_locate(reference, position, &solution, error) ||
            !obl_shift_point(&change, solution.ecef, &shift, error))
            return NULL;
        if (point->batch != before) {
            g_clear_pointer(&batch, obl_batch_unref);
            batch = fitted_batch(compared, before = point->batch);
        }
        solution = obl_reference_solve(reference, obl_position_from_ecef(shift.after));
        position = obl_solution_in(&solution, position.frame == OBL_FRAME_ECEF ? OBL_FRAME_ECEF
                                                                               : OBL_FRAME_LLA);
        const char *texts[OBL_MAX_POINT_TEXTS];
        OblPointParts parts = obl_point_parts(point, texts);
        texts[1] = ""; /* the digits of a row with two frames */
        parts.batch = batch;
        parts.position = position;
        parts.digits = NULL;
        g_ptr_array_add(fitted, obl_point_from_parts(&parts));
    }
    return g_steal_pointer(&fitted);
}
