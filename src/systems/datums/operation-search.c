#include "operation-search.h"

#include "crs.h"
#include "degrees.h"

#include <glib/gi18n.h>
#include <math.h>

/* Degrees. PROJ is asked once for a region, and the choice within it is made here. */
#define REGION 5.0
#define SPOT 0.1
/* Metres, for ranking an operation that states no accuracy. */
#define UNSTATED_ACCURACY 50.0

static GMutex search_lock;

static void append_codes(GString *codes, PJ_CONTEXT *context, const PJ *operation) {
    PJ_TYPE type = PROJ(proj_get_type)(operation);
    const char *code = PROJ(proj_get_id_code)(operation, 0);
    for (int i = 0; type == PJ_TYPE_CONCATENATED_OPERATION &&
                    i < PROJ(proj_concatoperation_get_step_count)(context, operation);
         i++) {
        g_autoptr(PJ) step = PROJ(proj_concatoperation_get_step)(context, operation, i);
        append_codes(codes, context, step);
    }
    if (type == PJ_TYPE_TRANSFORMATION && code)
        g_string_append_printf(codes, "%sEPSG:%s", codes->len ? "+" : "", code);
}

static void add_ways(PJ_CONTEXT *context, const PJ *source, const PJ *target, OblArea area,
                     GPtrArray *ways) {

    PJ_OPERATION_FACTORY_CONTEXT *factory =
        PROJ(proj_create_operation_factory_context)(context, "EPSG");
    PROJ(proj_operation_factory_context_set_area_of_interest)
    (context, factory, area.west, area.south, area.east, area.north);
    PROJ(proj_operation_factory_context_set_spatial_criterion)
    (context, factory, PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
    PROJ(proj_operation_factory_context_set_grid_availability_use)
    (context, factory, PROJ_GRID_AVAILABILITY_IGNORED);
    PROJ(proj_operation_factory_context_set_allow_ballpark_transformations)(context, factory, 0);
    PJ_OBJ_LIST *list = PROJ(proj_create_operations)(context, source, target, factory);
    for (int i = 0; list && i < PROJ(proj_list_get_count)(list); i++) {
        g_autoptr(PJ) operation = PROJ(proj_list_get)(context, list, i);
        GString *codes = g_string_new(NULL);
        append_codes(codes, context, operation);
        g_ptr_array_add(ways, g_string_free(codes, FALSE));
    }
    PROJ(proj_list_destroy)(list);
    PROJ(proj_operation_factory_context_destroy)(factory);
}

/* On the same datum; or NULL. */
static PJ *geocentric_system(PJ_CONTEXT *context, const PJ *crs) {
    g_autoptr(PJ) frame = PROJ(proj_crs_get_datum_forced)(context, crs);
    const char *code = frame ? PROJ(proj_get_id_code)(frame, 0) : NULL;
    PJ_OBJ_LIST *list =
        code ? PROJ(proj_query_geodetic_crs_from_datum)(context, "EPSG", "EPSG", code, "geocentric")
             : NULL;
    PJ *found =
        list && PROJ(proj_list_get_count)(list) > 0 ? PROJ(proj_list_get)(context, list, 0) : NULL;
    PROJ(proj_list_destroy)(list);
    return found;
}

/* Adds the codes of each way, as text. With its own context: the search is long. */
static void ask_proj(const OblDatum *from, const OblDatum *to, OblArea area, GPtrArray *ways) {
    static PJ_CONTEXT *context;
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&search_lock);
    context = context ? context : obl_proj_context_new();
    g_autoptr(PJ) source = PROJ(proj_create)(context, from->code);
    g_autoptr(PJ) target = PROJ(proj_create)(context, to->code);
    add_ways(context, source, target, area, ways);
    /* EPSG ties the ITRFs to other frames in X, Y and Z. PROJ does not look there once it has a
     * way in latitude and longitude, even one that lacks its grid file. */
    g_autoptr(PJ) source_xyz = from->is_dynamic ? geocentric_system(context, source) : NULL;
    g_autoptr(PJ) target_xyz = source_xyz ? geocentric_system(context, target) : NULL;
    if (target_xyz)
        add_ways(context, source_xyz, target_xyz, area, ways);
}

/* Of OblOperation: what PROJ finds for the cell of `size` degrees that holds the place. It is kept.
 */
static const GPtrArray *found_in_cell(const OblDatum *from, const OblDatum *to, double lat,
                                      double lon, double size) {
    static GMutex lock;
    static GHashTable *known;
    double south = fmin(floor(lat / size) * size, 90 - size),
           west = fmin(floor(obl_wrap_longitude(lon) / size) * size, 180 - size);
    g_autofree char *key =
        g_strdup_printf("%s %s %d %d %d", from->code, to->code, (int)lround(south / size),
                        (int)lround(west / size), size == REGION);
    g_mutex_lock(&lock);
    known = known ? known : g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GPtrArray *found = g_hash_table_lookup(known, key);
    g_mutex_unlock(&lock);
    if (found)
        return found;

    g_autoptr(GPtrArray) ways = g_ptr_array_new_with_free_func(g_free),
                         operations = g_ptr_array_new();
    ask_proj(from, to, (OblArea){west, south, west + size, south + size}, ways);
    for (guint i = 0; i < ways->len; i++) {
        const OblOperation *operation = obl_operation_find(ways->pdata[i], from, to, NULL);
        if (operation)
            g_ptr_array_add(operations, (gpointer)operation);
    }
    g_mutex_lock(&lock);
    if (!(found = g_hash_table_lookup(known, key)))
        g_hash_table_insert(known, g_steal_pointer(&key), found = g_steal_pointer(&operations));
    g_mutex_unlock(&lock);
    return found;
}

static bool is_offshore(const OblOperation *operation) {
    for (int i = 0; i < operation->n_legs; i++)
        if (strstr(operation->legs[i].leg->area_name, "offshore") &&
            !strstr(operation->legs[i].leg->area_name, "onshore"))
            return true;
    return false;
}

/* The boxes of operations for oil fields reach far inland, and most points are on land. Of two that
 * are as accurate, one that shifts nothing assumes less. */
static double cost_of(const OblOperation *operation) {
    double accuracy = isnan(operation->accuracy) ? UNSTATED_ACCURACY : operation->accuracy;
    return accuracy * (operation->is_null ? 0.9999 : 1) + (is_offshore(operation) ? 1000 : 0);
}

static int by_cost(gconstpointer a, gconstpointer b) {
    const OblOperation *first = *(const OblOperation *const *)a,
                       *second = *(const OblOperation *const *)b;
    if (cost_of(first) == cost_of(second)) /* the earlier code, which is the better known */
        return strlen(first->id) == strlen(second->id)
                   ? strcmp(first->id, second->id)
                   : (int)strlen(first->id) - (int)strlen(second->id);
    return cost_of(first) > cost_of(second) ? 1 : -1;
}

static void add_once(GPtrArray *list, const OblOperation *operation) {
    if (operation && !g_ptr_array_find(list, operation, NULL))
        g_ptr_array_add(list, (gpointer)operation);
}

/* PROJ looks for ways over a third datum only where the cell has no direct one. */
static GPtrArray *found_at(const OblDatum *from, const OblDatum *to, double lat, double lon) {
    GPtrArray *list = g_ptr_array_new();
    add_once(list, obl_operation_find(OBL_NO_LEGS, from, to, NULL));
    for (int pass = 0; pass < 2 && list->len == 0; pass++) {
        const GPtrArray *found = found_in_cell(from, to, lat, lon, pass ? SPOT : REGION);
        for (guint i = 0; i < found->len; i++)
            if (obl_operation_covers(found->pdata[i], lat, lon))
                add_once(list, found->pdata[i]);
        if (found->len == 0)
            break;
    }
    g_ptr_array_sort(list, by_cost);
    return list;
}

static const OblOperation *first_that_runs(const GPtrArray *list) {
    for (guint i = 0; i < list->len; i++)
        if (!((const OblOperation *)list->pdata[i])->missing_file)
            return list->pdata[i];
    return NULL;
}

/* Adds the best way to `arrival`, followed by each way on from `departure`. */
static void add_ways_over(GPtrArray *list, const OblDatum *from, const OblDatum *arrival,
                          const OblDatum *departure, const OblDatum *to, double lat, double lon) {
    g_autoptr(GPtrArray) there = obl_operations_at(from, arrival, lat, lon);
    const OblOperation *first = first_that_runs(there);
    g_autoptr(GPtrArray) onward = first ? obl_operations_at(departure, to, lat, lon) : NULL;
    for (guint i = 0; onward && i < onward->len; i++) {
        const OblOperation *second = onward->pdata[i];
        g_autofree char *id = first->n_legs && second->n_legs
                                  ? g_strconcat(first->id, "+", second->id, NULL)
                                  : g_strdup(first->n_legs ? first->id : second->id);
        add_once(list, obl_operation_find(id, from, to, NULL));
    }
}

/* EPSG ties the ITRF to the realisations of ETRS89, and the national datums to ETRS89 as a whole.
 * EUREF recommends ETRF2000 between them. */
static void add_european_ways(GPtrArray *list, const OblDatum *from, const OblDatum *to, double lat,
                              double lon) {
    bool is_realisation = g_str_has_prefix(from->name, "ETRF"),
         is_to_world = obl_area_share(&to->area) > 0.5;
    if (to->is_dynamic || g_str_has_prefix(to->name, "ETRF") ||
        !(is_realisation || (from->is_dynamic && !is_to_world)))
        return;
    const OblDatum *system = obl_datum_find("EPSG:4258", NULL),
                   *frame = is_realisation ? from : obl_datum_find("ETRF2000", NULL);
    if (system && frame && obl_area_holds(&system->area, lat, lon, 0) &&
        !(is_realisation && to == system))
        add_ways_over(list, from, frame, system, to, lat, lon);
}

/* A pair is searched in one direction only, so that the way back is the same way. */
static bool is_searched_backwards(const OblDatum *from, const OblDatum *to) {
    int first = from->is_dynamic ? 2 : g_str_has_prefix(from->name, "ETRF"),
        second = to->is_dynamic ? 2 : g_str_has_prefix(to->name, "ETRF");
    return first != second ? second > first : strcmp(from->code, to->code) > 0;
}

GPtrArray *obl_operations_at(const OblDatum *from, const OblDatum *to, double lat, double lon) {
    if (!isfinite(lat + lon))
        return g_ptr_array_new();
    if (is_searched_backwards(from, to)) {
        GPtrArray *list = obl_operations_at(to, from, lat, lon);
        for (guint i = 0; i < list->len; i++)
            list->pdata[i] = (gpointer)obl_operation_reversed(list->pdata[i]);
        return list;
    }
    GPtrArray *list = g_ptr_array_new();
    add_european_ways(list, from, to, lat, lon);

    g_autoptr(GPtrArray) others = found_at(from, to, lat, lon);
    for (guint i = 0; i < others->len; i++)
        add_once(list, others->pdata[i]);
    /* Nearly every datum has a way to WGS 84, though not the best. */
    const OblDatum *hub = first_that_runs(list) ? NULL : obl_datum_find("EPSG:4326", NULL);
    if (hub && hub != to && hub != from)
        add_ways_over(list, from, hub, hub, to, lat, lon);
    return list;
}

const OblOperation *obl_choose_operation(const OblDatum *from, const OblDatum *to, double lat,
                                         double lon, const OblOperation **better, GError **error) {
    g_autoptr(GPtrArray) list = obl_operations_at(from, to, lat, lon);
    const OblOperation *first = list->len > 0 ? list->pdata[0] : NULL,
                       *chosen = first_that_runs(list);
    if (better)
        *better = first && chosen && cost_of(first) < cost_of(chosen) ? first : NULL;
    if (chosen)
        return chosen;
    if (first)
        obl_operation_run(first, (OblEcef){0}, 0, NULL, error);
    else
        (void)obl_system_fail(
            error, OUTSIDE,
            _("EPSG has no transformation from %s to %s for this place. Taking one for the other "
              "could be hundreds of metres off, so it is refused"),
            from->name, to->name);
    return NULL;
}
