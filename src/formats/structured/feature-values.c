#include "feature-values.h"

#include "repeats.h"

#include <glib/gi18n.h>

enum { ID, NAME, FIRST_EXTRA, MOST_SLOTS = FIRST_EXTRA + OBL_MAX_COLUMNS };

/* Steps through an array, or through the arrays within one. */
typedef struct {
    const char *next, *next_part;
    const char *key; /* where the property is an object of such arrays */
    guint slot;
} Dealer;

struct OblFeatureValues {
    OblImport *import;
    OblSpool *json;
    GPtrArray *titles;
    GHashTable *slot_by_title;
    GString *key, *cells[MOST_SLOTS];
    const char *texts[MOST_SLOTS];
    char types[MOST_SLOTS + 1];
    GArray *dealers;
    gint64 n_vertices, n_filled;
};

OblFeatureValues *obl_feature_values_new(OblImport *import, OblSpool *json) {
    OblFeatureValues *self = g_new(OblFeatureValues, 1);
    *self = (OblFeatureValues){import,
                               json,
                               g_ptr_array_new_null_terminated(1, g_free, TRUE),
                               g_hash_table_new(g_str_hash, g_str_equal),
                               g_string_new(NULL),
                               .dealers = g_array_new(FALSE, FALSE, sizeof(Dealer))};
    return self;
}

void obl_feature_values_free(OblFeatureValues *self) {
    for (int i = 0; i < MOST_SLOTS && self->cells[i]; i++)
        g_string_free(self->cells[i], TRUE);
    g_string_free(self->key, TRUE);
    g_hash_table_unref(self->slot_by_title);
    g_ptr_array_unref(self->titles);
    g_array_unref(self->dealers);
    g_free(self);
}

static const char *first_key(const char *object) {
    return obl_json_is(object, '{') ? obl_json_first(object) : NULL;
}

static const char *next_key(OblSpool *json, const char *key) {
    return obl_json_next(json, obl_json_next(json, key));
}

static const char *name_key(OblSpool *json, const char *properties) {
    static const char *const KEYS[] = {"name", "Name", "NAME"};
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
        if (obl_json_member(json, properties, KEYS[i]))
            return KEYS[i];
    return KEYS[0];
}

bool obl_feature_values_survey(OblFeatureValues *self, const char *properties, GError **error) {
    const char *name = name_key(self->json, properties);
    if (!g_str_equal(name, "name"))
        obl_import_lose(self->import, OBL_LOSS_COLUMNS);
    if (properties && !strchr("{n", *properties))
        obl_import_lose(self->import, OBL_LOSS_MEMBERS);
    for (const char *key = first_key(properties); key; key = next_key(self->json, key)) {
        obl_json_cell(self->key, key);
        if (g_str_equal(self->key->str, name) ||
            g_hash_table_contains(self->slot_by_title, self->key->str))
            continue;
        if (self->titles->len == OBL_MAX_COLUMNS)
            return obl_refuse(error, INVALID,
                              _("The features have more than 512 different properties"));
        char *title = g_strdup(self->key->str);
        g_hash_table_insert(self->slot_by_title, title,
                            GUINT_TO_POINTER(FIRST_EXTRA + self->titles->len));
        g_ptr_array_add(self->titles, title);
    }
    return true;
}

const char *const *obl_feature_values_titles(const OblFeatureValues *self) {
    return (const char *const *)self->titles->pdata;
}

static const char *deal(OblSpool *json, Dealer *dealer) {
    while (!dealer->next && dealer->next_part) {
        dealer->next =
            obl_json_is(dealer->next_part, '[') ? obl_json_first(dealer->next_part) : NULL;
        dealer->next_part = obl_json_next(json, dealer->next_part);
    }
    const char *value = dealer->next;
    dealer->next = value ? obl_json_next(json, value) : NULL;
    return value;
}

static bool add_dealer(OblFeatureValues *self, guint slot, const char *key, const char *array,
                       int track_depth) {
    for (int depth = track_depth; depth > 0 && obl_json_is(array, '['); depth--) {
        Dealer dealer = {.key = key, .slot = slot};
        *(depth == 1 ? &dealer.next : &dealer.next_part) = obl_json_first(array);
        gint64 count = 0;
        for (Dealer trial = dealer; deal(self->json, &trial);)
            count++;
        if (count == self->n_vertices) {
            g_array_append_val(self->dealers, dealer);
            return true;
        }
    }
    return false;
}

static bool add_dealers(OblFeatureValues *self, guint slot, const char *value, int track_depth) {
    guint before = self->dealers->len;
    if (!obl_json_is(value, '{'))
        return add_dealer(self, slot, NULL, value, track_depth);
    for (const char *key = first_key(value); key; key = next_key(self->json, key)) {
        if (!add_dealer(self, slot, key, obl_json_next(self->json, key), track_depth)) {
            g_array_set_size(self->dealers, before);
            break;
        }
    }
    return self->dealers->len > before;
}

void obl_feature_values_start(OblFeatureValues *self, const char *id, const char *properties,
                              gint64 n_vertices, int track_depth) {
    const guint count = FIRST_EXTRA + self->titles->len;
    const char *values[MOST_SLOTS] = {NULL}, *name = name_key(self->json, properties);
    for (const char *key = first_key(properties); key; key = next_key(self->json, key)) {
        obl_json_cell(self->key, key);
        guint slot =
            g_str_equal(self->key->str, name)
                ? NAME
                : GPOINTER_TO_UINT(g_hash_table_lookup(self->slot_by_title, self->key->str));
        if (values[slot]) {
            obl_import_lose(self->import, OBL_LOSS_COLUMNS);
            obl_import_remark_once(
                self->import, 0, _("Where properties have the same name, only the last is kept."));
        }
        values[slot] = obl_json_next(self->json, key);
    }
    self->n_vertices = n_vertices;
    self->n_filled = 0;
    g_array_set_size(self->dealers, 0);
    for (guint slot = 0; slot < count; slot++) {
        bool is_dealt = slot >= FIRST_EXTRA && n_vertices > 1 &&
                        add_dealers(self, slot, values[slot], track_depth);
        if (!self->cells[slot])
            self->cells[slot] = g_string_new(NULL);
        self->types[slot] = (char)obl_json_cell(self->cells[slot], is_dealt ? NULL : values[slot]);
    }
    if (id)
        obl_json_append_compact(self->cells[ID], id);
    /* The id stands in for a name, which is still absent. */
    if (self->types[NAME] == OBL_VALUE_ABSENT)
        obl_json_cell(self->cells[NAME], id);
    for (guint slot = 0; slot < count; slot++)
        self->texts[slot] = self->cells[slot]->str;
}

static void deal_out(OblFeatureValues *self) {
    guint last_slot = ID;
    for (guint i = 0; i < self->dealers->len; i++) {
        Dealer *dealer = &g_array_index(self->dealers, Dealer, i);
        GString *cell = self->cells[dealer->slot];
        const char *value = deal(self->json, dealer);
        OblValueType type = OBL_VALUE_JSON;
        if (!dealer->key) {
            type = obl_json_cell(cell, value);
        } else {
            if (dealer->slot == last_slot)
                cell->str[cell->len - 1] = ',';
            else
                g_string_assign(cell, "{");
            obl_json_append_compact(cell, dealer->key);
            obl_json_append_compact(g_string_append_c(cell, ':'), value);
            g_string_append_c(cell, '}');
        }
        last_slot = dealer->slot;
        self->types[last_slot] = (char)type;
        self->texts[last_slot] = cell->str;
    }
}

void obl_feature_values_fill(OblFeatureValues *self, OblRow *row) {
    if (self->n_filled++ == 1) {
        for (guint i = 0; i < self->dealers->len; i++)
            self->texts[g_array_index(self->dealers, Dealer, i).slot] = "";
        obl_limit_repeats(self->import, row->line, self->n_vertices, self->texts, self->types,
                          FIRST_EXTRA + self->titles->len);
    }
    deal_out(self);
    row->name = *self->texts[NAME] ? self->texts[NAME] : NULL;
    row->id = *self->texts[ID] ? self->texts[ID] : NULL;
    row->extras = self->texts + FIRST_EXTRA;
    row->types = self->types + NAME;
}
