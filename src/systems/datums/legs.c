#include "legs.h"

#include "datum-of-crs.h"
#include "degrees.h"

#include <glib/gi18n.h>
#include <math.h>

/* How a geographic system counts its angles. */
typedef struct {
    int lat_index;
    double degrees, prime_meridian;
} Angles;

struct OblLegRunner {
    PJ *operation;
    Angles ends[2];
};

static double parameter(char **words, const char *name) {
    for (size_t length = strlen(name); *words; words++)
        if (strncmp(*words + 1, name, length) == 0 && (*words)[1 + length] == '=')
            return g_ascii_strtod(*words + 2 + length, NULL);
    return 0;
}

static OblEcef parameters(char **words, const char *prefix) {
    double value[3];
    for (int axis = 0; axis < 3; axis++) {
        g_autofree char *name = g_strdup_printf("%s%c", prefix, "xyz"[axis]);
        value[axis] = parameter(words, name);
    }
    return (OblEcef){value[0], value[1], value[2]};
}

/* From the PROJ string, whose units are fixed; EPSG's own parameters come in any unit. */
static OblHelmert read_helmert(char **words) {
    return (OblHelmert){{parameters(words, ""), parameters(words, "r"), parameter(words, "s")},
                        {parameters(words, "d"), parameters(words, "dr"), parameter(words, "ds")},
                        parameter(words, "t_epoch"),
                        g_strv_contains((const char *const *)words, "+convention=coordinate_frame")
                            ? OBL_COORDINATE_FRAME
                            : OBL_POSITION_VECTOR,
                        parameters(words, "p")};
}

static bool is_zero(const OblHelmertValues *values) {
    return obl_ecef_length(values->translation) + obl_ecef_length(values->rotation) +
               fabs(values->scale) ==
           0;
}

/* PROJ does not flag an operation that shifts nothing, so its pipeline is searched for a real step.
 */
static void classify(OblLeg *leg, const char *pipeline) {
    g_auto(GStrv) steps = g_strsplit(pipeline, "+step", -1);
    int n_real = 0;
    bool is_helmert = false;
    for (char **step = steps; *step; step++) {
        if (g_regex_match_simple(
                "proj=(?:pipeline|noop|cart|axisswap|unitconvert|push|pop|longlat)\\b", *step, 0,
                0))
            continue;
        g_auto(GStrv) words = g_strsplit(g_strstrip(*step), " ", -1);
        n_real++;
        is_helmert =
            g_regex_match_simple("^\\+proj=(?:helmert|molobadekas) (?!.*\\+exact)", *step, 0, 0);
        if (is_helmert)
            leg->helmert = read_helmert(words);
    }
    bool shifts_nothing =
        n_real == 0 || (n_real == 1 && is_helmert && is_zero(&leg->helmert.values) &&
                        is_zero(&leg->helmert.rates));
    leg->kind = shifts_nothing              ? OBL_LEG_NULL
                : n_real == 1 && is_helmert ? OBL_LEG_HELMERT
                                            : OBL_LEG_BY_PROJ;
    leg->keeps_height = leg->kind == OBL_LEG_BY_PROJ && !strstr(pipeline, "molodensky") &&
                        !strstr(pipeline, "+dh=");
}

static bool take_angles(const PJ *crs, Angles *angles) {
    PJ_TYPE type = PROJ(proj_get_type)(crs);
    OblCrsAxis first = obl_crs_axis(crs, 0);
    *angles = (Angles){!g_str_equal(first.direction, "north"), first.unit * OBL_DEGREES_PER_RADIAN,
                       obl_crs_prime_meridian(crs)};
    return type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
}

static void note_grid_file(OblLeg *leg, const PJ *operation) {
    for (int i = 0;
         i < PROJ(proj_coordoperation_get_grid_used_count)(obl_proj_context(), operation) &&
         !leg->lacks_grid_file;
         i++) {
        const char *name = NULL, *path = NULL;
        int is_there = 0;
        PROJ(proj_coordoperation_get_grid_used)
        (obl_proj_context(), operation, i, &name, &path, NULL, NULL, NULL, NULL, &is_there);
        g_autofree char *found = is_there && path && *path ? g_path_get_basename(path) : NULL;
        leg->grid_file = obl_crs_text(found ? found : name);
        leg->lacks_grid_file = !is_there;
    }
}

/* Where PROJ's grid file runs the other way than EPSG's, it inverts the operation twice. */
static const char *plain_name(const char *name) {
    static const char TWICE[] = "Inverse of Inverse of ";
    return name && g_str_has_prefix(name, TWICE) ? name + strlen(TWICE) : name;
}

static bool describe(const char *number, OblLeg *leg, GError **error) {
    PJ_CONTEXT *context = obl_proj_context();
    g_autoptr(PJ) operation = PROJ(proj_create_from_database)(
        context, "EPSG", number, PJ_CATEGORY_COORDINATE_OPERATION, 1, NULL);
    g_autoptr(PJ) source = operation ? PROJ(proj_get_source_crs)(context, operation) : NULL;
    g_autoptr(PJ) target = operation ? PROJ(proj_get_target_crs)(context, operation) : NULL;
    *leg = (OblLeg){.from = obl_datum_of_crs(source),
                    .to = obl_datum_of_crs(target),
                    .area = OBL_WHOLE_WORLD,
                    .area_name = ""};
    if (!leg->from || !leg->to)
        return obl_system_fail(error, FAILED, _("EPSG:%s is no transformation between two datums"),
                               number);
    const char *method = NULL,
               *pipeline = PROJ(proj_as_proj_string)(context, operation, PJ_PROJ_5, NULL);
    if (PROJ(proj_get_type)(operation) == PJ_TYPE_TRANSFORMATION)
        PROJ(proj_coordoperation_get_method_info)(context, operation, &method, NULL, NULL);
    leg->name = obl_crs_text(plain_name(PROJ(proj_get_name)(operation)));
    leg->method = obl_crs_text(method);
    leg->accuracy = PROJ(proj_coordoperation_get_accuracy)(context, operation);
    leg->accuracy = leg->accuracy < 0 ? (double)NAN : leg->accuracy;
    obl_crs_area(operation, &leg->area, &leg->area_name);
    if (pipeline)
        classify(leg, pipeline);
    note_grid_file(leg, operation);

    struct OblLegRunner runner;
    bool is_geographic =
        take_angles(source, &runner.ends[0]) && take_angles(target, &runner.ends[1]);
    bool runs = leg->kind != OBL_LEG_BY_PROJ || leg->lacks_grid_file ||
                (is_geographic && PROJ(proj_coordoperation_is_instantiable)(context, operation));
    if (!pipeline || !runs)
        return obl_system_fail(error, NOT_OFFERED, _("PROJ cannot run EPSG:%s, “%s”"), number,
                               leg->name);
    leg->code = g_strconcat("EPSG:", number, NULL);
    runner.operation = g_steal_pointer(&operation);
    leg->runner = g_memdup2(&runner, sizeof runner);
    return true;
}

const OblLeg *obl_leg_find(const char *number, GError **error) {
    static GHashTable *known;
    if (!obl_proj_load(error))
        return NULL;
    OBL_PROJ_LOCKED;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    const OblLeg *leg = g_hash_table_lookup(known, number);
    OblLeg made;
    if (!leg && describe(number, &made, error))
        g_hash_table_insert(known, g_strdup(number),
                            (gpointer)(leg = g_memdup2(&made, sizeof made)));
    return leg;
}

bool obl_leg_run(const OblLeg *leg, bool backwards, double epoch, OblEcef *point) {
    if (leg->kind == OBL_LEG_HELMERT)
        *point = obl_helmert_work(&leg->helmert, backwards, epoch, *point).result;
    if (leg->kind != OBL_LEG_BY_PROJ)
        return true;
    OBL_PROJ_LOCKED;
    const Angles *in = &leg->runner->ends[backwards], *out = &leg->runner->ends[!backwards];
    OblGeodetic place =
        obl_geodetic_from_ecef(&(backwards ? leg->to : leg->from)->ellipsoid, *point);
    PJ_COORD values = {.v = {0, 0, place.h, epoch == 0 ? HUGE_VAL : epoch}};
    values.v[in->lat_index] = place.lat / in->degrees;
    values.v[!in->lat_index] = obl_wrap_longitude(place.lon - in->prime_meridian) / in->degrees;
    values = PROJ(proj_trans)(leg->runner->operation, backwards ? PJ_INV : PJ_FWD, values);
    place =
        (OblGeodetic){values.v[out->lat_index] * out->degrees,
                      values.v[!out->lat_index] * out->degrees + out->prime_meridian, values.v[2]};
    if (!isfinite(place.lat + place.lon + place.h))
        return false;
    *point = obl_ecef_from_geodetic(&(backwards ? leg->from : leg->to)->ellipsoid, place);
    return true;
}
