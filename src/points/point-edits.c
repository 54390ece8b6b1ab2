#include "point-edits.h"

#include "point-digits.h"

/* FNV-1a */
#define HASH_START G_GUINT64_CONSTANT(14695981039346656037)
#define HASH_PRIME G_GUINT64_CONSTANT(1099511628211)

guint64 obl_point_fingerprint(const OblPoint *point) {
    guint64 hash = HASH_START;
    for (int axis = 0; axis < 3; axis++) {
        guint64 bits;
        double value = point->position.value[axis] + 0.0; /* no -0 */
        memcpy(&bits, &value, sizeof bits);
        for (int shift = 0; shift < 64; shift += 8)
            hash = (hash ^ ((bits >> shift) & 0xff)) * HASH_PRIME;
    }
    for (const char *pair = point->texts + strlen(point->texts) + 1; *pair; pair++)
        hash = (hash ^ (guchar)*pair) * HASH_PRIME;
    return hash;
}

static OblPointParts parts_to_edit(const OblPoint *point, const char **texts) {
    OblPointParts parts = obl_point_parts(point, texts);
    if (!parts.details.read_name) {
        parts.details.read_name = point->texts;
        parts.details.read_numbers = obl_point_fingerprint(point);
    }
    return parts;
}

OblPoint *obl_point_renamed(const OblPoint *point, const char *name) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    OblPointParts parts = parts_to_edit(point, texts);
    g_autofree char *types = g_strdup(parts.types);
    texts[0] = name;
    if (types)
        types[0] = *name ? OBL_VALUE_TEXT : OBL_VALUE_ABSENT;
    parts.types = types;
    return obl_point_from_parts(&parts);
}

/* `typed`, with the point's digits for the values that were left alone. */
static OblReading with_kept_digits(const OblPoint *point, OblReading typed) {
    const OblReading before = obl_point_as_given(point);
    if (!obl_position_equal(&before.position, &point->position) ||
        before.position.frame != typed.position.frame ||
        before.position.grid != typed.position.grid)
        return typed;
    for (int axis = 0; axis < 3; axis++) {
        bool is_same = typed.position.value[axis] == before.position.value[axis];
        if (axis == 2)
            is_same = (typed.notes & OBL_HEIGHT_KIND) == before.notes &&
                      (is_same || before.notes & OBL_NOTE_SEA_LEVEL);
        if (is_same && typed.spellings[axis].n_parts == 0)
            typed.spellings[axis] = before.spellings[axis];
    }
    return typed;
}

OblPoint *obl_point_moved(const OblPoint *point, const OblReading *reading, const char *pair) {
    const char *texts[OBL_MAX_POINT_TEXTS];
    OblPointParts parts = parts_to_edit(point, texts);
    parts.position = reading->position;
    parts.height_kind = reading->notes;
    texts[1] = pair;
    const OblReading given = with_kept_digits(point, *reading);
    char digits[OBL_POINT_DIGITS_SIZE];
    obl_pack_digits(digits, &given, &given.position);
    parts.digits = digits;
    return obl_point_from_parts(&parts);
}

/* The rows that were read, by a key, each to be claimed once and in their order. */
typedef struct {
    GHashTable *first; /* the key, to 1 + the index of a row */
    guint *next;       /* for each row, likewise; 0 ends them */
} RowIndex;

static char *row_key(const char *name, guint64 numbers) {
    return g_strdup_printf("%" G_GINT64_MODIFIER "x %s", numbers, name);
}

static RowIndex index_rows(const GPtrArray *rows, bool by_numbers) {
    RowIndex index = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                      g_new(guint, rows->len)};
    for (guint i = rows->len; i > 0; i--) {
        const OblPoint *row = rows->pdata[i - 1];
        char *key = row_key(row->texts, by_numbers ? obl_point_fingerprint(row) : 0);
        index.next[i - 1] = GPOINTER_TO_UINT(g_hash_table_lookup(index.first, key));
        g_hash_table_replace(index.first, key, GUINT_TO_POINTER(i));
    }
    return index;
}

static void clear_index(RowIndex *index) {
    g_clear_pointer(&index->first, g_hash_table_unref);
    g_free(index->next);
}

typedef struct {
    const GPtrArray *read;
    GPtrArray *rows;              /* the same with the edits */
    RowIndex by_numbers, by_name; /* made when they are first needed */
} Merger;

/* 1 + the index of a row that is just so and has no edit yet; or 0. */
static guint find_row(Merger *self, const char *name, guint64 numbers) {
    if (!self->by_numbers.first)
        self->by_numbers = index_rows(self->read, true);
    g_autofree char *key = row_key(name, numbers);
    guint found = GPOINTER_TO_UINT(g_hash_table_lookup(self->by_numbers.first, key));
    while (found && self->rows->pdata[found - 1] != self->read->pdata[found - 1])
        found = self->by_numbers.next[found - 1];
    g_hash_table_replace(self->by_numbers.first, g_steal_pointer(&key), GUINT_TO_POINTER(found));
    return found;
}

/* Likewise for the only row of that name. */
static guint find_named_row(Merger *self, const char *name) {
    if (!self->by_name.first)
        self->by_name = index_rows(self->read, false);
    g_autofree char *key = row_key(name, 0);
    guint found = GPOINTER_TO_UINT(g_hash_table_lookup(self->by_name.first, key));
    return *name && found && !self->by_name.next[found - 1] &&
                   self->rows->pdata[found - 1] == self->read->pdata[found - 1]
               ? found
               : 0;
}

/* False if the file no longer has its row. */
static bool pass_edit_on(Merger *self, OblPoint *edited) {
    OblPointDetails details = obl_point_details(edited);
    guint found = find_row(self, details.read_name, details.read_numbers);
    if (!found && !(found = find_named_row(self, details.read_name)))
        return false;
    const OblPoint *row = self->read->pdata[found - 1];
    g_autoptr(OblPoint) heir = obl_point_renamed(row, edited->texts);
    obl_point_unref(self->rows->pdata[found - 1]);
    OblReading typed = obl_point_as_given(edited);
    if (obl_point_fingerprint(edited) == details.read_numbers)
        self->rows->pdata[found - 1] = g_steal_pointer(&heir);
    else if (edited->batch->datum == row->batch->datum)
        self->rows->pdata[found - 1] =
            obl_point_moved(heir, &typed, edited->texts + strlen(edited->texts) + 1);
    else /* its numbers were typed on the other datum */
        self->rows->pdata[found - 1] = obl_point_ref(edited);
    return true;
}

GPtrArray *obl_points_merge(const GPtrArray *before, const GPtrArray *read,
                            const OblBatch *replaced) {
    const char *path = ((const OblPoint *)read->pdata[0])->batch->path;
    Merger merger = {read, obl_points_copy(read)};
    GPtrArray *after = obl_points_new();
    for (guint i = 0; i < before->len; i++) {
        OblPoint *point = before->pdata[i];
        bool stays;
        if (point->batch != replaced && !(path && g_strcmp0(point->batch->path, path) == 0))
            stays = true;
        else if (obl_point_details(point).read_name)
            stays = !pass_edit_on(&merger, point);
        else
            stays = point->batch->hides_edits &&
                    !find_row(&merger, point->texts, obl_point_fingerprint(point));
        if (stays)
            g_ptr_array_add(after, obl_point_ref(point));
    }
    clear_index(&merger.by_numbers);
    clear_index(&merger.by_name);
    g_ptr_array_extend_and_steal(after, merger.rows);
    return after;
}
