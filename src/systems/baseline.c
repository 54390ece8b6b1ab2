#include "baseline.h"

#include "degrees.h"
#include "proj-library.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

bool obl_baseline(const OblSolution *solution, OblBaseline *baseline, GError **error) {
    if (!obl_proj_load(error))
        return false;
    OblGeodetic from = solution->origin, to = solution->geodetic;
    *baseline = (OblBaseline){.slope = obl_enu_length(solution->enu),
                              .horizontal = hypot(solution->enu.e, solution->enu.n),
                              .up_less_height_change = solution->enu.u - (to.h - from.h)};
    struct geod_geodesic surface;
    PROJ(geod_init)(&surface, solution->ellipsoid.a, solution->ellipsoid.f);
    PROJ(geod_inverse)
    (&surface, from.lat, from.lon, to.lat, to.lon, &baseline->geodesic, &baseline->azimuth, NULL);
    baseline->azimuth = baseline->geodesic == 0 ? 0 : obl_wrap_azimuth(baseline->azimuth);
    return true;
}

OblGeodesic *obl_geodesic_new(const OblEllipsoid *ellipsoid, OblGeodetic from, OblGeodetic to) {
    if (!obl_proj_load(NULL))
        return NULL;
    struct geod_geodesic surface;
    OblGeodesic *geodesic = g_new(OblGeodesic, 1);
    PROJ(geod_init)(&surface, ellipsoid->a, ellipsoid->f);
    PROJ(geod_inverseline)(geodesic, &surface, from.lat, from.lon, to.lat, to.lon, 0);
    return geodesic;
}

double obl_geodesic_length(const OblGeodesic *geodesic) {
    return geodesic->s13;
}

OblGeodetic obl_geodesic_at(const OblGeodesic *geodesic, double share) {
    OblGeodetic place = {0};
    PROJ(geod_position)(geodesic, geodesic->s13 * share, &place.lat, &place.lon, NULL);
    return place;
}

/* Euler's: of the normal section in that azimuth. */
static double radius_along(const OblEllipsoid *ellipsoid, double lat, double azimuth) {
    OblSinCos way = obl_sincos(azimuth);
    return 1 / (way.cos * way.cos / obl_meridian_radius(ellipsoid, lat) +
                way.sin * way.sin / obl_prime_vertical_radius(ellipsoid, lat));
}

static void measure_over_ground(const OblEllipsoid *shape, OblGeodetic from, OblGeodetic to,
                                OblGridBaseline *line) {
    struct geod_geodesic surface;
    double last_azimuth;
    PROJ(geod_init)(&surface, shape->a, shape->f);
    PROJ(geod_inverse)
    (&surface, from.lat, from.lon, to.lat, to.lon, &line->geodesic, &line->azimuth, &last_azimuth);
    double radius =
        (radius_along(shape, from.lat, line->azimuth) + radius_along(shape, to.lat, last_azimuth)) /
        2;
    line->on_ground = line->geodesic * fabs(1 + (from.h + to.h) / 2 / radius);
    line->azimuth = obl_wrap_azimuth(line->azimuth);
}

bool obl_grid_baseline(const OblReference *reference, const OblSolution *solution,
                       OblGridBaseline *baseline, GError **error) {
    OblPosition start, end;
    if (!obl_reference_express(reference, solution, OBL_FRAME_GRID, &end, error))
        return false;
    const OblGrid *grid = end.grid;
    OblReference in_zone = *reference;
    in_zone.grid = grid;
    OblSolution origin =
        obl_reference_solve(reference, obl_position_from_geodetic(solution->origin));
    if (!obl_reference_express(&in_zone, &origin, OBL_FRAME_GRID, &start, NULL))
        return obl_system_fail(error, OUTSIDE, _("The origin is too far from the grid’s area"));

    /* Back from the plane, both are on the grid's own datum. */
    OblGeodetic from, to;
    if (!obl_grid_unproject(&start, &reference->ellipsoid, &from, error) ||
        !obl_grid_unproject(&end, &reference->ellipsoid, &to, error))
        return false;
    double way[2];
    for (int axis = 0; axis < 2; axis++)
        way[axis] = (end.value[axis] - start.value[axis]) *
                    (grid->axes[axis].is_reversed ? -grid->unit : grid->unit);
    *baseline =
        (OblGridBaseline){grid, hypot(way[0], way[1]), obl_wrap_azimuth(obl_atan2(way[0], way[1]))};
    measure_over_ground(grid->kind == OBL_GRID_DEFINED ? &grid->ellipsoid : &reference->ellipsoid,
                        from, to, baseline);
    if (baseline->on_grid == 0)
        baseline->bearing = baseline->azimuth = 0;
    return true;
}
