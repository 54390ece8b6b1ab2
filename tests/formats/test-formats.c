#include "collect.h"

#include <unistd.h>

#define LLA(lat, lon, h) ((OblPosition){OBL_FRAME_LLA, {lat, lon, h}})

static Collected *collect_sample(const char *name) {
    g_autofree char *relative = g_build_filename("tests/cases/formats", name, NULL),
                    *path = source_path(relative);
    return collect_file(path, NULL);
}

static void assert_is_the_example(const Collected *collected, guint row, double tolerance) {
    assert_near(obl_ecef_distance(solve_on_wgs84(collected_at(collected, row)).ecef, EXAMPLE_ECEF),
                0, tolerance);
}

static void test_samples_hold_the_worked_example(void) {
    static const struct {
        const char *file, *name;
        guint count;
        double tolerance; /* a centimetre where the geoid comes in */
    } SAMPLES[] = {
        {"rtklib-dms.pos", "2024/06/24 08:20:00.000", 2, 1e-3},
        {"rtklib-enu.pos", "2320 116400.000", 1, 1e-3},
        {"rtklib-sea-level.pos", "2320 116400.000", 1, 0.01},
        {"rinex.rnx", "KARL", 1, 0},
        {"gpx.gpx", "A & <b>", 3, 0.01},
        {"kml.kml", "A", 4, 0.01},
        {"geojson.geojson", "A", 3, 1e-3},
        {"sinex.snx", "KARL", 2, 0},
        {"ssc.ssc", "KARL", 2, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SAMPLES); i++) {
        g_test_message("%s", SAMPLES[i].file);
        g_autoptr(Collected) collected = collect_sample(SAMPLES[i].file);
        assert_all_read(collected, SAMPLES[i].count);
        assert_is_the_example(collected, 0, SAMPLES[i].tolerance);
        g_assert_cmpstr(collected->names->pdata[0], ==, SAMPLES[i].name);
    }
}

static void test_details_of_the_samples(void) {
    g_autoptr(Collected) dms = collect_sample("rtklib-dms.pos"), gpx = collect_sample("gpx.gpx"),
                         sinex = collect_sample("sinex.snx"),
                         json = collect_sample("geojson.geojson");
    assert_position(collected_at(dms, 1), LLA(-0.21, -78.49, 2850.5), 1e-9);
    g_assert_cmpstr(dms->extras->pdata[1], ==, "Q=2|ns=9|");
    assert_position(collected_at(gpx, 1), LLA(1, 2, 130), 0); /* with its own geoid height */
    assert_contains(gpx->remarks->str, "No height");
    assert_position(collected_at(sinex, 1), LLA(-0.21, 281.51, 2850.5), 1e-9);
    g_assert_cmpstr(json->extras->pdata[0], ==, "code=007|depth=1.5|");
    assert_position(collected_at(json, 2), LLA(4, 3, 0), 0);
}

static void test_nmea(void) {
    g_autoptr(Collected) collected = collect_sample("nmea.nmea");
    g_assert_cmpuint(collected->positions->len, ==, 3);
    assert_is_the_example(collected, 0, 1e-3);
    assert_is_the_example(collected, 1, 0.01); /* without a separation of its own */
    assert_position(collected_at(collected, 2), LLA(-0.21, -78.49, 2850.5), 1e-9);
    assert_contains(collected->faults->str, "6: The checksum is");
    assert_contains(collected->faults->str, "7: The sentence has no checksum");
    assert_contains(collected->remarks->str, "without a fix were skipped: 1");
}

static void assert_refused(const char *text, const char *cause) {
    g_autoptr(Collected) collected = collect_text(text);
    g_assert_nonnull(collected->error);
    assert_contains(collected->error->message, cause);
}

static void test_refusals(void) {
    assert_refused("<?xml version='1.0'?><svg/>", "“svg”");
    assert_refused("<gpx><wpt lat='1' lon='2'></gpx>", "not well formed");
    assert_refused("<gpx><wpt lat='1' lon='2'/>", "XML");
    assert_refused("{\"type\":\"FeatureCollection\",\"features\":[", "JSON is not valid");
    assert_refused("[{\"lat\": 1, \"lon\": 2}, {\"id\": 3}]", "Object 2 of the list");
    assert_refused("{\n\"a\": 1\n}", "not GeoJSON");
    assert_refused("{\"type\":\"Point\",\"coordinates\":[456947.5,5428872.5]}", "map grid");
    assert_refused("{\"crs\":{\"properties\":{\"name\":\"EPSG:99999\"}},\"type\":\"Point\","
                   "\"coordinates\":[1,2]}",
                   "EPSG:99999");

    assert_refused("$GPGSV,1,A*00\n", "no GGA");
    assert_refused("*110001+0000000000000101 81..10+0000000000119197 82..10+0000000000118827\n",
                   "Leica");
}

static void test_printed_lists(void) {
    static const char *const TEXTS[] = {
        "[\n {\"id\": 1, \"lat\": 49.5, \"lon\": 8.5},\n {\"id\": 2,\n \"lat\": -1.5, \"lon\": "
        "2.5, \"h\": 3}\n]\n",
        " lat | lon | h\n-----+-----+---\n 49.5 | 8.5 | 0\n -1.5 | 2.5 | 3\n(2 rows)\n",
        "+------+-----+---+\n| lat | lon | h |\n+------+-----+---+\n| 49.5 | 8.5 | 0 |\n"
        "| -1.5 | 2.5 | 3 |\n+------+-----+---+\n2 rows in set (0.00 sec)\n",
        "No,Lat,Lon,EHT(m)\n1,N49 30'00\",E8 30'00\",0\n2,S1 30'00\",E2 30'00\",3\n",
        "A at 49.5°N 8.5°E\nHeight: 0 m\nB at 1.5°S 2.5°E\nHeight: 3 m\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autoptr(Collected) collected = collect_text(TEXTS[i]);
        g_assert_no_error(collected->error);
        g_assert_cmpstr(collected->faults->str, ==, "");
        assert_position(collected_at(collected, 0), LLA(49.5, 8.5, 0), 1e-9);
        assert_position(collected_at(collected, 1), LLA(-1.5, 2.5, 3), 1e-9);
    }
}

static void test_xml_loads_no_entity(void) {
    g_autofree char *secret = write_scratch("secret", "the secret");
    g_autofree char *text =
        g_strdup_printf("<?xml version='1.0'?><!DOCTYPE gpx [<!ENTITY s SYSTEM "
                        "'file://%s'>]><gpx><wpt lat='1' lon='2'><name>&s;</name></wpt></gpx>",
                        secret);
    assert_refused(text, "entity");
    g_autofree char *definitions = write_scratch("outer.dtd", "<!ENTITY s 'the secret'>");
    g_autofree char *outer = g_strdup_printf(
        "<!DOCTYPE gpx SYSTEM 'file://%s'><gpx><wpt lat='1' lon='2'><name>&s;</name></wpt></gpx>",
        definitions);
    assert_refused(outer, "not defined");
}

static void test_nesting_is_limited(void) {
    for (int depth = 64; depth <= 65; depth++) {
        g_autoptr(GString) xml = g_string_new("<gpx><wpt lat='1' lon='2'/>"),
                           json = g_string_new("{\"type\":\"Point\",\"coordinates\":[2,1],\"x\":");
        for (int i = 0; i < 2 * (depth - 1); i++) {
            g_string_append(xml, i < depth - 1 ? "<a>" : "</a>");
            g_string_append(json, i < depth - 1 ? "[" : "]");
        }
        const char *texts[] = {g_string_append(xml, "</gpx>")->str,
                               g_string_append(json, "}")->str};
        for (int i = 0; i < 2; i++) {
            g_autoptr(Collected) collected = collect_text(texts[i]);
            if (depth == 64)
                assert_all_read(collected, 1);
            else
                assert_refused(texts[i], "64 levels");
        }
    }
}

static void test_size_is_limited(void) {
    static const char *const STARTS[] = {"<gpx>", "{\"type\":\"FeatureCollection\","};
    for (size_t i = 0; i < G_N_ELEMENTS(STARTS); i++) {
        g_autofree char *padding = g_strnfill(2000, ' '),
                        *start = g_strconcat(STARTS[i], padding, NULL),
                        *path = write_scratch("large", start);
        g_assert_cmpint(truncate(path, OBL_MAX_DOCUMENT_BYTES + 1), ==, 0);
        g_autoptr(Collected) collected = collect_file(path, NULL);
        assert_contains(collected->error->message, "256 MB");
    }
}

/* The values are each file's first row, and the counts those of the data's own description. */
static void test_published_files(void) {
    static const struct {
        const char *file;
        guint count;
        OblPosition first;
        const char *name;
    } FILES[] = {
        {"rtklib_llh_calendar.pos",
         100,
         {OBL_FRAME_LLA, {35.134699011, 136.977575483, 104.8619}},
         "2024/06/24 08:20:00.000"},
        {"ginav_xyz.pos",
         150,
         {OBL_FRAME_ECEF, {-2408694.9744, 4698107.1506, 3566698.4051}},
         "2046 357466.000"},
        {"geonet_F5_stations_sjis.pos",
         100,
         {OBL_FRAME_LLA, {34.949756936, 139.069904560, 411.2090}},
         "冷川峠Ａ"},
        {"rinex2_0759_header.05o",
         1,
         {OBL_FRAME_ECEF, {-3976219.5082, 3382372.5671, 3652512.9849}},
         "0759"},
        {"rinex3_BRUX_header.rnx",
         1,
         {OBL_FRAME_ECEF, {4027881.8478, 306998.2610, 4919498.6554}},
         "BRUX"},
        {"emlid_reachview_2019.csv",
         13,
         {OBL_FRAME_LLA, {-46.558107941, -67.432806412, 33.850065874}},
         "Base"},
        {"nmea_gngga.nmea",
         84,
         {OBL_FRAME_LLA, {47 + 33.9636346 / 60, 19 + 0.5020603 / 60, 193.953 + 39.429}},
         "130749.00"},
        {"trajectory_llh_and_ecef.csv",
         206,
         {OBL_FRAME_ECEF, {-3810228.582, 3567868.547, 3652903.300}},
         ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_autofree char *path = reference_path(FILES[i].file);
        if (!path)
            return;
        g_autoptr(Collected) collected = collect_file(path, NULL);
        assert_all_read(collected, FILES[i].count);
        assert_position(collected_at(collected, 0), FILES[i].first, 1e-9);
        g_assert_cmpstr(collected->names->pdata[0], ==, FILES[i].name);
    }
}

static void test_published_gpx_and_kml_agree(void) {
    g_autofree char *gpx_path = reference_path("expertgps.gpx"),
                    *kml_path = reference_path("expertgps_with_heights.kml"),
                    *grid_path = reference_path("grid_points_bom.csv");
    if (!gpx_path || !kml_path || !grid_path)
        return;
    g_autoptr(Collected) gpx = collect_file(gpx_path, NULL), kml = collect_file(kml_path, NULL),
                         grid = collect_file(grid_path, NULL);
    assert_all_read(gpx, 86 + 46 + 64);
    assert_all_read(kml, 20);
    assert_position(collected_at(gpx, 0), collected_at(kml, 0), 0.005);
    assert_contains(grid->error->message, "map-grid");
    OblReference swiss = obl_reference_default();
    swiss.grid = obl_grid_find("EPSG:21781", NULL);
    g_autoptr(Collected) on_grid = collect_file(grid_path, &(OblFileOptions){.reference = &swiss});
    g_assert_no_error(on_grid->error);
    g_assert_cmpstr(on_grid->faults->str, ==, "");
    g_assert_cmpfloat(collected_at(on_grid, 0).value[0], ==, 667568.278);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formats/samples-hold-the-worked-example",
                    test_samples_hold_the_worked_example);
    g_test_add_func("/formats/details-of-the-samples", test_details_of_the_samples);
    g_test_add_func("/formats/nmea", test_nmea);
    g_test_add_func("/formats/refusals", test_refusals);
    g_test_add_func("/formats/xml-loads-no-entity", test_xml_loads_no_entity);
    g_test_add_func("/formats/nesting-is-limited", test_nesting_is_limited);
    g_test_add_func("/formats/size-is-limited", test_size_is_limited);
    g_test_add_func("/formats/published-files", test_published_files);
    g_test_add_func("/formats/published-gpx-and-kml-agree", test_published_gpx_and_kml_agree);
    g_test_add_func("/formats/printed-lists", test_printed_lists);
    return g_test_run();
}
