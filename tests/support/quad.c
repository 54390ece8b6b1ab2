#include "quad.h"

#include <mpfr.h>

/* The precision of IEEE binary128. MPFR gives it on every architecture and compiler. */
#define QUAD(name) MPFR_DECL_INIT(name, 113)
#define NEAREST MPFR_RNDN

static void sine_and_cosine(mpfr_t sine, mpfr_t cosine, double angle, bool degrees) {
    QUAD(radians);
    mpfr_set_ui(radians, 180, NEAREST);
    if (degrees)
        mpfr_const_pi(radians, NEAREST);
    mpfr_mul_d(radians, radians, angle, NEAREST);
    mpfr_div_ui(radians, radians, 180, NEAREST);
    mpfr_sin_cos(sine, cosine, radians, NEAREST);
}

/* Adds (first * second - given)² to `sum`. */
static void add_squared_gap(mpfr_t sum, mpfr_t first, mpfr_t second, double given) {
    QUAD(gap);
    mpfr_mul(gap, first, second, NEAREST);
    mpfr_sub_d(gap, gap, given, NEAREST);
    mpfr_fma(sum, gap, gap, sum, NEAREST);
}

static double residual(const OblEllipsoid *ellipsoid, OblEcef point, OblGeodetic result,
                       bool degrees) {
    QUAD(sin_lat);
    QUAD(cos_lat);
    QUAD(sin_lon);
    QUAD(cos_lon);
    sine_and_cosine(sin_lat, cos_lat, result.lat, degrees);
    sine_and_cosine(sin_lon, cos_lon, result.lon, degrees);

    QUAD(ratio); /* b/a, then its square */
    mpfr_set_ui(ratio, 1, NEAREST);
    if (ellipsoid->inverse_f != 0) {
        mpfr_div_d(ratio, ratio, ellipsoid->inverse_f, NEAREST);
        mpfr_ui_sub(ratio, 1, ratio, NEAREST);
    }
    QUAD(n);
    mpfr_mul(n, ratio, sin_lat, NEAREST);
    mpfr_hypot(n, n, cos_lat, NEAREST);
    mpfr_d_div(n, ellipsoid->a, n, NEAREST);
    mpfr_sqr(ratio, ratio, NEAREST);

    QUAD(p);
    mpfr_add_d(p, n, result.h, NEAREST);
    mpfr_mul(p, p, cos_lat, NEAREST);
    mpfr_mul(n, n, ratio, NEAREST);
    mpfr_add_d(n, n, result.h, NEAREST);

    QUAD(sum);
    mpfr_set_zero(sum, 1);
    add_squared_gap(sum, p, cos_lon, point.x);
    add_squared_gap(sum, p, sin_lon, point.y);
    add_squared_gap(sum, n, sin_lat, point.z);
    mpfr_sqrt(sum, sum, NEAREST);
    return mpfr_get_d(sum, NEAREST);
}

double quad_residual(const OblEllipsoid *ellipsoid, OblEcef point, OblGeodetic result) {
    return residual(ellipsoid, point, result, true);
}

double quad_residual_radians(const OblEllipsoid *ellipsoid, OblEcef point, OblGeodetic result) {
    return residual(ellipsoid, point, result, false);
}

double quad_angle_error(double y, double x, double degrees) {
    QUAD(angle);
    QUAD(other);
    mpfr_set_d(angle, y, NEAREST);
    mpfr_set_d(other, x, NEAREST);
    mpfr_atan2(angle, angle, other, NEAREST);
    mpfr_const_pi(other, NEAREST);
    mpfr_div(angle, angle, other, NEAREST);
    mpfr_mul_ui(angle, angle, 180, NEAREST);
    mpfr_sub_d(angle, angle, degrees, NEAREST);
    return mpfr_get_d(angle, NEAREST);
}
