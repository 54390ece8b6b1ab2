#include "catalogue.h"

#include "crs.h"
#include "intern.h"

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

/* The database does not say what is in use. These are the grids of national surveys and cadastres,
 * as ranges of EPSG codes. */
static const int NATIONAL_GRIDS[][2] = {
    {2039, 2039},   {2056, 2056},  {2100, 2100},   {2154, 2154},   {2157, 2157},   {2169, 2169},
    {2176, 2180},   {2193, 2193},  {3006, 3006},   {3059, 3059},   {3067, 3067},   {3301, 3301},
    {3346, 3346},   {3414, 3414},  {3763, 3763},   {3765, 3765},   {3794, 3794},   {3812, 3812},
    {3826, 3826},   {3844, 3844},  {4534, 4554},   {5186, 5186},   {5514, 5514},   {6669, 6687},
    {7849, 7856},   {8088, 8088},  {23700, 23700}, {27700, 27700}, {28992, 28992}, {31254, 31256},
    {31370, 31370}, {31978, 31985}};

/* Those that they replaced, in which much is still kept. */
static const int FORMER_GRIDS[][2] = {{3003, 3004},   {21781, 21781}, {27572, 27572},
                                      {28349, 28356}, {29903, 29903}, {31466, 31469}};

#define EXACT_BONUS 1000
/* For two words that follow each other in the name too. It outweighs the age of a datum. */
#define PHRASE_BONUS 0.35
#define FORMER_STANDING 0.1
/* Of the globe. A zone of UTM has 0.008. */
#define CONTINENT_SHARE 0.012

static bool is_among(const int (*ranges)[2], size_t count, gint64 code) {
    for (size_t i = 0; i < count; i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return false;
}

/* The latest year in the name of the datum, as in "NAD83(2011) / …"; 0 if there is none. */
static int year_of(const char *name) {
    const char *end = strstr(name, " / ");
    int latest = 0;
    for (const char *at = name; *at && (!end || at < end);) {
        size_t length = strspn(at, "0123456789");
        int number = length == 2 || length == 4 ? (int)g_ascii_strtoll(at, NULL, 10) : -1;
        if (number >= 0)
            latest = MAX(latest, length == 4 ? number : number + (number < 25 ? 2000 : 1900));
        at += MAX(length, 1);
    }
    return latest;
}

static double standing_of(const OblEntry *entry, gint64 code) {
    if (is_among(NATIONAL_GRIDS, G_N_ELEMENTS(NATIONAL_GRIDS), code))
        return 0;
    if (g_str_has_prefix(entry->name, "ETRS89 / UTM") &&
        code > 25800) /* where a country has none */
        return 0.04;
    if (is_among(FORMER_GRIDS, G_N_ELEMENTS(FORMER_GRIDS), code))
        return FORMER_STANDING;
    if (code == 4326 || g_str_has_prefix(entry->name, "WGS 84 / UTM zone"))
        return 0.22;
    int year = year_of(entry->name);
    bool is_from_satellites = year >= 1989 || g_str_has_prefix(entry->name, "NAD83") ||
                              g_str_has_prefix(entry->name, "WGS 84");
    bool is_variant = g_str_has_suffix(entry->name, "-E)") ||
                      g_str_has_suffix(entry->name, "-N)") || strstr(entry->name, "BLM");
    double standing = is_from_satellites ? 0.3 - CLAMP(year - 1989, 0, 22) * 0.008 : 0.6;
    /* A railway's or a mine's grid has a datum of its own, and one name for both. */
    bool is_for_one_project = entry->kind == OBL_ENTRY_GRID ? !strstr(entry->name, " / ")
                                                            : g_str_has_suffix(entry->name, "-IRF");
    standing += is_variant || is_for_one_project ? 0.2 : 0;
    if (entry->kind == OBL_ENTRY_DATUM)
        standing += is_for_one_project ? 0.6 : 0.05;
    return standing + (obl_area_share(&entry->area) > CONTINENT_SHARE ? 0.25 : 0);
}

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
    return obl_intern(words);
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
    entry.standing = standing_of(&entry, g_ascii_strtoll(info->code, NULL, 10));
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
        bool ends_number =
            rest > wanted && g_ascii_isdigit(rest[-1]) && g_ascii_isalpha(*at); /* 32N */
        if (!*rest && (!whole || *at == ' ' || ends_number))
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
    /* A country's own grid seldom bears its name, so a word of the area costs little. */
    static const double COSTS[] = {0, 0.2, 2, 3};
    const char *const places[] = {entry->name_words, entry->area_words};
    for (int i = 0; i < 4; i++)
        if (has_word(places[i % 2], word, i < 2) ||
            (synonym && has_word(places[i % 2], synonym, true)))
            return COSTS[i];
    return INFINITY;
}

typedef struct {
    const OblEntry *entry;
    double rank; /* the lower, the better */
} Hit;

/* 0 in the middle of the area's box and 1 at its edge, where a neighbouring country is likely. */
static double off_centre(const OblArea *area, const OblGeodetic *near) {
    double across = fmod(near->lon - area->west + 720, 360) / obl_area_width(area),
           up = (near->lat - area->south) / (area->north - area->south);
    return fmin(1, 2 * fmax(fabs(across - 0.5), fabs(up - 0.5)));
}

/* "texas central" is more likely Texas Central than Texas North Central. */
static bool has_phrase(const OblEntry *entry, const char *first, const char *second) {
    char both[64];
    g_snprintf(both, sizeof both, "%s%s", first, second);
    return has_word(entry->name_words, both, false);
}

static double rank_of(const OblEntry *entry, char **words, const OblGeodetic *near) {
    bool covers = near && obl_area_holds(&entry->area, near->lat, near->lon, 0), has_words = false;
    double rank = covers ? 0 : 100;
    for (; *words; words++) {
        if (!**words)
            continue;
        rank += looseness(entry, *words, synonym_of(*words));
        if (has_words && isfinite(rank) && has_phrase(entry, words[-1], *words))
            rank -= PHRASE_BONUS;
        has_words = true;
        rank -= g_str_equal(*words, strchr(entry->code, ':') + 1) ? EXACT_BONUS : 0;
    }
    if (near && !covers && !has_words)
        return INFINITY;
    rank += 0.7 * entry->standing;
    double size = 0.05 * sqrt(obl_area_share(&entry->area));
    if (entry->standing > FORMER_STANDING)
        return rank + size;
    return covers ? rank + size + 0.2 * pow(off_centre(&entry->area, near), 4) : rank - size;
}

static bool is_named(const OblEntry *entry, const char *folded) {
    if (strlen(entry->name) > 2 * strlen(folded))
        return false;
    g_autofree char *name = fold(entry->name);
    return g_str_equal(name, folded);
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
        if (!isfinite(hit.rank))
            continue;
        hit.rank -= is_named(entry, folded) ? EXACT_BONUS : 0;
        g_array_append_val(hits, hit);
    }
    g_array_sort(hits, by_rank);
    GPtrArray *found = g_ptr_array_sized_new(hits->len);
    for (guint i = 0; i < hits->len; i++)
        g_ptr_array_add(found, (gpointer)g_array_index(hits, Hit, i).entry);
    return found;
}

const char *obl_entry_unit_name(const OblEntry *entry) {
    OBL_PROJ_LOCKED;
    g_autoptr(PJ) crs = PROJ(proj_create_from_database)(
        obl_proj_context(), "EPSG", strchr(entry->code, ':') + 1, PJ_CATEGORY_CRS, 0, NULL);
    return crs ? obl_crs_axis(crs, 0).unit_name : "";
}
