#include "reference.h"
#include "support.h"

#include <math.h>

static const OblDatum *datum_named(const char *text) {
    g_autoptr(GError) error = NULL;
    const OblDatum *datum = obl_datum_find(text, &error);
    g_assert_no_error(error);
    return datum;
}

static OblEcef ecef_at(char **cells) {
    return (OblEcef){number(cells[0]), number(cells[1]), number(cells[2])};
}

static double proj_parameter(const char *definition, const char *name) {
    const char *place = strstr(definition, name);
    return place ? g_ascii_strtod(place + strlen(name), NULL) : 0;
}

static const OblOperation *operation_of(const char *text, const OblDatum *from,
                                        const OblDatum *to) {
    if (*text != '+')
        return *text ? obl_operation_find(text, from, to, NULL) : NULL;
    OblHelmertValues values = {
        {proj_parameter(text, "+x="), proj_parameter(text, "+y="), proj_parameter(text, "+z=")},
        {proj_parameter(text, "+rx="), proj_parameter(text, "+ry="), proj_parameter(text, "+rz=")},
        proj_parameter(text, "+s=")};
    return obl_operation_from_helmert(
        &values, strstr(text, "coordinate_frame") ? OBL_COORDINATE_FRAME : OBL_POSITION_VECTOR,
        from, to);
}

static OblShift shifted(OblChange change, OblEcef point) {
    OblShift shift;
    g_autoptr(GError) error = NULL;
    obl_shift_point(&change, point, &shift, &error);
    g_assert_no_error(error);
    return shift;
}

static void test_published_points(void) {
    enum {
        FROM,
        TO,
        EPOCH_IN,
        EPOCH_OUT,
        POINT,
        VELOCITY = POINT + 3,
        EXPECTED = VELOCITY + 3,
        TOLERANCE = EXPECTED + 3,
        OPERATION
    };
    g_autofree char *path = source_path("tests/cases/systems/datums.tsv");
    g_autoptr(GPtrArray) rows = read_table(path);
    g_assert_cmpuint(rows->len, ==, 18);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_test_message("%s to %s", row[FROM], row[TO]);
        OblChange change = {datum_named(row[FROM]), datum_named(row[TO]),
                            .epoch = g_ascii_strtod(row[EPOCH_IN], NULL),
                            .to_epoch = g_ascii_strtod(row[EPOCH_OUT], NULL)};
        if (*row[VELOCITY])
            change.motion = (OblMotion){
                OBL_MOTION_ECEF,
                {number(row[VELOCITY]), number(row[VELOCITY + 1]), number(row[VELOCITY + 2])}};
        const OblOperation *named = operation_of(row[OPERATION], change.from, change.to);
        /* Oblate's own choice must be the published one, where that is a frame's only way. */
        change.operation = *row[OPERATION] == '+' || !*row[EPOCH_IN] ? named : NULL;
        OblShift shift = shifted(change, ecef_at(row + POINT));
        g_assert_true(shift.change.operation == named);
        assert_position(obl_position_from_ecef(shift.after),
                        obl_position_from_ecef(ecef_at(row + EXPECTED)), number(row[TOLERANCE]));
        if (!named)
            continue;
        g_assert_true(obl_operation_find(named->id, change.from, change.to, NULL) == named);
        OblChange back = {.epoch = shift.change.to_epoch,
                          .operation = obl_operation_reversed(named)};
        assert_near(obl_ecef_distance(shifted(back, shift.after).after, shift.moved), 0, 1e-8);
    }
}

static OblShift shifted_place(const char *from, const char *to, double epoch, OblGeodetic place) {
    const OblDatum *datum = datum_named(from);
    return shifted((OblChange){datum, datum_named(to), .epoch = epoch},
                   obl_ecef_from_geodetic(&datum->ellipsoid, place));
}

/* Each against cs2cs or cct, with the operation named. */
static void test_against_proj(void) {
    static const struct {
        const char *from, *to;
        OblGeodetic place;
        const char *codes, *pipeline;
    } CASES[] = {
        {"OSGB36",
         "WGS 84",
         {52, -1, 100},
         "EPSG:1314",
         "+step +proj=cart +ellps=airy +step +proj=helmert +x=446.448 +y=-125.157 +z=542.06 "
         "+rx=0.15 +ry=0.247 +rz=0.842 +s=-20.489 +convention=position_vector +step +inv "
         "+proj=cart +ellps=WGS84"},
        {"DHDN",
         "ETRS89",
         {49, 8.4, 100},
         "EPSG:15948",
         "+step +proj=hgridshift +grids=BETA2007.gsb"},
        {"ETRS89",
         "DHDN",
         {52.5, 13.4, 100},
         "inverse EPSG:15948",
         "+step +inv +proj=hgridshift +grids=BETA2007.gsb"},
        {"CH1903",
         "CH1903+",
         {46.2, 9, 300},
         "EPSG:15486",
         "+step +proj=hgridshift +grids=CHENYX06a.gsb"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        OblGeodetic place = CASES[i].place;
        OblShift shift = shifted_place(CASES[i].from, CASES[i].to, 0, place);
        g_assert_cmpstr(shift.change.operation->codes, ==, CASES[i].codes);
        g_assert_cmpint(shift.change.operation->keeps_height, ==,
                        strstr(CASES[i].pipeline, "gridshift") != NULL);
        g_auto(Run) run =
            run_shell("echo %g %g %g | cct -d 11 +proj=pipeline %s | awk '{print $2, $1, $3}'",
                      place.lon, place.lat, place.h, CASES[i].pipeline);
        g_auto(GStrv) cells = g_strsplit(g_strchomp(run.out), " ", -1);
        OblEcef expected = obl_ecef_from_geodetic(
            &shift.to_ellipsoid,
            (OblGeodetic){number(cells[0]), number(cells[1]), number(cells[2])});
        assert_near(obl_ecef_distance(shift.after, expected), 0, 1e-5);
    }
}

static void test_what_must_be_said(void) {
    g_assert_true(shifted_place("WGS 84", "ETRS89", 0, EXAMPLE_GEODETIC).change.operation->is_null);
    g_assert_true(shifted_place("WGS 84", "GDA2020", 0, (OblGeodetic){-33, 151, 0})
                      .change.operation->is_null);
    assert_contains(
        shifted_place("OSGB36", "ETRS89", 0, (OblGeodetic){52, -1, 0}).better->missing_file,
        "OSTN15");

    /* Europe has moved about 25 mm a year to the north-east since 1989. */
    for (int i = 0; i < 2; i++) {
        OblShift shift = shifted_place(i ? "ITRF2014" : "IGS20", "ETRS89", 2026, EXAMPLE_GEODETIC);
        g_assert_cmpstr(shift.change.operation->realisation->name, ==, "ETRF2000");
        assert_near(hypot(shift.enu.e, shift.enu.n), 0.94, 0.03);
    }
}

/* EPSG's way in latitude and longitude lacks its grid file, and must not hide that in X, Y and Z.
 * The expected place is from cs2cs EPSG:7912 EPSG:4939. */
static void test_way_between_geocentric_systems(void) {
    OblShift shift = shifted_place("ITRF2014", "GDA94", 2025, (OblGeodetic){-23.67, 133.88, 600});
    OblGeodetic expected = {-23.670016413, 133.879990119, 600.09845};
    g_assert_cmpstr(shift.change.operation->codes, ==, "EPSG:9682");
    assert_near(
        obl_ecef_distance(shift.after, obl_ecef_from_geodetic(&shift.to_ellipsoid, expected)), 0,
        2e-4);
}

/* PROJ's file ITRF2014 has typing errors in this entry. The IERS publishes, for 2010: 7.4, -0.5 and
 * -62.8 mm, 3.8 ppb, and 0.26 mas about Z. */
static void test_itrf97_comes_from_epsg(void) {
    const double a = 6378137;
    OblShift shift = shifted_place("ITRF2014", "ITRF97", 2010, (OblGeodetic){0, 0, 0});
    OblEcef expected = {a + 0.0074 + 3.8e-9 * a, -0.0005 + 0.26e-3 * G_PI / 648000 * a, -0.0628};
    assert_near(obl_ecef_distance(shift.after, expected), 0, 1e-5);
}

/* A change of datum carries the height along, unless a grid of offsets makes it. */
static void test_height_is_shifted(void) {
    assert_near(shifted_place("OSGB36", "WGS 84", 0, (OblGeodetic){52, -1, 100}).enu.u, 47.7813,
                1e-4);
    assert_near(shifted_place("DHDN", "ETRS89", 0, (OblGeodetic){50, 8, 100}).enu.u, 0, 1e-6);
}

static void assert_refused(OblChange change, OblGeodetic place, const char *cause) {
    OblShift shift;
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    g_autoptr(GError) error = NULL;
    g_assert_false(obl_shift_point(&change, obl_ecef_from_geodetic(&wgs84, place), &shift, &error));
    assert_contains(error->message, cause);
}

static void test_refusals(void) {
    const OblDatum *itrf = datum_named("itrf 14"), *osgb = datum_named("EPSG:27700"),
                   *etrs = datum_named("etrs89");
    assert_refused((OblChange){itrf, datum_named("GDA2020")}, (OblGeodetic){-33, 151, 0}, "epoch");
    assert_refused((OblChange){osgb, datum_named("NAD27")}, (OblGeodetic){52, -1, 0},
                   "no transformation");
    assert_refused((OblChange){osgb, datum_named("WGS84")}, (OblGeodetic){-33, 151, 0},
                   "no transformation");
    assert_refused((OblChange){itrf, .epoch = 2010, .to_epoch = 2020}, EXAMPLE_GEODETIC,
                   "--velocity");
    assert_refused((OblChange){etrs, .epoch = 2010, .to_epoch = 2020,
                               .motion = {OBL_MOTION_PLATE, .plate = OBL_PLATES}},
                   EXAMPLE_GEODETIC, "fixed to its plate");
    assert_refused((OblChange){.operation = obl_operation_find("EPSG:7709", osgb, NULL, NULL)},
                   (OblGeodetic){52, -1, 0}, "/proj");
    assert_refused((OblChange){.operation = obl_operation_find("15948", NULL, NULL, NULL)},
                   (OblGeodetic){40, -4, 0}, "outside the shift grid");
    g_assert_null(obl_datum_find("foo", NULL));
    g_assert_null(obl_operation_find("EPSG:7960", NULL, NULL, NULL));
    g_assert_null(obl_operation_find("EPSG:1314", etrs, NULL, NULL));
}

/* GDA2020's own plate model, EPSG:8049, agrees with the ITRF's to a fraction of a millimetre a
 * year. */
static void test_plate_motion(void) {
    OblEcef alice = {-4052052.6588, 4212835.9938, -2545104.6946};
    OblChange change = {datum_named("ITRF2014"), .epoch = 2018, .to_epoch = 2020,
                        .motion = {OBL_MOTION_PLATE, .plate = obl_plate_find("australian", NULL)}};
    assert_near(obl_ecef_distance(shifted(change, alice).after,
                                  (OblEcef){-4052052.7373, 4212835.9835, -2545104.5867}),
                0, 0.001);
}

static void test_grid_on_another_datum(void) {
    OblReference reference = obl_reference_on(obl_reference_default(), datum_named("WGS 84"));
    reference.grid = obl_grid_find("EPSG:27700", NULL);
    OblSolution solution =
        obl_reference_solve(&reference, (OblPosition){OBL_FRAME_LLA, {52, -1, 100}});
    g_auto(Run) run =
        run_shell("echo -1 52 100 | cct -d 6 +proj=pipeline +step +proj=cart +ellps=WGS84 +step "
                  "+inv +proj=helmert +x=446.448 +y=-125.157 +z=542.06 +rx=0.15 +ry=0.247 "
                  "+rz=0.842 +s=-20.489 +convention=position_vector +step +inv +proj=cart "
                  "+ellps=airy +step +proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 "
                  "+y_0=-100000 +ellps=airy | awk '{print $1, $2, $3}'");
    g_auto(GStrv) cells = g_strsplit(g_strchomp(run.out), " ", -1);
    const OblGrid *grids[] = {
        reference.grid,
        obl_grid_find("+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 "
                      "+ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
                      NULL)};
    for (size_t i = 0; i < G_N_ELEMENTS(grids); i++) {
        OblPosition position;
        reference.grid = grids[i];
        g_assert_true(
            obl_reference_express(&reference, &solution, OBL_FRAME_GRID, &position, NULL));
        /* PROJ inverts by the transpose, which is off by the rotation squared: 0.13 mm. */
        assert_position(
            position,
            (OblPosition){OBL_FRAME_GRID, {number(cells[0]), number(cells[1]), number(cells[2])}},
            2e-4);
        assert_near(
            obl_ecef_distance(obl_reference_solve(&reference, position).ecef, solution.ecef), 0,
            1e-7);
    }
}

/* Two rows of two, from 48° N 8° E, a degree apart. */
static char *write_gtx(const char *name, size_t size) {
    const double header[] = {48, 8, 1, 1};
    const float values[] = {40, 42, 44, 46};
    guchar bytes[56] = {[35] = 2, [39] = 2};
    for (size_t i = 0; i < 4; i++) {
        guint64 wide;
        guint32 narrow;
        memcpy(&wide, &header[i], sizeof wide);
        memcpy(&narrow, &values[i], sizeof narrow);
        memcpy(bytes + 8 * i, &(guint64){GUINT64_TO_BE(wide)}, sizeof wide);
        memcpy(bytes + 40 + 4 * i, &(guint32){GUINT32_TO_BE(narrow)}, sizeof narrow);
    }
    char *path = scratch_path(name);
    g_assert_true(g_file_set_contents(path, (const char *)bytes, (gssize)size, NULL));
    return path;
}

static void test_own_geoid(void) {
    g_autofree char *whole = write_gtx("my geoid, +x=\"1\".gtx", 56),
                    *cut = write_gtx("cut.gtx", 52),
                    *text = write_scratch("no.tif",
                                          "II* and then forty bytes of something else, or more");
    OblReference reference = obl_reference_default();
    g_autoptr(GError) error = NULL;
    double undulation;
    reference.geoid = obl_geoid_open(whole, &error);
    g_assert_no_error(error);
    g_assert_true(obl_reference_undulation(&reference, 48.5, 8.25, &undulation, NULL));
    assert_near(undulation, 42.5, 1e-9);
    g_assert_false(obl_reference_undulation(&reference, 50, 8.25, &undulation, &error));
    g_assert_error(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_OUTSIDE);
    g_assert_null(obl_geoid_open(cut, NULL));
    g_assert_null(obl_geoid_open(text, NULL));
}

/* Airy's ellipsoid was fitted to sea level in Britain, to a few metres. */
static void test_egm96_on_an_old_datum(void) {
    OblReference reference = obl_reference_on(obl_reference_default(), datum_named("OSGB36"));
    double undulation;
    g_assert_true(obl_reference_undulation(&reference, 52, -1, &undulation, NULL));
    assert_near(undulation, 0, 3);
}

static void test_epochs(void) {
    static const struct {
        const char *text;
        double epoch;
    } CASES[] = {{"2024,5", 2024.5},
                 {"2024-07-02", 2024.5},
                 {"2023-07-02T12:00:00Z", 2023.5},
                 {"24:184:00000", 2024.5},
                 {"0"},
                 {"24.5"},
                 {"2024-13-01"},
                 {"00:000:00000"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        double epoch;
        g_assert_cmpint(obl_read_epoch(CASES[i].text, &epoch, NULL), ==, CASES[i].epoch != 0);
        if (CASES[i].epoch != 0)
            assert_near(epoch, CASES[i].epoch, 1e-12);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/datums/published-points", test_published_points);
    g_test_add_func("/datums/against-proj", test_against_proj);
    g_test_add_func("/datums/what-must-be-said", test_what_must_be_said);
    g_test_add_func("/datums/way-between-geocentric-systems", test_way_between_geocentric_systems);
    g_test_add_func("/datums/itrf97-comes-from-epsg", test_itrf97_comes_from_epsg);
    g_test_add_func("/datums/height-is-shifted", test_height_is_shifted);
    g_test_add_func("/datums/refusals", test_refusals);
    g_test_add_func("/datums/plate-motion", test_plate_motion);
    g_test_add_func("/datums/grid-on-another-datum", test_grid_on_another_datum);
    g_test_add_func("/datums/own-geoid", test_own_geoid);
    g_test_add_func("/datums/egm96-on-an-old-datum", test_egm96_on_an_old_datum);
    g_test_add_func("/datums/epochs", test_epochs);
    return g_test_run();
}
