/* Seeded properties of the exact inverse, against quad precision. */
#include "degrees.h"
#include "quad.h"
#include "support.h"

#include <float.h>
#include <math.h>
#include <proj.h>

typedef struct {
    double lowest, highest, bound; /* metres */
} Shell;

static void test_residual(gconstpointer data) {
    const Shell *shell = data;
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    double worst = 0;
    for (int i = 0; i < 100000; i++) {
        OblGeodetic start = random_geodetic(rand, shell->lowest, shell->highest);
        OblEcef point = obl_ecef_from_geodetic(&wgs84, start);
        double residual = quad_residual(&wgs84, point, obl_geodetic_from_ecef(&wgs84, point));
        assert_near(residual, 0, shell->bound);
        worst = fmax(worst, residual);
    }
    g_test_message("worst residual %.2f nm", worst * 1e9);
}

static double any_magnitude(GRand *rand, double scale) {
    switch (g_rand_int_range(rand, 0, 6)) {
    case 0:
        return 0;
    case 1:
        return scale * pow(10, g_rand_double_range(rand, -320, 0));
    case 2:
        return -scale * pow(10, g_rand_double_range(rand, -16, 5));
    default:
        return scale * g_rand_double_range(rand, -1, 1);
    }
}

/* No point of a sampled meridian may be nearer than the one that the inverse found. */
static void assert_nearest(const OblEllipsoid *ellipsoid, OblEcef point, double h) {
    for (int step = -90; step <= 90; step++) {
        double angle = step * G_PI / 180;
        double distance = hypot(hypot(point.x, point.y) - ellipsoid->a * cos(angle),
                                point.z - ellipsoid->b * sin(angle));
        g_assert_cmpfloat(fabs(h), <=, distance * (1 + 1e-14) + 1e-14 * ellipsoid->a);
    }
}

static void test_any_point_on_any_ellipsoid(void) {
    static const double INVERSE_FLATTENINGS[] = {0, 2, 3, 10, 169.9, 298.257223563, 1e9, 1e200};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int i = 0; i < 40000; i++) {
        OblEllipsoid ellipsoid;
        g_assert_true(obl_ellipsoid_custom(6378137, INVERSE_FLATTENINGS[i % 8], &ellipsoid));
        /* Every other round aims at the evolute, where several normals meet. */
        double scale = ellipsoid.a * (i / 8 % 2 ? 1.5 : ellipsoid.e2);
        OblEcef point = {any_magnitude(rand, scale), any_magnitude(rand, scale),
                         any_magnitude(rand, scale)};
        OblGeodetic result = obl_geodetic_from_ecef(&ellipsoid, point);
        g_assert_true(fabs(result.lat) <= 90 && result.lon > -180 && result.lon <= 180);
        assert_near(quad_residual(&ellipsoid, point, result), 0,
                    8 * DBL_EPSILON * fmax(ellipsoid.a, obl_ecef_length(point)));
        assert_nearest(&ellipsoid, point, result.h);
    }
}

static void test_cusp_of_the_evolute(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    for (int power = -120; power <= 0; power++) {
        for (int side = -2; side <= 2; side++) {
            OblEcef point = {wgs84.a * wgs84.e2 * (1 + side * DBL_EPSILON), 0, pow(10, power)};
            assert_near(quad_residual(&wgs84, point, obl_geodetic_from_ecef(&wgs84, point)), 0,
                        7e-9);
        }
    }
}

static void test_arctangent(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (int i = 0; i < 50000; i++) {
        double x = g_rand_double_range(rand, -1, 1), y = g_rand_double_range(rand, -1, 1);
        double angle = obl_atan2(y, x);
        double unit = nextafter(fabs(angle), INFINITY) - fabs(angle);
        assert_near(quad_angle_error(y, x, angle), 0, fabs(angle) > 64 ? 0.8 * unit : 3 * unit);
    }
}

static void test_constants_against_proj(void) {
    PJ_CONTEXT *context = proj_context_create();
    for (size_t i = 0; i < obl_ellipsoid_count(); i++) {
        g_auto(GStrv) code = g_strsplit(obl_ellipsoid_code_at(i), ":", 2);
        PJ *entry =
            proj_create_from_database(context, code[0], code[1], PJ_CATEGORY_ELLIPSOID, 0, NULL);
        g_assert_nonnull(entry);
        double a, b;
        g_assert_true(proj_ellipsoid_get_parameters(context, entry, &a, &b, NULL, NULL));
        assert_near(obl_ellipsoid_at(i).a, a, 0);
        assert_near(obl_ellipsoid_at(i).b, b, 2e-9);
        proj_destroy(entry);
    }
    proj_context_destroy(context);
}

int main(int argc, char **argv) {
    static const Shell SURFACE = {-1e4, 1e4, 4e-9}, INSIDE = {-6.4e6, 5e6, 7e-9},
                       CENTRE = {-6.38e6, -6.3e6, 7e-9}, ORBIT = {3.6e7, 3.6e7 + 1, 25e-9};
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/accuracy/surface", &SURFACE, test_residual);
    g_test_add_data_func("/accuracy/centre-to-5000-km", &INSIDE, test_residual);
    g_test_add_data_func("/accuracy/near-the-centre", &CENTRE, test_residual);
    g_test_add_data_func("/accuracy/geostationary", &ORBIT, test_residual);
    g_test_add_func("/accuracy/any-point-on-any-ellipsoid", test_any_point_on_any_ellipsoid);
    g_test_add_func("/accuracy/cusp-of-the-evolute", test_cusp_of_the_evolute);
    g_test_add_func("/accuracy/arctangent", test_arctangent);
    g_test_add_func("/accuracy/constants-against-proj", test_constants_against_proj);
    return g_test_run();
}
