/* Datums, epochs and geoids through oblate-cli. */
#include "support.h"

#include <json-glib/json-glib.h>

static void expect(const char *command, int status, const char *out, const char *err) {
    g_auto(Run) run = run_shell("set -o pipefail; %s", command);
    g_test_message("%s", command);
    assert_contains(run.err, err);
    assert_contains(run.out, out);
    g_assert_cmpint(run.status, ==, status);
}

static double parameter(const char *definition, const char *name) {
    const char *at = strstr(definition, name);
    return at ? g_ascii_strtod(at + strlen(name), NULL) : 0;
}

static void add_operation(GString *call, const char *text) {
    if (*text != '+') {
        if (*text)
            g_string_append_printf(call, " --operation '%s'", text);
        return;
    }
    g_string_append(call, " --helmert ");
    static const char *const NAMES[] = {"+x=", "+y=", "+z=", "+rx=", "+ry=", "+rz=", "+s="};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        g_string_append_printf(call, "%s%.9f", i ? "," : "", parameter(text, NAMES[i]));
    g_string_append_printf(call, " --convention %s",
                           strstr(text, "frame") ? "coordinate-frame" : "position-vector");
}

static void test_published_points(void) {
    enum {
        FROM,
        TO,
        EPOCH,
        TO_EPOCH,
        X,
        VX = X + 3,
        EXPECTED = VX + 3,
        TOLERANCE = EXPECTED + 3,
        OPERATION
    };
    g_autofree char *path = source_path("tests/cases/systems/datums.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    g_assert_cmpuint(rows->len, >=, 18);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_autoptr(GString) call = g_string_new(NULL);
        g_string_printf(call, "%s %s %s --datum '%s' --to-datum '%s'", row[X], row[X + 1],
                        row[X + 2], row[FROM], row[TO]);
        if (*row[EPOCH])
            g_string_append_printf(call, " --epoch %s", row[EPOCH]);
        if (*row[VX])
            g_string_append_printf(call, " --to-epoch %s --velocity '%s %s %s'", row[TO_EPOCH],
                                   row[VX], row[VX + 1], row[VX + 2]);
        add_operation(call, row[OPERATION]);
        g_test_message("%s", call->str);
        g_auto(Run) run = run_shell("oblate-cli convert --json %s", call->str);
        g_assert_cmpint(run.status, ==, 0);
        g_autoptr(JsonNode) node = json_from_string(run.out, NULL);
        JsonObject *ecef = json_object_get_object_member(json_node_get_object(node), "ecef"),
                   *shift = json_object_get_object_member(json_node_get_object(node), "shift");
        for (int axis = 0; axis < 3; axis++)
            assert_near(json_object_get_double_member(ecef, (char[]){"xyz"[axis], 0}),
                        number(row[EXPECTED + axis]), number(row[TOLERANCE]));
        g_assert_cmpstr(json_object_get_string_member(shift, "to"), ==, row[TO]);
        if (g_ascii_isalpha(*row[OPERATION]))
            g_assert_cmpstr(json_object_get_string_member(shift, "operation"), ==, row[OPERATION]);
    }
}

/* Alice Springs in ITRF2014 at 2018, and in GDA2020: the GDA2020 Technical Manual, 3.3.1. */
#define ALICE "-4052052.6588 4212835.9938 -2545104.6946"
#define TO_GDA " --to-datum GDA2020 --to ecef --precision 3"
#define IN_GDA "-4052052.737 4212835.983 -2545104.587\n"
#define CONVERT "oblate-cli convert "
#define PIPE(text) "printf '" text "' | " CONVERT

static void test_what_the_input_states(void) {
    g_free(write_scratch(
        "a.snx", "%=SNX 2.02\n+FILE/COMMENT\n Aligned to IGS14\n Antennas from "
                 "igs20.atx\n-FILE/COMMENT\n+SOLUTION/ESTIMATE\n"
                 " 1 STAX ALIC A 1 18:001:00000 m 2 -4052052.6588 0.001\n"
                 " 2 STAY ALIC A 1 18:001:00000 m 2 4212835.9938 0.001\n"
                 " 3 STAZ ALIC A 1 18:001:00000 m 2 -2545104.6946 0.001\n-SOLUTION/ESTIMATE\n"));
    g_autofree char *fixture = source_path("tests/cases/recorded-reference-2.csv"),
                    *recorded = g_strdup_printf(CONVERT "--input '%s'", fixture);
    const char *calls[] = {
        CONVERT "'ITRF2014@2018.0 " ALICE "'",
        CONVERT "--input a.snx",
        recorded,
        PIPE("# ITRF2014, epoch 2018.0\\n" ALICE "\\n"),
        PIPE("x y z datum epoch\\n" ALICE " ITRF2014 2018-01-01\\n"),
        PIPE("%%  GPST x-ecef(m) y-ecef(m) z-ecef(m)\\n2018/01/01 00:00:00 " ALICE
             "\\n") "--datum ITRF2014",
        "printf '%-60s%s\\n' 3.04 'RINEX VERSION / TYPE' 'ITRF2014 epoch 2018.0' COMMENT ' " ALICE
        "' 'APPROX POSITION XYZ' | " CONVERT,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(calls); i++) {
        g_autofree char *call = g_strconcat(calls[i], TO_GDA, NULL);
        expect(call, 0, IN_GDA, "From ITRF2014 at 2018 to GDA2020");
    }
    expect(CONVERT "--input a.snx --datum ITRF2020 --epoch 2020", 0, "",
           "states the datum ITRF2014");
    expect(CONVERT "--input a.snx --epoch 2020", 0, "", "states the epoch 2018");
    expect(CONVERT "--input a.snx --plate Australia --to-epoch 2020 --precision 2", 0,
           "-4052052.74,4212835.98,-2545104.59,,,1,2020\n", "Australia");
}

/* GIGS 5203-17. */
#define GIGS "60 120 900"
#define BY_1314 " --to-datum WGS84 --operation EPSG:1314 --precision 1"
#define GIGS_RESULT "60.005692 119.994360 558.3"

static void test_stated_old_datum(void) {
    expect(PIPE("EPSG:4277\\nlat lon h\\n" GIGS "\\n") BY_1314, 0, GIGS_RESULT, "outside the area");
    expect("projinfo -q -o WKT1_ESRI EPSG:4277 >p.prj; printf 'lat lon h\\n" GIGS
           "\\n' >p.txt; " CONVERT "--input p.txt" BY_1314,
           0, GIGS_RESULT, "From OSGB36");
    expect(PIPE("{\"type\":\"Point\",\"coordinates\":[120,60,900],\"crs\":{\"type\":\"name\","
                "\"properties\":{\"name\":\"EPSG:4277\"}}}") BY_1314 " --to lla",
           0, GIGS_RESULT, "From OSGB36");
    expect(PIPE("lat,lon,h,datum\\n60,120,900,OSGB36\\n") BY_1314, 0, ",558.3,WGS 84\n", "");
    /* Airy's semi-major axis. */
    expect(CONVERT "'OSGB36 0 0 0' --to ecef", 0, "6377563.3960 ", "");
    expect(
        PIPE("lat,lon,orthometric height,datum\\n52,-1,100,OSGB36\\n") "--to-datum WGS84 --to lla "
                                                                       "--geoid --precision 2",
        0, " 100.00\n", "");
}

static void test_nothing_is_hidden(void) {
    expect(CONVERT "49 8 0 --datum WGS84 --to-datum ETRS89 --to lla", 0, "49.0", "null shift");
    expect(CONVERT "52 -1 0 --datum ETRS89 --to-datum OSGB36 --to lla", 0, "", "OSTN15");
    expect(CONVERT "52 -1 0 --datum WGS84 --grid 27700 --to grid", 0, "", "inverse EPSG:1314");
    expect(CONVERT "52 -1 0 --datum WGS84 --grid 27700 --json", 0,
           "\"shift\":{\"from\":\"WGS 84\",\"to\":\"OSGB36\"", "");
    expect(CONVERT "468748 233978 --datum WGS84 --grid 27700 --from grid --to lla", 0, "",
           "From OSGB36 to WGS 84");
    expect(CONVERT "49 8 0 --datum ETRS89 --format geojson", 0, "", "on ETRS89");
    expect(PIPE("40 -4 0\\n40.1 -4 0\\n60 10 0\\n60.1 10 0\\n") "--datum ED50 --to-datum WGS84 "
                                                                "2>&1 >/dev/null | cut -c1-28",
           0, "\n<stdin>:3: This row needs an\n", "");
    expect(
        PIPE(
            "52 -1 0\\n53 -1 0\\n") "--datum WGS84 --grid 27700 --to grid 2>&1 | grep -c Operation",
        0, "1\n", "");
}

/* One way shifts the height by 49 m and another leaves it, but sea level stays where it is. */
static void test_sea_level_goes_the_points_way(void) {
    const char *ways[] = {"--datum DHDN --to-datum ETRS89 --operation 1776",
                          "--datum ETRS89 --to-datum DHDN --operation 1776",
                          "--datum DHDN --to-datum ETRS89 --helmert 598,74,418",
                          "--datum DHDN --to-datum ETRS89",
                          "--datum DHDN --operation 1776 --grid 25832"};
    for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autofree char *call = g_strdup_printf(
            CONVERT "50 8 100 --input-height sea-level --geoid --precision 1 %s --to %s", ways[i],
            i < 4 ? "lla" : "grid");
        expect(call, 0, i < 4 ? " 100.0\n" : " 148.5 ", "");
    }
    expect(CONVERT "52 -1 100 --datum OSGB36 --geoid", 0, "", "EPSG:1314");
}

#define KEEPING_H " --input-height sea-level --geoid --precision 1 --to lla"
#define FROM_BESSEL "--ellipsoid Bessel --helmert 598,74,468 --to-datum ETRS89" KEEPING_H

static void test_sea_level_from_a_bare_ellipsoid(void) {
    expect(CONVERT "50 8 100 " FROM_BESSEL, 0, " 100.0\n", "");
    expect(PIPE("50 8 100\\n") FROM_BESSEL, 0, " 100.0\n", "");
    expect(CONVERT "50 8 100 --helmert=-598,-74,-468 --to-datum DHDN" KEEPING_H, 0, " 100.0\n", "");
}

/* PROJ has its database, and so the datums, but no geoid. */
#define WITHOUT_EGM96                                                                              \
    "mkdir -p bare; ln -sf $(pkg-config --variable=datadir proj)/proj.db bare; "                   \
    "PROJ_DATA=$PWD/bare PROJ_LIB=$PWD/bare "

static void test_a_missing_egm96_is_never_zero(void) {
    expect(WITHOUT_EGM96 CONVERT "52 -1 100 --datum OSGB36 --to-datum WGS84 --to lla", 0, "52.000",
           "EPSG:1314");
    expect(WITHOUT_EGM96 CONVERT "52 -1 100 --datum OSGB36 --geoid --to lla", 1, "",
           "egm96_15.gtx is missing");
    expect(WITHOUT_EGM96 CONVERT "52 -1 100 --input-height sea-level --to lla", 1, "",
           "egm96_15.gtx is missing");
}

static void test_velocities_of_sinex(void) {
    g_free(write_scratch("v.snx",
                         "%=SNX 2.02\n+SOLUTION/ESTIMATE\n"
                         " 1 STAX AAAA A 1 10:001:00000 m 2 6378137 0.001\n"
                         " 2 STAY AAAA A 1 10:001:00000 m 2 0 0.001\n"
                         " 3 STAZ AAAA A 1 10:001:00000 m 2 0 0.001\n"
                         " 4 VELX AAAA A 1 10:001:00000 m/y 2 0.01 0.001\n"
                         " 5 VELY AAAA A 1 10:001:00000 m/y 2 0.02 0.001\n"
                         " 6 VELZ AAAA A 1 10:001:00000 m/y 2 -0.03 0.001\n"
                         " 7 STAX BBBB A 1 15:001:00000 m 2 0 0.001\n"
                         " 8 STAY BBBB A 1 15:001:00000 m 2 6378137 0.001\n"
                         " 9 STAZ BBBB A 1 15:001:00000 m 2 0 0.001\n"
                         " 10 VELX BBBB A 1 15:001:00000 m/y 2 -0.04 0.001\n"
                         " 11 VELY BBBB A 1 15:001:00000 m/y 2 0 0.001\n"
                         " 12 VELZ BBBB A 1 15:001:00000 m/y 2 0.02 0.001\n-SOLUTION/ESTIMATE\n"));
#define TO_2020 " --to-epoch 2020 --precision 2"
    expect(CONVERT "--input v.snx" TO_2020, 0, "AAAA,6378137.10,0.20,-0.30,", "");
    expect(CONVERT "--input v.snx" TO_2020, 0, "BBBB,-0.20,6378137.00,0.10,", "");
    expect(CONVERT "--input v.snx --velocity '0 0 0.1'" TO_2020, 0, "AAAA,6378137.00,0.00,1.00,",
           "");
    expect("grep -v VELY v.snx | " CONVERT "--input -" TO_2020, 1, "", "--velocity");
}

static void test_names_and_remarks(void) {
    expect(CONVERT "600000 2400000 --from grid --grid 27572", 0, "", "“Clarke 1880 (IGN)”");
    expect(CONVERT "48 2 --datum NTF --to-datum RGF93", 0, "", "Operation: RGF93 v1 to NTF (2)");
    expect(CONVERT "48 2 --datum EPSG:4807", 0, "", "from Greenwich");
    expect("oblate-cli check '52.000439566 -1.001526199 147.781' 'E 468643.108 N 234025.790 100' "
           "--datum WGS84 "
           "--grid 27700",
           0, "B was shifted from its grid’s datum. From OSGB36 to WGS 84", "");
    expect("oblate-cli check '49 8' '49 8' --to-epoch 2020 --plate Eurasia", 2, "", "--epoch");
}

static void test_wrong_calls(void) {
    expect(CONVERT "49 8 --to-datum ETRS89", 1, "", "--datum");
    expect(CONVERT ALICE " --datum ITRF2014" TO_GDA, 1, "", "--epoch");
    expect(CONVERT "49 8 --datum OSGB36 --ellipsoid GRS80", 2, "", "Airy");
    expect(CONVERT "49 8 --helmert 1,2,3,0,0,1,0", 2, "", "--convention");
    expect(CONVERT "49 8 --helmert 1,2,3 --operation 1314", 2, "", "not both");
    expect(CONVERT "49 8 --helmert 1,2", 2, "", "three or seven");
    expect(CONVERT "49 8 --plate Eurasia", 2, "", "--to-epoch");
    expect(CONVERT "49 8 --epoch 2000 --to-epoch 2010 --velocity '15 20 1'", 2, "", "millimetres");
    expect(CONVERT "49 8 --datum ETRS89 --operation 1314", 2, "", "does not lead");
}

static void test_typed_parameters(void) {
    expect(CONVERT "0 0 0 --helmert '1,5; -2; 3' --to ecef", 0, "6378138.5000 -2.0000 3.0000", "");
    expect(CONVERT "0 0 0 --helmert '-1, 2, 3' --to ecef", 0, "6378136.0000 2.0000 3.0000", "");
    const char *velocities[] = {"0.003 0.01 0.02", "vx=3 vy=10 vz=20 mm/yr", "E 10 N 20 U 3 mm",
                                "ENU 0.01 0.02 0.003", "vN=0.02 vE=0.01 vU=0.003"};
    for (size_t i = 0; i < G_N_ELEMENTS(velocities); i++) {
        g_autofree char *call = g_strdup_printf(
            CONVERT "0 0 0 --epoch 2000 --to-epoch 2010 --to ecef --velocity '%s'", velocities[i]);
        expect(call, 0, "6378137.0300 0.1000 0.2000", "");
    }
}

/* Both files have nodes a degree apart from 48° N 8° E: 40 and 42 in the south, 44 and 46 in the
 * north. */
static void write_geoids(void) {
    expect("printf "
           "'\\x40\\x48\\0\\0\\0\\0\\0\\0\\x40\\x20\\0\\0\\0\\0\\0\\0\\x3f\\xf0\\0\\0\\0\\0\\0\\0\\"
           "x3f\\xf0\\0\\0\\0\\0\\0\\0"
           "\\0\\0\\0\\2\\0\\0\\0\\2\\x42\\x20\\0\\0\\x42\\x28\\0\\0\\x42\\x30\\0\\0\\x42\\x38\\0\\"
           "0' >own.gtx",
           0, "", "");
    enum { SHORT = 3, LONG = 4, DOUBLE = 12, N_TAGS = 12 };
    typedef struct {
        char order[2];
        guint16 magic;
        guint32 directory;
        guint16 padding, n_tags;
        struct {
            guint16 id, type;
            guint32 count, value;
        } tags[N_TAGS];
        guint32 next;
        double scale[3], tie[6];
        guint16 keys[12];
        float values[4];
    } Tiff;
    Tiff tiff = {{'I', 'I'},
                 42,
                 offsetof(Tiff, n_tags),
                 0,
                 N_TAGS,
                 {{256, LONG, 1, 2},
                  {257, LONG, 1, 2},
                  {258, LONG, 1, 32},
                  {262, LONG, 1, 1},
                  {273, LONG, 1, offsetof(Tiff, values)},
                  {277, LONG, 1, 1},
                  {278, LONG, 1, 2},
                  {279, LONG, 1, 16},
                  {339, LONG, 1, 3},
                  {33550, DOUBLE, 3, offsetof(Tiff, scale)},
                  {33922, DOUBLE, 6, offsetof(Tiff, tie)},
                  {34735, SHORT, 12, offsetof(Tiff, keys)}},
                 0,
                 {1, 1, 0},
                 {0, 0, 0, 8, 49, 0},
                 {1, 1, 0, 2, 1024, 0, 1, 2, 1025, 0, 1, 2},
                 {44, 46, 40, 42}};
    memset(tiff.order, G_BYTE_ORDER == G_BIG_ENDIAN ? 'M' : 'I', 2);
    g_autofree char *path = scratch_path("own.tif");
    g_assert_true(g_file_set_contents(path, (const char *)&tiff, sizeof tiff, NULL));
}

static void test_own_geoid(void) {
    write_geoids();
    expect(CONVERT "48.5 8.25 100 --geoid-file own.gtx", 0, "Above own.gtx 57.5000\n", "");
    expect(CONVERT "48.5 8.25 100 --geoid-file own.tif --geoid --json", 0,
           ",\"model\":\"own.tif\"}", "");
    expect(CONVERT "48.5 8.25 100 --geoid-file own.tif --input-height sea-level --to lla", 0,
           " 142.5000\n", "with own.tif");
    expect(PIPE("lat,lon,orthometric height\\n48.5,8.25,100\\n") "--geoid-file own.gtx --to lla", 0,
           " 142.5000\n", "with own.gtx");
    expect(CONVERT "48.5 8.25 100 --geoid-file own.gtx --geoid --to lla --record-reference "
                   "--output g.csv; cat g.csv; " CONVERT "--input g.csv --geoid --to lla",
           0,
           "level [own.gtx]\n48.500000000,8.250000000,100.0000,42.5000,57.5000\n48.500000000 "
           "8.250000000 100.0000 42.5000 57.5000\n",
           "own.gtx");
    expect(CONVERT "48.5 8.25 100 --geoid-file own.gtx --geoid --datum ETRS89 --to-datum DHDN "
                   "--operation 1776",
           0, "", "own.gtx is used as it is on both datums");
    expect(PIPE("lat,lon,h\\n48.5,8.25,100\\n") "--geoid-file own.gtx --geoid --datum ETRS89 "
                                                "--to-datum DHDN --operation 1776",
           0, "", "own.gtx is used as it is on both datums");
    expect(CONVERT "50 8 0 --geoid-file own.tif --geoid", 1, "", "no value");
    expect("head -c -4 own.gtx >cut.gtx; " CONVERT "48.5 8.25 0 --geoid --geoid-file cut.gtx", 2,
           "", "cut short");
    expect("head -c -12 own.tif >cut.tif; ! " CONVERT "48.5 8.25 0 --geoid --geoid-file cut.tif", 0,
           "", "damaged");
    expect(PIPE("# oblate-reference 2\\n# geoid: /nowhere/a.gtx\\nlat,lon,orthometric "
                "height\\n48.5,8.25,100\\n"),
           1, "", "a.gtx");
}

static void test_recording(void) {
    expect(
        CONVERT "'ITRF2014@2018.0 " ALICE
                "' --to lla --precision 6 --record-reference --output r.csv; cat r.csv; " CONVERT
                "--input r.csv" TO_GDA,
        0,
        "# oblate-reference 2\n# ellipsoid: GRS 80\n# datum: EPSG:9000 ITRF2014\n# epoch: 2018\n",
        "From ITRF2014 at 2018");
    expect(CONVERT "--input r.csv --record-reference --output r.geojson; " CONVERT
                   "--input r.geojson" TO_GDA,
           0, IN_GDA, "misplace");
    expect(PIPE("# oblate-reference 3\\n49 8 0\\n"), 1, "", "later version");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli-datums/published-points", test_published_points);
    g_test_add_func("/cli-datums/what-the-input-states", test_what_the_input_states);
    g_test_add_func("/cli-datums/stated-old-datum", test_stated_old_datum);
    g_test_add_func("/cli-datums/nothing-is-hidden", test_nothing_is_hidden);
    g_test_add_func("/cli-datums/sea-level-goes-the-points-way",
                    test_sea_level_goes_the_points_way);
    g_test_add_func("/cli-datums/velocities-of-sinex", test_velocities_of_sinex);
    g_test_add_func("/cli-datums/names-and-remarks", test_names_and_remarks);
    g_test_add_func("/cli-datums/wrong-calls", test_wrong_calls);
    g_test_add_func("/cli-datums/typed-parameters", test_typed_parameters);
    g_test_add_func("/cli-datums/own-geoid", test_own_geoid);
    g_test_add_func("/cli-datums/recording", test_recording);
    g_test_add_func("/cli-datums/sea-level-from-a-bare-ellipsoid",
                    test_sea_level_from_a_bare_ellipsoid);
    g_test_add_func("/cli-datums/a-missing-egm96-is-never-zero",
                    test_a_missing_egm96_is_never_zero);
    return g_test_run();
}
