#include "point.h"

OblBatch *obl_batch_new(const char *path, const char *const *titles) {
    OblBatch *batch = g_atomic_rc_box_new(OblBatch);
    *batch = (OblBatch){g_strdup(path), titles ? g_strdupv((char **)titles) : g_new0(char *, 1)};
    return batch;
}

static void clear_batch(gpointer batch) {
    g_free(((OblBatch *)batch)->path);
    g_free(((OblBatch *)batch)->description);
    g_strfreev(((OblBatch *)batch)->titles);
}

void obl_batch_unref(OblBatch *batch) {
    g_atomic_rc_box_release_full(batch, clear_batch);
}

static int count_texts(const OblBatch *batch) {
    return 2 + (int)g_strv_length(batch->titles);
}

static OblPoint *make_point(OblBatch *batch, OblPosition position, unsigned height_kind,
                            const char *const *texts, int count, const char *id,
                            const char *types) {
    const bool is_typed = types && *types;
    id = id ? id : "";
    size_t size = sizeof(OblPoint) + (is_typed ? strlen(id) + strlen(types) + 2 : 0);
    for (int i = 0; i < count; i++)
        size += strlen(texts[i]) + 1;
    OblPoint *point = g_atomic_rc_box_alloc(size);
    point->position = position;
    point->height_kind = height_kind & OBL_HEIGHT_KIND;
    point->is_typed = is_typed;
    point->batch = g_atomic_rc_box_acquire(batch);
    char *out = point->texts;
    for (int i = 0; i < count; i++)
        out = g_stpcpy(out, texts[i]) + 1;
    if (is_typed)
        g_stpcpy(g_stpcpy(out, id) + 1, types);
    return point;
}

OblPoint *obl_point_new_full(OblBatch *batch, OblPosition position, unsigned height_kind,
                             const char *const *texts, const char *id, const char *types) {
    return make_point(batch, position, height_kind, texts, count_texts(batch), id, types);
}

OblPoint *obl_point_new(OblBatch *batch, OblPosition position, const char *const *texts) {
    return obl_point_new_full(batch, position, 0, texts, NULL, NULL);
}

/* "ecef|m 1.0|m 2.0|m 3.0|lla|deg 4.0|deg 5.0|m 6.0" */
static char *pack_pair(const OblRow *row) {
    GString *text = g_string_new(NULL);
    for (int side = 0; side < 2; side++) {
        const OblReading *reading = side ? row->second : row->reading;
        g_string_append_printf(text, "%s%s", side ? "|" : "",
                               obl_frame_id(reading->position.frame));
        for (int axis = 0; axis < 3; axis++) {
            g_autofree char *packed = obl_spelling_pack(&reading->spellings[axis]);
            g_string_append(g_string_append_c(text, '|'), packed);
        }
    }
    return g_string_free(text, FALSE);
}

OblPoint *obl_point_from_row(OblBatch *batch, OblPosition position, const OblRow *row) {
    g_autofree char *pair = row->second ? pack_pair(row) : NULL;
    const char *texts[OBL_MAX_POINT_TEXTS];
    texts[0] = row->name ? row->name : "";
    texts[1] = pair ? pair : "";
    int count = 2;
    for (; batch->titles[count - 2]; count++)
        texts[count] = row->extras[count - 2];
    return make_point(batch, position, row->reading->notes, texts, count, row->id, row->types);
}

static const char *text_at(const OblPoint *point, int index) {
    const char *text = point->texts;
    for (int i = 0; i < index; i++)
        text += strlen(text) + 1;
    return text;
}

const char *obl_point_id(const OblPoint *point) {
    const char *id = point->is_typed ? text_at(point, count_texts(point->batch)) : "";
    return *id ? id : NULL;
}

const char *obl_point_types(const OblPoint *point) {
    return point->is_typed ? text_at(point, count_texts(point->batch) + 1) : NULL;
}

int obl_point_texts(const OblPoint *point, const char **texts) {
    int count = count_texts(point->batch);
    texts[0] = point->texts;
    for (int i = 1; i < count; i++)
        texts[i] = texts[i - 1] + strlen(texts[i - 1]) + 1;
    return count;
}

OblPoint *obl_point_renamed(const OblPoint *point, const char *name) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    g_autofree char *types = g_strdup(obl_point_types(point));
    int count = obl_point_texts(point, texts);
    texts[0] = name;
    if (types)
        types[0] = *name ? OBL_VALUE_TEXT : OBL_VALUE_ABSENT;
    return make_point(point->batch, point->position, point->height_kind, texts, count,
                      obl_point_id(point), types);
}

OblPoint *obl_point_ref(OblPoint *point) {
    return g_atomic_rc_box_acquire(point);
}

static void clear_point(gpointer point) {
    obl_batch_unref(((OblPoint *)point)->batch);
}

void obl_point_unref(gpointer point) {
    g_atomic_rc_box_release_full(point, clear_point);
}

OblReading obl_point_reading(const OblPoint *point) {
    return (OblReading){point->position, .notes = point->height_kind};
}

bool obl_point_has_pair(const OblPoint *point) {
    return point->texts[strlen(point->texts) + 1] != '\0';
}

bool obl_point_pair(const OblPoint *point, OblReading pair[2]) {
    g_auto(GStrv) words = g_strsplit(point->texts + strlen(point->texts) + 1, "|", -1);
    if (g_strv_length(words) != 8)
        return false;
    for (int side = 0; side < 2; side++) {
        OblReading *reading = &pair[side];
        *reading = (OblReading){0};
        if (!obl_frame_from_id(words[4 * side], &reading->position.frame) ||
            reading->position.frame > OBL_FRAME_LLA)
            return false;
        for (int axis = 0; axis < 3; axis++) {
            const char *packed = words[4 * side + 1 + axis];
            OblValueReading value = {.notes = OBL_NOTE_NO_HEIGHT};
            if ((*packed || axis < 2) &&
                !obl_read_packed(packed, reading->position.frame, axis, &value))
                return false;
            reading->position.value[axis] = value.value;
            reading->spellings[axis] = value.spelling;
            reading->notes |= value.notes;
        }
    }
    return true;
}

GPtrArray *obl_points_new(void) {
    return g_ptr_array_new_with_free_func(obl_point_unref);
}

GPtrArray *obl_points_copy(const GPtrArray *points) {
    GPtrArray *copy = g_ptr_array_new_full(points->len, obl_point_unref);
    for (guint i = 0; i < points->len; i++)
        g_ptr_array_add(copy, obl_point_ref(points->pdata[i]));
    return copy;
}
