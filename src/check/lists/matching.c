#include "matching.h"

#include <glib/gi18n.h>

#define NOBODY G_MAXUINT

typedef struct {
    OblList list;
    guint *partner;
    bool *is_duplicate;
    GHashTable *first; /* name to index + 1 */
} Side;

static const char *name_at(const Side *side, guint index) {
    const char *name = side->list.points[index].name;
    return name && name[strspn(name, " \t")] ? name : NULL;
}

static const char *keep_name(OblListCheck *check, const Side *side, guint index) {
    char number[16];
    if (name_at(side, index))
        return g_string_chunk_insert(check->strings, name_at(side, index));
    g_snprintf(number, sizeof number, "#%u", index + 1);
    return g_string_chunk_insert(check->strings, number);
}

static Side index_names(OblList list) {
    Side side = {list, g_new(guint, list.count), g_new0(bool, list.count),
                 g_hash_table_new(g_str_hash, g_str_equal)};
    for (guint i = 0; i < list.count; i++) {
        const char *name = name_at(&side, i);
        side.partner[i] = NOBODY;
        side.is_duplicate[i] = name && g_hash_table_contains(side.first, name);
        if (name && !side.is_duplicate[i])
            g_hash_table_insert(side.first, (gpointer)name, GUINT_TO_POINTER(i + 1));
    }
    return side;
}

static void join(Side sides[2], guint in_a, guint in_b) {
    sides[0].partner[in_a] = in_b;
    sides[1].partner[in_b] = in_a;
}

/* "CP 007" gives "cp7". "1 2" stays apart from "12", and "1.05" from "1.5". */
static char *plain_name(const char *name) {
    g_autofree char *valid = g_utf8_make_valid(name, -1),
                    *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC),
                    *folded = g_utf8_casefold(composed, -1);
    GString *plain = g_string_new(NULL);
    for (const char *at = folded; *at; at = g_utf8_next_char(at)) {
        char last = plain->len > 0 ? plain->str[plain->len - 1] : '\0';
        bool is_in_number = g_ascii_isdigit(last) || last == '.' || last == ',',
             precedes_digit = g_ascii_isdigit(*g_utf8_next_char(at));
        if (g_unichar_isspace(g_utf8_get_char(at))) {
            if (is_in_number && precedes_digit)
                g_string_append_c(plain, ' ');
        } else if (*at != '0' || is_in_number || !precedes_digit) {
            g_string_append_len(plain, at, g_utf8_next_char(at) - at);
        }
    }
    return g_string_free(plain, FALSE);
}

/* Of the names that are left: to index + 1, or to 0 where several are alike. */
static GHashTable *index_plain_names(const Side *side) {
    GHashTable *table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < side->list.count; i++) {
        if (side->partner[i] != NOBODY || side->is_duplicate[i] || !name_at(side, i))
            continue;
        char *plain = plain_name(name_at(side, i));
        g_hash_table_insert(table, plain,
                            GUINT_TO_POINTER(g_hash_table_contains(table, plain) ? 0 : i + 1));
    }
    return table;
}

static void add_remark(OblListCheck *check, const char *text) {
    g_ptr_array_add(check->remarks, g_string_chunk_insert(check->strings, text));
}

static void match_alike(OblListCheck *check, Side sides[2]) {
    g_autoptr(GHashTable) in_a = index_plain_names(&sides[0]), in_b = index_plain_names(&sides[1]);
    GHashTableIter iter;
    gpointer plain, value;
    guint count = 0, example = NOBODY;
    g_hash_table_iter_init(&iter, in_a);
    while (g_hash_table_iter_next(&iter, &plain, &value)) {
        guint own = GPOINTER_TO_UINT(value),
              other = GPOINTER_TO_UINT(g_hash_table_lookup(in_b, plain));
        if (own == 0 || other == 0)
            continue;
        join(sides, own - 1, other - 1);
        example = MIN(example, own - 1);
        count++;
    }
    if (count == 0)
        return;
    g_autofree char *text = g_strdup_printf(
        ngettext("%u name is matched although it differs in case, spaces or leading zeros: “%s” "
                 "and “%s”.",
                 "%u names are matched although they differ in case, spaces or leading zeros, "
                 "such as “%s” and “%s”.",
                 count),
        count, name_at(&sides[0], example), name_at(&sides[1], sides[0].partner[example]));
    add_remark(check, text);
}

static void match_by_name(OblListCheck *check, Side sides[2]) {
    for (guint i = 0; i < sides[0].list.count; i++) {
        const char *name = sides[0].is_duplicate[i] ? NULL : name_at(&sides[0], i);
        guint other = name ? GPOINTER_TO_UINT(g_hash_table_lookup(sides[1].first, name)) : 0;
        if (other > 0)
            join(sides, i, other - 1);
    }
    match_alike(check, sides);
}

static void match_in_order(OblListCheck *check, Side sides[2]) {
    if (sides[0].list.count != sides[1].list.count) {
        add_remark(check, _("A list has no names, and the lists differ in length, so their points "
                            "cannot be matched."));
        return;
    }
    for (guint i = 0; i < sides[0].list.count; i++)
        join(sides, i, i);
    add_remark(check, _("A list has no names, so the points are matched in their order."));
}

static void list_unmatched(OblListCheck *check, const Side *side, GArray *unmatched) {
    for (guint i = 0; i < side->list.count; i++) {
        if (side->partner[i] != NOBODY)
            continue;
        OblUnmatched point = {keep_name(check, side, i), i,
                              name_at(side, i) ? OBL_UNMATCHED_ALONE : OBL_UNMATCHED_NAMELESS};
        if (side->is_duplicate[i])
            point.kind = OBL_UNMATCHED_DUPLICATE;
        g_array_append_val(unmatched, point);
    }
}

void obl_match_names(OblListCheck *check, const OblList lists[2]) {
    Side sides[] = {index_names(lists[0]), index_names(lists[1])};
    if (g_hash_table_size(sides[0].first) > 0 && g_hash_table_size(sides[1].first) > 0)
        match_by_name(check, sides);
    else if (lists[0].count > 0 && lists[1].count > 0)
        match_in_order(check, sides);
    for (guint i = 0; i < lists[0].count; i++) {
        guint other = sides[0].partner[i];
        if (other == NOBODY)
            continue;
        OblListRow row = {.name = name_at(&sides[0], i) ? keep_name(check, &sides[0], i)
                                                        : keep_name(check, &sides[1], other),
                          .index = {i, other}};
        g_array_append_val(check->rows, row);
    }
    for (int side = 0; side < 2; side++) {
        list_unmatched(check, &sides[side], check->unmatched[side]);
        g_free(sides[side].partner);
        g_free(sides[side].is_duplicate);
        g_hash_table_unref(sides[side].first);
    }
}
