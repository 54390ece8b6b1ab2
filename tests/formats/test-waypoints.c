#include "collect.h"

static double number_after(const char *text, const char *lead) {
    assert_contains(text, lead);
    return g_ascii_strtod(strstr(text, lead) + strlen(lead), NULL);
}

/* NGA's test point for EGM96 has an undulation of -31.628 m. */
static void test_heights_are_above_sea_level(void) {
    g_auto(Run) gpx = run_shell("oblate-cli convert 38.628155 -90.220845 100 --format gpx");
    assert_near(number_after(gpx.out, "<ele>"), 131.628, 0.03);
    assert_near(number_after(gpx.out, "<geoidheight>"), -31.628, 0.03);
    assert_contains(gpx.err, "above sea level");
    g_auto(Run) kml = run_shell("oblate-cli convert 38.628155 -90.220845 100 --format kml");
    assert_near(number_after(kml.out, "absolute</altitudeMode><coordinates>-90.220845000,"
                                      "38.628155000,"),
                131.628, 0.03);
    g_auto(Run) flat = run_shell("oblate-cli convert 10.5 180 --format gpx");
    assert_contains(flat.out, "<wpt lat=\"10.500000000\" lon=\"-180.000000000\"></wpt>");
}

/* The place on WGS 84 is from cs2cs; the operations differ by a few metres. */
static void test_positions_are_on_wgs84(void) {
    static const char *const INPUTS[] = {"--datum OSGB36 51.4772952 0.0001446 50",
                                         "--grid EPSG:27700 --from grid 538885 177322 50"};
    for (size_t i = 0; i < G_N_ELEMENTS(INPUTS); i++) {
        g_auto(Run) run =
            run_shell("oblate-cli convert %s --input-height sea-level --format gpx", INPUTS[i]);
        assert_near(number_after(run.out, "lat=\""), 51.477811, 1e-4);
        assert_near(number_after(run.out, "lon=\""), -0.001475, 1e-4);
        assert_near(number_after(run.out, "<ele>"), 50, 1e-4);
        assert_contains(run.err, "OSGB36");
    }
    g_auto(Run) bare = run_shell("oblate-cli convert --ellipsoid bessel 49.5 8 1 --format kml");
    g_assert_cmpint(bare.status, ==, 1);
    assert_contains(bare.err, "name their datum");
    g_auto(Run) ecef = run_shell("oblate-cli convert 49.5 8 1 --to ecef --format kml");
    g_assert_cmpint(ecef.status, ==, 2);
}

static void test_text_reads_back(void) {
    g_autofree char *table = write_scratch("in.csv", "name,lat,lon,h,time,\"a<\"\"&\"\n"
                                                     "<b>&amp;]]>,49.5,8.25,100,"
                                                     "2024-01-02T03:04:05Z,007\n"
                                                     "B\x1b,1.5,2.5,3,noon,\n");
    static const char *const CASES[][3] = {{"out.gpx", "description=a<\"&: 007|", "time: noon|"},
                                           {"out.kml", "a<\"&=007|", "time=noon|"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli convert --input in.csv --output %s", CASES[i][0]);
        assert_contains(run.err, "Control characters");
        g_autofree char *path = scratch_path(CASES[i][0]);
        g_autoptr(Collected) read = collect_file(path, NULL);
        assert_all_read(read, 2);
        assert_position(collected_at(read, 0), (OblPosition){OBL_FRAME_LLA, {49.5, 8.25, 100}},
                        1e-4);
        g_assert_cmpstr(read->names->pdata[0], ==, "<b>&amp;]]>");
        assert_contains(read->extras->pdata[0], "time=2024-01-02T03:04:05Z|");
        assert_contains(read->extras->pdata[0], CASES[i][1]);
        assert_contains(read->extras->pdata[1], CASES[i][2]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/waypoints/heights-are-above-sea-level", test_heights_are_above_sea_level);
    g_test_add_func("/waypoints/positions-are-on-wgs84", test_positions_are_on_wgs84);
    g_test_add_func("/waypoints/text-reads-back", test_text_reads_back);
    return g_test_run();
}
