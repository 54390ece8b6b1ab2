/* What a table says of itself is obeyed or reported, and a guess is earned. */
#include "collect.h"

#define RTKLIB_LLA "%  GPST latitude(deg) longitude(deg) height(m) Q\n"
#define RTKLIB_ECEF "%  GPST x-ecef(m) y-ecef(m) z-ecef(m) Q\n"

static void test_last_row(void) {
    static const struct {
        const char *text;
        guint count;
        double last[3];
    } CASES[] = {
        {"# units: feet\nlat,lon,h\n49.5,8.5,1000\n", 1, {49.5, 8.5, 304.8}},
        {"Heights are in feet\n49.5 8.5 1000\n", 1, {49.5, 8.5, 304.8}},
        {"# units: feet\nlat,lon,h (m)\n49.5,8.5,1000\n", 1, {49.5, 8.5, 1000}},
        {"49.5 8.5 1\n# units: km\n49.5 8.5 1\n", 2, {49.5, 8.5, 1000}},
        {"lat,lon,h,unit\n1.5,2.5,3,m\n49.5,8.5,1000,ft\n", 2, {49.5, 8.5, 304.8}},
        {"h unit,lat,lon,h\nft,49.5,8.5,1000\n", 1, {49.5, 8.5, 304.8}},
        {"lat,lon,h (m),depth,unit\n49.5,8.5,1000,6,ft\n", 1, {49.5, 8.5, 1000}},
        {"10 66.146495756 598.213043\n26 -68.784987247 0.000000\n", 2, {26, -68.784987247, 0}},
        {"#Label,X/Longitude,Y/Latitude,Z/Altitude,X_error\nA,8.5,49.5,7,0.1\n", 1, {49.5, 8.5, 7}},
        {"OID,POINT_X,POINT_Y,POINT_Z\n1,8.5,49.5,7\n", 1, {49.5, 8.5, 7}},
        {"naam;lengtegraad;breedtegraad;hoogte\nA;8.5;49.5;7\n", 1, {49.5, 8.5, 7}},
        {"lat,lon,alt\ndegrees_north,degrees_west,ft\n49.5,8.5,1000\n", 1, {49.5, -8.5, 304.8}},
        {"lat,lon,h,hemisphere\n49.5,8.5,7,S\n", 1, {-49.5, 8.5, 7}},
        {"lat,lon,h,hemisphere\n-49.5,8.5,7,S\n", 1, {-49.5, 8.5, 7}},
        {"lat,lon,h,size\n49.5,8.5,7,S\n", 1, {49.5, 8.5, 7}},
        {"A,49.5,8.5,1000,ft\n", 1, {49.5, 8.5, 304.8}},
        {"A,49.5,8.5,1000,CM\n", 1, {49.5, 8.5, 1000}},
        {"Linear unit: International Feet\nlat,lon,h\n49.5,8.5,1000\n", 1, {49.5, 8.5, 304.8}},
        {"# lat/lon in gon\nlat,lon,h\n50,10,7\n", 1, {45, 9, 7}},
        {"2024 05 01 12 00 01 49.51234 8.51234 182.9\n", 1, {49.51234, 8.51234, 182.9}},
        {"1 0 0 16 0 0 0 0 49.51234 8.51234 182.9 1\n2 0 0 16 0 0 0 0 49.61234 8.61234 183.9 1\n",
         2,
         {49.61234, 8.61234, 183.9}},
        {"lat,lon,height (mm)\n1,2,3000\n", 1, {1, 2, 3}},
        {"Lat (S),Longitude West\n1.5,2.5\n", 1, {-1.5, -2.5, 0}},
        {"Lat N/S,Lon E/W\n1.5,2.5\n", 1, {1.5, 2.5, 0}},
        {"lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n49,30,36,-8,15,0\n", 1, {49.51, -8.25, 0}},
        {"LATDD LATMN LATSS LONDD LONMN LONSS\n49 30 36 -8 15 0\n", 1, {49.51, -8.25, 0}},
        {"Lat,,,Lon,,,h\n49,30,36,-8,15,0,7\n", 1, {49.51, -8.25, 7}},
        {"7;49.5N;8.5W\n8;49.5N;8.5W\n", 2, {49.5, -8.5, 0}},
        {"LatRef,LonRef,Lat,Lon\nS,W,1.5,2.5\n", 1, {-1.5, -2.5, 0}},
        {"lat,lon,h\n1.5,2.5,n/a\n", 1, {1.5, 2.5, 0}},
        {"lat,lon,h\n1.5,2.5,3\nlon,lat,h (ft)\n8.5,49.5,1000\n", 2, {49.5, 8.5, 304.8}},
        {"# lat lon h\n1.5 2.5 3\n# lon lat h\n8.5 49.5 1000\n", 2, {49.5, 8.5, 1000}},
        {"# units: ft\nlat,lon,h\n1.5,2.5,3\nlon;lat;h\n8.5;49.5;1000\n", 2, {49.5, 8.5, 1000}},
        {"lat,lon,h\n1.5,2.5,3\nlat,lon,h\ndeg,deg,ft\n49.5,8.5,1000\n", 2, {49.5, 8.5, 304.8}},
        {"  1.0e+03 *\n\n  0.0495 0.0085 1.0000\n", 1, {49.5, 8.5, 1000}},
        {"EPSG:4326\n-112.5 41.5 1310.25\n", 1, {41.5, -112.5, 1310.25}},
        {"7,49.0112,8.4112\n8,49.02,8.42\n", 2, {49.02, 8.42, 0}},
        {"A N49 30 36 E112 15 0.0 5.5 x\nB N49 30 36 W112 15 0.0 5.5 x\nC S 9 30 36 E 12 15 0.0 "
         "5.5 x\n",
         3,
         {-9.51, 12.25, 5.5}},
        {RTKLIB_LLA "2320 1.0 49.5 8.5 100.0 1\n" RTKLIB_ECEF "2320 2.0 6378137.0 0.0 0.0 1\n",
         2,
         {6378137, 0, 0}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_test_message("%s", CASES[i].text);
        g_autoptr(Collected) collected = collect_text(CASES[i].text);
        assert_all_read(collected, CASES[i].count);
        for (int axis = 0; axis < 3; axis++)
            assert_near(collected_at(collected, CASES[i].count - 1).value[axis],
                        CASES[i].last[axis], 1e-9);
    }
}

static void test_sea_level(void) {
    static const char *const CASES[] = {
        "# Height type: orthometric\n49.011242404 8.411255267 134.71\n",
        "lat,lon,alt\ndeg,deg,m MSL\n49.011242404,8.411255267,134.71\n",
        "lat,lon,alt,GPSAltitudeRef\n49.011242404,8.411255267,134.71,Above Sea Level\n",
        "# heights: MSL\n49.011242404 8.411255267 134.71\n",
        "# vertical datum: EGM96\nlat,lon,h\n49.011242404,8.411255267,134.71\n",
        "lat,lon,h,crs\n49.011242404,8.411255267,134.71,EPSG:4326+5773\n",
        "lat,lon,h,vertical datum\n49.011242404,8.411255267,134.71,MSL\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = collect_text(CASES[i]);
        assert_all_read(collected, 1);
        assert_near(collected_at(collected, 0).value[2], 182.8985, 0.01);
    }
}

static void test_remarks(void) {
    static const char *const CASES[][2] = {
        {"# datum: NAD27\nlat,lon\n41.5,-112.5\n", "NAD27"},
        {"Datum,NAD27,\nlat,lon,h\n41.5,-112.5,3\n", "is on NAD27"},
        {"Datum,Tokyo\nlat,lon\n35.5,139.5\n", "Tokyo"},
        {"Lat (DMS),Lon (DMS)\n49.004047,8.244052\n", "--input-angles"},
        {"lat,lon,h\n1.5,2.5,-9999\n", "missing value"},
        {"lat_nad27,lon_nad27\n41.5,-112.5\n", "is on nad27"},
        {"lat,lon,datum\n41.5,-112.5,WGS84\n41.5,-112.5,ED50\n", "3: The input is on ED50"},
        {"# heights: above ground\n41.5 -112.5 3\n", "1: This line may name"},
        {"# scale factor: 0.001\n41.5 -112.5 3\n", "1: This line may name"},
        {"41.25,-112.25\nlat,lon\n41.5,-112.5\n", "1: This line has numbers"},
        {"lat,lon\n1.5,2.5\nlat,lon,code\n1.5,2.5,x\n", "“code” is left out"},
        {"lat,lon,h,depth,unit\n49.5,8.5,1000,6,ft\n", "is not applied"},
        {"lat,lon,h\n1.5,2.5,-99999\n", "borehole"},
        {"e,n,u\n456947.52,5428872.51,134.7\n", "map-grid"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = collect_text(CASES[i][0]);
        assert_contains(collected->remarks->str, CASES[i][1]);
    }
    g_autoptr(Collected) dated =
        collect_text("# Job 7\nDatum;Breite;Länge;h\n1.3.2024;1,5;2,5;3\n");
    assert_all_read(dated, 1);
    g_assert_cmpstr(dated->remarks->str, ==, "");
}

static void test_refusals(void) {
    static const char *const CASES[][2] = {
        {"EPSG:4326\n8.5 49.5 100\n", "longitude first"},
        {"# EPSG:3857\nx ecef,y ecef,z ecef\n4187591.89,-4809137.39,0\n4187591.8,-4809137.3,0\n",
         "map grid"},
        {"# crs: GCJ-02\nlat,lon\n31.5,121.5\n31.6,121.6\n", "displaced"},
        {"lat,lon\n121.5,31.5\n122.5,31.5\n89.5,31.5\n", "Most rows"},
        {"lat,lon (W)\n1.5,-2.5\n1.5,-2.5\n", "either side"},
        {"lat,a,b,lon,c,d\n49,30,36,8,15,0\n", "minutes or seconds"},

        {"# Column 1: longitude\n# Column 2: latitude\n8.5 49.5\n", "before latitude"},
        {"Name Longitude Latitude\nP1 8 15 0.5 49 30 36.5\n", "before latitude"},
        {"lat,lon,h,mode\n1.5,2.5,3,relativeToGround\n1.5,2.5,3,relativeToGround\n",
         "kind of height"},
        {"55 412345.678 7312345.678\n", "map-grid"},
        {"49.51234 8.51234 0.012 182.9\n49.61234 8.61234 0.013 183.9\n", "not clear"},
        {"82.9 49.51234 8.51234\n83.9 49.61234 8.61234\n", "not clear"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_test_message("%s", CASES[i][0]);
        g_autoptr(Collected) collected = collect_text(CASES[i][0]);
        g_assert_cmpuint(collected->positions->len, ==, 0);
        g_assert_nonnull(collected->error);
        assert_contains(collected->error->message, CASES[i][1]);
    }
}

static void test_limit_on_columns(void) {
    for (int over = 0; over < 2; over++) {
        g_autofree char *commas = g_strnfill((gsize)OBL_MAX_COLUMNS - 2 + (gsize)over, ',');
        g_autofree char *text = g_strconcat("lat,lon", commas, "\n1.5,2.5", commas, "\n", NULL);
        g_autoptr(Collected) collected = collect_text(text);
        g_assert_cmpuint(collected->positions->len, ==, 1 - over);
        if (over)
            assert_contains(collected->error->message, "more than 512 columns");
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table-statements/last-row", test_last_row);
    g_test_add_func("/table-statements/sea-level", test_sea_level);
    g_test_add_func("/table-statements/remarks", test_remarks);
    g_test_add_func("/table-statements/refusals", test_refusals);
    g_test_add_func("/table-statements/limit-on-columns", test_limit_on_columns);
    return g_test_run();
}
