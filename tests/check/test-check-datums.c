/* The mistakes are planted by PROJ's own arithmetic, from published parameters. */
#include "diagnosis.h"
#include "proj-library.h"
#include "read.h"
#include "support.h"

#include <math.h>

#define ROUNDS 100

#define PIPELINE "+proj=pipeline "
#define FROM(ellipsoid) "+step +proj=cart +ellps=" ellipsoid " "
#define TO(ellipsoid) "+step +inv +proj=cart +ellps=" ellipsoid " "
#define STEP "+step "
#define BACK "+step +inv "
#define VECTOR "+convention=position_vector "
#define FRAME "+convention=coordinate_frame "
#define OSGB36                                                                                     \
    "+proj=helmert +x=446.448 +y=-125.157 +z=542.06 +rx=0.15 +ry=0.247 +rz=0.842 +s=-20.489 "
#define DHDN "+proj=helmert +x=598.1 +y=73.7 +z=418.2 +rx=0.202 +ry=0.045 +rz=-2.455 +s=6.7 "
#define ED50 "+proj=helmert +x=-87 +y=-98 +z=-121 "
#define TOKYO "+proj=helmert +x=-146.414 +y=507.337 +z=680.507 "
#define NAD27 "+proj=helmert +x=-8 +y=160 +z=176 "
#define GDA2020                                                                                    \
    "+proj=helmert +x=0.06155 +y=-0.01087 +z=-0.04019 +rx=-0.0394924 +ry=-0.0327221 "              \
    "+rz=-0.0328979 +s=-0.009994 "
#define ETRF2000                                                                                   \
    "+proj=helmert +x=0.0547 +y=0.0522 +z=-0.0741 +rx=0.001701 +ry=0.01029 +rz=-0.016632 "         \
    "+s=0.00212 +dx=0.0001 +dy=0.0001 +dz=-0.0019 +drx=0.000081 +dry=0.00049 +drz=-0.000792 "      \
    "+ds=0.00011 +t_epoch=2010 " VECTOR
#define NAD83                                                                                      \
    "+proj=helmert +x=1.0053 +y=-1.90921 +z=-0.54157 +rx=0.02678138 +ry=-0.00042027 "              \
    "+rz=0.01093206 +s=0.00036891 +dx=0.00079 +dy=-0.0006 +dz=-0.00144 +drx=0.00006667 "           \
    "+dry=-0.00075744 +drz=-0.00005133 +ds=-0.00007201 +t_epoch=2010 " FRAME
#define AT_HOME(steps) PIPELINE FROM("GRS80") steps TO("GRS80")

#define BRITAIN                                                                                    \
    { -4, 51, 0, 57 }
#define GERMANY                                                                                    \
    { 7.5, 48, 9.5, 53 }
#define STATES                                                                                     \
    { -115, 33, -85, 45 }
#define AUSTRALIA                                                                                  \
    { 120, -32, 150, -20 }

typedef struct {
    const char *title, *id, *words;
    OblArea area;
    const char *pipeline;  /* from the right latitude, longitude and height to the wrong ones */
    const char *datum;     /* that is chosen in every other round */
    const char *ellipsoid; /* of the wrong ones, where they may be given as X, Y and Z too */
    double epoch;          /* that is then chosen too */
} Planting;

static const Planting PLANTINGS[] = {
    {"OSGB36", "datum", "OSGB36", BRITAIN, PIPELINE FROM("WGS84") BACK OSGB36 VECTOR TO("airy"),
     "WGS 84", "Airy 1830"},
    {"DHDN", "datum", "DHDN", GERMANY, PIPELINE FROM("GRS80") BACK DHDN VECTOR TO("bessel"),
     "ETRS89", "Bessel 1841"},
    {"ED50",
     "datum",
     "ED50",
     {-5, 38, 5, 48},
     PIPELINE FROM("WGS84") BACK ED50 TO("intl"),
     "ETRS89",
     "International 1924"},
    {"Tokyo",
     "datum",
     "Tokyo",
     {135, 34, 140, 37},
     PIPELINE FROM("GRS80") BACK TOKYO TO("bessel"),
     "JGD2000",
     "Bessel 1841"},
    {"NAD27", "datum", "NAD27", STATES, PIPELINE FROM("WGS84") BACK NAD27 TO("clrk66"), "NAD83",
     "Clarke 1866"},
    {"GDA94", "datum", "GDA94", AUSTRALIA, AT_HOME(BACK GDA2020 FRAME), "GDA2020", "GRS 80"},
    {"ETRF2000", "datum", "ETRF2000", GERMANY, AT_HOME(STEP ETRF2000), "ITRF2020", "GRS 80"},
    {"ITRF", "datum", "ITRF", GERMANY, AT_HOME(BACK ETRF2000), "ETRS89", "GRS 80"},
    {"NAD83(2011)", "datum", "NAD83", STATES, AT_HOME(STEP NAD83), "ITRF2014", "GRS 80"},
    {"height left", "datum", "height was left", BRITAIN,
     PIPELINE STEP "+proj=push +v_3 " FROM("WGS84") BACK OSGB36 VECTOR TO("airy") STEP
     "+proj=pop +v_3",
     "WGS 84"},
    {"backwards", "datum", "backwards", BRITAIN,
     PIPELINE FROM("WGS84") STEP OSGB36 VECTOR TO("airy"), "WGS 84"},
    {"twice", "datum", "twice", BRITAIN,
     PIPELINE FROM("WGS84") BACK OSGB36 VECTOR TO("airy") FROM("WGS84")
         BACK OSGB36 VECTOR TO("airy"),
     "WGS 84"},
    {"Eurasia", "epoch", "Eurasia", GERMANY, AT_HOME(STEP "+init=ITRF2014:EURA +t_epoch=2012 "),
     "ITRF2014", "GRS 80"},
    {"North America", "epoch", "North America", STATES,
     AT_HOME(STEP "+init=ITRF2014:NOAM +t_epoch=2005 "), "ITRF2020", "GRS 80"},
    {"Australia", "epoch", "Australia", AUSTRALIA,
     AT_HOME(STEP "+init=ITRF2014:AUST +t_epoch=1995 "), "ITRF2014", "GRS 80"},
    {"wrong epoch", "epoch", "instead of 2010", GERMANY, AT_HOME(STEP ETRF2000), "ITRF2014",
     "GRS 80", 2010},
    {"sign, other datum", "helmert-convention", "OSGB36", BRITAIN,
     PIPELINE FROM("WGS84") BACK OSGB36 FRAME TO("airy"), "WGS 84", "Airy 1830"},
    {"sign, same datum", "helmert-convention", "DHDN", GERMANY,
     AT_HOME(BACK DHDN VECTOR STEP DHDN FRAME), "ETRS89", "GRS 80"},
};

static OblDiagnosis diagnose(const OblCheckSetup *setup, const char *a, const char *b) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    OblReading sides[2];
    OblDiagnosis diagnosis;
    options.reference = &setup->reference;
    g_assert_true(obl_read_position(a, &options, &sides[0], NULL));
    g_assert_true(obl_read_position(b, &options, &sides[1], NULL));
    obl_diagnose(setup, &sides[0], &sides[1], &diagnosis);
    return diagnosis;
}

/* As X, Y and Z where there is an ellipsoid. */
static char *written(OblGeodetic point, const OblEllipsoid *ellipsoid) {
    if (!ellipsoid)
        return g_strdup_printf("LLA %.8f %.8f %.3f", point.lat, point.lon, point.h);
    OblEcef ecef = obl_ecef_from_geodetic(ellipsoid, point);
    return g_strdup_printf("ECEF %.3f %.3f %.3f", ecef.x, ecef.y, ecef.z);
}

static OblGeodetic random_in(GRand *rand, OblArea area) {
    double lat = g_rand_double_range(rand, area.south, area.north),
           lon = g_rand_double_range(rand, area.west, area.east);
    return (OblGeodetic){lat, lon, g_rand_double_range(rand, -50, 3000)};
}

static OblCheckSetup setup_on(const char *datum, double epoch) {
    OblCheckSetup setup = {
        obl_reference_on(obl_reference_default(), datum ? obl_datum_find(datum, NULL) : NULL)};
    setup.reference.epoch = epoch;
    return setup;
}

static bool is_named_first(const Planting *planting, PJ *mistake, GRand *rand, int round) {
    OblGeodetic point = random_in(rand, planting->area);
    PJ_COORD values = obl_proj_radians(point.lat, point.lon);
    values.v[2] = point.h;
    values.v[3] = g_rand_double_range(rand, 2018, 2027);
    values = PROJ(proj_trans)(mistake, PJ_FWD, values);
    OblGeodetic moved = {values.v[1] * 180 / G_PI, values.v[0] * 180 / G_PI, values.v[2]};

    OblCheckSetup setup =
        setup_on(round & 1 || planting->epoch != 0 ? planting->datum : NULL, planting->epoch);
    OblEllipsoid other = ellipsoid_named(planting->ellipsoid ? planting->ellipsoid : "WGS 84");
    g_autofree char *right = written(point, round & 2 ? &setup.reference.ellipsoid : NULL),
                    *wrong = written(moved, round & 4 && planting->ellipsoid ? &other : NULL);
    OblDiagnosis diagnosis =
        round & 8 ? diagnose(&setup, wrong, right) : diagnose(&setup, right, wrong);
    const OblCause *first = diagnosis.n_causes > 0 ? diagnosis.causes : NULL;
    bool is_named =
        first && g_str_equal(first->id, planting->id) && strstr(first->text, planting->words);
    if (!is_named)
        g_test_message("missed in round %d: %s, %s: %s", round, right, wrong,
                       first ? first->text : "");
    return is_named;
}

static void test_planted_mistakes_come_first(gconstpointer data) {
    const Planting *planting = data;
    g_autoptr(GRand) rand = g_rand_new_with_seed(14);
    g_assert_true(obl_proj_load(NULL));
    PJ *mistake = PROJ(proj_create)(obl_proj_context(), planting->pipeline);
    g_assert_nonnull(mistake);
    int n_first = 0;
    for (int round = 0; round < ROUNDS; round++)
        n_first += is_named_first(planting, mistake, rand, round);
    PROJ(proj_destroy)(mistake);
    g_test_message("%s comes first in %.1f %%", planting->title, 100.0 * n_first / ROUNDS);
    g_assert_cmpint(n_first, >=, ROUNDS * 95 / 100);
}

/* In any direction, or level; to the millimetre, or to about a metre without a height. */
static void test_random_gaps_get_no_datum(void) {
    static const char *const KINDS[] = {"in any direction", "level", "coarse"};
    const int rounds = 10 * ROUNDS;
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    for (size_t kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(15);
        int n_blamed = 0;
        for (int round = 0; round < rounds; round++) {
            const Planting *place = &PLANTINGS[round / 2 % G_N_ELEMENTS(PLANTINGS)];
            OblGeodetic origin = random_in(rand, place->area),
                        direction = random_geodetic(rand, 0, 1);
            OblPosition gap = {
                OBL_FRAME_AER,
                {direction.lon, kind ? 0 : direction.lat, 0.1 * pow(5000, g_rand_double(rand))}};
            OblGeodetic moved = obl_solve(&wgs84, &origin, gap).geodetic;
            moved.h = kind ? origin.h : moved.h;
            g_autofree char *a = written(origin, &wgs84),
                            *b = kind == 2 ? g_strdup_printf("%.5f %.5f", moved.lat, moved.lon)
                                           : written(moved, NULL);
            OblCheckSetup setup = setup_on(round % 2 ? place->datum : NULL, 0);
            OblDiagnosis diagnosis = diagnose(&setup, a, b);
            n_blamed +=
                diagnosis.n_causes > 0 && !g_str_equal(diagnosis.causes[0].id, "digit-slip");
        }
        g_test_message("%.1f %% of gaps get a cause: %s", 100.0 * n_blamed / rounds, KINDS[kind]);
        g_assert_cmpint(n_blamed, <=, rounds * 2 / 100);
    }
}

/* Each call has a title, its arguments, words that it prints and words that it does not. The
 * values are from cs2cs and cct; those that are moved by two metres stand for OSTN15. */
static void test_command_line(gconstpointer data) {
    const char *const *words = data;
    g_auto(Run) run = run_shell("oblate-cli check %s", words[1]);
    assert_contains(run.out, words[2]);
    g_assert_null(strstr(run.out, words[3]));
    g_assert_null(strstr(run.err, "without a datum shift"));
}

#define GREENWICH "'51.47781100 -0.00147500 45.000' "
static const char *const CALLS[][4] = {
    {"solved-epoch", "'4146524.660 613137.825 4791516.962' '4146525.222 613137.245 4791516.535'",
     "B is ETRF2000, and A is ITRF at about 2024.7", "equally"},
    {"likely", GREENWICH "'51.47730714 0.00012461 0.000'", "B is probably on OSGB36", "No known"},
    {"coarse", "'51.478 -0.001' '51.4773 0.0011'", "disagree", "OSGB36"},
    {"national-grid", GREENWICH "'EPSG:27700 538884.860 177321.577'", "B is on OSGB36", "probably"},
    {"utm", "'40.00000000 -3.00000000 600.000' 'UTM 30N 500102.370 4427963.124 527.082' --json",
     "B is on ED50", "probably"},
    {"stated", GREENWICH "'crs=OSGB36; lat=51.47729514; lon=0.00014461; h=-0.918'",
     "B was shifted to meet A", "disagree"},
    {"stated-and-mistyped", GREENWICH "'crs=OSGB36; lat=51.47729514; lon=0.00014461; h=9.082'",
     "[digit-slip]", "[datum]"},
    {"labelled",
     "'4146524.660 613137.825 4791516.962' '4146524.445 613138.082 4791517.115' --datum ITRF2014 "
     "--epoch 2010 --to-epoch 2024.7 --plate EURA",
     "B was shifted to meet A", "disagree"},
    {"equal-fits",
     "'-4052052.735 4212835.982 -2545104.586' '-4052052.920 4212835.957 -2545104.332'",
     "fits equally well", "probably"},
    {"own-parameters",
     "'4146490.860 613145.260 4791594.932' '4146586.753 613171.617 4791508.575' "
     "--helmert 10,20,30,1,-2,0.5,1 --convention position-vector",
     "[helmert-convention]", "[datum]"},
};

static void test_agreement_needs_no_proj(void) {
    OblCheckSetup setup = setup_on(NULL, 0);
    g_assert_true(
        diagnose(&setup, "4146524.660 613137.825 4791516.962", "49.01124240 8.411255267 182.8984")
            .comparison.agree);
    g_autofree char *maps = read_file("/proc/self/maps");
    g_assert_null(strstr(maps, "libproj"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check-datums/agreement-needs-no-proj", test_agreement_needs_no_proj);
    for (size_t i = 0; i < G_N_ELEMENTS(PLANTINGS); i++) {
        g_autofree char *path = g_strconcat("/check-datums/planted/", PLANTINGS[i].title, NULL);
        g_test_add_data_func(path, &PLANTINGS[i], test_planted_mistakes_come_first);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(CALLS); i++) {
        g_autofree char *path = g_strconcat("/check-datums/calls/", CALLS[i][0], NULL);
        g_test_add_data_func(path, CALLS[i], test_command_line);
    }
    g_test_add_func("/check-datums/random-gaps-get-no-datum", test_random_gaps_get_no_datum);
    return g_test_run();
}
