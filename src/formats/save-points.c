#include "save-points.h"

#include <glib/gi18n.h>

/* What of the file at `path` would be lost by saving the points there, as a sentence; or NULL. */
static const char *loss_by_saving(const GPtrArray *points, const char *path) {
    const OblBatch *batch = NULL;
    bool is_input = false;
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        if (point->batch != batch)
            is_input = point->batch->path && obl_is_same_file(point->batch->path, path);
        batch = point->batch;
        if (is_input && batch->has_bad_rows)
            return _(
                "The output would replace the input and lose its bad rows, so nothing was written");
        if (is_input && obl_point_has_pair(point))
            return _("The output would replace the input and lose some of its columns, so nothing "
                     "was written");
    }
    return NULL;
}

bool obl_save_points(const GPtrArray *points, OblWriterOptions options, const char *path,
                     GError **error) {
    const char *loss = loss_by_saving(points, path);
    if (loss)
        return obl_refuse(error, INVALID, "%s", loss);
    g_autoptr(GPtrArray) titles = obl_points_titles(points);
    g_autofree const char **extras = g_new(const char *, titles->len + 1);
    g_autofree int *places = g_new0(int, titles->len + 1);
    options.records_reference = true;
    options.extra_titles = (const char *const *)titles->pdata;
    for (guint i = 0; i < points->len && !options.has_names; i++)
        options.has_names = ((const OblPoint *)points->pdata[i])->texts[0] != '\0';
    g_autoptr(OblPointWriter) writer = obl_point_writer_new(path, &options, error);
    const OblBatch *batch = NULL;
    for (guint i = 0; writer && i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        const char *texts[OBL_MAX_POINT_TEXTS];
        obl_point_texts(point, texts);
        for (int k = 0; k < (int)titles->len; k++) {
            if (point->batch != batch)
                places[k] = obl_batch_find_column(point->batch, (char **)titles->pdata, k);
            extras[k] = places[k] < 0 ? "" : texts[2 + places[k]];
        }
        batch = point->batch;
        OblSolution solution = obl_reference_solve(&options.reference, point->position);
        if (!obl_point_writer_add(writer, &solution, *point->texts ? point->texts : NULL, extras,
                                  error))
            return false;
    }
    return writer && obl_point_writer_finish(writer, error);
}
