#include "collect.h"

#define HEAD(version, frame)                                                                       \
    "#" version "P1994 12 17  0  0  0.00000000      96 d     " frame " FIT NGS\n##  779\n"
#define EPOCH "*  1994 12 17  0  0  0.00000000\n"
#define RECORD "P  1  16258.524750  -3529.015750 -20611.427050    -62.540600\n"

static void assert_ecef(const Collected *collected, guint row, double x, double y, double z) {
    assert_position(collected_at(collected, row), obl_position_from_ecef((OblEcef){x, y, z}), 1e-6);
}

static void test_sample(void) {
    g_autofree char *path = source_path("tests/cases/formats/sp3.sp3");
    g_autoptr(Collected) collected = collect_file(path, NULL);
    assert_all_read(collected, 2);
    assert_ecef(collected, 0, 15000123.456, -9000654.321, 20000111.111);
    assert_ecef(collected, 1, -114200123.456, -121700654.321, 0);
    g_assert_cmpstr(collected->names->pdata[1], ==, "C40");
    g_assert_cmpstr(collected->extras->pdata[0], ==,
                    "time=2024-07-02 00:00:00 UTC|clock (µs)=10.123456|");
    g_assert_cmpstr(collected->extras->pdata[1], ==, "time=2024-07-02 00:15:00.5 UTC|clock (µs)=|");
    assert_contains(collected->remarks->str, "14: Positions that are marked as bad");
    assert_contains(collected->remarks->str, "12: Velocities");
}

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    return true;
}

static void report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    g_assert_false(is_fault);
}

static bool check_reference(OblPointSink *sink, const OblRow *row, GError **error) {
    g_assert_true(obl_system_datum(row->reading->system) ==
                  obl_system_datum(obl_system_named("ITRF92")));
    g_assert_nonnull(obl_system_datum(row->reading->system));
    assert_near(row->reading->epoch, 1994 + 350 / 365.0, 0.003);
    g_assert_cmpstr(row->name, ==, "G01");
    return true;
}

static void test_frame_and_epoch_of_version_a(void) {
    static const char TEXT[] = HEAD("a", "ITR92") EPOCH RECORD "EOF\n";
    gint64 line;
    g_assert_true(obl_read_point_bytes(TEXT, strlen(TEXT), &(OblFileOptions){0},
                                       &(OblPointSink){begin, check_reference, report}, &line,
                                       NULL));
}

static void test_damage(void) {
    g_autoptr(Collected) collected = collect_text(
        HEAD("c", "IGS14") RECORD EPOCH RECORD
        "PG02 16258.524750 -3529.015750 -20611.427050 -62.540600\n"
        "*  1994 13 17  0  0  0.00000000\n" RECORD EPOCH "PG03  16258.524750  -3529.015750 -2061");
    g_assert_cmpuint(collected->positions->len, ==, 1);
    assert_contains(collected->faults->str, "3: No valid epoch");
    assert_contains(collected->faults->str, "6: X is not in columns 5 to 18");
    assert_contains(collected->faults->str, "8: No valid epoch");
    assert_contains(collected->faults->str, "10: Z is not in columns 33 to 46");
    assert_contains(collected->remarks->str, "cut short");

    g_autoptr(Collected) inertial = collect_text(HEAD("d", "GCRF ") EPOCH RECORD);
    assert_contains(inertial->error->message, "does not turn with the Earth");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sp3/sample", test_sample);
    g_test_add_func("/sp3/frame-and-epoch-of-version-a", test_frame_and_epoch_of_version_a);
    g_test_add_func("/sp3/damage", test_damage);
    return g_test_run();
}
