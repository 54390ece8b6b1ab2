#include "diagnosis.h"
#include "geoid.h"
#include "read.h"
#include "support.h"

#include <math.h>

#define EXAMPLE "4146524.660 613137.825 4791516.962"
#define SITE "+proj=tmerc +lat_0=49 +lon_0=8.4 +x_0=1000 +y_0=5000 +ellps=GRS80"
#define ROUNDS 400
#define TEXT_SIZE 160

typedef struct {
    OblReading sides[2];
    OblDiagnosis diagnosis;
} Check;

static Check check(const char *a, const char *b) {
    OblCheckSetup setup = {EXAMPLE_REFERENCE};
    OblReadOptions options = OBL_READ_DEFAULTS;
    setup.reference.grid = obl_grid_find(SITE, NULL);
    options.reference = &setup.reference;
    options.any_range = true;
    Check result;
    for (int side = 0; side < 2; side++) {
        g_autoptr(GError) error = NULL;
        if (!obl_read_position(side ? b : a, &options, &result.sides[side], &error))
            g_error("%s: %s", side ? b : a, error->message);
    }
    obl_diagnose(&setup, &result.sides[0], &result.sides[1], &result.diagnosis);
    return result;
}

static char *first_correction(const Check *found) {
    const OblCause *cause = &found->diagnosis.causes[0];
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    return obl_correction_text(cause, &found->sides[cause->side], &wgs84);
}

/* GeoConvert has the example at 32n 456947.52 5428872.51. */
static void test_tolerance(void) {
    static const struct {
        const char *b;
        bool agree;
    } CASES[] = {
        {"32U 456947.52 5428872.51 182.90", true},
        {"32U 456947.55 5428872.51 182.90", false},
        {"EPSG:25832 456948 5428873", true},
        {"32U 456947.52 5428872.51 182.95", false},
        {"32UMV5694728872", true},
        {"32UMV5628", true},
        {"32UMV5828", false},
        {"32UMV5695028872", false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_test_message("%s", CASES[i].b);
        g_assert_cmpint(check(EXAMPLE, CASES[i].b).diagnosis.comparison.agree, ==, CASES[i].agree);
        g_assert_cmpint(check(CASES[i].b, EXAMPLE).diagnosis.comparison.agree, ==, CASES[i].agree);
    }
    /* A foot each way, on the central meridian of Florida East. */
    OblComparison feet =
        check("EPSG:2236 656166.7 1300000", "EPSG:2236 656166.7 1300000").diagnosis.comparison;
    assert_near(feet.tolerance[1], 2 * 0.3048, 1e-4);
}

static void test_causes_and_corrections(void) {
    static const char *const CASES[][4] = {
        {EXAMPLE, "33N 456947.52 5428872.51", "grid-zone",
         "in UTM zone 32 north, not in UTM zone 33"},
        {EXAMPLE, "32 south 456947.52 5428872.51", "grid-zone", "not in UTM zone 32 south"},
        {EXAMPLE, "EPSG:25833 456947.52 5428872.51", "grid-zone", "in ETRS89 / UTM zone 32N"},
        {EXAMPLE, "EPSG:25832 33456947.52 5428872.51", "grid-zone", "begins with 33"},
        {EXAMPLE, "EPSG:4647 456947.52 5428872.51", "grid-zone", "number, 32"},
        {EXAMPLE, "EPSG:25832 5428872.51 32456947.52", "grid-order", "Easting and Northing"},
        {EXAMPLE, "32UMV288569", "grid-order", "swapped"},
        {EXAMPLE, "32UMV5194728872", "digit-slip", "51947 should be 56947"},
        {EXAMPLE, "32UMV51942887", "digit-slip", "5194 should be 5694"},
        {EXAMPLE, "32N 456947.52 5428872.51 134.71", "sea-level-height", "EGM96"},
        {EXAMPLE, "32N 456947.52 5428872.51 600.06", "height-unit", "feet"},
        {"EPSG:2277 3100000.00 10070000.00", "EPSG:2277 3100006.20 10070020.14", "grid-unit",
         "US survey feet"},
        {"EPSG:2048 53000.00 3750000.00", "EPSG:2048 -53000.00 -3750000.00", "axis-sign",
         "Westing, Southing"},
        {"49.0000000 8.4000000", "E=5000.00 N=1000.00 h=0.00", "grid-order", "swapped"},
        {"90 0", "UPS south 2000000.0 2000000.0", "grid-zone", "in UPS north"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_test_message("%s", CASES[i][1]);
        Check found = check(CASES[i][0], CASES[i][1]);
        g_assert_cmpint(found.diagnosis.n_causes, >, 0);
        g_assert_cmpstr(found.diagnosis.causes[0].id, ==, CASES[i][2]);
        assert_contains(found.diagnosis.causes[0].text, CASES[i][3]);
        g_autofree char *text = first_correction(&found);
        Check again = check(CASES[i][0], text);
        g_assert_true(again.diagnosis.comparison.agree);
        g_assert_true(again.sides[1].position.grid ==
                      found.diagnosis.causes[0].corrected.position.grid);
    }
}

static void test_no_place_gives_no_nan(void) {
    static const char *const NOWHERE = "'EPSG:25832 94569470.52 5428872.51 1'";
    const char *const others[] = {"'" EXAMPLE "'", "'49 8'", NOWHERE};
    for (int i = 0; i < 12; i++) {
        g_autofree char *command =
            g_strdup_printf("oblate-cli check %s %s %s", i % 2 ? NOWHERE : others[i / 4],
                            i % 2 ? others[i / 4] : NOWHERE, i % 4 < 2 ? "" : "--json");
        g_auto(Run) run = run_shell(command);
        assert_contains(run.out, i % 4 < 2 ? "outside the range of its grid" : "\"distance\":null");
        g_assert_null(strstr(run.out, "nan"));
    }
}

/* Each with another zone of its family. UTM is tried worldwide. */
static const char *const ZONES[][2] = {
    {"utm", NULL},
    {"utm", NULL},
    {"EPSG:25832", "EPSG:25833"},
    {"EPSG:31467", "EPSG:31468"},
    {"EPSG:2277", "EPSG:2276"},
    {"EPSG:26945", "EPSG:26946"},
    {"EPSG:2269", "EPSG:2270"},
    {"EPSG:4547", "EPSG:4548"},
    {"EPSG:7855", "EPSG:7856"},
    {"EPSG:6677", "EPSG:6676"},
};

static OblPosition random_on_grid(GRand *rand, const char *name, OblGeodetic *place) {
    const OblGrid *grid = obl_grid_find(name, NULL);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblPosition position;
    place->lat = g_rand_double_range(rand, fmax(grid->area.south, -79), fmin(grid->area.north, 83));
    place->lon = g_rand_double_range(rand, grid->area.west, grid->area.east);
    place->h = g_rand_double_range(rand, -50, 3000);
    g_assert_true(obl_grid_project(grid, &wgs84, *place, &position, NULL));
    return position;
}

static void write_sides(OblGeodetic place, const OblPosition *position, char *right, char *wrong) {
    const OblGrid *grid = position->grid;
    g_autofree char *name = grid->code ? g_strdup(grid->code)
                                       : g_strdup_printf("UTM %d %s", grid->zone.number,
                                                         grid->zone.north ? "north" : "south");
    g_snprintf(right, TEXT_SIZE, "LLA %.9f %.9f %.3f", place.lat, place.lon, place.h);
    g_snprintf(wrong, TEXT_SIZE, "%s E=%.3f N=%.3f h=%.3f", name, position->value[0],
               position->value[1], position->value[2]);
}

static void plant(const char *id, GRand *rand, const char *neighbour, OblGeodetic place,
                  OblPosition *position) {
    static const double FOOT = 0.3048, US_FOOT = 1200.0 / 3937;
    double *value = position->value, unit = position->grid->unit, undulation = 0;
    int choice = g_rand_int_range(rand, 0, 60);
    double other_unit =
        choice % 2 ? (unit == 1 ? FOOT : 1) : (fabs(unit - US_FOOT) < 1e-9 ? FOOT : US_FOOT);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblZone zone = position->grid->zone;
    if (g_str_equal(id, "grid-zone")) {
        zone = choice % 3 ? (OblZone){(zone.number + choice % 59) % 60 + 1, zone.north}
                          : (OblZone){zone.number, !zone.north};
        position->grid = neighbour ? obl_grid_find(neighbour, NULL) : obl_grid_of_zone(zone);
    } else if (g_str_equal(id, "grid-order")) {
        *position = (OblPosition){OBL_FRAME_GRID, {value[1], value[0], value[2]}, position->grid};
    } else if (g_str_equal(id, "grid-unit")) {
        for (int axis = 0; axis < (choice % 3 ? 3 : 2); axis++)
            value[axis] *= unit / other_unit;
    } else if (g_str_equal(id, "height-unit")) {
        value[2] *= unit == 1 ? 1 / FOOT : unit;
    } else if (g_str_equal(id, "sea-level-height")) {
        g_assert_true(obl_reference_undulation(&(OblReference){wgs84}, place.lat, place.lon,
                                               &undulation, NULL));
        value[2] -= (undulation + g_rand_double_range(rand, -0.5, 0.5)) / unit;
    } else {
        double worth = pow(10, choice % 7 - 1), *slipped = &value[choice % 2];
        worth = fmin(worth, pow(10, floor(log10(fabs(*slipped)))));
        double digit = fmod(floor(fabs(*slipped) / worth), 10);
        *slipped += copysign(worth, *slipped) * (fmod(digit + 1 + choice % 9, 10) - digit);
    }
}

static void test_planted_mistakes_come_first(void) {
    static const char *const IDS[] = {"grid-zone",   "grid-order",       "grid-unit",
                                      "height-unit", "sea-level-height", "digit-slip"};
    for (size_t kind = 0; kind < G_N_ELEMENTS(IDS); kind++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(6);
        int n_first = 0;
        for (int round = 0; round < ROUNDS; round++) {
            const char *const *zones = ZONES[round / 2 % G_N_ELEMENTS(ZONES)];
            OblGeodetic place;
            OblPosition position = random_on_grid(rand, zones[0], &place);
            char right[TEXT_SIZE], wrong[TEXT_SIZE];
            plant(IDS[kind], rand, zones[1], place, &position);
            write_sides(place, &position, right, wrong);
            Check found = round % 2 ? check(right, wrong) : check(wrong, right);
            if (found.diagnosis.n_causes == 0 ||
                !g_str_equal(found.diagnosis.causes[0].id, IDS[kind]))
                continue;
            /* It counts if the correction reads back, and is right but for what a geoid leaves. */
            g_autofree char *text = first_correction(&found);
            bool keeps_right = found.diagnosis.causes[0].side == round % 2;
            OblComparison after = check(keeps_right ? right : wrong, text).diagnosis.comparison;
            n_first += obl_agrees_with_leeway(&after, g_str_has_prefix(IDS[kind], "sea") ? 0.6 : 0);
        }
        g_test_message("%s comes first in %.1f %%", IDS[kind], 100.0 * n_first / ROUNDS);
        g_assert_cmpint(n_first, >=, ROUNDS * 95 / 100);
    }
}

static void test_random_offsets_get_no_cause(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    int n_blamed = 0, rounds = 3 * ROUNDS;
    for (int round = 0; round < rounds; round++) {
        OblGeodetic place, direction = random_geodetic(rand, 0, 1);
        OblPosition position = random_on_grid(rand, ZONES[round % G_N_ELEMENTS(ZONES)][0], &place);
        OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
        OblPosition offset = {
            OBL_FRAME_AER,
            {direction.lon, direction.lat, pow(10, g_rand_double_range(rand, -2, 5))}};
        char a[TEXT_SIZE], b[TEXT_SIZE];
        write_sides(obl_solve(&wgs84, &place, offset).geodetic, &position, a, b);
        n_blamed += check(a, b).diagnosis.n_causes > 0;
    }
    g_test_message("%.2f %% of random offsets get a cause", 100.0 * n_blamed / rounds);
    g_assert_cmpint(n_blamed, <=, rounds * 2 / 100);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check-grids/tolerance", test_tolerance);
    g_test_add_func("/check-grids/causes-and-corrections", test_causes_and_corrections);
    g_test_add_func("/check-grids/no-place-gives-no-nan", test_no_place_gives_no_nan);
    g_test_add_func("/check-grids/planted-mistakes-come-first", test_planted_mistakes_come_first);
    g_test_add_func("/check-grids/random-offsets-get-no-cause", test_random_offsets_get_no_cause);
    return g_test_run();
}
