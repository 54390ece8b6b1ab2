#include "point-list.h"

#include "encoding.h"
#include "line-reader.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define MOST_REPORTS 200
#define BEGINNING_LINES 4
#define BEGINNING_WIDTH 300

OblSource *obl_source_copy(const OblSource *source) {
    OblSource *copy = g_memdup2(source, sizeof *source);
    copy->path = g_strdup(source->path);
    copy->text = g_strdup(source->text);
    copy->columns = g_strdup(source->columns);
    copy->encoding = g_strdup(source->encoding);
    return copy;
}

void obl_source_free(OblSource *source) {
    g_free(source->path);
    g_free(source->text);
    g_free(source->columns);
    g_free(source->encoding);
    g_free(source);
}

char *obl_source_beginning(const OblSource *source) {
    int descriptor = source->path && g_file_test(source->path, G_FILE_TEST_IS_REGULAR)
                         ? g_open(source->path, O_RDONLY | O_CLOEXEC, 0)
                         : -1;
    const char *text = source->text ? source->text : "";
    OblPointSink nobody = {0};
    g_autoptr(OblLines) lines =
        obl_lines_new(descriptor, text, strlen(text),
                      source->encoding ? obl_encoding_named(source->encoding) : NULL, &nobody);
    GString *beginning = g_string_new(NULL);
    const OblLine *line;
    for (int i = 0; i < BEGINNING_LINES && (line = obl_lines_next(lines)); i++) {
        g_autofree char *part =
            g_utf8_substring(line->text, 0, MIN(g_utf8_strlen(line->text, -1), BEGINNING_WIDTH));
        g_string_append_printf(beginning, "%s%s", i ? "\n" : "", part);
    }
    if (descriptor >= 0)
        g_close(descriptor, NULL);
    return g_string_free(beginning, FALSE);
}

void obl_loaded_free(OblLoaded *loaded) {
    g_ptr_array_unref(loaded->points);
    g_free(loaded->description);
    g_free(loaded->columns);
    g_string_free(loaded->reports, TRUE);
    g_free(loaded);
}

typedef struct {
    OblPointSink sink;
    const OblSource *source;
    OblLoaded *loaded;
    OblBatch *batch;
    int *permille;
    GCancellable *cancellable;
    guint n_reports;
    bool has_enough;
} Loader;

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Loader *self = (Loader *)sink;
    bool takes_origin = obl_frame_is_local(info->frame) && !info->origin;
    self->loaded->description =
        g_strjoin(" ", info->description,
                  takes_origin ? _("The offsets start at the present origin.") : NULL, NULL);
    self->loaded->columns = g_strdup(info->columns);
    self->batch = obl_batch_new(self->source->path, info->extra_titles);
    return true;
}

static bool take_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Loader *self = (Loader *)sink;
    OblPosition position = row->reading->position;
    if (self->loaded->points->len >= self->source->most_rows) {
        self->has_enough = self->source->is_preview;
        return obl_refuse(
            error, INVALID,
            _("The window holds 2 million points at most; oblate-cli converts any number"));
    }
    /* Only the second frame may be out of range, to be diagnosed. */
    if (!obl_position_is_valid(&position)) {
        sink->report(sink, row->line, _("A value is out of range"), true);
        return true;
    }
    if (obl_frame_is_local(position.frame))
        position = obl_position_from_ecef(
            obl_solve(&self->source->ellipsoid, &self->source->origin, position).ecef);
    g_ptr_array_add(self->loaded->points, obl_point_from_row(self->batch, position, row));
    return true;
}

static void report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    Loader *self = (Loader *)sink;
    GString *reports = self->loaded->reports;
    self->loaded->n_faults += is_fault;
    if (self->n_reports++ > MOST_REPORTS)
        return;
    if (reports->len > 0)
        g_string_append_c(reports, '\n');
    if (self->n_reports > MOST_REPORTS)
        g_string_append(reports, _("There are more; oblate-cli lists them all."));
    else if (line > 0)
        g_string_append_printf(reports, _("Line %lld: %s"), (long long)line, text);
    else
        g_string_append(reports, text);
}

static bool note_progress(OblPointSink *sink, double done, GError **error) {
    Loader *self = (Loader *)sink;
    g_atomic_int_set(self->permille, (int)(done * 1000));
    return !g_cancellable_set_error_if_cancelled(self->cancellable, error);
}

OblLoaded *obl_load_points(const OblSource *source, int *permille, GCancellable *cancellable,
                           GError **error) {
    g_autoptr(OblLoaded) loaded = g_new0(OblLoaded, 1);
    loaded->points = obl_points_new();
    loaded->reports = g_string_new(NULL);
    Loader loader = {
        {begin, take_row, report, note_progress}, source, loaded, NULL, permille, cancellable};
    OblFileOptions options = source->options;
    options.columns = source->columns;
    options.encoding = source->encoding;
    options.ellipsoid = &source->ellipsoid;
    options.values_only = options.for_checking = true;

    g_autoptr(GError) refusal = NULL;
    gint64 line;
    bool read = source->path
                    ? obl_read_point_file(source->path, &options, &loader.sink, &line, &refusal)
                    : obl_read_point_bytes(source->text, strlen(source->text), &options,
                                           &loader.sink, &line, &refusal);
    if (loader.batch)
        loader.batch->has_bad_rows = loaded->n_faults > 0;
    g_clear_pointer(&loader.batch, obl_batch_unref);
    if (read && loaded->points->len == 0) {
        loaded->reports->str[strcspn(loaded->reports->str, "\n")] = '\0';
        read = obl_refuse(&refusal, INVALID, "%s", loaded->reports->str);
    }
    if (read || loader.has_enough)
        return g_steal_pointer(&loaded);
    if (line > 0)
        g_set_error(error, refusal->domain, refusal->code, _("Line %lld: %s"), (long long)line,
                    refusal->message);
    else
        g_propagate_error(error, g_steal_pointer(&refusal));
    return NULL;
}

/* Where the nth column of that title is; a batch may have a title twice. Else -1. */
static int find_title(char *const *titles, const char *title, int nth) {
    for (int i = 0; titles && titles[i]; i++)
        if (g_str_equal(titles[i], title) && nth-- == 0)
            return i;
    return -1;
}

static int count_earlier(char *const *titles, int index) {
    int count = 0;
    for (int i = 0; i < index; i++)
        count += g_str_equal(titles[i], titles[index]);
    return count;
}

GPtrArray *obl_points_titles(const GPtrArray *points) {
    GPtrArray *titles = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    const OblBatch *batch = NULL;
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        if (point->batch == batch || !g_hash_table_add(seen, (gpointer)(batch = point->batch)))
            continue;
        for (int k = 0; batch->titles[k]; k++)
            if (find_title((char **)titles->pdata, batch->titles[k],
                           count_earlier(batch->titles, k)) < 0)
                g_ptr_array_add(titles, g_strdup(batch->titles[k]));
    }
    return titles;
}

const char *obl_point_extra(const OblPoint *point, const char *title) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    int index = find_title(point->batch->titles, title, 0);
    obl_point_texts(point, texts);
    return index < 0 ? "" : texts[2 + index];
}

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

bool obl_save_points(const GPtrArray *points, const OblSolution *about, OblWriterOptions options,
                     const char *path, GError **error) {
    const char *loss = loss_by_saving(points, path);
    if (loss)
        return obl_refuse(error, INVALID, "%s", loss);
    g_autoptr(GPtrArray) titles = obl_points_titles(points);
    g_autofree const char **extras = g_new(const char *, titles->len + 1);
    g_autofree int *places = g_new0(int, titles->len + 1);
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
                places[k] = find_title(point->batch->titles, titles->pdata[k],
                                       count_earlier((char **)titles->pdata, k));
            extras[k] = places[k] < 0 ? "" : texts[2 + places[k]];
        }
        batch = point->batch;
        OblSolution solution = obl_solve(&about->ellipsoid, &about->origin, point->position);
        if (!obl_point_writer_add(writer, &solution, *point->texts ? point->texts : NULL, extras,
                                  error))
            return false;
    }
    return writer && obl_point_writer_finish(writer, error);
}

OblEcef obl_points_mean(const GPtrArray *points, const OblEllipsoid *ellipsoid) {
    OblEcef first = obl_solve(ellipsoid, NULL, ((const OblPoint *)points->pdata[0])->position).ecef,
            sum = {0};
    /* Summing offsets from one point keeps the digits that a sum of millions would lose. */
    for (guint i = 1; i < points->len; i++) {
        OblEcef offset = obl_ecef_difference(
            obl_solve(ellipsoid, NULL, ((const OblPoint *)points->pdata[i])->position).ecef, first);
        sum = (OblEcef){sum.x + offset.x, sum.y + offset.y, sum.z + offset.z};
    }
    return (OblEcef){first.x + sum.x / points->len, first.y + sum.y / points->len,
                     first.z + sum.z / points->len};
}

bool obl_point_diagnose(const OblPoint *point, const OblCheckSetup *setup,
                        OblDiagnosis *diagnosis) {
    OblReading pair[2];
    if (!obl_point_pair(point, pair))
        return false;
    obl_diagnose(setup, &pair[0], &pair[1], diagnosis);
    return true;
}

bool obl_points_have_pairs(const GPtrArray *points) {
    for (guint i = 0; i < points->len; i++)
        if (obl_point_has_pair(points->pdata[i]))
            return true;
    return false;
}
