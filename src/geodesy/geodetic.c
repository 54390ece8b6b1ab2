/* The inverse solves for k = 1 - e² + h/N in
 *
 *     P/(k + e²)² + Q/k² = 1,   P = p²/a²,   Q = (1 - e²) Z²/a²,
 *
 * the quartic of Vermeille (2002) and Karney (2011). Its one positive root belongs to the nearest
 * surface point, and tan φ = Z (k + e²)/(p k). */
#include "geodetic.h"

#include "degrees.h"
#include "radii.h"

#include <math.h>

/* Up to this e²/√(P + Q), the series is so close that one Newton step reaches rounding. */
#define SERIES_LIMIT 0.01

/* In units of a. Nearer the equatorial plane than this, Q would underflow and Z is negligible. */
#define NEGLIGIBLE 1e-100

#define MAX_NEWTON_STEPS 400

OblEcef obl_ecef_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point) {
    OblSinCos lat = obl_sincos(point.lat), lon = obl_sincos(point.lon);
    double n = ellipsoid->a / sqrt(1 - ellipsoid->e2 * lat.sin * lat.sin);
    double p = (n + point.h) * lat.cos;
    return (OblEcef){p * lon.cos + 0.0, p * lon.sin + 0.0,
                     (n * (1 - ellipsoid->e2) + point.h) * lat.sin + 0.0};
}

/* The root for any point off the equatorial disc inside the evolute. The reciprocal root of the
 * left side is concave and rises with k, so Newton's method climbs to it from below. */
static double solve_quartic(double big_p, double big_q, double e2) {
    double k = fmax(sqrt(big_q), sqrt(big_p + big_q) - e2);
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        double equatorial = big_p / ((k + e2) * (k + e2)), polar = big_q / (k * k);
        double sum = equatorial + polar;
        double next = k + sum * (sqrt(sum) - 1) / (equatorial / (k + e2) + polar / k);
        if (!(next > k))
            break;
        k = next;
    }
    return k;
}

/* Any point: deep inside, or on a strongly flattened ellipsoid. */
static OblGeodetic invert_by_iteration(const OblEllipsoid *ellipsoid, OblEcef point) {
    double a = ellipsoid->a, e2 = ellipsoid->e2;
    double p = hypot(point.x, point.y), z = point.z;
    double lat;
    if (e2 == 0) {
        lat = p == 0 && z == 0 ? 90 : obl_atan2(z, p);
    } else if (fabs(z) >= NEGLIGIBLE * a) {
        double k = solve_quartic((p / a) * (p / a), (1 - e2) * (z / a) * (z / a), e2);
        lat = obl_atan2(z + z * (e2 / k), p);
    } else if (p < a * e2) {
        /* On the equatorial plane inside the evolute, the nearest points lie off the equator. */
        lat = obl_atan2(sqrt((a * e2 - p) * (a * e2 + p) / (1 - e2)), p);
        lat = z < 0 ? -lat : lat;
    } else {
        lat = 0;
    }
    OblSinCos angle = obl_sincos(lat);
    double h = p * angle.cos + z * angle.sin - a * obl_radius_factor(ellipsoid, lat);
    return (OblGeodetic){lat, obl_atan2(point.y, point.x), h};
}

OblGeodetic obl_geodetic_from_ecef(const OblEllipsoid *ellipsoid, OblEcef point) {
    double a = ellipsoid->a, e2 = ellipsoid->e2, a2 = a * a;
    double x2 = point.x * point.x, y2 = point.y * point.y, z2 = point.z * point.z;
    double p2 = x2 + y2, scaled_z2 = (1 - e2) * z2;
    double r2 = p2 + scaled_z2;
    double r = sqrt(r2) * (1 / a), inverse_r2 = 1 / r2;
    if (!(e2 <= SERIES_LIMIT * r && r > 0.5))
        return invert_by_iteration(ellipsoid, point);

    /* u = h/N, as a series in e²/r to the third order. */
    double w = p2 * inverse_r2, v = scaled_z2 * inverse_r2;
    double small = e2 * a2 * inverse_r2 * r;
    double u = (r - 1) + e2 * v + e2 * small * w * v * (1.5 + 2 * small * (w - v));

    /* One Newton step on the quartic, arranged so that only small terms depend on u. Taking a²
     * from the largest square first cancels without rounding in most directions. */
    double q = 1 / (u + (1 - e2));
    double larger = x2 > y2 ? x2 : y2, smaller = x2 > y2 ? y2 : x2;
    double largest = larger > z2 ? larger : z2, other = larger > z2 ? z2 : larger;
    double excess = ((largest - a2) + other) + smaller;
    double residual = excess + z2 * e2 * ((2 + e2 * q) * q * (1 - e2) - 1) - a2 * u * (2 + u);
    double slope = 2 * (scaled_z2 * (1 + e2 * q) * e2 * q * q + a2 * (1 + u));
    double correction = residual / slope;
    u += correction;
    q -= q * q * correction;

    double n = sqrt(a2 + e2 * z2 * q * q);
    return (OblGeodetic){obl_atan2(point.z + point.z * e2 * q, sqrt(p2)),
                         obl_atan2(point.y, point.x), u * n};
}

OblEcef obl_ecef_difference(OblEcef to, OblEcef from) {
    return (OblEcef){to.x - from.x, to.y - from.y, to.z - from.z};
}

double obl_ecef_dot(OblEcef first, OblEcef second) {
    return first.x * second.x + first.y * second.y + first.z * second.z + 0.0;
}

double obl_ecef_length(OblEcef vector) {
    return sqrt(obl_ecef_dot(vector, vector));
}

double obl_ecef_distance(OblEcef first, OblEcef second) {
    return obl_ecef_length(obl_ecef_difference(first, second));
}

OblEcef obl_ecef_along(OblEcef from, OblEcef vector, double factor) {
    return (OblEcef){from.x + vector.x * factor, from.y + vector.y * factor,
                     from.z + vector.z * factor};
}
