#include "collect.h"

static const OblGeodetic CLEAN[] = {
    {48.137, 11.5755, 565.25}, {-0.21, -78.49, 2850.5}, {-33.857, 151.215, -4.125}};

static void assert_clean(const Collected *collected, guint count) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    assert_all_read(collected, count);
    for (guint i = 0; i < count; i++)
        assert_near(obl_ecef_distance(solve_on_wgs84(collected_at(collected, i)).ecef,
                                      obl_ecef_from_geodetic(&wgs84, CLEAN[i])),
                    0, 1e-3);
}

static void test_cases(void) {
    g_autofree char *folder = source_path("tests/cases/files");
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(files)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_test_message("%s", name);
        g_autoptr(Collected) collected = collect_file(path, NULL);
        assert_clean(collected, 3);
        g_assert_cmpstr(collected->names->pdata[0], ==,
                        name[0] == 'e'   ? "101"
                        : name[1] == 'h' ? "控制点1"
                                         : "Süd 1");
        g_assert_cmpstr(collected->names->pdata[2], ==,
                        name[0] == 'e'   ? "103"
                        : name[1] == 'h' ? "控制点3"
                                         : "007");
    }
    g_assert_cmpint(count, ==, 9);
}

static void test_encodings_separators_and_line_ends(void) {
    static const char *const NAMES[][2] = {{"UTF-8", "Süd"},
                                           {"UTF-16", "Süd"},
                                           {"UTF-16BE", "控制点"},
                                           {"UTF-16LE", "Süd"},
                                           {"UTF-32", "Süd"},
                                           {"WINDOWS-1252", "Größe"},
                                           {"WINDOWS-1252", "Ölmühle"},
                                           {"GB18030", "控制点"},
                                           {"GB18030", "北京"},
                                           {"SHIFT_JIS", "冷川峠"},
                                           {"SHIFT_JIS", "つくば"}};
    static const char *const ENDS[] = {"\n", "\r\n", "\r"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES) * 15; i++) {
        const char *const *name = NAMES[i / 15];
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "name,lat,lon,h\n%s,48.137,11.5755,565.25\n\nB,-0.21,-78.49,2850.5",
                        name[1]);
        g_strdelimit(text->str, ",", ",;\t| "[i % 5]);
        g_string_replace(text, "\n", ENDS[i % 3], 0);
        gsize size;
        g_autofree char *bytes = g_convert(text->str, -1, name[0], "UTF-8", NULL, &size, NULL);
        g_autoptr(Collected) collected = collect_bytes(bytes, size, NULL);
        assert_clean(collected, 2);
        g_assert_cmpstr(collected->names->pdata[0], ==, name[1]);
    }
}

static void test_encoding_shows_late(void) {
    g_autoptr(GString) text = g_string_new("name,lat,lon,h\n");
    for (int i = 0; i < 9000; i++)
        g_string_append(text, "P,48.137,11.5755,565.25\r\n");
    g_autoptr(Collected) collected =
        collect_text(g_string_append(text, "Br\374cke,1,2,3\r\n")->str);
    assert_all_read(collected, 9001);
    g_assert_cmpstr(collected->names->pdata[9000], ==, "Brücke");
}

static void test_layouts(void) {
    static const char *const CASES[][2] = {
        {"48.137 11.5755 565.25\n-0.21\t-78.49   2850.5\n", ""},
        {"48,137 11,5755 565,25\n-0,21 -78,49 2850,5\n", ""},
        {"48.137, 11.5755, 565.25\n-0.21, -78.49, 2850.5\n", ""},
        {"Survey of 12 March 2024\n\nA 48.137 11.5755 565.25 # first\nB -0.21 -78.49 2850.5\n",
         "A"},
        {"N1,48.137,11.5755,565.25\nN2,-0.21,-78.49,2850.5\n", "N1"},
        {"name lat lon height (m)\nSüd 1 48.137 11.5755 565.25\nB -0.21 -78.49 2850.5\n", "Süd 1"},
        {"# lat lon h id\n48.137 11.5755 565.25 old church\n-0.21 -78.49 2850.5 B\n", "old church"},
        {"sep=;\nHÖHE;Punkt-Nr.;LÄNGE;BREITE\nkm;;gon;gon\n0,56525;A;12,861666667;53,485555556\n2,"
         "8505;B;-87,211111111;-0,233333333\n",
         "A"},
        {"点号,经度（度）,纬度B,大地高H(m)\nA,11.5755,48.137,565.25\nB,-78.49,-0.21,2850.5\n", "A"},
        {"id,lat,ns,lon,ew,H,h\nA,48.137,N,11.5755,E,520,565.25\nB,0.21,S,78.49,W,2820,2850.5\n",
         "A"},
        {"id,lat (dd.mmss),lon "
         "(dd.mmss),h\nA,48.08132,11.34318,565.25\nB,-0.1236,-78.2924,2850.5\n",
         "A"},
        {"A 48 08 13.2 N 11 34 31.8 E 565.25\nB 0 12 36 S 78 29 24 W 2850.5\n", "A"},
        {"11°34'31.8\"E;48°08'13.2\"N;565.25\n78°29'24\"W;0°12'36\"S;2850.5\n", ""},
        {"WKT,name\n\"POINT Z (11.5755 48.137 565.25)\",A\n\"POINT Z (-78.49 -0.21 2850.5)\",B\n",
         "A"},
        {"geo:48.137,11.5755,565.25\nX=1273247.1178 Y=-6252623.4444 Z=-23230.9946\n", ""},
        {"| name | lat | lon | h |\n|---|---|---|---|\n| A | 48.137 | 11.5755 | 565.25 |\n| B | "
         "-0.21 | -78.49 | 2850.5 |\n",
         "A"},
        {"name,lat,lon,h\n\"two\nlines, "
         "\"\"quoted\"\"\",48.137,11.5755,565.25\nname,lat,lon,h\nB,-0.21,-78.49,2850.5,,\n",
         "two\nlines, \"quoted\""},
        {"name,lat,lon,h\nA,48.137,11.5755,565.25\nB,-0.21,-78.49,2850.5\nTotal,47.927,-66.9145,"
         "3415.75\n",
         "A"},
        {"name,longitud,latitud,altura\nA,11.5755,48.137,565.25\nB,-78.49,-0.21,2850.5\n", "A"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = collect_text(CASES[i][0]);
        assert_clean(collected, 2);
        g_assert_cmpstr(collected->names->pdata[0], ==, CASES[i][1]);
    }
}

static void test_the_user_has_the_last_word(void) {
    static const struct {
        const char *text;
        OblFileOptions options;
    } CASES[] = {
        {"7 11.5755 48.137 565.25", {.columns = "-,lon,lat,h"}},
        {"7 11.5755 48.137 565.25", {.columns = "lat=3,lon=2,h=4"}},
        {"p,q,w\n11.5755,48.137,565.25", {.columns = "lat=q,lon=p,h=w"}},
        {"48 08 13.2 11 34 31.8 565.25 x", {.columns = "lat,lat,lat,lon,lon,lon,h"}},
        {"lat,lon,height (ft)\n11.5755,48.137,1854.49475", {.columns = "lon,lat,h"}},
        {"lat,lon,h\n48.08132,11.34318,1854.49475",
         {.angles_known = true,
          .angles = OBL_UNIT_DD_MMSS,
          .lengths_known = true,
          .lengths = OBL_UNIT_FT}},
        {"\xc0,48.137,11.5755,565.25", {.encoding = "windows-1251"}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected =
            collect_bytes(CASES[i].text, strlen(CASES[i].text), &CASES[i].options);
        assert_clean(collected, 1);
        if (CASES[i].options.encoding)
            g_assert_cmpstr(collected->names->pdata[0], ==, "А");
    }
}

static void test_bad_rows_are_named(void) {
    static const char *const CASES[][2] = {
        {"C,91,0,0", "beyond 90"},       {"C,1,two,3", "Longitude"},
        {"C,1,2", "ends before Height"}, {"C,1,5,2,5,3", "6 cells"},
        {"C,(1.5),2,3", "negative"},     {"C,1.5,2.5,\"2,850\"", "thousands"},
        {"\"C,1,2,3", "quote"},          {"C,nan,2,3", "not a number"},
        {"C,,2,3", "Latitude"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = g_strconcat("name,lat,lon,h\nA,48.137,11.5755,565.25\n",
                                            CASES[i][0], "\n\"B\",-0.21,-78.49,2850.5\n", NULL);
        g_autoptr(Collected) collected = collect_text(text);
        g_assert_true(g_str_has_prefix(collected->faults->str, "3: "));
        assert_contains(collected->faults->str, CASES[i][1]);
        g_string_truncate(collected->faults, 0);
        assert_clean(collected, 2);
    }
}

static void test_nothing_is_assumed_in_silence(void) {
    g_autoptr(Collected) collected =
        collect_text("name,lat,lon,h,note\n#12,1.5,2.5,3.5,x\nA,48.137,11.5755,,kept\n");
    assert_all_read(collected, 1);
    assert_contains(collected->remarks->str, "2: This line is skipped as a comment");
    assert_contains(collected->remarks->str, "3: No height");
    g_assert_cmpstr(collected->extras->pdata[0], ==, "note=kept|");

    g_autoptr(Collected) mixed =
        collect_text("4178021.9379 855763.0765 4727476.7902\n49 8 100\n6378137 0 0\n");
    assert_contains(mixed->faults->str, "2: The other rows are ECEF");

    g_autoptr(Collected) sea =
        collect_text("lat,lon,height MSL\n49.011242404,8.411255267,134.71\n");
    assert_near(collected_at(sea, 0).value[2], 182.8985, 0.01);
    assert_contains(sea->description, "EGM96");
}

static void test_refusals(void) {
    static const char *const CASES[][2] = {
        {"", "no points"},
        {"name,lat,lon,h\n", "no points"},
        {"A,456947.52,5428872.51,134.7\nB,456950.12,5428880.33,135.1\n", "map-grid"},
        {"id,x,y,z\nA,3456947.52,5428872.51,134.7\n", "map-grid"},
        {"id,Easting,Northing,Height\nA,456947.52,5428872.51,134.7\n", "map grid"},
        {"1 48.137 11.575\n2 48.138 11.576\n", "--columns"},
        {"151.2 -33.8 4\n151.3 -33.9 5\n", "longitude may come first"},
        {"1000.5 2000.5 30\n1100.5 2100.5 31\n", "--from"},
        {"lat,lon,height (fathoms)\n1,2,3000\n", "height (fathoms)"},
        {"lat,lon,lat,lon\n1,2,3,4\n", "Columns 1 and 3"},
        {"a,Longitude Zapad,Latitude Nord\nA,1.5,2.5\n", "Longitude Zapad"},
        {"Dear reader,\nthis is a letter.\n", "No columns of coordinates"},
        {"PK\3\4\1\2\3\4\5", "archive is damaged"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = collect_text(CASES[i][0]);
        g_assert_cmpuint(collected->positions->len, ==, 0);
        g_assert_nonnull(collected->error);
        assert_contains(collected->error->message, CASES[i][1]);
    }
}

static void test_long_lines(void) {
    for (int over = 0; over < 2; over++) {
        g_autofree char *name = g_strnfill(OBL_MAX_LINE_BYTES - strlen(",1,2,3") + over, 'n');
        g_autofree char *text = g_strconcat("name,lat,lon,h\n", name, ",1,2,3\nB,4,5,6\n", NULL);
        g_autoptr(Collected) collected = collect_text(text);
        g_assert_cmpuint(collected->positions->len, ==, 2 - over);
        g_assert_cmpstr(collected->faults->str, ==,
                        over ? "2: The line is longer than 64 kB\n" : "");
    }
}

static void test_fast_rows_match_the_general_way(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(8);
    for (const char *separator = " ,\t;"; *separator; separator++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int i = 0; i < 5000; i++) {
            OblGeodetic point = random_geodetic(rand, -1e4, 1e5);
            int decimals = g_rand_int_range(rand, 0, 20);
            g_string_append_printf(text, "%.*f%c%+.*f%c%.*f\n", decimals, point.lat * 1.01,
                                   *separator, decimals, point.lon, *separator, decimals / 2,
                                   point.h);
        }
        g_autoptr(Collected) fast =
            collect_bytes(text->str, text->len, &(OblFileOptions){.values_only = true});
        g_autoptr(Collected) general = collect_bytes(text->str, text->len, NULL);
        g_assert_cmpuint(fast->positions->len, >, 4900);
        g_assert_cmpuint(fast->positions->len, ==, general->positions->len);
        g_assert_cmpstr(fast->faults->str, ==, general->faults->str);
        for (guint i = 0; i < fast->positions->len; i++)
            assert_position(collected_at(fast, i), collected_at(general, i), 0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tables/cases", test_cases);
    g_test_add_func("/tables/encodings-separators-and-line-ends",
                    test_encodings_separators_and_line_ends);
    g_test_add_func("/tables/encoding-shows-late", test_encoding_shows_late);
    g_test_add_func("/tables/layouts", test_layouts);
    g_test_add_func("/tables/the-user-has-the-last-word", test_the_user_has_the_last_word);
    g_test_add_func("/tables/bad-rows-are-named", test_bad_rows_are_named);
    g_test_add_func("/tables/nothing-is-assumed-in-silence", test_nothing_is_assumed_in_silence);
    g_test_add_func("/tables/refusals", test_refusals);
    g_test_add_func("/tables/long-lines", test_long_lines);
    g_test_add_func("/tables/fast-rows-match-the-general-way",
                    test_fast_rows_match_the_general_way);
    return g_test_run();
}
