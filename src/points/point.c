#include "point.h"

OblBatch *obl_batch_new(const char *path, const char *const *titles) {
    OblBatch *batch = g_atomic_rc_box_new(OblBatch);
    *batch = (OblBatch){g_strdup(path), titles ? g_strdupv((char **)titles) : g_new0(char *, 1)};
    return batch;
}

static void clear_batch(gpointer batch) {
    g_free(((OblBatch *)batch)->path);
    g_strfreev(((OblBatch *)batch)->titles);
}

void obl_batch_unref(OblBatch *batch) {
    g_atomic_rc_box_release_full(batch, clear_batch);
}

static OblPoint *make_point(OblBatch *batch, OblPosition position, const char *const *texts,
                            int count) {
    size_t size = sizeof(OblPoint);
    for (int i = 0; i < count; i++)
        size += strlen(texts[i]) + 1;
    OblPoint *point = g_atomic_rc_box_alloc(size);
    point->position = position;
    point->height_kind = 0;
    point->batch = g_atomic_rc_box_acquire(batch);
    char *out = point->texts;
    for (int i = 0; i < count; i++)
        out = g_stpcpy(out, texts[i]) + 1;
    return point;
}

OblPoint *obl_point_new(OblBatch *batch, OblPosition position, const char *const *texts) {
    return make_point(batch, position, texts, 2 + (int)g_strv_length(batch->titles));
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
    OblPoint *point = make_point(batch, position, texts, count);
    point->height_kind = row->reading->notes & OBL_HEIGHT_KIND;
    return point;
}

int obl_point_texts(const OblPoint *point, const char **texts) {
    int count = 2 + (int)g_strv_length(point->batch->titles);
    texts[0] = point->texts;
    for (int i = 1; i < count; i++)
        texts[i] = texts[i - 1] + strlen(texts[i - 1]) + 1;
    return count;
}

OblPoint *obl_point_renamed(const OblPoint *point, const char *name) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    int count = obl_point_texts(point, texts);
    texts[0] = name;
    OblPoint *renamed = make_point(point->batch, point->position, texts, count);
    renamed->height_kind = point->height_kind;
    return renamed;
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
            obl_frame_is_local(reading->position.frame))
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
