#define G_SETTINGS_ENABLE_BACKEND

#include "editing.h"
#include "grid-choices.h"
#include "read.h"
#include "settings.h"
#include "support.h"

#include <gio/gsettingsbackend.h>
#include <math.h>

static const OblSlot EASTING = {OBL_FRAME_GRID, 0}, NORTHING = {OBL_FRAME_GRID, 1},
                     HEIGHT = {OBL_FRAME_GRID, 2};

static OblModel *model_on(const char *grid) {
    OblModel *model = obl_model_new();
    g_assert_true(obl_model_set_grid(model, obl_grid_find(grid, NULL), NULL));
    return model;
}

static bool type(OblModel *model, OblSlot slot, const char *text) {
    OblValueReading value;
    g_assert_true(obl_read_field(model, text, slot, &value, NULL));
    return obl_model_try_value(model, slot, &value, NULL, NULL);
}

static GSettings *settings_in(const char *name, const char *contents) {
    g_autofree char *path = write_scratch(name, contents);
    g_autoptr(GSettingsBackend) backend = g_keyfile_settings_backend_new(path, "/", NULL);
    return g_settings_new_with_backend(OBL_APP_ID, backend);
}

/* It runs first, while nothing else has loaded PROJ. */
static void test_the_release_settings_open_without_proj(void) {
    g_autofree char *path = source_path("tests/cases/settings-of-release.ini"),
                    *stored = read_file(path);
    g_autofree char *with_recent = g_strconcat(stored, "recent-grids=['EPSG:25832']\n", NULL);
    for (int i = 0; i < 2; i++) {
        g_autoptr(GSettings) settings =
            settings_in(i ? "b.ini" : "a.ini", i ? with_recent : stored);
        g_autoptr(OblModel) model = obl_model_new();
        obl_settings_attach(settings, model, NULL);
        assert_position(obl_model_get_solution(model)->source,
                        (OblPosition){OBL_FRAME_LLA, {-33.857, 151.215, -4.125}}, 0);
        g_assert_cmpint(obl_model_get_format(model)->angles, ==, OBL_UNIT_DMS);
        g_assert_null(obl_model_get_reference(model)->grid);
    }
    g_autofree char *before = read_file("/proc/self/maps");
    g_assert_null(strstr(before, "libproj"));
    obl_grid_find("EPSG:25832", NULL);
    g_autofree char *after = read_file("/proc/self/maps");
    assert_contains(after, "libproj");
}

/* The Ordnance Survey's worked example, typed while the point is far from Britain. */
static void test_typing_and_changing_the_grid(void) {
    g_autoptr(OblModel) model = model_on("EPSG:27700");
    const OblSolution *solution = obl_model_get_solution(model);
    g_assert_true(type(model, EASTING, "651409.903") && type(model, NORTHING, "313.177270 km"));
    assert_near(solution->geodetic.lat, 52.65757030556, 1e-8);
    assert_near(solution->geodetic.lon, 1.71792158333, 2e-8);
    g_assert_false(type(model, EASTING, "1e11"));
    obl_model_set_grid(model, obl_grid_automatic(), NULL);
    assert_near(solution->geodetic.lat, 52.65757030556, 1e-8);
    obl_model_undo(model);
    assert_near(obl_model_get_value(model, EASTING), 651409.903, 0);
}

static void test_bare_numbers_are_in_the_grids_unit(void) {
    g_autoptr(OblModel) model = model_on("EPSG:2263");
    g_assert_true(type(model, EASTING, "988000,5") && type(model, NORTHING, "60000 m"));
    assert_near(obl_model_get_value(model, EASTING), 988000.5, 0);
    assert_near(obl_model_get_value(model, NORTHING), 60000 * 3937.0 / 1200, 1e-9);
}

static void test_sea_level_height_stays(void) {
    g_autoptr(OblModel) model = model_on("EPSG:25832");
    obl_model_set_sea_level(model, true);
    type(model, HEIGHT, "100");
    /* The geoid is about 48 m above the ellipsoid there. */
    double h = obl_model_get_solution(model)->geodetic.h;
    assert_near(h, 148, 1);
    type(model, EASTING, "32700000");
    assert_near(obl_model_get_value(model, EASTING), 700000, 0);
    assert_near(obl_model_get_value(model, HEIGHT), 100, 1e-9);
    g_assert_cmpfloat(fabs(obl_model_get_solution(model)->geodetic.h - h), >, 0.1);
}

static void test_a_grid_point_comes_back(void) {
    g_autoptr(GSettings) settings = settings_in("c.ini", "");
    g_autoptr(OblModel) first = obl_model_new(), second = obl_model_new(), third = obl_model_new();
    obl_settings_attach(settings, first, NULL);
    obl_model_set_grid(first, obl_grid_automatic(), NULL);
    type(first, EASTING, "456000.123456");
    obl_settings_flush(first);
    obl_settings_attach(settings, second, NULL);
    g_assert_true(obl_model_get_reference(second)->grid == obl_grid_automatic());
    assert_near(obl_model_get_value(second, EASTING), 456000.123456, 0);
    g_assert_cmpstr(obl_recent_grids(second)[0], ==, "utm");

    g_autoptr(GError) error = NULL;
    g_settings_set_string(settings, "grid", "EPSG:1");
    obl_settings_attach(settings, third, &error);
    g_assert_nonnull(error);
    assert_near(
        obl_ecef_distance(obl_model_get_solution(third)->ecef, obl_model_get_solution(first)->ecef),
        0, 1e-8);
}

static void test_the_usual_grid_comes_early(void) {
    static const struct {
        const char *words;
        guint row;
    } CASES[] = {{"", 1}, {"germany", 0}, {"25832", 0}, {"etrs 32", 0}};
    g_autoptr(OblModel) model = obl_model_new();
    OblGridQuestion question = obl_grid_question(model, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(OblChoices) choices = obl_grid_choices(CASES[i].words, &question);
        g_assert_cmpstr(g_array_index(choices->rows, OblChoice, CASES[i].row).title, ==,
                        "ETRS89 / UTM zone 32N");
    }
    g_autoptr(OblChoices) none = obl_grid_choices("+proj=nonsense", &question);
    g_assert_cmpuint(none->rows->len, ==, 0);
    assert_contains(none->note, "does not understand");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grid-model/the-release-settings-open-without-proj",
                    test_the_release_settings_open_without_proj);
    g_test_add_func("/grid-model/typing-and-changing-the-grid", test_typing_and_changing_the_grid);
    g_test_add_func("/grid-model/bare-numbers-are-in-the-grids-unit",
                    test_bare_numbers_are_in_the_grids_unit);
    g_test_add_func("/grid-model/sea-level-height-stays", test_sea_level_height_stays);
    g_test_add_func("/grid-model/a-grid-point-comes-back", test_a_grid_point_comes_back);
    g_test_add_func("/grid-model/the-usual-grid-comes-early", test_the_usual_grid_comes_early);
    return g_test_run();
}
