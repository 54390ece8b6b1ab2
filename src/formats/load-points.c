#include "load-points.h"

#include "point-datums.h"
#include "row-datum.h"

#include <glib/gi18n.h>

#define MOST_REPORTS 200

OblSource *obl_source_copy(const OblSource *source) {
    OblSource *copy = g_memdup2(source, sizeof *source);
    copy->path = g_strdup(source->path);
    copy->text = g_strdup(source->text);
    copy->columns = g_strdup(source->columns);
    copy->encoding = g_strdup(source->encoding);
    copy->member = g_strdup(source->member);
    copy->sheet = g_strdup(source->sheet);
    return copy;
}

void obl_source_free(OblSource *source) {
    g_free(source->path);
    g_free(source->text);
    g_free(source->columns);
    g_free(source->encoding);
    g_free(source->member);
    g_free(source->sheet);
    g_free(source);
}

static OblFileOptions options_of(const OblSource *source) {
    OblFileOptions options = source->options;
    options.columns = source->columns;
    options.encoding = source->encoding;
    options.member = source->member;
    options.sheet = source->sheet;
    options.reference = &source->reference;
    options.values_only = options.keeps_digits = options.for_checking = options.keeps_grid_columns =
        true;
    return options;
}

OblInside *obl_source_look_inside(const OblSource *source) {
    OblFileOptions options = options_of(source);
    if (!obl_file_options_check(&options, NULL)) /* while the columns are being typed */
        options.columns = NULL;
    return obl_look_inside(source->path, source->text, &options);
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
    bool has_enough, has_restated;
} Loader;

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Loader *self = (Loader *)sink;
    bool takes_origin =
        obl_frame_is_local(info->frame) && !(info->reference && info->reference->has_origin);
    self->loaded->description =
        g_strjoin(" ", info->description,
                  takes_origin ? _("The offsets start at the present origin.") : NULL, NULL);
    self->loaded->columns = g_strdup(info->columns);
    self->batch = obl_batch_new(self->source->path, info->extra_titles);
    self->batch->description = g_strdup(self->loaded->description);
    return true;
}

/* A height above sea level is made ellipsoidal on the datum that the row states. */
static bool place_row(Loader *self, OblRow row, OblPosition *position, bool *is_restated,
                      GError **error) {
    const OblReference *reference = &self->source->reference;
    OblReading reading = *row.reading;
    const OblDatum *stated = row.reference ? NULL : obl_stated_datum(&reading, reference->datum);
    OblReference own = obl_reference_on(*reference, stated);
    row.reading = &reading;
    return (!stated || obl_reading_change_datum(&reading, reference, &own, error)) &&
           obl_batch_place_row(self->batch, self->loaded->points->len == 0, &row, reference,
                               position, is_restated, error);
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
    bool is_restated = false;
    g_autoptr(GError) failure = NULL;
    if (!place_row(self, *row, &position, &is_restated, &failure)) {
        sink->report(sink, row->line, failure->message, true);
        return true;
    }
    if (is_restated && !self->has_restated)
        sink->report(
            sink, row->line,
            _("The file has its own ellipsoid, origin or datum. Its points keep their place, so "
              "their numbers differ here."),
            false);
    self->has_restated |= is_restated;
    sink->obeys_datum = self->batch->datum && self->source->reference.datum;
    if (obl_frame_is_local(position.frame))
        position =
            obl_position_from_ecef(obl_reference_solve(&self->source->reference, position).ecef);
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

static OblLoaded *load(const OblSource *source, int *permille, GCancellable *cancellable,
                       double grid_numbers[3], GError **error) {
    g_autoptr(OblLoaded) loaded = g_new0(OblLoaded, 1);
    loaded->points = obl_points_new();
    loaded->reports = g_string_new(NULL);
    Loader loader = {
        {begin, take_row, report, note_progress}, source, loaded, NULL, permille, cancellable};
    OblFileOptions options = options_of(source);

    g_autoptr(GError) refusal = NULL;
    gint64 line;
    bool read = source->path
                    ? obl_read_point_file(source->path, &options, &loader.sink, &line, &refusal)
                    : obl_read_point_bytes(source->text, strlen(source->text), &options,
                                           &loader.sink, &line, &refusal);
    memcpy(grid_numbers, loader.sink.grid_numbers, sizeof loader.sink.grid_numbers);
    if (loader.batch)
        loader.batch->losses = loader.sink.losses | (loaded->n_faults > 0 ? OBL_LOSS_BAD_ROWS : 0);
    if (loader.batch && loaded->reports->len > 0) { /* they belong to the record of a check */
        g_free(loader.batch->description);
        loader.batch->description =
            g_strjoin("\n", loaded->description, loaded->reports->str, NULL);
    }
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

OblLoaded *obl_load_points(const OblSource *source, int *permille, GCancellable *cancellable,
                           GError **error) {
    double unused[3];
    return load(source, permille, cancellable, unused, error);
}

bool obl_source_grid_numbers(const OblSource *source, double numbers[3]) {
    if (source->path && !g_file_test(source->path, G_FILE_TEST_IS_REGULAR))
        return false; /* a pipe cannot be read again */
    OblSource beginning = *source;
    beginning.is_preview = true;
    beginning.most_rows = 1;
    beginning.reference.grid = NULL;
    int permille;
    g_autoptr(GError) error = NULL;
    g_autoptr(OblLoaded) loaded = load(&beginning, &permille, NULL, numbers, &error);
    return !loaded && g_error_matches(error, OBL_READ_ERROR, OBL_READ_ERROR_GRID);
}
