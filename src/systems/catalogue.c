#include "catalogue.h"

#include "crs.h"

#include <math.h>

/* What people type, and EPSG's words for it. */
static const char *const SYNONYMS[][2] = {
    {"america", "usa"},
    {"us", "usa"},
    {"britain", "great britain"},
    {"england", "great britain"},
    {"osgb", "osgb36"},
    {"bng", "british national grid"},
    {"deutschland", "germany"},
    {"osterreich", "austria"},
    {"schweiz", "switzerland"},
    {"suisse", "switzerland"},
    {"swiss", "switzerland"},
    {"holland", "netherlands"},
    {"nederland", "netherlands"},
    {"espana", "spain"},
    {"italia", "italy"},
    {"polska", "poland"},
    {"sverige", "sweden"},
    {"norge", "norway"},
    {"brasil", "brazil"},
    {"中国", "china"},
    {"日本", "japan"},
    {"高斯", "gauss"},
    {"gk", "gauss kruger"},
    {"krueger", "kruger"},
    {"bavaria", "bayern"},
    {"web", "pseudo mercator"},
};

/* Lower case without accents, with one space before each word. For g_free(). */
static char *fold(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *lower =
        g_str_is_ascii(valid) ? g_ascii_strdown(valid, -1) : g_utf8_casefold(valid, -1);
    g_autofree char *apart =
        g_str_is_ascii(lower) ? NULL : g_utf8_normalize(lower, -1, G_NORMALIZE_NFKD);
    GString *words = g_string_new(" ");
    for (const char *at = apart ? apart : lower; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (g_unichar_isalnum(character))
            g_string_append_unichar(words, character);
        else if (!g_unichar_ismark(character) && words->str[words->len - 1] != ' ')
            g_string_append_c(words, ' ');
    }
    if (words->str[words->len - 1] != ' ')
        g_string_append_c(words, ' ');
    return g_string_free(words, FALSE);
}

static const char *fold_and_intern(const char *text) {
    g_autofree char *words = fold(text);
    return g_intern_string(words);
}

static OblEntry *make_entry(const PROJ_CRS_INFO *info) {
    g_autofree char *code = g_strconcat(info->auth_name, ":", info->code, NULL);
    g_autofree char *words = g_strjoin(" ", code, info->name, info->projection_method_name, NULL);
    OblEntry entry = {info->type == PJ_TYPE_PROJECTED_CRS ? OBL_ENTRY_GRID : OBL_ENTRY_DATUM,
                      obl_crs_text(code),
                      obl_crs_text(info->name),
                      obl_crs_text(info->area_name),
                      OBL_WHOLE_WORLD,
                      fold(words)};
    entry.area_words = fold_and_intern(entry.area_name);
    if (info->bbox_valid)
        entry.area = (OblArea){info->west_lon_degree, info->south_lat_degree, info->east_lon_degree,
                               info->north_lat_degree};
    return g_memdup2(&entry, sizeof entry);
}

/* With a context of its own, so that the panes need not wait for it. */
static gpointer read_entries(gpointer unused) {
    const PJ_TYPE types[] = {PJ_TYPE_PROJECTED_CRS, PJ_TYPE_GEOGRAPHIC_2D_CRS};
    PJ_CONTEXT *context = obl_proj_context_new();
    PROJ_CRS_LIST_PARAMETERS *wanted = PROJ(proj_get_crs_list_parameters_create)();
    wanted->types = types;
    wanted->typesCount = G_N_ELEMENTS(types);
    PROJ_CRS_INFO **list =
        PROJ(proj_get_crs_info_list_from_database)(context, "EPSG", wanted, NULL);
    GPtrArray *entries = g_ptr_array_new();
    for (PROJ_CRS_INFO **info = list; info && *info; info++)
        if (entries->len == 0 ||
            !g_str_equal(strchr(((OblEntry *)entries->pdata[entries->len - 1])->code, ':') + 1,
                         (*info)->code))
            g_ptr_array_add(entries, make_entry(*info));
    PROJ(proj_crs_info_list_destroy)(list);
    PROJ(proj_get_crs_list_parameters_destroy)(wanted);
    PROJ(proj_context_destroy)(context);
    return entries;
}

/* Whether the folded `words` have one that begins so, also if spaces are left out, as in "wgs84".
 */
static bool has_word(const char *words, const char *wanted, bool whole) {
    for (const char *start = words; (start = strchr(start, ' ')); start++) {
        const char *at = start + 1, *rest = wanted;
        for (; *rest && *at; at++) {
            if (*at == *rest)
                rest++;
            else if (*at != ' ' || rest == wanted)
                break;
        }
        if (!*rest && (!whole || *at == ' '))
            return true;
    }
    return false;
}

static const char *synonym_of(const char *word) {
    for (size_t i = 0; i < G_N_ELEMENTS(SYNONYMS); i++)
        if (g_str_equal(word, SYNONYMS[i][0]))
            return SYNONYMS[i][1];
    return NULL;
}

/* 0 for a whole word of the name, more for a looser match, and infinite for none. */
static double looseness(const OblEntry *entry, const char *word, const char *synonym) {
    const char *const places[] = {entry->name_words, entry->area_words};
    for (int i = 0; i < 4; i++)
        if (has_word(places[i % 2], word, i < 2) ||
            (synonym && has_word(places[i % 2], synonym, true)))
            return i;
    return INFINITY;
}

typedef struct {
    const OblEntry *entry;
    double rank; /* the lower, the better */
} Hit;

static double rank_of(const OblEntry *entry, char **words, const OblGeodetic *near) {
    bool covers = near && obl_area_holds(&entry->area, near->lat, near->lon, 0), has_words = false;
    double rank = covers ? 0 : 100;
    for (; *words; words++) {
        if (!**words)
            continue;
        has_words = true;
        rank += looseness(entry, *words, synonym_of(*words));
        rank -= g_str_equal(*words, strchr(entry->code, ':') + 1) ? 1000 : 0;
    }
    return has_words || covers || !near ? rank + obl_area_share(&entry->area) * 0.99
                                        : (double)INFINITY;
}

static int by_rank(gconstpointer a, gconstpointer b) {
    const Hit *first = a, *second = b;
    if (first->rank == second->rank) /* the plain form before its variants */
        return (int)strlen(first->entry->name) - (int)strlen(second->entry->name);
    return first->rank > second->rank ? 1 : -1;
}

GPtrArray *obl_catalogue_search(const char *words, unsigned kinds, const OblGeodetic *near,
                                GError **error) {
    static GOnce once = G_ONCE_INIT;
    if (!obl_proj_load(error))
        return NULL;
    const GPtrArray *entries = g_once(&once, read_entries, NULL);
    g_autofree char *folded = fold(words);
    g_auto(GStrv) wanted = g_strsplit(folded, " ", 20);
    g_autoptr(GArray) hits = g_array_new(FALSE, FALSE, sizeof(Hit));
    for (guint i = 0; i < entries->len; i++) {
        const OblEntry *entry = entries->pdata[i];
        Hit hit = {entry, entry->kind & kinds ? rank_of(entry, wanted, near) : (double)INFINITY};
        if (isfinite(hit.rank))
            g_array_append_val(hits, hit);
    }
    g_array_sort(hits, by_rank);
    GPtrArray *found = g_ptr_array_sized_new(hits->len);
    for (guint i = 0; i < hits->len; i++)
        g_ptr_array_add(found, (gpointer)g_array_index(hits, Hit, i).entry);
    return found;
}
