#include "stored-points.h"

#include "decimal.h"
#include "output-file.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIRST_LINE "oblate-points 2\n"
#define FIRST_LINE_1 "oblate-points 1\n"
#define LAST_LINE "end\n"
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
    if (!batch->datum)
        return;
    char epoch[OBL_VALUE_SIZE];
    obl_decimal_write_exact(epoch, batch->epoch);
    const OblOperation *operation =
        batch->operation && batch->operation->to ? batch->operation : NULL;
    g_string_append(out, "reference");
    append_field(out, batch->datum->code);
    append_field(out, epoch);
    append_field(out, operation ? operation->id : "");
    append_field(out, operation ? operation->to->code : "");
    g_string_append_c(out, '\n');
}

static void append_point(GString *out, const OblPoint *point) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    g_string_append(out, "point");
    append_field(out, obl_frame_id(point->position.frame));
    for (int axis = 0; axis < 3; axis++) {
        char digits[OBL_VALUE_SIZE];
        obl_decimal_write_exact(digits, point->position.value[axis]);
        append_field(out, digits);
    }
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

bool obl_store_points(const GPtrArray *points, const char *path, GError **error) {
    g_autoptr(OblOutput) output = obl_output_open(path, error);
    g_autoptr(GString) out = g_string_new(FIRST_LINE);
    const OblBatch *batch = NULL;
    const OblGrid *grid = NULL;
    for (guint i = 0; output && i < points->len; i++) {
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
    return output && obl_output_write(output, out->str, out->len, error) &&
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

static bool read_position(char **fields, OblPosition *position) {
    if (!obl_frame_from_id(fields[FRAME], &position->frame) || obl_frame_is_local(position->frame))
        return false;
    for (int axis = 0; axis < 3; axis++) {
        char *end;
        position->value[axis] = g_ascii_strtod(fields[VALUES + axis], &end);
        if (*end || end == fields[VALUES + axis] ||
            !(fabs(position->value[axis]) <= 1e3 * OBL_MAX_LENGTH))
            return false;
    }
    return position->frame != OBL_FRAME_LLA || fabs(position->value[0]) <= 90;
}

static OblPoint *read_point(char **fields, OblBatch *batch, const OblGrid *grid,
                            bool is_version_1) {
    const guint n_titles = g_strv_length(batch->titles),
                first_text = is_version_1 ? TEXTS_1 : TEXTS;
    const char *const *texts = (const char *const *)fields;
    OblPosition position = {0};
    if (g_strv_length(fields) != first_text + 2 + n_titles || !read_position(fields, &position))
        return NULL;
    if (position.frame == OBL_FRAME_GRID && !(position.grid = grid))
        return NULL;
    if (is_version_1)
        return obl_point_new(batch, position, texts + first_text);
    if (*fields[TYPES] && strlen(fields[TYPES]) != 1 + n_titles)
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(HEIGHTS); i++)
        if (g_str_equal(fields[HEIGHT], HEIGHTS[i].id))
            return obl_point_new_full(batch, position, HEIGHTS[i].notes, texts + first_text,
                                      fields[ID], fields[TYPES]);
    return NULL;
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

GPtrArray *obl_restore_points(const char *bytes, size_t size, GError **error) {
    g_autoptr(GPtrArray) points = obl_points_new();
    g_autoptr(OblBatch) batch = NULL;
    const OblGrid *grid = NULL;
    bool sound = size >= strlen(FIRST_LINE LAST_LINE) &&
                 has_line_at(bytes + size - strlen("\n" LAST_LINE), "\n" LAST_LINE);
    const bool is_version_1 = sound && has_line_at(bytes, FIRST_LINE_1);
    sound = is_version_1 || (sound && has_line_at(bytes, FIRST_LINE));
    for (size_t at = strlen(FIRST_LINE); sound && at < size - strlen(LAST_LINE);) {
        const char *end = memchr(bytes + at, '\n', size - at);
        g_auto(GStrv) fields = split_record(bytes + at, end, 2);
        guint count = fields ? g_strv_length(fields) : 0;
        OblPoint *point = NULL;
        if (count >= 3 && count <= 1 + OBL_MAX_POINT_TEXTS && g_str_equal(fields[0], "batch")) {
            g_clear_pointer(&batch, obl_batch_unref);
            batch = obl_batch_new(*fields[1] ? fields[1] : NULL, (const char *const *)fields + 3);
            batch->losses = is_version_1 ? losses_in_version_1(fields[1], fields[2])
                                         : obl_losses_from_ids(fields[2]);
        } else if (count == 5 && batch && !is_version_1 && g_str_equal(fields[0], "reference")) {
            sound = read_reference(fields, batch);
        } else if (count == 2 && batch && !is_version_1 && g_str_equal(fields[0], "read")) {
            g_free(batch->description);
            batch->description = g_utf8_make_valid(fields[1], -1);
        } else if (count == 2 && !is_version_1 && g_str_equal(fields[0], "grid")) {
            grid = g_utf8_validate(fields[1], -1, NULL) ? obl_grid_find(fields[1], NULL) : NULL;
            sound = grid && grid->kind != OBL_GRID_AUTOMATIC;
        } else if ((sound = batch && count > 0 && g_str_equal(fields[0], "point") &&
                            (point = read_point(fields, batch, grid, is_version_1)))) {
            g_ptr_array_add(points, point);
        }
        at = (size_t)(end - bytes) + 1;
    }
    if (sound)
        return g_steal_pointer(&points);
    (void)obl_refuse(error, INVALID,
                     _("The kept points are damaged, or from a later version of Oblate"));
    return NULL;
}
