#include "methods.h"

#include "degrees.h"
#include "radii.h"

#include <math.h>

/* Degrees: a few units in the last place of a latitude. */
#define STANDSTILL 3e-14

double obl_height_by_cosine(const OblEllipsoid *ellipsoid, double p, double lat) {
    double cosine = obl_sincos(lat).cos;
    return cosine == 0 ? (double)NAN : p / cosine - obl_prime_vertical_radius(ellipsoid, lat);
}

OblBowring obl_bowring(const OblEllipsoid *ellipsoid, OblEcef point) {
    OblBowring work = {.p = hypot(point.x, point.y)};
    work.theta = obl_atan2(point.z * ellipsoid->a, work.p * ellipsoid->b);
    OblSinCos theta = obl_sincos(work.theta);
    double lat = obl_atan2(point.z + ellipsoid->ep2 * ellipsoid->b * pow(theta.sin, 3),
                           work.p - ellipsoid->e2 * ellipsoid->a * pow(theta.cos, 3));
    work.n = obl_prime_vertical_radius(ellipsoid, lat);
    work.result = (OblGeodetic){lat, obl_atan2(point.y, point.x),
                                obl_height_by_cosine(ellipsoid, work.p, lat)};
    return work;
}

OblIteration obl_iterate(const OblEllipsoid *ellipsoid, OblEcef point) {
    OblIteration work = {.p = hypot(point.x, point.y)};
    double lat = work.lat[0] = obl_atan2(point.z, (1 - ellipsoid->e2) * work.p);
    while (!work.converged && work.n_rounds < OBL_MAX_ROUNDS) {
        double n = obl_prime_vertical_radius(ellipsoid, lat);
        double next = obl_atan2(point.z + ellipsoid->e2 * n * obl_sincos(lat).sin, work.p);
        work.converged = fabs(next - lat) <= STANDSTILL;
        lat = work.lat[++work.n_rounds] = next;
    }
    OblSinCos angle = obl_sincos(lat);
    work.n = obl_prime_vertical_radius(ellipsoid, lat);
    double h =
        work.p * angle.cos + point.z * angle.sin - ellipsoid->a * obl_radius_factor(ellipsoid, lat);
    work.result = (OblGeodetic){lat, obl_atan2(point.y, point.x), h};
    return work;
}

OblShortcut obl_shortcut(const OblEllipsoid *ellipsoid, OblGeodetic origin, OblEnu offset,
                         OblMethod method) {
    OblShortcut work = {
        .psi = obl_surface_geocentric_latitude(ellipsoid, origin.lat),
        .r0 = obl_geocentric_radius(ellipsoid, origin.lat),
        .north_radius = method == OBL_METHOD_MERIDIAN_RADIUS
                            ? obl_meridian_radius(ellipsoid, origin.lat)
                            : obl_geodetic_distance(ellipsoid, origin.lat),
    };
    work.delta = origin.lat - work.psi;
    double parallel = work.r0 * obl_sincos(work.psi).cos;
    work.lon_offset = parallel == 0 ? (double)NAN : obl_atan2(offset.e, parallel);
    work.lat_offset = obl_atan2(offset.n, work.north_radius);

    double lat = origin.lat + work.lat_offset;
    OblSinCos delta = obl_sincos(work.delta);
    work.r0_at_point = obl_geocentric_radius(ellipsoid, lat);
    double h = origin.h + offset.u - offset.n * delta.sin +
               hypot(work.r0, hypot(offset.e, offset.n * delta.cos)) - work.r0_at_point;
    work.result = (OblGeodetic){lat, obl_wrap_longitude(origin.lon + work.lon_offset), h};
    return work;
}

bool obl_method_needs_origin(OblMethod method) {
    return method >= OBL_METHOD_TANGENT_PLANE;
}

bool obl_method_apply(OblMethod method, const OblSolution *solution, OblGeodetic *result) {
    if (method == OBL_METHOD_EXACT)
        *result = solution->geodetic;
    else if (method == OBL_METHOD_BOWRING)
        *result = obl_bowring(&solution->ellipsoid, solution->ecef).result;
    else if (method == OBL_METHOD_ITERATION)
        *result = obl_iterate(&solution->ellipsoid, solution->ecef).result;
    else
        *result =
            obl_shortcut(&solution->ellipsoid, solution->origin, solution->enu, method).result;
    return fabs(result->lat) <= 90 && isfinite(result->lon) && isfinite(result->h);
}

OblEnu obl_method_miss(OblMethod method, const OblSolution *solution) {
    OblGeodetic result;
    if (!obl_method_apply(method, solution, &result))
        return (OblEnu){NAN, NAN, NAN};
    OblLocalFrame frame = obl_local_frame(&solution->ellipsoid, solution->geodetic);
    return obl_enu_from_ecef(&frame, obl_ecef_from_geodetic(&solution->ellipsoid, result));
}
