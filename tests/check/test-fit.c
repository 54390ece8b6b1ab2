#include "fit.h"
#include "support.h"

#include <math.h>

static double gauss(GRand *rand) {
    return sqrt(-2 * log(1 - g_rand_double(rand))) * cos(2 * G_PI * g_rand_double(rand));
}

static OblEcef noise(GRand *rand, double sigma) {
    return (OblEcef){sigma * gauss(rand), sigma * gauss(rand), sigma * gauss(rand)};
}

/* B is A under DHDN's published parameters (EPSG:1776), written out here. */
static void make_pairs(GRand *rand, OblPointPair *pairs, guint count, double sigma) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    const double arcsecond = G_PI / 648000, rx = 0.202 * arcsecond, ry = 0.045 * arcsecond,
                 rz = -2.455 * arcsecond, scale = 1 + 6.7e-6;
    for (guint i = 0; i < count; i++) {
        OblEcef a =
            obl_ecef_from_geodetic(&wgs84, (OblGeodetic){g_rand_double_range(rand, 48, 50),
                                                         g_rand_double_range(rand, 8, 11),
                                                         g_rand_double_range(rand, 0, 900)});
        OblEcef b = {598.1 + scale * (a.x - rz * a.y + ry * a.z),
                     73.7 + scale * (rz * a.x + a.y - rx * a.z),
                     418.2 + scale * (-ry * a.x + rx * a.y + a.z)};
        pairs[i] = (OblPointPair){a, obl_ecef_along(b, noise(rand, sigma), 1)};
    }
}

static void test_exact_parameters(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OblPointPair pairs[3];
    bool is_outlier[3];
    OblFit fit;
    make_pairs(rand, pairs, 3, 0);
    g_assert_true(obl_fit(OBL_FIT_SIMILARITY, pairs, 3, 1e-3, &fit, is_outlier, NULL));
    assert_near(obl_ecef_distance(fit.values.translation, (OblEcef){598.1, 73.7, 418.2}), 0, 1e-5);
    assert_near(obl_ecef_distance(fit.values.rotation, (OblEcef){0.202, 0.045, -2.455}), 0, 1e-6);
    assert_near(fit.values.scale, 6.7, 1e-6);
}

/* Over many lists, each parameter's scatter must be the deviation that is stated for it. */
static void test_deviations_and_false_alarms(void) {
    enum { ROUNDS = 400, COUNT = 12 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    double squares[3] = {0};
    int alarms = 0;
    for (int round = 0; round < ROUNDS; round++) {
        OblPointPair pairs[COUNT];
        bool is_outlier[COUNT];
        OblFit fit;
        make_pairs(rand, pairs, COUNT, 0.01);
        g_assert_true(obl_fit(OBL_FIT_SIMILARITY, pairs, COUNT, 1e-3, &fit, is_outlier, NULL));
        alarms += fit.n_used < COUNT;
        squares[0] += pow((fit.values.translation.y - 73.7) / fit.deviations.translation.y, 2);
        squares[1] += pow((fit.values.rotation.x - 0.202) / fit.deviations.rotation.x, 2);
        squares[2] += pow((fit.values.scale - 6.7) / fit.deviations.scale, 2);
    }
    for (int i = 0; i < 3; i++)
        assert_near(sqrt(squares[i] / ROUNDS), 1, 0.15);
    g_test_message("False alarms: %d of %d", alarms, ROUNDS);
    g_assert_cmpint(alarms, <=, ROUNDS * 3 / 100);
}

static void test_outliers_are_found(void) {
    static const guint SIZES[][2] = {{5, 1}, {8, 2}, {12, 3}, {40, 9}, {5000, 400}};
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (size_t size = 0; size < G_N_ELEMENTS(SIZES); size++) {
        guint count = SIZES[size][0], n_bad = SIZES[size][1];
        g_autofree OblPointPair *pairs = g_new(OblPointPair, count);
        g_autofree bool *is_outlier = g_new(bool, count);
        OblFit fit;
        make_pairs(rand, pairs, count, 0.003);
        for (guint i = 0; i < n_bad; i++)
            pairs[i].b.z += 0.5;
        g_assert_true(obl_fit(OBL_FIT_SIMILARITY, pairs, count, 1e-3, &fit, is_outlier, NULL));
        for (guint i = 0; i < count; i++)
            g_assert_cmpint(is_outlier[i], ==, i < n_bad);
        g_assert_cmpfloat(fit.rms, <, 0.008);
    }
}

static void test_shift_and_refusals(void) {
    OblPointPair pairs[4];
    bool is_outlier[4];
    OblFit fit;
    for (int i = 0; i < 4; i++) {
        pairs[i].a = obl_ecef_along(EXAMPLE_ECEF, (OblEcef){100, 200, -50}, i);
        pairs[i].b = obl_ecef_along(pairs[i].a, (OblEcef){1, 2, i == 2 ? 9 : 3}, 1);
    }
    g_autoptr(GError) error = NULL;
    g_assert_false(obl_fit(OBL_FIT_SIMILARITY, pairs, 4, 1e-3, &fit, is_outlier, &error));
    assert_contains(error->message, "one line");
    g_assert_false(obl_fit(OBL_FIT_SIMILARITY, pairs, 2, 1e-3, &fit, is_outlier, NULL));
    g_assert_true(obl_fit(OBL_FIT_SHIFT, pairs, 4, 1e-3, &fit, is_outlier, NULL));
    g_assert_true(is_outlier[2]);
    assert_near(obl_ecef_distance(fit.values.translation, (OblEcef){1, 2, 3}), 0, 1e-8);
    g_assert_true(obl_fit(OBL_FIT_SHIFT, pairs, 1, 1e-3, &fit, is_outlier, NULL));
    g_assert_true(isnan(fit.deviations.translation.x));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fit/exact-parameters", test_exact_parameters);
    g_test_add_func("/fit/deviations-and-false-alarms", test_deviations_and_false_alarms);
    g_test_add_func("/fit/outliers-are-found", test_outliers_are_found);
    g_test_add_func("/fit/shift-and-refusals", test_shift_and_refusals);
    return g_test_run();
}
