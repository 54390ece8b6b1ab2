#include "read.h"
#include "support.h"

static void assert_reads(const char *text, const OblReadOptions *options, OblPosition expected) {
    OblReading reading;
    g_autoptr(GError) error = NULL;
    if (!obl_read_position(text, options, &reading, &error))
        g_error("“%s” is refused: %s", text, error->message);
    g_test_message("%s", text);
    assert_position(reading.position, expected, 1e-9);
}

static void assert_refused(const char *text, const OblReadOptions *options, const char *cause) {
    OblReading reading;
    g_autoptr(GError) error = NULL;
    const double *value = reading.position.value;
    if (obl_read_position(text, options, &reading, &error))
        g_error("“%s” is read as %.9g %.9g %.9g", text, value[0], value[1], value[2]);
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_test_message("%s: %s", shown, error->message);
    assert_contains(error->message, cause);
}

static OblReadOptions options_from(const char *flags) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    const char *value = strchr(flags, ' ');
    if (g_str_has_prefix(flags, "--from"))
        options.frame_known = obl_frame_from_id(value + 1, &options.frame);
    else if (value)
        g_assert_true(obl_unit_from_id(value + 1, strstr(flags, "angles") ? &options.angles
                                                                          : &options.lengths));
    return options;
}

/* The words that the message for each refused case must hold, in the order of the table. */
static const char *const CAUSES[] = {"swapped",
                                     "west in Spanish",
                                     "“V”",
                                     "Two latitudes",
                                     "Minutes",
                                     "fraction",
                                     "ddmm.mm",
                                     "km underground, and it looks like a map grid",
                                     "both as decimal marks and as separators",
                                     "one value",
                                     "not a number",
                                     "too large",
                                     "“x”"};

static void test_cases(void) {
    g_autofree char *path = source_path("tests/cases/positions.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    size_t refused = 0;
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        OblReadOptions options = options_from(row[1]);
        OblFrame frame;
        if (obl_frame_from_id(row[2], &frame)) {
            /* The table gives longitudes wrapped, as the conversion does. */
            double second = number(row[4]) + (strstr(row[6], "0 to 360") ? 360 : 0);
            assert_reads(row[0], &options,
                         (OblPosition){frame, {number(row[3]), second, number(row[5])}});
        } else {
            g_assert_cmpuint(refused, <, G_N_ELEMENTS(CAUSES));
            assert_refused(row[0], &options, CAUSES[refused++]);
        }
    }
    g_assert_cmpuint(refused, ==, G_N_ELEMENTS(CAUSES));
}

static void test_manual(void) {
    g_autofree char *path = source_path("docs/notations.md");
    g_autofree char *page = read_file(path);
    g_autoptr(GRegex) example =
        g_regex_new("^\\| `(.+?)` \\| (?:refused|([A-Z]+|\\w+:\\w+) (\\S+) (\\S+) (\\S+)) \\|",
                    G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int count = 0;
    for (g_regex_match(example, page, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL), count++) {
        g_auto(GStrv) cells = g_match_info_fetch_all(match);
        OblFrame frame;
        OblReading reading;
        if (cells[2] && strchr(cells[2], ':')) {
            g_assert_true(obl_read_position(cells[1], &OBL_READ_DEFAULTS, &reading, NULL));
            g_assert_true(reading.position.grid == obl_grid_find(cells[2], NULL));
        }
        if (cells[2] && obl_frame_from_id(strchr(cells[2], ':') ? "grid" : cells[2], &frame))
            assert_reads(
                cells[1], &OBL_READ_DEFAULTS,
                (OblPosition){frame, {number(cells[3]), number(cells[4]), number(cells[5])}});
        else
            assert_refused(cells[1], &OBL_READ_DEFAULTS, " ");
    }
    g_assert_cmpint(count, >, 30);
}

static void test_more_of_each_kind(void) {
    static const struct {
        const char *text;
        double lat, lon, h;
    } CASES[] = {
        {"N49E8", 49, 8, 0},
        {"49N8W", 49, -8, 0},
        {"8E49N", 49, 8, 0},
        {"49 N 8 E 100", 49, 8, 100},
        {"49.5 S, 8.25", -49.5, 8.25, 0},
        {"N 49° 30.6 E 8° 15.0", 49.51, 8.25, 0},
        {"49° 8° 30", 49, 8, 30},
        {"49° 30' 8° 15' 20", 49.5, 8.25, 20},
        {"49 30 8 15 20", 49.5, 8.25, 20},
        {"49 30 36 8 15 0 20.5", 49.51, 8.25, 20.5},
        {"49°.5 8°.25", 49.5, 8.25, 0},
        {"49d30m36S 8d15m00E", -49.51, 8.25, 0},
        {"49D30M36S 8D15M00E", -49.51, 8.25, 0},
        {"49d30m36sS 8d15m00sW 3m", -49.51, -8.25, 3},
        {"49°30'36s 8°15'00w", -49.51, -8.25, 0},
        {"49 degrees 30 minutes North, 8 degrees 15 minutes West", 49.5, -8.25, 0},
        {"Latitude: 49.5\r\nLongitude: -8.25\r\nHeight (ft): 100\r\n", 49.5, -8.25, 30.48},
        {"Breite\t49,5\nLänge\t8,25\nHöhe\t3 m", 49.5, 8.25, 3},
        {"纬度：39.9，经度：116.4，高程：50米", 39.9, 116.4, 50},
        {"南纬33度51分西经70度30分", -33.85, -70.5, 0},
        {"49.5\t8.25\t3", 49.5, 8.25, 3},
        {"\"49,5\",\"8,25\"", 49.5, 8.25, 0},
        {"49,8,100", 49, 8, 100},
        {"49.5, 8.25, 1 234.5", 49.5, 8.25, 1234.5},
        {"49.5 8.25 1,234.5", 49.5, 8.25, 1234.5},
        {"48.137\u00a0115.5\u00a0100", 48.137, 115.5, 100},
        {"\u200e-.5 .25", -0.5, 0.25, 0},
        {"+4930-00815/", 49.5, -8.25, 0},
        {"-493036+0081500-12CRSWGS_84/", -49.51, 8.25, -12},
        {"geo:0,0?q=49.5,8.25(Home)", 49.5, 8.25, 0},
        {"https://www.google.com/maps/search/?api=1&query=49.5%2C-8.25", 49.5, -8.25, 0},
        {"https://www.google.de/maps/@49.5,8.25,14z", 49.5, 8.25, 0},
        {"https://yandex.com/maps/?ll=8.25%2C49.5&z=9", 49.5, 8.25, 0},
        {"SRID=4326;POINT(8.25 49.5)", 49.5, 8.25, 0},
        {"POINT M (8.25 49.5 77)", 49.5, 8.25, 0},
        {"{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[8.25,49.5,3]}}",
         49.5, 8.25, 3},
        {"{\"name\":\"x\",\"latitude\":\"49.5\",\"longitude\":8,\"altitude\":null}", 49.5, 8, 0},
        {"{lat: 49.5, lng: 8.25}", 49.5, 8.25, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_reads(CASES[i].text, &OBL_READ_DEFAULTS,
                     (OblPosition){OBL_FRAME_LLA, {CASES[i].lat, CASES[i].lon, CASES[i].h}});
}

static void test_nothing_is_guessed(void) {
    static const char *const CASES[][2] = {
        {"", "no number"},
        {"49,8", "one value"},
        {"49 30 15 N", "one value"},
        {"49° 30", "one value"},
        {"49,8 100.5", "two ways"},
        {"49°30' 8° 30", "two ways"},
        {"49 N 8", "two ways"},
        {"1 49.5 8.4 100", "do not divide"},
        {"49.5 8.4 1 234", "groups of digits"},
        {"49.5 - 8.4", "sign"},
        {"49.5,,8.4", "not understood"},
        {"49.5\t\t8.4", "not understood"},
        {"49.5² 8", "“²”"},
        {"49 8 inf", "not a number"},
        {"49 8 100 mi", "“mi”"},
        {"(49.5) 8", "Brackets"},
        {"49°30'75\" 8°0'0\"", "Seconds"},
        {"1.2.3 4", "do not fit together"},
        {"x=8.4 y=49", "Z is missing"},
        {"lat=49 y=8", "labels"},
        {"E 456947 N 5428872", "map grid"},
        {"823.4 1250.4 82.7", "--from"},
        {"geo:0,0?q=Karlsruhe", "geo:"},
        {"geo:49,8;crs=moon-2011", "geo:"},
        {"https://maps.app.goo.gl/abc", "link"},
        {"SRID=4807;POINT(8 49)", "Greenwich"},
        {"POINT (8 49, 9 50)", "WKT"},
        {"{\"a\": 1}", "JSON"},
        {"49 8 \xff", "UTF-8"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_refused(CASES[i][0], &OBL_READ_DEFAULTS, CASES[i][1]);
    g_autofree char *long_text = g_strnfill(4097, ' ');
    assert_refused(long_text, &OBL_READ_DEFAULTS, "4 kB");
    OblReadOptions ecef = options_from("--from ecef");
    assert_refused("49°N 8°E 5", &ecef, "ECEF was asked for");
}

static void test_notes(void) {
    static const struct {
        const char *text, *flags;
        unsigned notes;
    } CASES[] = {
        {"49 8 1", "", 0},
        {"49 8", "", OBL_NOTE_NO_HEIGHT},
        {"49,123 8,5 1,234", "", OBL_NOTE_DECIMAL_COMMA},
        {"49,123 8,5 1,2345", "", 0},
        {"40 N -74 W 0", "", OBL_NOTE_SIGN_AND_LETTER},
        {"37.41 -122.07 12", "--from ecef", OBL_NOTE_LIKE_DEGREES},
        {"5000000 5000000 0", "", OBL_NOTE_LIKE_MAP_GRID},
        {"https://osm.org/#map=15/49.02/8.40", "", OBL_NOTE_MAP_CENTRE | OBL_NOTE_NO_HEIGHT},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblReadOptions options = options_from(CASES[i].flags);
        OblReading reading;
        g_assert_true(obl_read_position(CASES[i].text, &options, &reading, NULL));
        g_assert_cmpuint(reading.notes, ==, CASES[i].notes);
    }
}

static void test_single_values(void) {
    static const struct {
        const char *text;
        int axis;
        double value;
    } CASES[] = {
        {"6378 137,000m", 2, 6378137},
        {"4191611,23536 m", 2, 4191611.23536},
        {"4,146,524", 2, 4146524},
        {"1,234", 2, 1.234},
        {"1.234,5", 2, 1234.5},
        {"h = 1.5 km", 2, 1500},
        {"12.", 2, 12},
        {"49.011 242 4", 0, 49.0112424},
        {"49 30", 0, 49.5},
        {"49°0", 0, 49},
        {"- 0°30'", 0, -0.5},
        {"49d30m36s", 0, 49.51},
        {"W 8 15", 1, -8.25},
        {"1e1", 1, 10},
    };
    OblValueReading reading;
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_test_message("%s", CASES[i].text);
        g_assert_true(obl_read_value(CASES[i].text, OBL_FRAME_LLA, CASES[i].axis,
                                     &OBL_READ_DEFAULTS, &reading, NULL));
        assert_near(reading.value, CASES[i].value, 1e-12);
    }
}

static void test_unfinished_values(void) {
    static const struct {
        const char *text;
        int axis;
        bool unfinished;
    } CASES[] = {
        {"", 0, true},      {"-", 0, true},       {"N", 0, true},      {"49:", 0, true},
        {"49 no", 0, true}, {"1e", 2, true},      {"1e-", 2, true},    {"12 k", 2, true},
        {"4 14", 2, true},  {"4,146,5", 2, true}, {"3 us-", 2, true},  {"91", 0, false},
        {"491", 0, false},  {"49 E", 0, false},   {"12 q", 2, false},  {"12°", 2, false},
        {"1e13", 2, false}, {"lon=8", 0, false},  {"49°61", 0, false}, {"abc", 0, false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblValueReading reading;
        g_test_message("%s", CASES[i].text);
        g_assert_false(obl_read_value(CASES[i].text, OBL_FRAME_LLA, CASES[i].axis,
                                      &OBL_READ_DEFAULTS, &reading, NULL));
        g_assert_cmpint(obl_value_is_unfinished(CASES[i].text, OBL_FRAME_LLA, CASES[i].axis,
                                                &OBL_READ_DEFAULTS),
                        ==, CASES[i].unfinished);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/read/cases", test_cases);
    g_test_add_func("/read/manual", test_manual);
    g_test_add_func("/read/more-of-each-kind", test_more_of_each_kind);
    g_test_add_func("/read/nothing-is-guessed", test_nothing_is_guessed);
    g_test_add_func("/read/notes", test_notes);
    g_test_add_func("/read/single-values", test_single_values);
    g_test_add_func("/read/unfinished-values", test_unfinished_values);
    return g_test_run();
}
