#include "stored-points.h"

#include "decimal.h"
#include "point-digits.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIRST_LINE "oblate-points 3\n"
#define FIRST_LINE_2 "oblate-points 2\n"
#define FIRST_LINE_1 "oblate-points 1\n"
#define LAST_LINE "end\n"
#define LONGEST (1e3 * OBL_MAX_LENGTH)
#define FLUSH_BYTES (256 * 1024)

static const struct {
    unsigned notes;
    const char *id;
} HEIGHTS[] = {{0, "ellipsoidal"}, {OBL_NOTE_NO_HEIGHT, "none"}, {OBL_NOTE_SEA_LEVEL, "sea-level"}};

enum { FRAME = 1, VALUES, HEIGHT = VALUES + 3, ID, TYPES, TEXTS, TEXTS_1 = HEIGHT };

static void append_field(GString *out, const char *text) {
    g_string_append_c(out, '\t');
    for (; *text; text++) {
        if (*text == '\\' || (guchar)*text < ' ')
            g_string_append_printf(out, "\\%03o", (guchar)*text);
        else
            g_string_append_c(out, *text);
    }
}

static void append_number(GString *out, double value) {
    char digits[OBL_VALUE_SIZE];
    obl_decimal_write_exact(digits, value);
    append_field(out, digits);
}

static void append_batch(GString *out, const OblBatch *batch) {
    g_autofree char *path =
        g_strescape(batch->path ? batch->path : "", NULL); /* it may not be UTF-8 */
    g_autofree char *losses = obl_losses_ids(batch->losses);
    g_string_append_printf(out, "batch\t%s\t%s", path, losses);
    for (char **title = batch->titles; *title; title++)
        append_field(out, *title);
    g_string_append_c(out, '\n');
    if (batch->description) {
        g_string_append(out, "read");
        append_field(out, batch->description);
        g_string_append_c(out, '\n');
    }
    if (batch->name) {
        append_field(g_string_append(out, "name"), batch->name);
        g_string_append_c(out, '\n');
    }
    if (batch->hides_edits)
        g_string_append(out, "untracked\n");
    if (!batch->datum)
        return;
    const OblOperation *operation =
        batch->operation && batch->operation->to ? batch->operation : NULL;
    g_string_append(out, "reference");
    append_field(out, batch->datum->code);
    append_number(out, batch->epoch);
    append_field(out, operation ? operation->id : "");
    append_field(out, operation ? operation->to->code : "");
    g_string_append_c(out, '\n');
}

static void append_details(GString *out, OblPointDetails details) {
    const OblUncertainty *uncertainty = &details.uncertainty;
    if (details.epoch != 0) {
        append_number(g_string_append(out, "epoch"), details.epoch);
        g_string_append_c(out, '\n');
    }
    if (uncertainty->along != OBL_ALONG_NOTHING) {
        append_field(g_string_append(out, "sigmas"), uncertainty->along == OBL_ALONG_ECEF ? "ecef"
                                                     : uncertainty->is_horizontal         ? "en"
                                                                                          : "enu");
        for (int i = 0; i < 3; i++)
            append_number(out, uncertainty->sigmas.sigma[i]);
        for (int i = 0; i < 3; i++)
            append_number(out, uncertainty->sigmas.correlation[i]);
        g_string_append_c(out, '\n');
    }
    if (details.read_name) {
        append_field(g_string_append(out, "was"), details.read_name);
        g_string_append_printf(out, "\t%" G_GINT64_MODIFIER "x\n", details.read_numbers);
    }
}

static void append_point(GString *out, const OblPoint *point) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    append_details(out, obl_point_details(point));
    if (point->has_digits) {
        g_string_append(g_string_append(out, "digits\t"), obl_point_digits(point));
        g_string_append_c(out, '\n');
    }
    g_string_append(out, "point");
    append_field(out, obl_frame_id(point->position.frame));
    for (int axis = 0; axis < 3; axis++)
        append_number(out, point->position.value[axis]);
    size_t kind = G_N_ELEMENTS(HEIGHTS) - 1;
    while (kind > 0 && !(point->height_kind & HEIGHTS[kind].notes))
        kind--;
    const char *id = obl_point_id(point), *types = obl_point_types(point);
    append_field(out, HEIGHTS[kind].id);
    append_field(out, id ? id : "");
    append_field(out, types ? types : "");
    for (int i = 0, count = obl_point_texts(point, texts); i < count; i++)
        append_field(out, texts[i]);
    g_string_append_c(out, '\n');
}

bool obl_write_stored_points(const GPtrArray *points, OblOutput *output, GError **error) {
    g_autoptr(GString) out = g_string_new(FIRST_LINE);
    const OblBatch *batch = NULL;
    const OblGrid *grid = NULL;
    for (guint i = 0; i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        if (point->batch != batch)
            append_batch(out, batch = point->batch);
        if (point->position.grid && point->position.grid != grid) {
            grid = point->position.grid;
            g_string_append(out, "grid");
            append_field(out, grid->id);
            g_string_append_c(out, '\n');
        }
        append_point(out, point);
        if (out->len < FLUSH_BYTES)
            continue;
        if (!obl_output_write(output, out->str, out->len, error))
            return false;
        g_string_truncate(out, 0);
    }
    g_string_append(out, LAST_LINE);
    return obl_output_write(output, out->str, out->len, error);
}

bool obl_store_points(const GPtrArray *points, const char *path, GError **error) {
    g_autoptr(OblOutput) output = obl_output_open(path, error);
    return output && obl_write_stored_points(points, output, error) &&
           obl_output_commit(output, error);
}

/* NULL unless the fields from `first_text` on are UTF-8. */
static GStrv split_record(const char *start, const char *end, int first_text) {
    g_autofree char *line = g_strndup(start, (gsize)(end - start));
    g_auto(GStrv) fields = g_strsplit(line, "\t", -1);
    for (int i = 0; fields[i]; i++) {
        const char *at = fields[i];
        while ((at = strchr(at, '\\')) && at[1])
            at += 2;
        if (at) /* an escape that is cut off */
            return NULL;
        g_autofree char *escaped = fields[i];
        fields[i] = g_strcompress(escaped);
        if (i >= first_text && !g_utf8_validate(fields[i], -1, NULL))
            return NULL;
    }
    return g_steal_pointer(&fields);
}

static bool read_number(const char *field, double least, double most, double *value) {
    char *end;
    *value = g_ascii_strtod(field, &end);
    return !*end && end != field && *value >= least && *value <= most;
}

static bool read_position(char **fields, OblPosition *position) {
    if (!obl_frame_from_id(fields[FRAME], &position->frame) || obl_frame_is_local(position->frame))
        return false;
    for (int axis = 0; axis < 3; axis++)
        if (!read_number(fields[VALUES + axis], -LONGEST, LONGEST, &position->value[axis]))
            return false;
    return position->frame != OBL_FRAME_LLA || fabs(position->value[0]) <= 90;
}

typedef struct {
    int version;
    GPtrArray *points;
    OblBatch *batch;
    const OblGrid *grid;
    OblPointDetails details;            /* of the next point; the name is owned */
    char digits[OBL_POINT_DIGITS_SIZE]; /* likewise */
} Reader;

static void clear_details(Reader *self) {
    g_free((char *)self->details.read_name);
    self->details = (OblPointDetails){0};
    *self->digits = '\0';
}

static bool read_point(Reader *self, char **fields, guint count) {
    const guint n_titles = g_strv_length(self->batch->titles),
                first_text = self->version == 1 ? TEXTS_1 : TEXTS;
    OblPointParts parts = {self->batch, .details = self->details, .digits = self->digits};
    if (count != first_text + 2 + n_titles || !read_position(fields, &parts.position) ||
        (parts.position.frame == OBL_FRAME_GRID && !(parts.position.grid = self->grid)))
        return false;
    parts.texts = (const char *const *)fields + first_text;
    if (self->version > 1) {
        size_t kind = 0;
        while (kind < G_N_ELEMENTS(HEIGHTS) && !g_str_equal(fields[HEIGHT], HEIGHTS[kind].id))
            kind++;
        if (kind == G_N_ELEMENTS(HEIGHTS) ||
            (*fields[TYPES] && strlen(fields[TYPES]) != 1 + n_titles))
            return false;
        parts.height_kind = HEIGHTS[kind].notes;
        parts.id = fields[ID];
        parts.types = fields[TYPES];
    }
    g_ptr_array_add(self->points, obl_point_from_parts(&parts));
    clear_details(self);
    return true;
}

static bool read_sigmas(char **fields, OblUncertainty *uncertainty) {
    enum { AXES = 1, SIGMAS, CORRELATIONS = SIGMAS + 3 };
    uncertainty->along = g_str_equal(fields[AXES], "ecef") ? OBL_ALONG_ECEF : OBL_ALONG_ENU;
    uncertainty->is_horizontal = g_str_equal(fields[AXES], "en");
    for (int i = 0; i < 3; i++)
        if (!read_number(fields[SIGMAS + i], 0, G_MAXDOUBLE, &uncertainty->sigmas.sigma[i]) ||
            !read_number(fields[CORRELATIONS + i], -G_MAXDOUBLE, G_MAXDOUBLE,
                         &uncertainty->sigmas.correlation[i]))
            return false;
    return uncertainty->along == OBL_ALONG_ECEF || uncertainty->is_horizontal ||
           g_str_equal(fields[AXES], "enu");
}

static bool read_origin_of_edit(char **fields, OblPointDetails *details) {
    if (details->read_name)
        return false;
    details->read_name = g_utf8_make_valid(fields[1], -1);
    return g_ascii_string_to_unsigned(fields[2], 16, 0, G_MAXUINT64, &details->read_numbers, NULL);
}

static bool read_reference(char **fields, OblBatch *batch) {
    enum { DATUM = 1, EPOCH, OPERATION, TO };
    if (!(batch->datum = obl_datum_find(fields[DATUM], NULL)) ||
        (!g_str_equal(fields[EPOCH], "0") && !obl_read_epoch(fields[EPOCH], &batch->epoch, NULL)))
        return false;
    const OblDatum *to = *fields[TO] ? obl_datum_find(fields[TO], NULL) : NULL;
    batch->operation = to ? obl_operation_find(fields[OPERATION], batch->datum, to, NULL) : NULL;
    return true;
}

static unsigned losses_in_version_1(const char *path, const char *extent) {
    bool is_table = !*path || obl_has_extension(path, ".csv") || obl_has_extension(path, ".tsv");
    return (g_str_equal(extent, "part") ? OBL_LOSS_BAD_ROWS : 0) |
           (is_table ? 0 : OBL_LOSS_UNKNOWN);
}

static bool has_line_at(const char *bytes, const char *line) {
    return memcmp(bytes, line, strlen(line)) == 0;
}

static bool read_record(Reader *self, char **fields) {
    const guint count = g_strv_length(fields);
    const char *kind = count > 0 ? fields[0] : "";
    if (count >= 3 && count <= 1 + OBL_MAX_POINT_TEXTS && g_str_equal(kind, "batch")) {
        g_clear_pointer(&self->batch, obl_batch_unref);
        self->batch = obl_batch_new(*fields[1] ? fields[1] : NULL, (const char *const *)fields + 3);
        self->batch->losses = self->version == 1 ? losses_in_version_1(fields[1], fields[2])
                                                 : obl_losses_from_ids(fields[2]);
        self->batch->hides_edits = self->version < 3;
        return true;
    }
    if (!self->batch)
        return false;
    if (g_str_equal(kind, "point"))
        return read_point(self, fields, count);
    if (self->version < 2)
        return false;
    if (count == 5 && g_str_equal(kind, "reference"))
        return read_reference(fields, self->batch);
    if (count == 2 && g_str_equal(kind, "read")) {
        g_free(self->batch->description);
        self->batch->description = g_utf8_make_valid(fields[1], -1);
        return true;
    }
    if (count == 2 && g_str_equal(kind, "grid")) {
        self->grid = g_utf8_validate(fields[1], -1, NULL) ? obl_grid_find(fields[1], NULL) : NULL;
        return self->grid && self->grid->kind != OBL_GRID_AUTOMATIC;
    }
    if (self->version < 3)
        return false;
    if (count == 1 && g_str_equal(kind, "untracked")) {
        self->batch->hides_edits = true;
        return true;
    }
    if (count == 2 && g_str_equal(kind, "name")) {
        g_free(self->batch->name);
        self->batch->name = g_utf8_make_valid(fields[1], -1);
        return true;
    }
    if (count == 2 && g_str_equal(kind, "digits"))
        return obl_unpack_digits(fields[1], &(OblReading){0}) &&
               g_strlcpy(self->digits, fields[1], sizeof self->digits) < sizeof self->digits;
    if (count == 2 && g_str_equal(kind, "epoch"))
        return read_number(fields[1], 0, 1e4, &self->details.epoch);
    if (count == 8 && g_str_equal(kind, "sigmas"))
        return read_sigmas(fields, &self->details.uncertainty);
    return count == 3 && g_str_equal(kind, "was") && read_origin_of_edit(fields, &self->details);
}

/* 0 for bytes that are no whole list of a known version. */
static int version_of(const char *bytes, size_t size) {
    if (size < strlen(FIRST_LINE LAST_LINE) ||
        !has_line_at(bytes + size - strlen("\n" LAST_LINE), "\n" LAST_LINE))
        return 0;
    return has_line_at(bytes, FIRST_LINE)     ? 3
           : has_line_at(bytes, FIRST_LINE_2) ? 2
                                              : has_line_at(bytes, FIRST_LINE_1);
}

GPtrArray *obl_restore_points(const char *bytes, size_t size, GError **error) {
    g_autoptr(GPtrArray) points = obl_points_new();
    Reader reader = {version_of(bytes, size), points};
    bool sound = reader.version > 0;
    for (size_t at = strlen(FIRST_LINE); sound && at < size - strlen(LAST_LINE);) {
        const char *end = memchr(bytes + at, '\n', size - at);
        g_auto(GStrv) fields = split_record(bytes + at, end, 2);
        sound = fields && read_record(&reader, fields);
        at = (size_t)(end - bytes) + 1;
    }
    clear_details(&reader);
    g_clear_pointer(&reader.batch, obl_batch_unref);
    if (sound)
        return g_steal_pointer(&points);
    (void)obl_refuse(error, INVALID,
                     _("The kept points are damaged, or from a later version of Oblate"));
    return NULL;
}
