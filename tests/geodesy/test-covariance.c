#include "covariance.h"
#include "support.h"

#include <math.h>

enum { KIND, LAT, LON, INPUT, EXPECTED, TOLERANCE };

static void read_numbers(const char *text, double numbers[6]) {
    g_auto(GStrv) words = g_strsplit(text, " ", 6);
    for (int i = 0; words[i]; i++)
        numbers[i] = number(words[i]);
}

static void check_row(char **row) {
    double in[6] = {0}, expected[6] = {0}, tolerance[6] = {0};
    read_numbers(row[INPUT], in);
    read_numbers(row[EXPECTED], expected);
    read_numbers(row[TOLERANCE], tolerance);
    if (g_str_equal(row[KIND], "ellipse")) {
        OblErrorEllipse ellipse = obl_error_ellipse(&(OblCovariance){
            {{in[0], in[3], in[4]}, {in[3], in[1], in[5]}, {in[4], in[5], in[2]}}});
        assert_near(ellipse.major, expected[0], tolerance[0]);
        assert_near(ellipse.minor, expected[1], tolerance[0]);
        assert_near(ellipse.azimuth, expected[2], tolerance[1]);
        return;
    }
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblLocalFrame frame =
        obl_local_frame(&wgs84, (OblGeodetic){number(row[LAT]), number(row[LON])});
    if (g_str_equal(row[KIND], "velocity")) {
        frame.origin = (OblEcef){0};
        OblEnu local = obl_enu_from_ecef(&frame, (OblEcef){in[0], in[1], in[2]});
        assert_position((OblPosition){OBL_FRAME_ENU, {local.e, local.n, local.u}},
                        (OblPosition){OBL_FRAME_ENU, {expected[0], expected[1], expected[2]}},
                        tolerance[0]);
        return;
    }
    OblCovariance ecef =
        obl_covariance_from_sigmas(&(OblSigmas){{in[0], in[1], in[2]}, {in[3], in[4], in[5]}});
    OblCovariance local = obl_covariance_to_local(&frame, &ecef),
                  back = obl_covariance_from_local(&frame, &local);
    OblSigmas sigmas = obl_sigmas_of(&local);
    for (int i = 0; i < 3; i++) {
        assert_near(sigmas.sigma[i], expected[i], tolerance[0]);
        assert_near(sigmas.correlation[i], expected[3 + i], tolerance[1]);
        assert_near(back.at[i][2], ecef.at[i][2], 1e-18);
    }
}

static void test_published(void) {
    g_autofree char *path = source_path("tests/cases/systems/uncertainty.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    g_assert_cmpuint(rows->len, ==, 5);
    for (guint i = 0; i < rows->len; i++)
        check_row(rows->pdata[i]);
}

static bool is_valid(double xy, double xz, double yz) {
    OblCovariance covariance = obl_covariance_from_sigmas(&(OblSigmas){{1, 2, 3}, {xy, xz, yz}});
    return obl_covariance_is_valid(&covariance, 0);
}

static void test_what_is_no_covariance(void) {
    g_assert_true(is_valid(1, 1, 1));
    g_assert_true(is_valid(-0.5, -0.5, -0.5));
    g_assert_false(is_valid(-0.6, -0.6, -0.6));
    g_assert_false(is_valid(1.1, 0, 0));
    g_assert_false(is_valid(NAN, 0, 0));
}

/* By hand: the inverse of [[2, 1], [1, 2]] is [[2, -1], [-1, 2]] / 3. */
static void test_chi_squared(void) {
    const OblCovariance covariance = {{{2, 1, 0}, {1, 2, 0}, {0, 0, 0}}};
    assert_near(obl_chi_squared(&covariance, (const double[]){1, -1, 5}, 2), 2, 1e-15);
    g_assert_true(isinf(obl_chi_squared(&covariance, (const double[]){1, -1, 5}, 3)));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/covariance/published", test_published);
    g_test_add_func("/covariance/what-is-no-covariance", test_what_is_no_covariance);
    g_test_add_func("/covariance/chi-squared", test_chi_squared);
    return g_test_run();
}
