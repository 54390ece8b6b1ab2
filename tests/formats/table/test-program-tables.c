/* Tables as geodetic programs write them. The layouts are real, the numbers are not. */
#include "collect.h"
#include "lone-point.h"

/* Every row is the worked example, or the round point 49.5, -8.25, 182.9. */
#define XYZ "4146524.6600   613137.8250  4791516.9620"
#define LLA(lat, lon, h) ((OblPosition){OBL_FRAME_LLA, {lat, lon, h}})
#define ROUND LLA(49.5, -8.25, 182.9)

static Collected *read_rows(const char *text, guint count, OblPosition expected) {
    g_test_message("%s", text);
    Collected *collected = collect_text(text);
    assert_all_read(collected, count);
    for (guint i = 0; i < count; i++)
        assert_position(collected_at(collected, i), expected, 1e-9);
    return collected;
}

static void test_names_in_ragged_rows(void) {
    static const char *const CASES[][3] = {
        {"Network     01-MAR-24 10:00\n--------\nLOCAL GEODETIC DATUM: IGS20     EPOCH: "
         "2024-03-01\n\n"
         "NUM  STATION NAME        X (M)         Y (M)         Z (M)    FLAG\n\n"
         "  1  ALDR 99900M001   " XYZ "    A\n  2  BRCH             " XYZ "\n",
         "ALDR 99900M001", "BRCH"},
        {"* A priori values of 2016\n ALDR_GPS " XYZ " -0.0150 0.0010 2015.000 0.001 0.002\n"
         "* moved in 2019\n BRCH_GPS " XYZ " -0.0150 0.0010 2015.000\n",
         "ALDR_GPS", "BRCH_GPS"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = read_rows(
            CASES[i][0], 2, obl_position_from_ecef((OblEcef){4146524.66, 613137.825, 4791516.962}));
        g_assert_cmpstr(collected->names->pdata[0], ==, CASES[i][1]);
        g_assert_cmpstr(collected->names->pdata[1], ==, CASES[i][2]);
    }
}

static void test_layouts(void) {
    static const char *const CASES[] = {
        /* One heading over three numbers, longitude first and positive west. */
        "Site     Longitude (W)      Latitude      Sigma    Height\n"
        "Old 7     8 15  0.000   49 30  0.000      0.012   182.900\n"
        "B         8 15  0.000   49 30  0.000              182.900\n",
        "Pt     Latitude    Longitude   Height\nA 1   49 30.000    -8 15.000    182.9\n"
        "B     49 30.000    -8 15.000    182.9\n",
        /* Headings that end just past their numbers. */
        "Station       B            L        h  Q\nA    49.50000     -8.25000     182.9   1\n"
        "B    49.50000     -8.25000     182.9   2\n",
        /* A word more and a cell less make the right number of cells. */
        "Station   Lat          Lon   Height  Sigma\nBM 12       49.5    -8.25    182.9\n"
        "C           49.5    -8.25    182.9  0.012\n",
        "  GPSTime       Latitude      Longitude     H-Ell Q\n"
        "    (sec)     (+/-D M S)     (+/-D M S)       (m)\n"
        "412345.00  49 30 00.0000  -8 15 00.0000   182.900 1\n"
        "412346.00  49 30 00.0000  -8 15 00.0000   182.900 1\n",
        "Daily position values of one station\nRxy Correlation of X and Y\n"
        "Mean position : 49.4 -8.2 180.1\n*DATE MJD NLat Elong Height Soln\n"
        "20200101 58849.5 49.5 -8.25 182.9 final\n--------\n20200102 58850.5 49.5 -8.25 182.9 "
        "final\n",
        "1\t3000.5\t[2300]\t  11,N\t -22,E\t 180,V\t49.5,Lat\t-8.25,Lon\t182.9,Ellh\t0.01, "
        "0.02\t50,Q\n"
        "2\t3002.5\t[2300]\t  11,N\t -22,E\t 180,V\t49.5,Lat\t-8.25,Lon\t182.9,Ellh\t0.01, "
        "0.02\t50,Q\n",
        "name,lat,lon,h,note\nA,49.5,-8.25,182.9,\"offsets,1,2\nmore\"\nB,49.5,-8.25,182.9,x\n",

        "iTOW,lon,lat,height,hMSL\n1,-8.25,49.5,182900,126000\n2,-8.25,49.5,182900,126000\n",
        "iTOW,lon,lat,height,hMSL\n1,-8.25,49.5,182.9,126\n2,-8.25,49.5,182.9,126\n",
        "lat,lon,alt,alt_ellipsoid\n495000000,-82500000,126000,182900\n495000000,-82500000,1,"
        "182900\n",
        "Station Const Latitude Longitude H(Ortho) h(Ellipse)\n"
        "A FFF 49.300000 -8.150000 126.0 182.9\nB FFF 49.300000 -8.150000 126.0 182.9\n",

        "A,49.500000,-8.250000,20240301,182.9\nB,49.500000,-8.250000,20240302,182.9\n",
        "49.500000 -8.250000 2024 03 01 12 00 05.5 182.9\n49.500000 -8.250000 2024 03 01 12 00 "
        "06.5 182.9\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        collected_free(read_rows(CASES[i], 2, ROUND));
}

static void test_long_preamble(void) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 500; i++)
        g_string_append_printf(text, "Input file %d: day%d.obs\n", i, i);
    collected_free(
        read_rows(g_string_append(text, "lon lat h\n-8.25 49.5 182.9\n")->str, 1, ROUND));
}

static void test_a_date_is_no_height(void) {
    static const char *const DATES[] = {"20240301",        "2024 03 01", "2024-03-01", "12:30:00",
                                        "20240301 123000", "1700000000", "1 3 2024"};
    for (size_t i = 0; i < G_N_ELEMENTS(DATES); i++) {
        g_autofree char *text = g_strdup_printf(
            "A 49.500000 -8.250000 %s\nB 49.500000 -8.250000 %s\n", DATES[i], DATES[i]);
        g_autoptr(Collected) collected = read_rows(text, 2, LLA(49.5, -8.25, 0));
        assert_contains(collected->remarks->str, "No height");
    }
}

/* Were the row taken as merely short, its sigma would become the height. */
static void test_a_row_out_of_line_is_bad(void) {
    g_autoptr(Collected) collected = collect_text("name       lat      lon         h   sigma\n"
                                                  "A 1    49.5000  -8.2500   182.900   0.012\n"
                                                  "B      49.5000  -8.2500   182.900\n"
                                                  "C      49.5000  -8.2500   182.900\n"
                                                  "D 49.5000 -8.2500 0.012\n");
    g_assert_cmpuint(collected->positions->len, ==, 3);
    assert_contains(collected->faults->str, "5: The row is out of line");

    g_autoptr(Collected) spaced = collect_text("name lat lon h flag\nA 49.500000 8.250000 182.9 x\n"
                                               "BM 12 49.500000 8.250000 182.9\n");
    assert_contains(spaced->faults->str, "3: The row is out of line");
}

static void test_seconds_are_no_degrees(void) {
    g_autoptr(Collected) collected = collect_text("Pt          Lat           Lon       h\n"
                                                  "A   N49 30 0.00   W8 15  0.00   182.9\n"
                                                  "B   N49 30 0.00   W8 15  0.00   182.9\n");
    assert_all_read(collected, 2);
    assert_position(collected_at(collected, 0), ROUND, 1e-9);
}

static void test_a_rate_is_no_height(void) {
    g_autoptr(Collected) collected =
        collect_text("*  Long.       Lat.      E & N Rate    H adj.    +-  SITE\n"
                     "  -8.25000   49.50000   24.1   12.0 -0.5    0.20 0.1 ALDR\n");
    g_assert_true(collected->error || collected_at(collected, 0).value[2] == 0);
}

static void test_the_user_counts_either_way(void) {
    static const char TEXT[] =
        "Pt     Latitude     Longitude   Height\nA   49 30 0.000   -8 15 0.000    182.9\n";
    static const char *const LISTS[] = {"name,lat,lon,h", "name,lat,lat,lat,lon,lon,lon,h"};
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
        g_autoptr(Collected) collected =
            collect_bytes(TEXT, strlen(TEXT), &(OblFileOptions){.columns = LISTS[i]});
        assert_all_read(collected, 1);
        assert_position(collected_at(collected, 0), ROUND, 1e-9);
    }
}

static void test_parts_of_offsets_are_refused(void) {
    g_autoptr(Collected) collected =
        collect_text("site reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m)\n"
                     "ALDR 105.8 4569 0.103556 2323584 0.545521 34 0.755651\n");
    assert_contains(collected->error->message, "offsets only");
}

/* Each may be refused, in whole or in part; but no row may be another point. */
static void test_counts_that_match_by_accident(void) {
    static const char *const CASES[] = {
        "Station    Flag  PDOP  Longitude      Latitude       Height Sigma \n"
        "BM 12              1.4    -8.25000000    49.50000000 182.900\n",
        "Station   Longitude         Lat        Height (m)   Flag Sigma Num \n"
        "7         -8 15.000000   49 30.000000      182.900                1\n",
        "Station           Latitude      Longitude         h PDOP Num  Flag\n"
        "ABC            49.50000000    -8.25000000   182.900  1.4   1     A\n"
        "Old mill 3     49.50000000    -8.25000000   182.900  1.4   2\n",
        "Station        Num   Sigma    Longitude      Latitude     Height (m)   Flag\n"
        "ABC                1  0.100    -8.25000000   49.50000000       182.900    A\n"
        "Old mill 3         3  0.012    -8.25000000   49.50000000       182.900\n",
        "Station     Latitude       Longitude     h Num    Remark\n"
        "7         49.500000000     -8.250000000      1    pin\n"
        "ABC       49.500000000     -8.250000000      2    pin\n",
        "Station          Lon               Lat         Height (m)Sigma \n"
        "TP 4 B       -8 15 00.00000     49 30 00.00000    182.900\n",
        "Station   PDOP     Lat       Longitude    Height  Sigma Num \n"
        "Red Hill   1.4   49.50000000 -8.25000000   182.900         1\n",
        "ABC       0.012   49.500000000      -8.250000000    182.900\n"
        "ABC       0.012   49.500000000      -8.250000000    182.900\n"
        "K1                49.500000000      -8.250000000    182.900      A\n",
        "Station     Longitude        Latitude     Height (m)Sigma \n"
        "Red Hill   -8 15 00.00000  49 30 00.00000    182.900\n"
        "7          -8 15 00.00000  49 30 00.00000    182.900\n",
        "A 49.500000 -8.250000 2021.4521 182.9\nB 49.500000 -8.250000 2022.0137 182.9\n",
        "Reference : North\nGPS Position    : 49 deg 30' 0.00\" N, 8 deg 15' 0.00\" W, 182.9 m\n",
        "L1 used 6.312075e-01 2.495345e+00 -2.457276e+00 2614\n"
        "L2 used 7.011136e-03 2.661300e-02 -2.358874e-02 2611\n"
        "L5 used 3.601511e-02 3.983458e-02 -3.721420e-02 2600\n",
    };
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(CASES); i++) {
        const char *text = CASES[i / 2];
        g_test_message("%s", text);
        g_autoptr(Collected) collected =
            collect_bytes(text, strlen(text), &(OblFileOptions){.values_only = i % 2});
        g_assert_true(collected->error || collected->faults->len + collected->positions->len > 0);
        for (guint row = 0; row < collected->positions->len; row++)
            assert_position(collected_at(collected, row), ROUND, 1e-9);
    }
}

static void test_a_damaged_report_is_no_table(void) {
    static const char TEXT[] =
        "Solution\0\nLAT: 49.5\nLON: -8.25\nEL HGT: 182.9\n\n"
        "BASE  LATITUDE  LONGITUDE\nOld Mill 48.5 -7.5\nRed Hill 47.5 -6.5\nEnd of report\n";
    g_autoptr(Collected) collected = collect_bytes(TEXT, sizeof TEXT - 1, NULL);
    g_assert_cmpuint(collected->positions->len, ==, 1);
    assert_position(collected_at(collected, 0), ROUND, 1e-9);
    assert_contains(collected->faults->str, "1: The line holds a zero byte");
}

static void test_heights_like_years(void) {
    g_autoptr(Collected) collected =
        read_rows("49.5 -8.25 2021.45\n", 1, LLA(49.5, -8.25, 2021.45));
    assert_contains(collected->remarks->str, "as years");
}

static void test_doubtful_heights_are_reported(void) {
    static const struct {
        const char *text, *remark;
        double h;
    } CASES[] = {{"49.5 -8.25 240301\n", "dates", 240301},
                 {"49.5 -8.25 60371.5\n", "dates", 60371.5},
                 {"49.5 -8.25 2460371.5\n", "dates", 2460371.5},
                 {"49.50000,-8.25000,0,182.9\n", "all 0", 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = read_rows(CASES[i].text, 1, LLA(49.5, -8.25, CASES[i].h));
        assert_contains(collected->remarks->str, CASES[i].remark);
    }
}

static void test_the_column_of_heights(void) {
    static const char *const WITH[] = {
        "WKT,name,height\nPOINT (-8.25 49.5),A,182.9\n",
        "id;the_geom;elev_cm\n1;POINT(-8.25 49.5);18290\n",
        "WKT,Z\nPOINT (-8.25 49.5),182.9\n",
        "WKT,height\nPOINT Z (-8.25 49.5 182.9),12\n",
        "name,location,altitude\nA,\"49.5, -8.25\",182.9\n",
        "lat,lon,height,hMSL\n49.5,-8.25,182900,126000\n",
        "Lat1,Lon1,Alt1\n49.5,-8.25,182.9\n",
        "lat,lon,azimuth,elevation\n49.5,-8.25,120,182.9\n",
        "Latitude,Longitude,Altitude (m),Altitude WGS84 (m)\n49.5,-8.25,126,182.9\n",
        "49.50000 -8.25000 01032024 182.9\n",
    };
    static const char *const WITHOUT[] = {"width,height,lat,lon\n4000,3000,49.5,-8.25\n",
                                          "lat,lon,azimuth,elevation\n49.5,-8.25,120,31.2\n",
                                          "49.5 -8.25 01032024\n"};
    static const char *const REFUSED[] = {
        "lat,lon,alt (0.1 m)\n49.5,-8.25,1829\n", "lat,lon,alt (in)\n49.5,-8.25,7201\n",
        "lat,lon,Elev (')\n49.5,-8.25,600\n", "49.50000 -8.25000 240301 182.9\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(WITH); i++) {
        g_autoptr(Collected) collected = read_rows(WITH[i], 1, ROUND);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(WITHOUT); i++) {
        g_autoptr(Collected) collected = read_rows(WITHOUT[i], 1, LLA(49.5, -8.25, 0));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(REFUSED); i++) {
        g_autoptr(Collected) collected = collect_text(REFUSED[i]);
        g_assert_nonnull(collected->error);
        assert_contains(collected->error->message, "--columns");
    }
}

static void test_flights_are_in_feet(void) {
    g_autoptr(Collected) flight =
        collect_text("Callsign,Position,Altitude\nAB1,\"49.5,-8.25\",1000\n");
    g_autoptr(Collected) same =
        read_rows("lat,lon,h msl\n49.5,-8.25,304.8\n", 1, collected_at(flight, 0));
}

static void test_the_column_of_names_stays(void) {
    g_autoptr(Collected) collected =
        read_rows("Station,lat,lon,h,SiteName\nA,49.5,-8.25,182.9,Old mill\n", 1, ROUND);
    g_assert_cmpstr(collected->names->pdata[0], ==, "A");
    g_auto(Run) run = run_shell("printf 'SiteName,lat,lon\\nA,0,0\\n' | oblate-cli convert "
                                "--precision 0 --format csv");
    g_assert_cmpstr(run.out, ==, "x,y,z,SiteName\n6378137,0,0,A\n");
}

static void test_lines_that_are_no_rows(void) {
    OblPosition point = obl_position_from_ecef((OblEcef){4146524.66, 613137.825, 4791516.962});
    g_autoptr(Collected) apriori =
        read_rows(" ALDR_GPS " XYZ " 0.001 2015.000\n"
                  " EXTENDED ALDR_GPS PERIODIC 2000 1 1 0 0 365.25 0.001 0.002\n"
                  " EXTENDED ALDR_GPS LOG 2011 3 11 5 46 10.0 0.001 0.002\n",
                  1, point);
    assert_contains(apriori->remarks->str, "2: This line adds");
    g_autoptr(Collected) daily =
        read_rows("+DATA\n*day X Y Z\n 1 " XYZ "\n 2 " XYZ "\n-DATA\n", 2, point);
    g_assert_cmpstr(daily->faults->str, ==, "");
}

static void test_a_file_of_one_point_as_a_position(void) {
    static const char *const CASES[] = {
        "%  GPST          latitude(deg) longitude(deg)  height(m)   Q  ns\n"
        "2024/05/01 12:00:00.000   49.500000000   -8.250000000   182.9000   1  12",
        "name,lon,lat,h\nA,-8.25,49.5,182.9",
        "<trkpt lat=\"49.5\" lon=\"-8.25\"><ele>126</ele><geoidheight>56.9</geoidheight></trkpt>",
    };
    OblReading reading;
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_assert_true(obl_find_lone_point(CASES[i], &OBL_READ_DEFAULTS, &reading, NULL, NULL));
        assert_position(reading.position, ROUND, 1e-9);
    }
    g_assert_false(
        obl_find_lone_point("lat,lon\n49.5,8\n50.5,9", &OBL_READ_DEFAULTS, &reading, NULL, NULL));
    g_assert_false(
        obl_find_lone_point("lat,lon\n49.5,8\n95.5,9", &OBL_READ_DEFAULTS, &reading, NULL, NULL));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/program-tables/names-in-ragged-rows", test_names_in_ragged_rows);
    g_test_add_func("/program-tables/layouts", test_layouts);
    g_test_add_func("/program-tables/long-preamble", test_long_preamble);
    g_test_add_func("/program-tables/a-date-is-no-height", test_a_date_is_no_height);
    g_test_add_func("/program-tables/a-row-out-of-line-is-bad", test_a_row_out_of_line_is_bad);
    g_test_add_func("/program-tables/parts-of-offsets-are-refused",
                    test_parts_of_offsets_are_refused);
    g_test_add_func("/program-tables/seconds-are-no-degrees", test_seconds_are_no_degrees);
    g_test_add_func("/program-tables/a-rate-is-no-height", test_a_rate_is_no_height);
    g_test_add_func("/program-tables/the-user-counts-either-way", test_the_user_counts_either_way);
    g_test_add_func("/program-tables/counts-that-match-by-accident",
                    test_counts_that_match_by_accident);
    g_test_add_func("/program-tables/heights-like-years", test_heights_like_years);
    g_test_add_func("/program-tables/doubtful-heights-are-reported",
                    test_doubtful_heights_are_reported);
    g_test_add_func("/program-tables/the-column-of-heights", test_the_column_of_heights);
    g_test_add_func("/program-tables/the-column-of-names-stays", test_the_column_of_names_stays);
    g_test_add_func("/program-tables/flights-are-in-feet", test_flights_are_in_feet);
    g_test_add_func("/program-tables/lines-that-are-no-rows", test_lines_that_are_no_rows);
    g_test_add_func("/program-tables/a-file-of-one-point-as-a-position",
                    test_a_file_of_one_point_as_a_position);
    g_test_add_func("/program-tables/a-damaged-report-is-no-table",
                    test_a_damaged_report_is_no_table);
    return g_test_run();
}
