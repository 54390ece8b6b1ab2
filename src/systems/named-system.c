#include "named-system.h"

#include "datum-of-crs.h"
#include "intern.h"
#include "mentions.h"

#include <math.h>

#define LONGEST_NAME 100 /* characters, as shown */
/* Of names that are kept, so that a column of junk cannot fill the memory. */
#define MOST_KEPT 2000

static void describe_datum(const PJ *crs, OblSystem *system) {
    obl_crs_ellipsoid(crs, &system->ellipsoid);
    system->in_degrees_from_greenwich =
        obl_crs_prime_meridian(crs) == 0 && (system->kind != OBL_SYSTEM_GEOGRAPHIC ||
                                             fabs(obl_crs_axis(crs, 0).unit - G_PI / 180) < 1e-12);
}

/* Takes `crs` over. */
static void describe(PJ *crs, OblSystem *system) {
    PJ_CONTEXT *context = obl_proj_context();
    PJ_TYPE type = crs ? PROJ(proj_get_type)(crs) : PJ_TYPE_UNKNOWN;
    if (type == PJ_TYPE_COMPOUND_CRS) {
        describe(PROJ(proj_crs_get_sub_crs)(context, crs, 0), system);
        describe(PROJ(proj_crs_get_sub_crs)(context, crs, 1), system);
    } else if (type == PJ_TYPE_BOUND_CRS) {
        describe(PROJ(proj_get_source_crs)(context, crs), system);
    } else if (type == PJ_TYPE_VERTICAL_CRS) {
        system->sea_level = true;
        system->height_unit = obl_crs_axis(crs, 0).unit;
    } else if (type == PJ_TYPE_PROJECTED_CRS || type == PJ_TYPE_GEOCENTRIC_CRS ||
               type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS) {
        system->kind = type == PJ_TYPE_PROJECTED_CRS    ? OBL_SYSTEM_PROJECTED
                       : type == PJ_TYPE_GEOCENTRIC_CRS ? OBL_SYSTEM_GEOCENTRIC
                                                        : OBL_SYSTEM_GEOGRAPHIC;
        describe_datum(crs, system);
    }
    PROJ(proj_destroy)(crs);
}

static const char *shown_name(const char *text) {
    g_autofree char *name = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_NAME));
    return obl_intern(name);
}

static OblSystem look_up(const char *text) {
    int start = 0, end = 0;
    g_autofree char *mention = obl_find_mention(text, &start, &end);
    bool is_all = mention && start == 0 && !text[end];
    OblSystem system = {shown_name(text),
                        OBL_SYSTEM_UNKNOWN,
                        obl_ellipsoid_wgs84(),
                        true,
                        false,
                        1,
                        obl_intern(is_all ? mention : text)};
    if (g_strcmp0(mention, OBL_DISPLACED) == 0) {
        system.kind = OBL_SYSTEM_DISPLACED;
    } else if (is_all && (g_str_equal(mention, "EPSG:4326") || g_str_equal(mention, "4326"))) {
        system.name = "WGS 84";
        system.kind = OBL_SYSTEM_GEOGRAPHIC;
    } else if (obl_proj_load(NULL)) {
        PJ *crs = obl_crs_create(system.definition);
        const char *name = crs ? PROJ(proj_get_name)(crs) : NULL;
        if (name && !g_str_equal(name, "unknown") && g_utf8_validate(name, -1, NULL) &&
            !(is_all && *mention == 'E'))
            system.name = shown_name(name);
        describe(crs, &system);
        /* A datum that is no system's name, such as IGS20. */
        const OblDatum *datum =
            system.kind == OBL_SYSTEM_UNKNOWN ? obl_datum_find(system.definition, NULL) : NULL;
        if (datum) {
            system.kind = OBL_SYSTEM_GEOGRAPHIC;
            system.ellipsoid = datum->ellipsoid;
        }
    }
    return system;
}

const OblSystem *obl_system_named(const char *text) {
    static const OblSystem TOO_MANY = {"?", .height_unit = 1, .definition = ""};
    static GHashTable *known;
    g_autofree char *key = g_strstrip(g_utf8_make_valid(text, -1));
    OBL_PROJ_LOCKED;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    OblSystem *system = g_hash_table_lookup(known, key);
    if (system || g_hash_table_size(known) >= MOST_KEPT)
        return system ? system : &TOO_MANY;
    system = g_new(OblSystem, 1);
    *system = look_up(key);
    g_hash_table_insert(known, g_steal_pointer(&key), system);
    return system;
}

const OblSystem *obl_system_mentioned(const char *text, size_t *start, size_t *end) {
    int from = 0, to = 0;
    g_autofree char *mention = obl_find_mention(text, &from, &to);
    if (!mention)
        return NULL;
    *start = (size_t)from;
    *end = (size_t)to;
    g_autofree char *words = g_strndup(text + from, (gsize)(to - from));
    return obl_system_named(words);
}

const OblDatum *obl_system_datum(const OblSystem *system) {
    bool is_known =
        system && system->kind != OBL_SYSTEM_UNKNOWN && system->kind != OBL_SYSTEM_DISPLACED;
    /* A file's every row may ask. */
    static _Thread_local const OblSystem *last;
    static _Thread_local const OblDatum *its_datum;
    if (is_known && system != last) {
        its_datum = obl_datum_find(system->definition, NULL);
        last = system;
    }
    return is_known ? its_datum : NULL;
}

bool obl_system_is_on(const OblSystem *system, const OblEllipsoid *ellipsoid) {
    return fabs(system->ellipsoid.a - ellipsoid->a) < 0.01 &&
           fabs(system->ellipsoid.b - ellipsoid->b) < 0.01;
}
