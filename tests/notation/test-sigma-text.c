/* Typed uncertainties, and the headings of sigma columns. */
#include "sigma-headings.h"
#include "sigma-text.h"
#include "support.h"

static void test_typed(void) {
    static const struct {
        const char *text;
        OblUncertainty expected;
    } CASES[] = {
        {"1 2 3", {OBL_ALONG_ENU, .sigmas = {{1, 2, 3}}}},
        {"1,2,3", {OBL_ALONG_ENU, .sigmas = {{1, 2, 3}}}},
        {"0,1; 0,2; 0,3", {OBL_ALONG_ENU, .sigmas = {{0.1, 0.2, 0.3}}}},
        {"5 5 12 mm", {OBL_ALONG_ENU, .sigmas = {{0.005, 0.005, 0.012}}}},
        {"1cm 2 mm 1 ft", {OBL_ALONG_ENU, .sigmas = {{0.01, 0.002, 0.3048}}}},
        {"ECEF 1 2 3e-1 −0.5 0 .25", {OBL_ALONG_ECEF, .sigmas = {{1, 2, 0.3}, {-0.5, 0, 0.25}}}},
        {"3 4", {OBL_ALONG_ENU, .is_horizontal = true, .sigmas = {{3, 4}}}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        const OblUncertainty *expected = &CASES[i].expected;
        OblUncertainty read;
        g_assert_true(obl_read_uncertainty(CASES[i].text, OBL_ALONG_ENU, OBL_UNIT_M, &read, NULL));
        g_assert_cmpint(read.along, ==, expected->along);
        g_assert_cmpint(read.is_horizontal, ==, expected->is_horizontal);
        for (int axis = 0; axis < 3; axis++) {
            assert_near(read.sigmas.sigma[axis], expected->sigmas.sigma[axis], 1e-15);
            assert_near(read.sigmas.correlation[axis], expected->sigmas.correlation[axis], 0);
        }
    }
}

static void test_refused(void) {
    static const char *const CASES[][2] = {
        {"", "three standard deviations"},
        {"1 2", "three standard deviations"},
        {"1 2 3 0.5", "three standard deviations"},
        {"1 -2 3", "of Y is negative"},
        {"1 2 nan", "of Z is not a length"},
        {"1 2 3°", "of Z is not a length"},
        {"1e999 2 3", "at most"},
        {"1 2 3 0 1.001 0", "XZ is not between"},
        {"1 2 3 0 0 1m", "YZ is not a number"},
        {"1 2 3 0.9 0.9 -0.9", "contradict"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) error = NULL;
        OblUncertainty read;
        g_assert_false(
            obl_read_uncertainty(CASES[i][0], OBL_ALONG_ECEF, OBL_UNIT_M, &read, &error));
        assert_contains(error->message, CASES[i][1]);
    }
}

static void test_headings(void) {
    static const struct {
        const char *text;
        OblSpread spread;
        OblAlong along;
        int index;
        double factor;
    } CASES[] = {
        {"sdn(m)", OBL_SPREAD_SIGMA, OBL_ALONG_ENU, 1, 1},
        {"sdzx(m)", OBL_SPREAD_SIGNED_ROOT, OBL_ALONG_ECEF, 4, 1},
        {"sdun(m)", OBL_SPREAD_SIGNED_ROOT, OBL_ALONG_ENU, 5, 1},
        {"σE (mm)", OBL_SPREAD_SIGMA, OBL_ALONG_ENU, 0, 0.001},
        {"Std Dev Height", OBL_SPREAD_SIGMA, OBL_ALONG_ENU, 2, 1},
        {"Easting RMS", OBL_SPREAD_SIGMA, OBL_ALONG_ENU, 0, 1},
        {"sigma_n 95%", OBL_SPREAD_SIGMA, OBL_ALONG_ENU, 1, 1 / 1.959964},
        {"var_x", OBL_SPREAD_SQUARE, OBL_ALONG_ECEF, 0, 1},
        {"cov_xy", OBL_SPREAD_SQUARE, OBL_ALONG_ECEF, 3, 1},
        {"corr_en", OBL_SPREAD_CORRELATION, OBL_ALONG_ENU, 3, 1},
        {"sigma_xy", OBL_SPREAD_DOUBTFUL, OBL_ALONG_ECEF, 3, 1},
        {"sdvx", OBL_SPREAD_NONE},
        {"Easting", OBL_SPREAD_NONE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblSigmaHeading heading = obl_read_sigma_heading(CASES[i].text);
        g_test_message("%s", CASES[i].text);
        g_assert_cmpint(heading.spread, ==, CASES[i].spread);
        g_assert_cmpint(heading.along, ==, CASES[i].along);
        g_assert_cmpint(heading.index, ==, CASES[i].index);
        assert_near(heading.factor, CASES[i].factor, 1e-7);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sigma-text/typed", test_typed);
    g_test_add_func("/sigma-text/refused", test_refused);
    g_test_add_func("/sigma-text/headings", test_headings);
    return g_test_run();
}
