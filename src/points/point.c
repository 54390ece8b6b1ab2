#include "point.h"

#include "point-digits.h"

OblBatch *obl_batch_new(const char *path, const char *const *titles) {
    OblBatch *batch = g_atomic_rc_box_new(OblBatch);
    *batch = (OblBatch){g_strdup(path),
                        .titles = titles ? g_strdupv((char **)titles) : g_new0(char *, 1)};
    return batch;
}

OblBatch *obl_batch_copy(const OblBatch *batch, const char *const *titles) {
    OblBatch *copy = g_atomic_rc_box_new(OblBatch);
    *copy = *batch;
    copy->path = g_strdup(batch->path);
    copy->name = g_strdup(batch->name);
    copy->description = g_strdup(batch->description);
    copy->titles = g_strdupv((char **)titles);
    return copy;
}

static void clear_batch(gpointer batch) {
    g_free(((OblBatch *)batch)->path);
    g_free(((OblBatch *)batch)->name);
    g_free(((OblBatch *)batch)->description);
    g_strfreev(((OblBatch *)batch)->titles);
}

void obl_batch_unref(OblBatch *batch) {
    g_atomic_rc_box_release_full(batch, clear_batch);
}

static int count_texts(const OblBatch *batch) {
    return 2 + (int)g_strv_length(batch->titles);
}

static OblPoint *make_point(const OblPointParts *parts, int count) {
    const OblPointDetails *details = &parts->details;
    const bool is_typed = parts->types && *parts->types,
               has_digits = parts->digits && *parts->digits,
               has_details = details->epoch != 0 || details->read_name ||
                             details->uncertainty.along != OBL_ALONG_NOTHING;
    const char *id = parts->id ? parts->id : "",
               *read_name = details->read_name ? details->read_name : "";
    size_t size = sizeof(OblPoint) + (is_typed ? strlen(id) + strlen(parts->types) + 2 : 0) +
                  (has_digits ? strlen(parts->digits) + 1 : 0) +
                  (has_details ? sizeof *details + strlen(read_name) + 1 : 0);
    for (int i = 0; i < count; i++)
        size += strlen(parts->texts[i]) + 1;
    OblPoint *point = g_atomic_rc_box_alloc(size);
    point->position = parts->position;
    point->height_kind = parts->height_kind & OBL_HEIGHT_KIND;
    point->is_typed = is_typed;
    point->has_digits = has_digits;
    point->has_details = has_details;
    point->batch = g_atomic_rc_box_acquire(parts->batch);
    char *out = point->texts;
    for (int i = 0; i < count; i++)
        out = g_stpcpy(out, parts->texts[i]) + 1;
    if (is_typed)
        out = g_stpcpy(g_stpcpy(out, id) + 1, parts->types) + 1;
    if (has_digits)
        out = g_stpcpy(out, parts->digits) + 1;
    if (has_details) {
        OblPointDetails own = *details;
        own.read_name = details->read_name ? out + sizeof own : NULL;
        memcpy(out, &own, sizeof own); /* it is not aligned */
        g_stpcpy(out + sizeof own, read_name);
    }
    return point;
}

OblPoint *obl_point_from_parts(const OblPointParts *parts) {
    return make_point(parts, count_texts(parts->batch));
}

OblPoint *obl_point_new(OblBatch *batch, OblPosition position, const char *const *texts) {
    return obl_point_from_parts(&(OblPointParts){batch, position, .texts = texts});
}

/* "ecef|m 1.0|m 2.0|m 3.0|lla|deg 4.0|deg 5.0|m 6.0" */
char *obl_pack_pair(const OblReading *first, const OblReading *second) {
    GString *text = g_string_new(NULL);
    for (int side = 0; side < 2; side++) {
        const OblReading *reading = side ? second : first;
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
    g_autofree char *pair = row->second ? obl_pack_pair(row->reading, row->second) : NULL;
    const char *texts[OBL_MAX_POINT_TEXTS];
    texts[0] = row->name ? row->name : "";
    texts[1] = pair ? pair : "";
    int count = 2;
    for (; batch->titles[count - 2]; count++)
        texts[count] = row->extras[count - 2];
    const OblReading *reading = row->reading;
    const OblPointDetails details = {reading->epoch, reading->uncertainty};
    char digits[OBL_POINT_DIGITS_SIZE];
    obl_pack_digits(digits, reading, &position);
    return make_point(&(OblPointParts){batch, position, reading->notes, texts, row->id, row->types,
                                       details, digits},
                      count);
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

static int index_of_digits(const OblPoint *point) {
    return count_texts(point->batch) + (point->is_typed ? 2 : 0);
}

const char *obl_point_digits(const OblPoint *point) {
    return point->has_digits ? text_at(point, index_of_digits(point)) : NULL;
}

int obl_point_texts(const OblPoint *point, const char **texts) {
    int count = count_texts(point->batch);
    texts[0] = point->texts;
    for (int i = 1; i < count; i++)
        texts[i] = texts[i - 1] + strlen(texts[i - 1]) + 1;
    return count;
}

OblPointDetails obl_point_details(const OblPoint *point) {
    OblPointDetails details = {0};
    if (point->has_details)
        memcpy(&details, text_at(point, index_of_digits(point) + point->has_digits),
               sizeof details);
    return details;
}

OblPointParts obl_point_parts(const OblPoint *point, const char **texts) {
    obl_point_texts(point, texts);
    return (OblPointParts){point->batch,
                           point->position,
                           point->height_kind,
                           texts,
                           obl_point_id(point),
                           obl_point_types(point),
                           obl_point_details(point),
                           obl_point_digits(point)};
}

double obl_point_epoch(const OblPoint *point) {
    double own = obl_point_details(point).epoch;
    return own != 0 ? own : point->batch->epoch;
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
    OblPointDetails details = obl_point_details(point);
    return (OblReading){point->position, .notes = point->height_kind, .epoch = details.epoch,
                        .uncertainty = details.uncertainty};
}

OblReading obl_point_as_given(const OblPoint *point) {
    OblReading reading = obl_point_reading(point);
    if (point->has_digits)
        obl_unpack_digits(obl_point_digits(point), &reading);
    return reading;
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
    pair[0].uncertainty = obl_point_details(point).uncertainty;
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
