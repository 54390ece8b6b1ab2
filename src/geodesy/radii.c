#include "radii.h"

#include "degrees.h"

#include <math.h>

double obl_radius_factor(const OblEllipsoid *ellipsoid, double lat) {
    double sine = obl_sincos(lat).sin;
    return sqrt(1 - ellipsoid->e2 * sine * sine);
}

double obl_prime_vertical_radius(const OblEllipsoid *ellipsoid, double lat) {
    return ellipsoid->a / obl_radius_factor(ellipsoid, lat);
}

double obl_meridian_radius(const OblEllipsoid *ellipsoid, double lat) {
    double w = obl_radius_factor(ellipsoid, lat);
    return ellipsoid->a * (1 - ellipsoid->e2) / (w * w * w);
}

double obl_geocentric_radius(const OblEllipsoid *ellipsoid, double lat) {
    OblSinCos angle = obl_sincos(lat);
    return obl_prime_vertical_radius(ellipsoid, lat) *
           hypot(angle.cos, (1 - ellipsoid->e2) * angle.sin);
}

double obl_geodetic_distance(const OblEllipsoid *ellipsoid, double lat) {
    return obl_prime_vertical_radius(ellipsoid, lat) * (1 - ellipsoid->e2);
}

double obl_parametric_latitude(const OblEllipsoid *ellipsoid, double lat) {
    OblSinCos angle = obl_sincos(lat);
    return obl_atan2((1 - ellipsoid->f) * angle.sin, angle.cos);
}

double obl_surface_geocentric_latitude(const OblEllipsoid *ellipsoid, double lat) {
    OblSinCos angle = obl_sincos(lat);
    return obl_atan2((1 - ellipsoid->e2) * angle.sin, angle.cos);
}

double obl_geocentric_latitude(OblEcef point) {
    return obl_atan2(point.z, hypot(point.x, point.y));
}
