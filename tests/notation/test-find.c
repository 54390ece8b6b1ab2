/* Positions inside other text. The reports in tests/cases are invented, in their makers' layouts.
 */
#include "find.h"
#include "support.h"

#include <math.h>

static bool is_as_expected(const GArray *list, const char *expected) {
    if (!list || g_str_equal(expected, "refused"))
        return !list && g_str_equal(expected, "refused");
    g_auto(GStrv) words = g_strsplit(expected, " ", -1);
    bool has_count = g_ascii_isdigit(*expected);
    const OblPosition *last = &g_array_index(list, OblFound, list->len - 1).reading.position;
    bool is_right = list->len == (has_count ? number(words[0]) : 1) &&
                    g_str_equal(obl_frame_id(last->frame), words[has_count]);
    for (int axis = 0; axis < 3; axis++)
        is_right &= fabs(last->value[axis] - number(words[has_count + 1 + axis])) < 1e-8;
    return is_right;
}

static void test_texts(void) {
    g_autofree char *path = source_path("tests/cases/found.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    for (guint i = 0; i < rows->len; i++) {
        char **cells = rows->pdata[i];
        g_autofree char *text = g_strcompress(cells[0]);
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) list = obl_find_positions(text, &OBL_READ_DEFAULTS, &error);
        if (is_as_expected(list, cells[1]))
            continue;
        g_test_message("%s: %s", cells[0], error ? error->message : "misread");
        g_test_fail();
    }
}

static GArray *find_in(const char *name, guint count) {
    g_autofree char *path = source_path(name), *text = NULL;
    g_autoptr(GError) error = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    GArray *list = obl_find_positions(text, &OBL_READ_DEFAULTS, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(list->len, ==, count);
    return list;
}

static void assert_found(const OblFound *found, const char *name, double x, double epoch,
                         OblAlong along, OblSigmas sigmas) {
    const OblUncertainty *uncertainty = &found->reading.uncertainty;
    g_assert_cmpstr(found->name, ==, name);
    g_assert_cmpfloat(found->reading.position.value[0], ==, x);
    g_assert_cmpfloat_with_epsilon(found->reading.epoch, epoch, 1e-3);
    g_assert_cmpint(uncertainty->along, ==, along);
    for (int i = 0; i < 3; i++) {
        g_assert_cmpfloat_with_epsilon(uncertainty->sigmas.sigma[i], sigmas.sigma[i], 1e-9);
        g_assert_cmpfloat_with_epsilon(uncertainty->sigmas.correlation[i], sigmas.correlation[i],
                                       1e-9);
    }
}

static void test_opus(void) {
    g_autoptr(GArray) list = find_in("tests/cases/reports/opus.txt", 2);
    const OblFound *found = (const OblFound *)list->data;
    const OblSigmas SIGMAS = {{0.011, 0.012, 0.014}};
    assert_found(&found[0], "NAD_83(2011)", -1826619.783, 2010, OBL_ALONG_ECEF, SIGMAS);
    assert_found(&found[1], "ITRF2014", -1826620.561, 2021.4521, OBL_ALONG_ECEF, SIGMAS);
    g_assert_true(obl_system_datum(found[0].reading.system) == obl_datum_find("EPSG:6318", NULL));
    g_assert_true(obl_system_datum(found[1].reading.system) == obl_datum_find("ITRF2014", NULL));
}

static void test_other_reports(void) {
    g_autoptr(GArray) sheet = find_in("tests/cases/reports/datasheet.txt", 1),
                      summary = find_in("tests/cases/reports/ppp-summary.txt", 1),
                      log = find_in("tests/cases/reports/site-log.txt", 1);
    assert_found((OblFound *)sheet->data, "ZZ0001", 1095790.78, 2010, OBL_ALONG_ENU,
                 (OblSigmas){{0.0014, 0.0016, 0.004}, {-0.03}});
    /* The covariances are those of the solution, and the variances the totals. */
    assert_found((OblFound *)summary->data, "ZZZZ", 4146524.66, 2024.5, OBL_ALONG_ECEF,
                 (OblSigmas){{0.03 / 1.96, 0.02 / 1.96, 0.05 / 1.96},
                             {-0.4199 * 0.0196 * 0.0098 / (0.03 * 0.02),
                              0.3653 * 0.0196 * 0.0392 / (0.03 * 0.05),
                              -0.7913 * 0.0098 * 0.0392 / (0.02 * 0.05)}});
    assert_found((OblFound *)log->data, "ZZZZ", 4146524.66, 0, OBL_ALONG_NOTHING, (OblSigmas){0});
}

static void test_what_is_stated(void) {
    OblReading reading;
    g_autofree char *remark = NULL;
    /* EGM96 is 48.19 m above the ellipsoid there. */
    g_assert_true(obl_find_position("GPS Altitude : 12.3 m Below Sea Level\nMake : Invented\n"
                                    "GPS Latitude : 49.0112 N\nGPS Longitude : 8.4112 E",
                                    &OBL_READ_DEFAULTS, &reading, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(reading.position.value[2], 48.19 - 12.3, 0.02);
    g_assert_true(obl_find_position(
        " ZZ0002* NAD 83(2011) POSITION- 49 00 40.32(N) 008 24 40.32(E)   SCALED\n"
        " ZZ0002* NAVD 88 ORTHO HEIGHT -   140.6   (meters)      461.    (feet) ADJUSTED",
        &OBL_READ_DEFAULTS, &reading, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(reading.position.value[2], 48.19 + 140.6, 0.02);
    g_assert_true(obl_find_position("All values are on NAD27.\nThe well is at 39.5°N 77.25°W.",
                                    &OBL_READ_DEFAULTS, &reading, &remark, NULL));
    g_assert_true(obl_system_datum(reading.system) == obl_datum_find("EPSG:4267", NULL));
    g_assert_cmpstr(remark, ==, "Taken from the text: “39.5°N 77.25°W”.");
}

static void test_causes(void) {
    static const char *const CASES[][2] = {
        {"Mean 12.3456 45.6789", "Nothing marks “12.3456 45.6789”"},
        {"Station north, latitude 49.0112", "no longitude"},
        {"Koordinaten: 47° 25′ 16″ N, 10° 59′ 7″ O", "O is east in German"},
        {"GPSLatitude: 22/1, 57/1, 6/1\nGPSLongitude: 43/1, 12/1, 3/1", "GPSLatitudeRef"},
        {"49.0112 8.4112 600 pieds", "“pieds”"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(obl_find_positions(CASES[i][0], &OBL_READ_DEFAULTS, &error));
        assert_contains(error->message, CASES[i][1]);
    }
}

static void test_heights_above_sea_level(void) {
    static const char *const TEXTS[] = {
        "Top at 49.0112°N 8.4112°E, 12.5 m above sea level.",
        "Top at 49.0112°N 8.4112°E\nHeight above sea level: 12.5 m",
        "GPSLatitudeRef: N\nGPSLatitude: 49/1, 0/1, 4032/100\nGPSLongitudeRef: E\n"
        "GPSLongitude: 8/1, 24/1, 4032/100\nGPSAltitude: 25/2",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        OblReading reading;
        g_assert_true(obl_find_position(TEXTS[i], &OBL_READ_DEFAULTS, &reading, NULL, NULL));
        g_assert_cmpfloat_with_epsilon(reading.position.value[2], 48.19 + 12.5, 0.02);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/find/texts", test_texts);
    g_test_add_func("/find/what-is-stated", test_what_is_stated);
    g_test_add_func("/find/other-reports", test_other_reports);
    g_test_add_func("/find/causes", test_causes);
    g_test_add_func("/find/heights-above-sea-level", test_heights_above_sea_level);
    g_test_add_func("/find/opus", test_opus);
    return g_test_run();
}
