#include "display-numbers.h"
#include "read.h"
#include "support.h"

#include <math.h>

static void test_known_texts(void) {
    static const struct {
        OblUnit unit;
        OblKind kind;
        double value;
        const char *text;
    } CASES[] = {
        {OBL_UNIT_DMS, OBL_KIND_LATITUDE, 49.011242404086, "49°00'40.47265\""},
        {OBL_UNIT_DM, OBL_KIND_LATITUDE, 49.011242404086, "49°00.6745442'"},
        {OBL_UNIT_DD_MMSS, OBL_KIND_LATITUDE, 49.011242404086, "49.004047265"},
        {OBL_UNIT_DDMM_MM, OBL_KIND_LATITUDE, 49.011242404086, "4900.6745442"},
        {OBL_UNIT_GON, OBL_KIND_LATITUDE, 49.011242404086, "54.456936005"},
        {OBL_UNIT_RAD, OBL_KIND_LATITUDE, 49.011242404086, "0.85540755044"},
        {OBL_UNIT_DMS, OBL_KIND_LATITUDE, 10.9999999999, "11°00'00.00000\""},
        {OBL_UNIT_DMS, OBL_KIND_LATITUDE, -0.5, "-0°30'00.00000\""},
        {OBL_UNIT_DD_MMSS, OBL_KIND_LATITUDE, -0.25, "-0.150000000"},
        {OBL_UNIT_DM, OBL_KIND_LATITUDE, -1e-13, "0°00.0000000'"},
        {OBL_UNIT_DEG, OBL_KIND_LONGITUDE, -179.9999999999, "180.000000000"},
        {OBL_UNIT_DEG, OBL_KIND_AZIMUTH, 359.9999999999, "0.000000000"},
        {OBL_UNIT_M, OBL_KIND_LENGTH, -0.00001, "0.0000"},
        {OBL_UNIT_KM, OBL_KIND_LENGTH, 182.89849, "0.1828985"},
        {OBL_UNIT_FT, OBL_KIND_LENGTH, 182.88, "600.0000"},
        {OBL_UNIT_US_FT, OBL_KIND_LENGTH, 1200, "3937.0000"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        char text[OBL_VALUE_SIZE];
        obl_write_value(text, CASES[i].kind, CASES[i].value,
                        &(OblFormat){CASES[i].unit, CASES[i].unit, 4, '.'});
        g_assert_cmpstr(text, ==, CASES[i].text);
    }
}

static double random_value(GRand *rand, OblKind kind) {
    double limit = obl_kind_is_angle(kind) ? fmin(obl_kind_limit(kind), 180)
                                           : pow(10, g_rand_int_range(rand, 0, 9));
    double value = g_rand_double_range(rand, -limit, limit);
    if (g_rand_int_range(rand, 0, 3) == 0) /* where rounding carries */
        value = round(value / 30) * 30 + g_rand_double_range(rand, -1e-9, 1e-9);
    value = CLAMP(value, -limit, limit);
    return kind == OBL_KIND_RANGE || kind == OBL_KIND_AZIMUTH ? fabs(value) : value;
}

static void assert_reads_back(const char *text, const OblPosition *position,
                              const OblFormat *format) {
    OblReadOptions options = {true, position->frame, format->angles, format->lengths};
    OblReading reading;
    g_autoptr(GError) error = NULL;
    if (!obl_read_position(text, &options, &reading, &error))
        g_error("“%s” is refused: %s", text, error->message);
    for (int axis = 0; axis < 3; axis++) {
        bool is_angle = obl_kind_is_angle(obl_frame_kind(position->frame, axis));
        double gap = reading.position.value[axis] - position->value[axis];
        /* Half a last digit: 1e-5 degree or 1 m at precision 0, and 0.1" is the coarsest. */
        double half_step = (is_angle ? 0.1 / 3600 : 1) * pow(10, -format->precision) / 2;
        assert_near(is_angle ? remainder(gap, 360) : gap, 0,
                    half_step + 6e-16 * fabs(position->value[axis]));
    }
}

static void test_everything_reads_back(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int i = 0; i < 20000; i++) {
        OblFormat format = {g_rand_int_range(rand, 0, OBL_UNIT_M),
                            g_rand_int_range(rand, OBL_UNIT_M, OBL_UNIT_COUNT),
                            g_rand_int_range(rand, 0, OBL_MAX_PRECISION + 1),
                            g_rand_boolean(rand) ? '.' : ','};
        OblPosition position = {g_rand_int_range(rand, 0, OBL_FRAME_GRID)};
        for (int axis = 0; axis < 3; axis++)
            position.value[axis] = random_value(rand, obl_frame_kind(position.frame, axis));
        char text[3 * OBL_VALUE_SIZE];
        obl_write_position(text, &position, &format, ' ');
        assert_reads_back(text, &position, &format);
        OblCopyForm last = position.frame == OBL_FRAME_LLA ? OBL_COPY_GEO_URI : OBL_COPY_TABS;
        g_autofree char *copied =
            obl_copy_text(&position, &format, g_rand_int_range(rand, 0, last + 1));
        assert_reads_back(copied, &position, &format);
    }
}

static void test_fast_paths_match_the_c_library(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int i = 0; i < 200000; i++) {
        int decimals = g_rand_int_range(rand, 0, 18);
        double value = g_rand_double_range(rand, -1, 1) * pow(10, g_rand_int_range(rand, -6, 14));
        if (i % 3 == 0) /* on a tie, or next to one */
            value = (round(value * pow(10, decimals)) + 0.5) / pow(10, decimals);
        char fast[OBL_VALUE_SIZE], general[OBL_VALUE_SIZE];
        obl_decimal_write(fast, value, decimals);
        g_snprintf(general, sizeof general, "%.*f", decimals, value);
        g_assert_cmpstr(fast, ==, general + (general[0] == '-' && strtod(general, NULL) == 0));

        double scanned;
        g_assert_cmpstr(obl_decimal_scan(general, &scanned), ==, "");
        assert_near(scanned, strtod(general, NULL), 0);
        obl_decimal_write_exact(fast, value);
        assert_near(strtod(fast, NULL), value, 0);
    }
}

static void assert_fewest_digits(double value) {
    char fast[OBL_VALUE_SIZE], tried[OBL_VALUE_SIZE];
    int digits = 15;
    do
        g_snprintf(tried, sizeof tried, "%.*g", digits++, value + 0.0);
    while (strtod(tried, NULL) != value);
    g_assert_cmpstr(obl_decimal_write_exact(fast, value), ==, "");
    g_assert_cmpstr(fast, ==, tried);
}

static void test_fewest_digits_match_the_c_library(void) {
    for (int power = -60; power <= 60; power++) {
        const double edges[] = {ldexp(1, power), pow(10, power), -0.0};
        for (size_t i = 0; i < G_N_ELEMENTS(edges); i++) {
            assert_fewest_digits(edges[i]);
            assert_fewest_digits(nextafter(edges[i], 0));
            assert_fewest_digits(nextafter(edges[i], INFINITY));
        }
    }
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    for (int i = 0; i < (g_test_thorough() ? 1000000 : 30000); i++) {
        double value = g_rand_double_range(rand, -1, 1) * pow(10, g_rand_int_range(rand, -10, 17));
        assert_fewest_digits(value);
        assert_fewest_digits(round(value * 1e4) / 1e4);
        assert_fewest_digits(round(value * 1e9) / 1e9);
        /* Few bits make ties in decimal. */
        assert_fewest_digits(ldexp(g_rand_int(rand) >> (i % 32), g_rand_int_range(rand, -40, 10)));
    }
}

static void test_typed_digits_are_kept(void) {
    static const char *const CASES[][2] = {
        {"49.5", "49.500000000"},
        {"49.0112424040861234567", "49.0112424040861234567"},
        {"0°0'0.0000036\"", "0.00000000100"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblValueReading reading;
        char text[OBL_VALUE_SIZE];
        g_assert_true(
            obl_read_value(CASES[i][0], OBL_FRAME_LLA, 0, &OBL_READ_DEFAULTS, &reading, NULL));
        obl_write_typed_value(text, OBL_KIND_LATITUDE, reading.value, &reading.spelling,
                              &OBL_FORMAT_DEFAULTS);
        g_assert_cmpstr(text, ==, CASES[i][1]);
    }
}

static void test_prose(void) {
    g_assert_cmpstr(obl_prose_metres(-6366179.3523, 3).text, ==, "−6\u202f366\u202f179.352\u00a0m");
    g_assert_cmpstr(obl_prose_distance(32291).text, ==, "32.3\u00a0km");
    g_assert_cmpstr(obl_prose_distance(0.00042).text, ==, "0.42\u00a0mm");
    g_assert_cmpstr(obl_prose_minutes(0.190623928).text, ==, "11′\u202f26.25″");
    g_assert_cmpstr(obl_prose_trimmed(300, 9).text, ==, "300");
    const char *const SENTENCES[][2] = {
        {"Far", "Far."}, {"Far.", "Far."}, {"很远", "很远。"}, {"很远。", "很远。"}, {"", ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(SENTENCES); i++) {
        g_autofree char *sentence = obl_prose_sentence(SENTENCES[i][0]);
        g_assert_cmpstr(sentence, ==, SENTENCES[i][1]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/write/known-texts", test_known_texts);
    g_test_add_func("/write/everything-reads-back", test_everything_reads_back);
    g_test_add_func("/write/fast-paths-match-the-c-library", test_fast_paths_match_the_c_library);
    g_test_add_func("/write/fewest-digits", test_fewest_digits_match_the_c_library);
    g_test_add_func("/write/typed-digits-are-kept", test_typed_digits_are_kept);
    g_test_add_func("/write/prose", test_prose);
    return g_test_run();
}
