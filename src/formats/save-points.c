#include "save-points.h"

#include "point-datums.h"

#include <glib/gi18n.h>

/* What the file at `path` would lose by having the points saved there. */
static unsigned losses_by_saving(const GPtrArray *points, const OblWriterOptions *options,
                                 const char *path) {
    const OblBatch *batch = NULL;
    bool is_input = false, replaces = false;
    unsigned losses = 0, notes = 0;
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        if (point->batch != batch)
            is_input = point->batch->path && obl_is_same_file(point->batch->path, path);
        batch = point->batch;
        if (!is_input)
            continue;
        replaces = true;
        losses |= batch->losses | (obl_point_has_pair(point) ? OBL_LOSS_COLUMNS : 0);
        notes |= point->height_kind;
    }
    return replaces ? obl_losses_by_writing(options, losses, notes) : 0;
}

/* `places` gives each of the writer's columns among the point's own, or -1. */
static bool add_point(OblPointWriter *writer, const OblReference *reference, const OblPoint *point,
                      const int *places, guint count, const char **extras, char *types,
                      GError **error) {
    const char *texts[OBL_MAX_POINT_TEXTS], *own_types = obl_point_types(point);
    obl_point_texts(point, texts);
    for (guint k = 0; k < count; k++) {
        extras[k] = places[k] < 0 ? "" : texts[2 + places[k]];
        if (own_types)
            types[1 + k] = (char)(places[k] < 0 ? OBL_VALUE_ABSENT : own_types[1 + places[k]]);
    }
    if (own_types)
        types[0] = own_types[0];
    OblReading reading = obl_point_reading(point);
    if (!obl_point_require_epoch(point, reference, error) ||
        !obl_point_restate(point, reference, &reading.position, error))
        return false;
    OblRow row = {0,
                  *point->texts ? point->texts : NULL,
                  &reading,
                  NULL,
                  extras,
                  .id = obl_point_id(point),
                  .types = own_types ? types : NULL};
    OblSolution solution = obl_reference_solve(reference, reading.position);
    return obl_point_writer_add_row(writer, &solution, &row, error);
}

/* A file that cannot be written is no fault of the point. */
static void name_point(GError **error, const OblPoint *point, guint index) {
    if (!error || (*error)->domain != OBL_SYSTEM_ERROR)
        return;
    if (*point->texts)
        g_prefix_error(error, _("Point “%s”: "), point->texts);
    else
        g_prefix_error(error, _("Point %u: "), index + 1);
}

bool obl_save_points_with_remark(const GPtrArray *points, OblWriterOptions options,
                                 const char *path, char **remark, GError **error) {
    options.records_reference = options.keeps_missing_heights = true;
    if (!obl_require_no_loss(losses_by_saving(points, &options, path), error))
        return false;
    g_autoptr(GPtrArray) titles = obl_points_titles(points);
    g_autofree const char **extras = g_new(const char *, titles->len + 1);
    g_autofree int *places = g_new0(int, titles->len + 1);
    g_autofree char *types = g_new0(char, titles->len + 2);
    options.extra_titles = (const char *const *)titles->pdata;
    for (guint i = 0; i < points->len && !options.has_names; i++)
        options.has_names = ((const OblPoint *)points->pdata[i])->texts[0] != '\0';
    g_autoptr(OblPointWriter) writer = obl_point_writer_new(path, &options, error);
    const OblBatch *batch = NULL;
    for (guint i = 0; writer && i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        for (int k = 0; point->batch != batch && k < (int)titles->len; k++)
            places[k] = obl_batch_find_column(point->batch, (char **)titles->pdata, k);
        batch = point->batch;
        if (!add_point(writer, &options.reference, point, places, titles->len, extras, types,
                       error)) {
            name_point(error, point, i);
            return false;
        }
    }
    if (!writer || !obl_point_writer_finish(writer, error))
        return false;
    *remark = obl_point_writer_remark(writer);
    return true;
}

bool obl_save_points(const GPtrArray *points, OblWriterOptions options, const char *path,
                     GError **error) {
    g_autofree char *remark = NULL;
    return obl_save_points_with_remark(points, options, path, &remark, error);
}
