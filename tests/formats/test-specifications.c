/* What the formats say of themselves. EGM96 lies 48.1853 m above the ellipsoid at 49.01, 8.41. */
#include "collect.h"

#define LLA(lat, lon, h)                                                                           \
    {                                                                                              \
        OBL_FRAME_LLA, {                                                                           \
            lat, lon, h                                                                            \
        }                                                                                          \
    }

static void test_each_is_read_as_specified(void) {
    static const struct {
        const char *text;
        guint count;
        OblPosition last;
        const char *extras, *said;
    } CASES[] = {
        {"{\"type\":\"GeometryCollection\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":"
         "\"EPSG:4326+5773\"}},\"geometries\":[{\"type\":\"Point\",\"coordinates\":[8.41,49.01,135]"
         "}]}",
         1, LLA(49.01, 8.41, 183.1853), NULL, NULL},
        {"{\"type\":\"GeometryCollection\",\"geometries\":[{\"type\":\"Point\",\"coordinates\":[8."
         "41,49.01,135],\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:4326+5773\"}}},{"
         "\"type\":\"Point\",\"coordinates\":[8.41,49.01,135]}]}",
         2, LLA(49.01, 8.41, 135), NULL, NULL},
        {"{\"type\":\"GeometryCollection\",\"geometries\":[{\"type\":\"Point\",\"coordinates\":[8."
         "41,49.01,135],\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:3857\"}}},{"
         "\"type\":\"Point\",\"coordinates\":[8.41,49.01,135]}]}",
         2, LLA(49.01, 8.41, 135), NULL, "Pseudo-Mercator"},
        {"{\"type\":\"Point\",\"coordinates\":[8.41,49.01,135],\"crs\":{\"type\":\"name\","
         "\"properties\":{\"name\":\"EPSG:4314\"}}}",
         1, LLA(49.01, 8.41, 135), NULL, "datum shift"},
        {"\036{\"type\":\"Point\",\"coordinates\":[8.41,49.01,135]}\n\036{\"type\":\"Point\","
         "\"coordinates\":[8.41,49.01,135]}\n",
         2, LLA(49.01, 8.41, 135), NULL, NULL},
        {"{\"type\":\"Point\",\"coordinates\":[1,2,18446744073709551617]}\n{\"type\":\"Point\","
         "\"coordinates\":[8.41,49.01,135]}",
         1, LLA(49.01, 8.41, 135), NULL, "1: Height"},
        {"{\"type\":\"Feature\",\"properties\":{\"big\":18446744073709551617,\"s\":"
         "\"\\ud83d\\ude00\\n\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[8.41,49.01,135]}"
         "}",
         1, LLA(49.01, 8.41, 135), "big=18446744073709551617|s=😀\n|", NULL},
        {"{\"type\":\"Feature\",\"properties\":{\"t\":[[1],[2,3]],\"o\":{\"a\":[4,5,6],\"b\":[7,8,"
         "9]},\"c\":[0,1]},\"geometry\":{\"type\":\"MultiLineString\",\"coordinates\":[[[1,2]],[[3,"
         "4],[8.41,49.01]]]}}",
         3, LLA(49.01, 8.41, 0), "t=3|o={\"a\":6,\"b\":9}|c=[0,1]|", NULL},
        {"<kml xmlns='http://www.opengis.net/kml/2.2' xmlns:gx='http://www.google.com/kml/ext/2.2' "
         "xmlns:x='urn:x'><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>8.41,49.01,"
         "9 "
         "8.41,49.01,0</coordinates></LinearRing></outerBoundaryIs><altitudeMode>relativeToGround</"
         "altitudeMode></Polygon></Placemark></kml>",
         1, LLA(49.01, 8.41, 0), NULL, "above the ground"},
        {"<kml xmlns='http://www.opengis.net/kml/2.2' xmlns:gx='http://www.google.com/kml/ext/2.2' "
         "xmlns:x='urn:x'><Placemark><MultiGeometry><Point><altitudeMode>relativeToGround</"
         "altitudeMode><coordinates>1,2,0</coordinates></Point><Point><coordinates>8.41,49.01,135</"
         "coordinates><x:coordinates>1,2</x:coordinates></Point></MultiGeometry></Placemark></kml>",
         2, LLA(49.01, 8.41, 183.1853), NULL, "x:coordinates"},
        {"<kml xmlns='http://www.opengis.net/kml/2.2' xmlns:gx='http://www.google.com/kml/ext/2.2' "
         "xmlns:x='urn:x'><Placemark><Point><coordinates>8.41,49.01,0</coordinates></Point></"
         "Placemark></kml>",
         1, LLA(49.01, 8.41, 0), NULL, "No height"},
        {"<kml xmlns='http://www.opengis.net/kml/2.2' xmlns:gx='http://www.google.com/kml/ext/2.2' "
         "xmlns:x='urn:x'><Placemark><Point><coordinates>1,2</coordinates></Point></"
         "Placemark><Placemark><ExtendedData><Data "
         "name='a&amp;b'><value>1</value></Data><SchemaData><SimpleData "
         "name='c'>2</SimpleData></SchemaData></ExtendedData><Point><coordinates>8.41,49.01</"
         "coordinates></Point></Placemark></kml>",
         2, LLA(49.01, 8.41, 0), "time=|description=|a&b=1|c=2|", NULL},
        {"<kml xmlns='http://www.opengis.net/kml/2.2' xmlns:gx='http://www.google.com/kml/ext/2.2' "
         "xmlns:x='urn:x'><Placemark><gx:Track><when>T1</when><when>T2</when><gx:coord/"
         "><gx:coord>8.41  49.01 135</gx:coord><ExtendedData><SchemaData><gx:SimpleArrayData "
         "name='hr'><gx:value>70</gx:value><gx:value>80</gx:value></gx:SimpleArrayData></"
         "SchemaData></ExtendedData></gx:Track></Placemark></kml>",
         1, LLA(49.01, 8.41, 183.1853), "time=T2|description=|hr=80|", NULL},
        {"<gpx xmlns:x='urn:x'><wpt lat='0' lon='0'><fix>none</fix></wpt><x:wpt lat='1' "
         "lon='2'/><wpt x:lat='5' lat='49.01' "
         "lon='8.41'><ele>135</ele><x:ele>9</x:ele></wpt></gpx>",
         1, LLA(49.01, 8.41, 183.1853), NULL, "no fix"},
        {"$GPDTM,999,,0.1,S,0.1,E,0,W84*0E\n$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100.0,M,48.0,M,,*"
         "7A\n",
         1, LLA(49.5, 8.5, 148), NULL, "DTM 999"},
        {"b\001\002$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100.0,M,48.0,M,,*7A\n\001\003$x$GPGGA,1,"
         "4930.0,N,00830.0,E,1,08,0.9,100.0,M,48.0,M,,*7A\n",
         2, LLA(49.5, 8.5, 148), NULL, NULL},
        {"$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,1000,F,100,F,,*77\n", 1, LLA(49.5, 8.5, 335.28),
         NULL, NULL},
        {"lat,lon,h,raw\n49.01,8.41,135,\"$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100.0,M,48.0,M,,*"
         "7A\"\n",
         1, LLA(49.01, 8.41, 135), NULL, NULL},
        {"# $GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100.0,M,48.0,M,,*7A\n49.01 8.41 135\n", 1,
         LLA(49.01, 8.41, 135), NULL, NULL},
        {"     3.04                                                   RINEX VERSION / TYPE\n  1.0 "
         "2.0 3.0 APPROX POSITION XYZ                           COMMENT\n  6378137.0000        "
         "0.0000        0.0000                  APPROX POSITION XYZ\n                              "
         "                              END OF HEADER\nB                                           "
         "                MARKER NAME\n        0.0000106378137.0000        0.0000                  "
         "APPROX POSITION XYZ\n",
         2,
         {OBL_FRAME_ECEF, {0, 106378137, 0}},
         NULL,
         NULL},
        {"%=SNX 2.02\n+SOLUTION/ESTIMATE\n     1 STAX   KARL       1 24:001:43200 m    2  "
         "4.00000000000000e+06 1.00000e-03\n     1 STAY   KARL       1 24:001:43200 m    2  "
         "1.00000000000000e+06 1.00000e-03\n     1 STAZ   KARL       1 24:001:43200 m    2  "
         "5.00000000000000e+06 1.00000e-03\n",
         1,
         {OBL_FRAME_ECEF, {4e6, 1e6, 5e6}},
         NULL,
         NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = collect_text(CASES[i].text);
        g_autofree char *said = g_strconcat(collected->faults->str, collected->remarks->str, NULL);
        guint last = CASES[i].count - 1;
        g_assert_no_error(collected->error);
        g_assert_cmpuint(collected->positions->len, ==, CASES[i].count);
        assert_near(obl_ecef_distance(solve_on_wgs84(collected_at(collected, last)).ecef,
                                      solve_on_wgs84(CASES[i].last).ecef),
                    0, 0.002);
        if (CASES[i].extras)
            g_assert_cmpstr(collected->extras->pdata[last], ==, CASES[i].extras);
        if (CASES[i].said)
            assert_contains(said, CASES[i].said);
        else
            g_assert_cmpstr(collected->faults->str, ==, "");
    }
}

static void test_nothing_passes_unreported(void) {
    static const char *const CASES[][2] = {
        {"{\"type\":\"Point\",\"coordinates\":[8,49,-99999]}", "borehole"},
        {"<gpx><wpt lat='49' lon='8'><ele>-99999</ele></wpt></gpx>", "borehole"},
        {"{\"type\":\"Feature\",\"title\":\"x\",\"geometry\":{\"type\":\"Point\",\"coordinates\":["
         "8,49,1]}}",
         "left out: title."},
        {"{\"type\":\"Feature\",\"properties\":{\"a\":1,\"a\":2},\"geometry\":{\"type\":\"Point\","
         "\"coordinates\":[8,49,1]}}",
         "only the last"},
        {"{\"type\":\"Feature\",\"geometry\":null}", "no geometry"},
        {"<kml><Placemark><Point><coordinates>8,49,5</coordinates></Point></Placemark></kml>",
         "without an altitude mode"},
        {"<kml><Placemark><Point><altitudeMode>clampToGround</altitudeMode><coordinates>8,49,5</"
         "coordinates></Point></Placemark></kml>",
         "clamped to the ground"},
        {"<kml><NetworkLink/><Placemark><Point><coordinates>8,49,5</coordinates></Point></"
         "Placemark></kml>",
         "network links"},
        {"<kml><Placemark><Data name='a'><value>1</value></Data><Data "
         "name='a'><value>2</value></Data><Point><coordinates>8,49,5</coordinates></Point></"
         "Placemark></kml>",
         "only the last"},
        {"<gpx><trk><name>T</name><trkpt lat='49' lon='8'><link href='x'/></trkpt></trk></gpx>",
         "trk/name, link"},
        {"<gpx><wpt lat='49' lon='8'><ele>1</ele><fix>2d</fix></wpt></gpx>", "not measured"},
        {"$GPRMC,1,A,4930.0,N,00830.0,E,0,0,010120,,*2B\n$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100,"
         "M,48,M,,*7A\n$GPGGA,2,4930.0,N,00830.0,E,1,08,0.9,100,M,48,M,,*79\n$GPRMC,2,A,4930.0,N,"
         "00830.0,E,0,0,010120,,*28\n$GPRMC,3,A,4930.0,N,00830.0,E,0,0,010120,,*29\n$GPGGA,4,4930."
         "0,N,00830.0,E,1,08,0.9,100,M,48,M,,*7F\n",
         "5: No height"},
        {"$PGRMM,Tokyo*2F\n$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100,M,48,M,,*7A\n", "Tokyo"},
        {"$GPGGA,1,4930.0,N,00830.0,E,1,08,0.9,100,M,0.0,M,,*58\n", "separation is 0"},
        {"$GPGGA,1,49.5,N,8.5,E,1,08,0.9,100,M,48,M,,*7A\n", "decimal degrees"},
        {"%=SNX 2.02\n+SOLUTION/ESTIMATE\n 1 STAX KARL A 1 24:001:43200 m 2 4.0e+06 1.0e-03\n",
         "lacks one of"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) collected = collect_text(CASES[i][0]);
        g_autofree char *said = g_strconcat(collected->faults->str, collected->remarks->str, NULL);
        assert_contains(said, CASES[i][1]);
    }
}

static void test_a_late_encoding_is_told(void) {
    g_autoptr(GString) text = g_string_new("name,lat,lon,h\n");
    for (int i = 0; i < 10000; i++)
        g_string_append(text, "A,49.01,8.41,135.5\n");
    g_autoptr(Collected) collected =
        collect_text(g_string_append(text, "\xc0\xc1,49.01,8.41,135.5\n")->str);
    assert_contains(collected->remarks->str, "10002: The encoding is");
}

static void test_long_values_are_not_repeated(void) {
    g_autofree char *long_text = g_strnfill(5000, 'x');
    g_autoptr(GString) json = g_string_new(NULL);
    g_string_printf(json,
                    "{\n\"type\":\"Feature\",\"properties\":{\"a\":\"%s\",\"b\":1},\"geometry\":{"
                    "\"type\":\"LineString\",\"coordinates\":[[0,0]",
                    long_text);
    for (int i = 1; i < 100; i++)
        g_string_append(json, ",[1,2]");
    g_autoptr(Collected) collected = collect_text(g_string_append(json, "]}}")->str);
    assert_all_read(collected, 100);
    assert_contains(collected->extras->pdata[0], long_text);
    g_assert_cmpstr(collected->extras->pdata[99], ==, "a=|b=1|");
    assert_contains(collected->remarks->str, "first point");
}

static void test_a_large_document_is_read_from_its_copy(void) {
    g_autofree char *padding = g_strnfill(9 << 20, ' ');
    const char *const PARTS[][2] = {
        {"{\"type\":\"Point\",\"coordinates\":[1,2]}",
         "{\"type\":\"Point\",\"coordinates\":[3,4]}"},
        {"<kml><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>",
         "<Placemark><Point><coordinates>3,4</coordinates></Point></Placemark></kml>"}};
    for (size_t i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        g_autofree char *text = g_strconcat(PARTS[i][0], padding, PARTS[i][1], NULL);
        g_autoptr(Collected) collected = collect_text(text);
        assert_all_read(collected, 2);
        assert_position(collected_at(collected, 1), (OblPosition)LLA(4, 3, 0), 0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/specifications/each-is-read-as-specified", test_each_is_read_as_specified);
    g_test_add_func("/specifications/nothing-unreported", test_nothing_passes_unreported);
    g_test_add_func("/specifications/late-encoding", test_a_late_encoding_is_told);
    g_test_add_func("/specifications/long-values", test_long_values_are_not_repeated);
    g_test_add_func("/specifications/large-document", test_a_large_document_is_read_from_its_copy);
    return g_test_run();
}
