#include "routes.h"

#include "legs-near.h"
#include "legs.h"
#include "named-system.h"

#include <glib/gi18n.h>
#include <math.h>

#define UNSTATED_ACCURACY 10.0 /* metres */

/* Frames that stand in for a system, where EPSG has no operation between them; with metres. */
static const struct {
    const char *codes[2];
    double accuracy;
} STAND_INS[] = {
    {{"EPSG:4258", "EPSG:9067"}, 0.1}, /* ETRS89 and ETRF2000 */
    {{"EPSG:4326", "EPSG:9000"}, 2},   /* WGS 84 and ITRF2014 */
};

static bool is_on(const OblDatum *datum, const OblEllipsoid *ellipsoid) {
    return obl_system_is_on(&(OblSystem){.ellipsoid = datum->ellipsoid}, ellipsoid);
}

/* The dozens of older global and European frames lie within centimetres of these. With an epoch to
 * choose freely, one of them would fit nearly any small gap. */
static bool is_in_use(const OblDatum *datum, const OblDatum *home) {
    static const char *const USUAL[] = {"ITRF2008", "ITRF2014", "ITRF2020",
                                        "ETRF2000", "ETRF2014", NULL};
    return datum == home || !(datum->is_dynamic || g_str_has_prefix(datum->name, "ETRF")) ||
           g_strv_contains(USUAL, datum->name);
}

/* The route with one more leg before its far end. */
static OblRoute extended(const OblRoute *route, const OblLeg *leg, bool backwards) {
    OblRoute longer = *route;
    memcpy(longer.legs + 1, route->legs, (OBL_MAX_LEGS - 1) * sizeof *route->legs);
    longer.legs[0].leg = leg;
    longer.legs[0].backwards = backwards;
    longer.n_legs++;
    longer.far = backwards ? leg->to : leg->from;
    longer.accuracy += isnan(leg->accuracy) ? UNSTATED_ACCURACY : leg->accuracy;
    bool is_helmert = leg->kind == OBL_LEG_HELMERT;
    longer.is_timed |= is_helmert && leg->helmert.epoch != 0;
    longer.has_rotation = is_helmert && obl_ecef_length(leg->helmert.values.rotation) +
                                                obl_ecef_length(leg->helmert.rates.rotation) >
                                            0;
    return longer;
}

static void add_users(GArray *routes, const OblOperation *operation, const OblDatum *home) {
    for (int turn = 0; operation && !operation->missing_file && turn < 2; turn++) {
        OblRoute route = {.home = turn ? operation->from : operation->to, .is_users = true};
        for (int i = 0; i < operation->n_legs; i++) {
            int index = turn ? i : operation->n_legs - 1 - i;
            route = extended(&route, operation->legs[index].leg,
                             operation->legs[index].backwards != turn);
        }
        route.far = turn ? operation->to : operation->from;
        /* Bare parameters do not say which of their ends the datum in use is. */
        if (home && route.far == home && route.n_legs == 1 && !route.legs[0].leg->code) {
            route.far = route.home;
            route.home = home;
        }
        if (route.n_legs > 0 && (!home || route.far != home))
            g_array_append_val(routes, route);
    }
}

static void add_for_ellipsoid(GArray *routes, const OblLeg *leg, const OblEllipsoid *ellipsoid) {
    bool from_fits = is_on(leg->from, ellipsoid), to_fits = is_on(leg->to, ellipsoid);
    if (leg->kind == OBL_LEG_NULL || !(from_fits || to_fits) ||
        (leg->from->is_dynamic && leg->to->is_dynamic))
        return;
    /* One direction will do, since both sides are suspected in turn. */
    bool backwards = !to_fits || (from_fits && leg->from->is_dynamic);
    OblRoute route = extended(&(OblRoute){.home = backwards ? leg->from : leg->to}, leg, backwards);
    g_array_append_val(routes, route);
}

static OblRoute *route_from(GArray *routes, const OblDatum *datum) {
    for (guint i = 0; i < routes->len; i++)
        if (g_array_index(routes, OblRoute, i).far == datum)
            return &g_array_index(routes, OblRoute, i);
    return NULL;
}

static void keep_if_best(GArray *trunks, OblRoute route) {
    OblRoute *known = route_from(trunks, route.far);
    if (!known)
        g_array_append_val(trunks, route);
    else if (route.accuracy < known->accuracy)
        *known = route;
}

static void add_stand_ins(GArray *trunks) {
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(STAND_INS); i++) {
        for (guint j = 0; j < trunks->len; j++) {
            OblRoute route = g_array_index(trunks, OblRoute, j);
            if (!g_str_equal(route.far->code, STAND_INS[i / 2].codes[i % 2]))
                continue;
            route.far = obl_datum_find(STAND_INS[i / 2].codes[!(i % 2)], NULL);
            route.accuracy += STAND_INS[i / 2].accuracy;
            if (route.far)
                keep_if_best(trunks, route);
        }
    }
}

/* Each leg, in each direction, before the trunk that it leads to. */
static void add_branches(GArray *routes, GArray *trunks, const GPtrArray *legs) {
    for (guint i = 0; i < 2 * legs->len; i++) {
        const OblLeg *leg = legs->pdata[i / 2];
        const OblRoute *trunk = route_from(trunks, i % 2 ? leg->from : leg->to);
        if (!trunk || trunk->n_legs == OBL_MAX_LEGS)
            continue;
        OblRoute route = extended(trunk, leg, i % 2);
        const OblLeg *last = trunk->legs[0].leg;
        bool turns_back =
            route.far == route.home || (last && (route.far == last->from || route.far == last->to));
        if (!turns_back)
            g_array_append_val(routes, route);
    }
}

/* EPSG ties old datums to satellite ones. So the best way home is found from each satellite datum,
 * and every leg that leads to one of those makes a route. */
static void add_for_datum(GArray *routes, const GPtrArray *legs, const OblDatum *home) {
    const OblEllipsoid satellites = obl_ellipsoid_wgs84();
    g_autoptr(GArray) trunks = g_array_new(FALSE, FALSE, sizeof(OblRoute)),
                      branches = g_array_new(FALSE, FALSE, sizeof(OblRoute));
    keep_if_best(trunks, (OblRoute){home, home});
    for (int round = 0; round < OBL_MAX_LEGS - 1; round++) {
        for (guint i = 0; i < branches->len; i++)
            if (is_on(g_array_index(branches, OblRoute, i).far, &satellites))
                keep_if_best(trunks, g_array_index(branches, OblRoute, i));
        add_stand_ins(trunks);
        g_array_set_size(branches, 0);
        add_branches(branches, trunks, legs);
    }
    for (guint i = 0; i < branches->len; i++)
        if (g_array_index(branches, OblRoute, i).legs[0].leg->kind != OBL_LEG_NULL)
            g_array_append_val(routes, g_array_index(branches, OblRoute, i));
}

GArray *obl_routes_at(const OblCheckSetup *setup, OblGeodetic place) {
    const OblReference *reference = &setup->reference;
    GArray *routes = g_array_new(FALSE, FALSE, sizeof(OblRoute));
    add_users(routes, setup->operation, reference->datum);
    add_users(routes, reference->grid_operation, reference->datum);
    add_users(routes, reference->grid ? reference->grid->to_wgs84 : NULL, reference->datum);

    g_autoptr(GPtrArray) all = obl_legs_at(place.lat, place.lon), legs = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++) {
        const OblLeg *leg = all->pdata[i];
        if (is_in_use(leg->from, reference->datum) && is_in_use(leg->to, reference->datum))
            g_ptr_array_add(legs, all->pdata[i]);
    }
    if (reference->datum)
        add_for_datum(routes, legs, reference->datum);
    for (guint i = 0; !reference->datum && i < legs->len; i++)
        add_for_ellipsoid(routes, legs->pdata[i], &reference->ellipsoid);
    return routes;
}

OblEcef obl_route_run(const OblRoute *route, unsigned flags, double epoch, OblEcef point) {
    bool away = flags & OBL_RUN_AWAY;
    for (int i = 0; i < route->n_legs; i++) {
        int index = away ? route->n_legs - 1 - i : i;
        const OblLeg *leg = route->legs[index].leg;
        OblLeg other;
        if (index == 0 && flags & OBL_RUN_OTHER_SIGN) {
            other = *leg;
            other.helmert.convention = leg->helmert.convention == OBL_POSITION_VECTOR
                                           ? OBL_COORDINATE_FRAME
                                           : OBL_POSITION_VECTOR;
            leg = &other;
        }
        if (!obl_leg_run(leg, route->legs[index].backwards != away, epoch, &point))
            return (OblEcef){NAN, NAN, NAN};
    }
    return point;
}

char *obl_route_codes(const OblRoute *route) {
    GString *codes = g_string_new(NULL);
    for (int i = 0; i < route->n_legs; i++) {
        const char *code = route->legs[i].leg->code;
        g_string_append_printf(codes, "%s%s", i ? " + " : "",
                               code ? code : _("the given Helmert parameters"));
    }
    return g_string_free(codes, FALSE);
}
