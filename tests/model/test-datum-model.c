#include "change-form.h"
#include "datum-choices.h"
#include "editing.h"
#include "point-datums.h"
#include "settings.h"
#include "stated-datum.h"
#include "stored-points.h"
#include "support.h"
#include "transforming.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gstdio.h>

/* Alice Springs, from the GDA2020 Technical Manual, 3.1.1. */
#define ON_GDA94 "-4052051.7643 4212836.2017 -2545106.0245"
static const OblEcef GDA94 = {-4052051.7643, 4212836.2017, -2545106.0245},
                     GDA2020 = {-4052052.7379, 4212835.9897, -2545104.5898};

static const OblDatum *datum(const char *name) {
    return obl_datum_find(name, NULL);
}

static void paste(OblModel *model, const char *text) {
    OblReading reading;
    g_autofree char *remark = NULL;
    g_assert_true(obl_read_pasted(model, text, NULL, &reading, NULL, NULL));
    g_assert_true(obl_model_take_stated(model, &reading, false, &remark, NULL));
}

static OblModel *model_on(const char *name, double epoch, const char *point) {
    OblModel *model = obl_model_new();
    obl_model_set_datum(model, datum(name), epoch, NULL);
    paste(model, point);
    return model;
}

static void assert_at(OblModel *model, OblEcef expected, double tolerance) {
    assert_near(obl_ecef_distance(obl_model_get_solution(model)->ecef, expected), 0, tolerance);
}

static GSettings *fresh_settings(void) {
    g_autoptr(GSettings) usual = obl_settings_open();
    g_autoptr(GSettingsSchema) schema = NULL;
    g_autoptr(GSettingsBackend) backend = g_memory_settings_backend_new();
    g_object_get(usual, "settings-schema", &schema, NULL);
    return g_settings_new_full(schema, backend, NULL);
}

/* 10 m everywhere from 48° to 50° north and from 8° to 10° east. */
static char *write_geoid(void) {
    static const guchar HEADER[40] = {
        0x40, 0x48, [8] = 0x40, 0x20, [16] = 0x40, [24] = 0x40, [35] = 2, [39] = 2};
    g_autoptr(GByteArray) bytes = g_byte_array_append(g_byte_array_new(), HEADER, sizeof HEADER);
    for (int i = 0; i < 4; i++)
        g_byte_array_append(bytes, (const guchar[]){0x41, 0x20, 0, 0}, 4);
    char *path = write_scratch("flat.gtx", "");
    g_assert_true(g_file_set_contents(path, (char *)bytes->data, bytes->len, NULL));
    return path;
}

static void test_a_link_leaves_a_bare_ellipsoid(void) {
    g_autoptr(OblModel) model = obl_model_new();
    paste(model, "geo:49,8.4,100;crs=wgs84");
    paste(model, "lat=49, lon=8, h=100, datum=WGS84");
    g_assert_null(obl_model_get_reference(model)->datum);
    paste(model, "lat=49, lon=8, h=100, datum=ED50");
    g_assert_true(obl_model_get_reference(model)->datum == datum("ED50"));
    assert_near(obl_model_get_solution(model)->geodetic.lat, 49, 0);
}

static void test_numbers_or_place(void) {
    g_autoptr(OblModel) model = model_on("GDA94", 0, ON_GDA94);
    OblShift shift;
    obl_model_set_datum(model, datum("GDA2020"), 0, NULL);
    assert_at(model, GDA94, 0);
    g_assert_false(obl_model_get_shift(model, &shift));
    obl_model_undo(model);
    g_assert_true(obl_model_transform(model, &(OblChange){.to = datum("GDA2020")}, NULL));
    assert_at(model, GDA2020, 2e-4);
    g_assert_true(obl_model_get_shift(model, &shift));
    g_assert_cmpstr(shift.change.operation->codes, ==, "EPSG:8048");

    OblChange other = shift.change;
    other.operation = obl_operation_from_helmert(&(OblHelmertValues){{1, 0, 0}},
                                                 OBL_POSITION_VECTOR, other.from, other.to);
    g_assert_true(obl_model_revise_shift(model, &other, NULL));
    assert_at(model, (OblEcef){GDA94.x + 1, GDA94.y, GDA94.z}, 1e-6);
    obl_model_move(model, (OblSlot){OBL_FRAME_LLA, 2}, 0, NULL);
    g_assert_false(obl_model_get_shift(model, &shift));
    for (int i = 0; i < 3; i++)
        obl_model_undo(model);
    assert_at(model, GDA94, 0);
    g_assert_true(obl_model_get_reference(model)->datum == datum("GDA94"));
}

static void test_a_paste_is_shifted_and_copied(void) {
    g_autoptr(OblModel) model =
        model_on("GDA2020", 0, "x=-4052051.7643, y=4212836.2017, z=-2545106.0245, datum=GDA94");
    assert_at(model, GDA2020, 2e-4);
    g_assert_nonnull(obl_model_get_last_shift(model));

    static const char *const NAMES[] = {"ITRF2014", "OSGB36", "NAD83(2011)",
                                        "CH1903+",  "Tokyo",  "Pulkovo 1942"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        obl_model_set_datum(model, datum(NAMES[i]), i == 0 ? 2020.5 : 0, NULL);
        g_autofree char *text =
            obl_text_with_reference(model, i % 2 ? OBL_FRAME_LLA : OBL_FRAME_ECEF);
        g_autoptr(OblModel) other = obl_model_new();
        g_test_message("%s", text);
        paste(other, text);
        g_assert_true(obl_model_get_reference(other)->datum == datum(NAMES[i]));
        assert_at(other, obl_model_get_solution(model)->ecef, 2e-4);
        assert_near(obl_model_get_reference(other)->epoch, i == 0 ? 2020.5 : 0, 0);
    }
}

/* IOGP Guidance Note 7-2's example of a point's motion. */
static void test_a_move_is_remembered(void) {
    g_autoptr(GSettings) settings = fresh_settings();
    g_autoptr(OblModel) first = obl_model_new(), second = obl_model_new();
    obl_settings_attach(settings, first, NULL);
    paste(first, "2845456.0813 2160954.2453 5265993.2296");
    OblChangeForm form = {datum("ITRF2008"), datum("ITRF2008"), NULL, "2005", "2010", NULL, ""};
    OblChange change;
    g_assert_false(obl_read_change_form(&form, NULL, &change, NULL));
    form.velocity = "E 18 N 54 U 0 mm";
    g_assert_true(obl_read_change_form(&form, NULL, &change, NULL));
    assert_near(change.motion.velocity[1], 0.054, 1e-12);
    form.velocity = "E=0.018000 N=-0.054000 U=0.000000";
    g_assert_true(obl_read_change_form(&form, NULL, &change, NULL));
    form.velocity = "-0.0212 0.0124 0.0072";
    g_assert_true(obl_read_change_form(&form, NULL, &change, NULL));
    g_assert_true(obl_model_transform(first, &change, NULL));
    obl_settings_flush(first);
    obl_settings_attach(settings, second, NULL);
    assert_at(second, (OblEcef){2845455.9753, 2160954.3073, 5265993.2656}, 1e-4);
    assert_near(obl_model_get_reference(second)->epoch, 2010, 0);
    assert_near(obl_model_get_last_shift(second)->change.epoch, 2005, 0);
}

static void test_a_grid_operation_is_remembered(void) {
    g_autoptr(GSettings) settings = fresh_settings();
    g_autoptr(OblModel) first = obl_model_new(), second = obl_model_new();
    obl_settings_attach(settings, first, NULL);
    obl_model_set_datum(first, datum("WGS 84"), 0, NULL);
    paste(first, "52 -1 100");
    g_assert_true(obl_model_set_grid(first, obl_grid_find("EPSG:27700", NULL), NULL));
    OblOperationQuestion question = {{datum("WGS 84"), datum("OSGB36"), obl_ellipsoid_wgs84()},
                                     obl_model_get_solution(first)->ecef};
    g_autoptr(OblChoices) choices =
        obl_operation_choices("-446.448 125.157 -542.06 0.1502 0.247 0.8421 20.4894", &question);
    g_assert_cmpuint(choices->rows->len, ==, 2);
    obl_model_set_grid_operation(first, g_array_index(choices->rows, OblChoice, 1).system);
    obl_settings_flush(first);
    obl_settings_attach(settings, second, NULL);
    OblShift shift;
    g_assert_true(obl_model_get_shift(second, &shift));
    g_assert_cmpint(shift.change.operation->legs[0].leg->helmert.convention, ==,
                    OBL_COORDINATE_FRAME);
    OblSlot easting = {OBL_FRAME_GRID};
    assert_near(obl_model_get_value(second, easting), obl_model_get_value(first, easting), 1e-6);
}

static void test_sea_level_is_the_same_on_any_datum(void) {
    g_autoptr(OblModel) model = model_on("WGS 84", 0, "lat=52, lon=-1, alt_msl=100");
    const OblSlot height = {OBL_FRAME_GRID, 2};
    obl_model_set_grid(model, obl_grid_find("EPSG:27700", NULL), NULL);
    obl_model_set_sea_level(model, true);
    assert_near(obl_model_get_value(model, height), 100, 1e-3);
    paste(model, "EPSG:27700 468000 234000 80");
    assert_near(obl_model_get_value(model, height), 80, 1e-2);
    OblChangeForm form = {datum("WGS 84"), datum("OSGB36"), NULL, "", ""};
    OblChange change;
    g_assert_true(obl_read_change_form(&form, NULL, &change, NULL));
    g_assert_true(obl_model_transform(model, &change, NULL));
    assert_near(obl_model_get_value(model, height), 80, 1e-2);
}

static double above_sea_level(OblModel *model) {
    OblGeodetic place = obl_model_get_solution(model)->geodetic;
    double undulation;
    g_assert_true(obl_reference_undulation(obl_model_get_reference(model), place.lat, place.lon,
                                           &undulation, NULL));
    return place.h - undulation;
}

/* A translation of 50 m along Z, which lifts a German point by 38 m against the best operation. */
static OblChange by_own_parameters(const char *from, const char *to, double sign) {
    OblHelmertValues values = {{598 * sign, 74 * sign, 468 * sign}};
    return (OblChange){datum(from), datum(to),
                       .operation = obl_operation_from_helmert(&values, OBL_POSITION_VECTOR,
                                                               datum(from), datum(to))};
}

static void test_sea_level_goes_the_chosen_way(void) {
    g_autoptr(GSettings) settings = fresh_settings();
    g_autoptr(OblModel) model = obl_model_new(), later = obl_model_new();
    obl_settings_attach(settings, model, NULL);
    obl_model_set_datum(model, datum("ETRS89"), 0, NULL);
    paste(model, "lat=50, lon=8, alt_msl=100");
    OblChange change = by_own_parameters("ETRS89", "DHDN", -1);
    g_assert_true(obl_model_transform(model, &change, NULL));
    assert_near(above_sea_level(model), 100, 0.01);
    obl_settings_flush(model);
    obl_settings_attach(settings, later, NULL);
    assert_near(above_sea_level(later), 100, 0.01);
    change.operation = NULL;
    g_assert_true(obl_model_revise_shift(later, &change, NULL));
    assert_near(above_sea_level(later), 100, 0.01);

    g_autoptr(OblModel) old = model_on("DHDN", 0, "lat=50, lon=8, alt_msl=100");
    change = by_own_parameters("DHDN", "ETRS89", 1);
    g_assert_true(obl_model_transform(old, &change, NULL));
    assert_near(above_sea_level(old), 100, 0.01);
    change.operation = NULL;
    g_assert_true(obl_model_revise_shift(old, &change, NULL));
    assert_near(above_sea_level(old), 100, 0.01);

    g_autoptr(OblModel) gridded = model_on("DHDN", 0, "lat=50, lon=8, alt_msl=100");
    obl_model_set_grid(gridded, obl_grid_find("EPSG:25832", NULL), NULL);
    obl_model_set_grid_operation(gridded, by_own_parameters("DHDN", "ETRS89", 1).operation);
    assert_near(above_sea_level(gridded), 100, 0.01);
    assert_near(obl_model_get_value(gridded, (OblSlot){OBL_FRAME_GRID, 2}),
                obl_model_get_solution(old)->geodetic.h, 0.01);
}

static void test_an_own_geoid_is_for_one_datum(void) {
    g_autofree char *path = write_geoid();
    g_autoptr(OblModel) model = model_on("ETRS89", 0, "49 9 100");
    OblChange change = by_own_parameters("ETRS89", "DHDN", -1);
    obl_model_set_geoid(model, obl_geoid_open(path, NULL));
    g_assert_true(obl_model_transform(model, &change, NULL));
    g_autofree char *cautions = obl_model_shift_cautions(model, obl_model_get_last_shift(model));
    assert_contains(cautions, "flat.gtx is used as it is on both datums");
}

static void test_national_datums_come_before_railways(void) {
    OblChoices *choices = obl_datum_choices("", &(OblGeodetic){52, -1, 0});
    const OblChoice *row = &g_array_index(choices->rows, OblChoice, 0);
    while (!g_str_equal(row->title, "OSGB36"))
        g_assert_false(g_str_has_suffix(row++->title, "-IRF"));
    obl_choices_free(choices);
}

static void test_a_geoid_comes_and_vanishes(void) {
    g_autofree char *path = write_geoid();
    g_autoptr(GSettings) settings = fresh_settings();
    g_autoptr(OblModel) first = obl_model_new(), second = obl_model_new(), third = obl_model_new();
    obl_settings_attach(settings, first, NULL);
    paste(first, "lat=49, lon=9, alt_msl=100");
    obl_model_set_geoid(first, obl_geoid_open(path, NULL));
    assert_near(obl_model_get_solution(first)->geodetic.h, 110, 1e-6);
    obl_settings_flush(first);
    obl_settings_attach(settings, second, NULL);
    g_assert_cmpstr(obl_geoid_name(obl_model_get_reference(second)->geoid), ==, "flat.gtx");

    g_autoptr(GError) error = NULL;
    g_assert_cmpint(g_remove(path), ==, 0);
    obl_settings_attach(settings, third, &error);
    assert_contains(error->message, "flat.gtx");
    assert_contains(error->message, "EGM96 instead");
}

static void test_listed_points_keep_their_datum(void) {
    g_autoptr(OblBatch) batch = obl_batch_new(NULL, NULL);
    g_autoptr(GPtrArray) bare = obl_points_new();
    g_ptr_array_add(
        bare, obl_point_new(batch, obl_position_from_ecef(GDA94), (const char *const[]){"A", ""}));
    OblReference window = obl_reference_on(obl_reference_default(), datum("GDA2020"));
    g_autofree char *taken = obl_points_datum_text(bare, &window);
    assert_contains(taken, "taken as being on GDA2020");

    g_autoptr(GPtrArray) labelled = obl_points_labelled(bare, &(OblLabel){datum("GDA94")});
    g_assert_null(obl_points_labelled(labelled, &(OblLabel){datum("ED50")}));
    g_autofree char *path = write_scratch("points", "");
    g_assert_true(obl_store_points(labelled, path, NULL));
    g_autofree char *stored = read_file(path);
    g_assert_cmpstr(
        stored, ==,
        "oblate-points 3\nbatch\t\t\nreference\tEPSG:4283\t0\t\t\npoint\tecef\t-4052051.7643"
        "\t4212836.2017\t-2545106.0245\tellipsoidal\t\t\tA\t\nend\n");
    g_autoptr(GPtrArray) restored = obl_restore_points(stored, strlen(stored), NULL);
    assert_near(obl_ecef_distance(obl_point_solve(restored->pdata[0], &window).ecef, GDA2020), 0,
                2e-4);
    g_autofree char *shifted = obl_points_datum_text(restored, &window);
    assert_contains(shifted, "EPSG:8048");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/datum-model/a-link-leaves-a-bare-ellipsoid",
                    test_a_link_leaves_a_bare_ellipsoid);
    g_test_add_func("/datum-model/numbers-or-place", test_numbers_or_place);
    g_test_add_func("/datum-model/a-paste-is-shifted-and-copied",
                    test_a_paste_is_shifted_and_copied);
    g_test_add_func("/datum-model/a-move-is-remembered", test_a_move_is_remembered);
    g_test_add_func("/datum-model/a-grid-operation-is-remembered",
                    test_a_grid_operation_is_remembered);
    g_test_add_func("/datum-model/sea-level-is-the-same-on-any-datum",
                    test_sea_level_is_the_same_on_any_datum);
    g_test_add_func("/datum-model/a-geoid-comes-and-vanishes", test_a_geoid_comes_and_vanishes);
    g_test_add_func("/datum-model/listed-points-keep-their-datum",
                    test_listed_points_keep_their_datum);
    g_test_add_func("/datum-model/sea-level-goes-the-chosen-way",
                    test_sea_level_goes_the_chosen_way);
    g_test_add_func("/datum-model/an-own-geoid-is-for-one-datum",
                    test_an_own_geoid_is_for_one_datum);
    g_test_add_func("/datum-model/national-datums-come-before-railways",
                    test_national_datums_come_before_railways);
    return g_test_run();
}
