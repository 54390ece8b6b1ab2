#include "diagnosis.h"
#include "geoid.h"
#include "read.h"
#include "support.h"

#include <math.h>

#define EXAMPLE "4146524.660 613137.825 4791516.962"
#define ROUNDS 1000

static OblReading read_side(const char *text, const OblReadOptions *given) {
    OblReadOptions options = *given;
    OblReading reading;
    if (obl_read_position(text, &options, &reading, NULL))
        return reading;
    options.any_range = true;
    if (!obl_read_position(text, &options, &reading, NULL))
        g_error("%s is refused", text);
    return reading;
}

static OblDiagnosis diagnose(const char *a, const char *b, double tolerance) {
    OblCheckSetup setup = {EXAMPLE_REFERENCE, tolerance};
    OblReading first = read_side(a, &OBL_READ_DEFAULTS), second = read_side(b, &OBL_READ_DEFAULTS);
    OblDiagnosis diagnosis;
    obl_diagnose(&setup, &first, &second, &diagnosis);
    return diagnosis;
}

static void test_tolerance(void) {
    static const struct {
        const char *b;
        double tolerance;
        bool agree;
    } CASES[] = {
        {"49.01124240 8.411255267 182.8984", 0, true},
        {"49.01124240 8.411255267 182.9084", 0, false},
        {"49.011 8.411 183", 0, true},
        {"49.011 8.411 182.000", 0, false},
        {"49°00'40.47\" 8°24'40.52\"", 0, true},
        {"E=823.406 N=1250.363 U=82.723", 0, true},
        {"4146524.66 613137.83 4791516.96", 0, true},
        {"4146524.663 613137.825 4791516.962", 0, false},
        {"49.01124240 8.411255267 182.9084", 0.011, true},
        {"49.011 8.411 183", 1, false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_test_message("%s", CASES[i].b);
        g_assert_cmpint(diagnose(EXAMPLE, CASES[i].b, CASES[i].tolerance).comparison.agree, ==,
                        CASES[i].agree);
    }
}

static void test_difference_is_b_about_a(void) {
    OblComparison comparison = diagnose("49 8.4 100", EXAMPLE, 1).comparison;
    assert_near(comparison.enu.e, 823.40622, 1e-5);
    assert_near(comparison.enu.n, 1250.36295, 1e-5);
    assert_near(comparison.enu.u, 82.72277, 1e-5);
    assert_near(comparison.distance, 1499.4160, 1e-4);
}

static void test_datums_are_only_a_possibility(void) {
    OblDiagnosis diagnosis = diagnose(EXAMPLE, "49.01124941 8.411266123 182.9137", 0);
    g_assert_false(diagnosis.comparison.agree);
    g_assert_cmpint(diagnosis.n_causes, ==, 0);
    assert_contains(obl_no_cause_text(&diagnosis.comparison), "datums");
    diagnosis = diagnose(EXAMPLE, "49.31124941 8.211266123 152.9137", 0);
    g_assert_null(strstr(obl_no_cause_text(&diagnosis.comparison), "datums"));
}

static void test_corrections_read_back(void) {
    static const char *const CASES[][2] = {
        {"8°24'40.5190\" 49°00'40.4727\" 182.898", "49°00'40.4727\"; 8°24'40.5190\"; 182.898 m"},
        {"-49.01124240 8.411255267", "49.01124240°; 8.411255267°"},
        {"613137.825 4146524.660 4791516.962", "ECEF 4146524.660 m; 613137.825 m; 4791516.962 m"},
        {"49.01124240 8.411255267 600.061", "49.01124240°; 8.411255267°; 182.899 m"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblDiagnosis diagnosis = diagnose(EXAMPLE, CASES[i][0], 0);
        OblReading written = read_side(CASES[i][0], &OBL_READ_DEFAULTS);
        g_assert_cmpint(diagnosis.n_causes, >, 0);
        g_autofree char *text = obl_measured_text(&diagnosis.causes[0].corrected, &written);
        g_assert_cmpstr(text, ==, CASES[i][1]);
        g_assert_true(diagnose(EXAMPLE, text, 0).comparison.agree);
    }
}

static double packed(double degrees) {
    double seconds = round(fabs(degrees) * 3600e5) / 1e5;
    return copysign(floor(seconds / 3600) + fmod(floor(seconds / 60), 60) / 100 +
                        fmod(seconds, 60) / 1e4,
                    degrees);
}

static double unpacked(double number) {
    double minutes = floor(fmod(fabs(number), 1) * 100);
    return copysign(floor(fabs(number)) + minutes / 60 +
                        (fmod(fabs(number), 1) * 1e4 - minutes * 100) / 3600,
                    number);
}

/* Changes a digit worth a centimetre or more, or exchanges two that differ. */
static void slip_a_digit(GRand *rand, char *text) {
    for (;;) {
        int at = g_rand_int_range(rand, 0, (int)strlen(text));
        size_t after = strspn(text + at, "0123456789.") - 1,
               decimals =
                   strspn(strchr(text + at, '.') ? strchr(text + at, '.') + 1 : "", "0123456789");
        char digit = (char)g_rand_int_range(rand, '0', '9' + 1);
        bool exchange = g_rand_boolean(rand);
        if (!g_ascii_isdigit(text[at]) || (int)after < 2 + (decimals > 4) + exchange ||
            digit == text[at])
            continue;
        if (exchange && (!g_ascii_isdigit(text[at + 1]) || text[at + 1] == text[at]))
            continue;
        if (exchange) {
            digit = text[at + 1];
            text[at + 1] = text[at];
        }
        text[at] = digit;
        return;
    }
}

/* Writes the point with the mistake in it, as a datasheet would. */
static void plant(const char *id, GRand *rand, OblGeodetic point, OblEcef ecef, char *text) {
    double g[] = {point.lat, point.lon, point.h}, c[] = {ecef.x, ecef.y, ecef.z}, undulation = 0;
    int choice = g_rand_int_range(rand, 0, 60), decimals = 9;
    bool is_ecef = g_str_has_prefix(id, "axis") || (g_str_equal(id, "digit-slip") && choice % 2);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    if (g_str_equal(id, "lat-lon-swapped")) {
        g[0] = point.lon;
        g[1] = point.lat;
    } else if (g_str_equal(id, "latitude-sign") || g_str_equal(id, "longitude-sign")) {
        g[id[1] == 'o'] *= -1;
    } else if (g_str_equal(id, "axis-order")) {
        double kept = c[choice % 3];
        c[choice % 3] = c[(choice + 1) % 3];
        c[(choice + 1) % 3] = kept;
    } else if (g_str_equal(id, "axis-sign")) {
        c[choice % 3] *= -1;
    } else if (g_str_equal(id, "packed-dms")) {
        for (int axis = 0; axis < 2; axis++)
            g[axis] = (choice % 2 ? packed : unpacked)(g[axis]);
    } else if (g_str_equal(id, "radians") || g_str_equal(id, "gon")) {
        for (int axis = 0; axis < 2; axis++)
            g[axis] *= id[0] == 'r' ? G_PI / 180 : 400.0 / 360;
        decimals += 2 * (id[0] == 'r');
    } else if (g_str_equal(id, "geocentric-latitude")) {
        g[0] = atan2(ecef.z, hypot(ecef.x, ecef.y)) * 180 / G_PI;
    } else if (g_str_equal(id, "height-unit")) {
        g[2] *= choice % 3 == 0 ? 1 / 0.3048 : choice % 3 == 1 ? 3937.0 / 1200 : 0.3048;
    } else if (g_str_equal(id, "sea-level-height")) {
        g_assert_true(obl_reference_undulation(&(OblReference){wgs84}, point.lat, point.lon,
                                               &undulation, NULL));
        g[2] -= undulation + g_rand_double_range(rand, -0.5, 0.5);
    } else if (g_str_equal(id, "ellipsoid")) {
        static const char *const NAMES[] = {"Bessel 1841", "International 1924", "Krassovsky 1940",
                                            "Clarke 1866", "Airy 1830",          "WGS 72"};
        OblEllipsoid other = ellipsoid_named(NAMES[choice % 6]);
        memcpy(g, obl_position_from_geodetic(obl_geodetic_from_ecef(&other, ecef)).value, sizeof g);
    }
    if (is_ecef)
        g_snprintf(text, 128, "ECEF %.3f %.3f %.3f", c[0], c[1], c[2]);
    else
        g_snprintf(text, 128, "LLA %.*f %.*f %.3f", decimals, g[0], decimals, g[1], g[2]);
    if (g_str_equal(id, "digit-slip"))
        slip_a_digit(rand, text);
}

static void test_planted_mistakes_come_first(void) {
    static const char *const IDS[] = {
        "lat-lon-swapped",     "latitude-sign", "longitude-sign",   "axis-order",
        "axis-sign",           "packed-dms",    "radians",          "gon",
        "geocentric-latitude", "height-unit",   "sea-level-height", "ellipsoid",
        "digit-slip"};
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    for (size_t kind = 0; kind < G_N_ELEMENTS(IDS); kind++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(6);
        int n_first = 0;
        for (int round = 0; round < ROUNDS; round++) {
            OblGeodetic point = random_geodetic(rand, -50, 3000);
            OblEcef ecef = obl_ecef_from_geodetic(&wgs84, point);
            char right[128], wrong[128];
            plant(IDS[kind], rand, point, ecef, wrong);
            g_snprintf(right, sizeof right, "%.3f %.3f %.3f", ecef.x, ecef.y, ecef.z);
            OblDiagnosis diagnosis =
                round % 2 ? diagnose(right, wrong, 0) : diagnose(wrong, right, 0);
            n_first += diagnosis.n_causes > 0 && g_str_equal(diagnosis.causes[0].id, IDS[kind]);
        }
        g_test_message("%s comes first in %.1f %%", IDS[kind], 100.0 * n_first / ROUNDS);
        g_assert_cmpint(n_first, >=, ROUNDS * 95 / 100);
    }
}

static void test_random_offsets_get_no_cause(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    int n_blamed = 0, rounds = 5 * ROUNDS;
    for (int round = 0; round < rounds; round++) {
        OblGeodetic origin = random_geodetic(rand, -50, 3000),
                    direction = random_geodetic(rand, 0, 1);
        OblSolution moved = obl_solve(&wgs84, &origin,
                                      (OblPosition){OBL_FRAME_AER,
                                                    {direction.lon, direction.lat,
                                                     pow(10, g_rand_double_range(rand, -2, 5))}});
        OblEcef ecef = obl_ecef_from_geodetic(&wgs84, origin);
        char a[128], b[128];
        g_snprintf(a, sizeof a, "%.3f %.3f %.3f", ecef.x, ecef.y, ecef.z);
        g_snprintf(b, sizeof b, "%.9f %.9f %.3f", moved.geodetic.lat, moved.geodetic.lon,
                   moved.geodetic.h);
        n_blamed += diagnose(a, b, 0).n_causes > 0;
    }
    g_test_message("%.2f %% of random offsets get a cause", 100.0 * n_blamed / rounds);
    g_assert_cmpint(n_blamed, <=, rounds * 2 / 100);
}

static void test_the_verdict_quotes_the_gap_that_fails(void) {
    static const struct {
        const char *b;
        double tolerance;
        const char *gap;
    } CASES[] = {
        {"49.011 8.411 184.898", 0, "2\u00a0m in height"},
        {"49.01124240 8.41125527 184.898", 0.05, "2\u00a0m in height"},
        {"49.01134240 8.411 183", 0, "11.1\u00a0m from north to south"},
        {"4146524.660 613140.825 4791517", 0, "3\u00a0m in Y"},
        {"4146527.660 613141.825 4791516.962", 0, "5\u00a0m"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblDiagnosis diagnosis = diagnose(EXAMPLE, CASES[i].b, CASES[i].tolerance);
        g_autofree char *gap = obl_gap_text(&diagnosis.comparison);
        g_assert_cmpstr(gap, ==, CASES[i].gap);
    }
    g_auto(Run) run = run_shell("oblate-cli check '0 0 0.000' '0 0 3.048' --unit ft");
    assert_contains(run.out, "10\u00a0ft apart in height");
    g_assert_null(strstr(run.out, "\u00a0m"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/tolerance", test_tolerance);
    g_test_add_func("/check/difference-is-b-about-a", test_difference_is_b_about_a);
    g_test_add_func("/check/datums-are-only-a-possibility", test_datums_are_only_a_possibility);
    g_test_add_func("/check/corrections-read-back", test_corrections_read_back);
    g_test_add_func("/check/planted-mistakes-come-first", test_planted_mistakes_come_first);
    g_test_add_func("/check/random-offsets-get-no-cause", test_random_offsets_get_no_cause);
    g_test_add_func("/check/the-verdict-quotes-the-gap-that-fails",
                    test_the_verdict_quotes_the_gap_that_fails);
    return g_test_run();
}
