/* What pasted text says of itself, and text that passes for something else. */
#include "read.h"
#include "support.h"

/* EGM96 at 49.0112° N, 8.4112° E, by cct with vgridshift. */
#define UNDULATION 48.1849998

static void test_read(void) {
    static const struct {
        const char *text;
        double lat, lon, h;
        unsigned notes;
    } CASES[] = {
        {"{\"GPSLatitude\":33.5,\"GPSLatitudeRef\":\"S\",\"GPSLongitude\":70.25,"
         "\"GPSLongitudeRef\":\"W\",\"wind_dir\":\"N\",\"h\":1}",
         -33.5, -70.25, 1},
        {"{\"lat\":49,\"lon_w\":8,\"altitude\":{\"value\":100,\"unit\":\"ft\"}}", 49, -8, 30.48},
        {"{\"lat\":49,\"lon\":8,\"alt_mm\":182900,\"altitudeAccuracy\":3}", 49, 8, 182.9},
        {"{\"lat\":50,\"lon\":10,\"h\":2,\"units\":\"gon\"}", 45, 9, 2},
        {"{\"lat\":49,\"lon\":8,\"alt_m\":30.48,\"alt_ft\":100}", 49, 8, 30.48},
        {"{\"lat\":49,\"lon\":8,\"relative_alt\":30}", 49, 8, 0, OBL_NOTE_NO_HEIGHT},
        {"{\"lat\":49,\"lon\":8,\"alt\":30,\"altitudeMode\":\"relativeToGround\"}", 49, 8, 0,
         OBL_NOTE_NO_HEIGHT},
        {"{\"lat\":49.0112,\"lon\":8.4112,\"altMSL\":100}", 49.0112, 8.4112, 100 + UNDULATION,
         OBL_NOTE_SEA_LEVEL},
        {"{\"lat\":49.0112,\"lon\":8.4112,\"alt\":100,\"verticalDatum\":\"EGM96\"}", 49.0112,
         8.4112, 100 + UNDULATION, OBL_NOTE_SEA_LEVEL},
        {"Lat: 49.0112, Lon: 8.4112, Altitude (m, MSL): 100", 49.0112, 8.4112, 100 + UNDULATION,
         OBL_NOTE_SEA_LEVEL},
        {"lat=49\nlon=8\nalt_ft=100\ndatum=ED50", 49, 8, 30.48, OBL_NOTE_OTHER_SYSTEM},
        {"{\"lat_nad27\":39,\"lon_nad27\":-77,\"h\":1}", 39, -77, 1, OBL_NOTE_OTHER_SYSTEM},
        {"{\"srid\":4258,\"geometry\":{\"x\":8,\"y\":49,\"z\":1}}", 49, 8, 1},
        {"SRID=4269;POINT Z(-77 39 5)", 39, -77, 5},
        {"{\"lat\":49.0112,\"lon\":8.4112,\"alt\":100,\"GPSAltitudeRef\":1}", 49.0112, 8.4112,
         UNDULATION - 100, OBL_NOTE_SEA_LEVEL},
        {"{\"lat\":49,\"lon\":8,\"height\":1080,\"alt\":7,\"width\":1920}", 49, 8, 7},
        {"{\"width\":1920,\"lat\":49,\"lon\":8,\"height\":1080}", 49, 8, 0, OBL_NOTE_NO_HEIGHT},
        {"13E24 52N30 7", 52.5, 13.4, 7},
        {"33S51'36\" 151E12'00\" 7", -33.86, 151.2, 7},
        {"49°36\" 8°15' 7 m", 49.01, 8.25, 7},
        {"49 8 150 cm", 49, 8, 1.5},
        {"49 8 -20000", 49, 8, -20000, OBL_NOTE_UNDERGROUND},
        {"geo:49,8?q=48.5,11.5", 48.5, 11.5, 0, OBL_NOTE_NO_HEIGHT},
        {"https://maps.apple.com/?ll=49,8&q=33%C2%B030'S+70%C2%B015'W", -33.5, -70.25, 0,
         OBL_NOTE_NO_HEIGHT},
        {"https://yandex.com/maps/?ll=8,49&whatshere%5Bpoint%5D=8.25%2C49.5", 49.5, 8.25, 0,
         OBL_NOTE_NO_HEIGHT},
        {"https://example.org/?Longitude=8.25&Latitude=49.5&height=400&z=3", 49.5, 8.25, 0,
         OBL_NOTE_NO_HEIGHT},
        {"https://www.google.com/maps/place/5+N+Main+St/@49.5,8.25,9z", 49.5, 8.25, 0,
         OBL_NOTE_NO_HEIGHT | OBL_NOTE_MAP_CENTRE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblReading reading;
        g_autoptr(GError) error = NULL;
        g_test_message("%s", CASES[i].text);
        obl_read_position(CASES[i].text, &OBL_READ_DEFAULTS, &reading, &error);
        g_assert_no_error(error);
        assert_position(reading.position,
                        (OblPosition){OBL_FRAME_LLA, {CASES[i].lat, CASES[i].lon, CASES[i].h}},
                        1e-6);
        g_assert_cmpuint(reading.notes, ==, CASES[i].notes);
    }
}

static void test_refused(void) {
    static const char *const CASES[][2] = {
        {"{\"x\":936000,\"y\":6276000}", "map grid"},
        {"{\"lat\":39.9,\"lng\":116.4,\"crs\":\"GCJ-02\"}", "displaced"},
        {"https://api.map.baidu.com/marker?lat=39.9&lng=116.4", "displaced"},
        {"{\"lat\":49,\"lon\":8,\"alt\":3,\"unit\":\"yards\"}", "“yards”"},
        {"{\"lat\":49,\"lon\":8,\"alt_yd\":3}", "“alt_yd”"},
        {"{\"lat\":49,\"lon\":8,\"alt\":3,\"height\":4}", "could both be"},
        {"12.500,N,01131.000,E", "leading zeros"},
        {"Latitude:- 28.6, Longitude:- 77.2", "dash"},
        {"49.5, - 8.4", "dash"},
        {"https://www.google.com/maps/dir/48.1,11.5/49.5,8.25/@49,9,8z", "route"},
        {"49.5 8.4 n/a", "missing"},
        {"https://example.org/?q=8.25,49.5", "link"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblReading reading;
        g_autoptr(GError) error = NULL;
        g_test_message("%s", CASES[i][0]);
        g_assert_false(obl_read_position(CASES[i][0], &OBL_READ_DEFAULTS, &reading, &error));
        assert_contains(error->message, CASES[i][1]);
    }
}

static void test_doubts(void) {
    static const struct {
        OblPosition position;
        unsigned notes;
    } CASES[] = {
        {{OBL_FRAME_ECEF, {4146524.66, 613137.825, 4791516.962}}},
        {{OBL_FRAME_ECEF, {15000123.456, -9000654.321, 20000111.111}}},
        {{OBL_FRAME_ECEF, {15000.123, -9000.654, 20000.111}}, OBL_NOTE_LIKE_KM},
        {{OBL_FRAME_ECEF, {4146524660, 613137825, 4791516962}}, OBL_NOTE_LIKE_MM},
        {{OBL_FRAME_ECEF, {414652466, 61313783, 479151696}}, OBL_NOTE_LIKE_CM},
        {{OBL_FRAME_ECEF, {13604083.5, 2011607.0, 15720200.0}}, OBL_NOTE_LIKE_FEET},
        {{OBL_FRAME_ECEF, {32456947.5, 5428872.5, 134.7}}, OBL_NOTE_LIKE_MAP_GRID},
        {{OBL_FRAME_ECEF, {4146524.66, 613137.825, -479151.6}}, OBL_NOTE_UNDERGROUND},
        {{OBL_FRAME_ENU, {456947.52, 5428872.51, 134.7}}, OBL_NOTE_OFFSET_LIKE_MAP_GRID},
        {{OBL_FRAME_ENU, {200000, 200000, -6270}}},
        {{OBL_FRAME_LLA, {0, 0, -6356752}}, OBL_NOTE_LIKE_ECEF},
        {{OBL_FRAME_ENU, {12000, 35000, 12}}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        g_assert_cmpuint(obl_doubts(&CASES[i].position, NULL), ==, CASES[i].notes);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/statements/read", test_read);
    g_test_add_func("/statements/refused", test_refused);
    g_test_add_func("/statements/doubts", test_doubts);
    return g_test_run();
}
