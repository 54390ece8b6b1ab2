#include "destinations.h"
#include "support.h"

static const OblPlace *first_town(const char *text) {
    const OblPlace *town = NULL;
    obl_find_towns(text, &town, 1);
    return town;
}

static void test_names(void) {
    /* Where an atlas puts them. */
    static const struct {
        const char *text;
        double lat, lon;
    } CASES[] = {
        {"Paris", 48.9, 2.4},
        {"Paris, Texas", 33.7, -95.6},
        {"paris tx usa", 33.7, -95.6},
        {"Paris, Tex", 33.7, -95.6},
        {"Springfield US", 37.2, -93.3},
        {"Springfield, Illinois", 39.8, -89.6},
        {"London Canada", 43.0, -81.2},
        {"Lon", 51.5, -0.1},
        {"York", 54.0, -1.1},
        {"new york", 40.7, -74.0},
        {"Frankfurt", 50.1, 8.7},
        {"Frankfurt Oder", 52.3, 14.6},
        {"MÜNCHEN", 48.1, 11.6},
        {"Muenchen", 48.1, 11.6},
        {"munchen", 48.1, 11.6},
        {"Mu\u0308nchen, Bayern", 48.1, 11.6},
        {"Mailand", 45.5, 9.2},
        {"sao paulo", -23.5, -46.6},
        {"Łódź", 51.8, 19.5},
        {"tromso", 69.6, 19.0},
        {"giessen", 50.6, 8.7},
        {"İSTANBUL", 41.0, 29.0},
        {"Diyarbakir", 37.9, 40.2},
        {"xian", 34.3, 108.9},
        {"Saint Louis, Missouri", 38.6, -90.2},
        {"st. petersburg", 59.9, 30.3},
        {"北京", 39.9, 116.4},
        {"纽约", 40.7, -74.0},
        {"伦敦，加拿大", 43.0, -81.2},
        {"Cambridge UK", 52.2, 0.1},
        {"Iceland", 64.1, -21.9},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        const OblPlace *town = first_town(CASES[i].text);
        g_test_message("%s", CASES[i].text);
        g_assert_nonnull(town);
        assert_near(town->lat, CASES[i].lat, 0.15);
        assert_near(town->lon, CASES[i].lon, 0.15);
    }
    const char *const NONE[] = {"",   " ,|", "Paris, Japan", "\xff", "a a a a a a a a a a a a a",
                                "qqq"};
    for (size_t i = 0; i < G_N_ELEMENTS(NONE); i++)
        g_assert_null(first_town(NONE[i]));

    const OblPlace *munich = first_town("Munich");
    g_autofree char *where = obl_town_whereabouts(munich, OBL_NAME_GERMAN);
    g_assert_cmpstr(munich->names[OBL_NAME_CHINESE], ==, "慕尼黑");
    g_assert_cmpstr(where, ==, "Bayern, Deutschland");
}

static void test_what_the_list_offers(void) {
    static const struct {
        const char *text, *title, *note;
    } CASES[] = {
        {"48°30′N 2°15′E", "48.500000°   2.250000°", NULL},
        {"32V 297508.41 6700645.296", "60.391350°   5.324900°", NULL},
        {"5428872.51 456947.52 134.7", "A Position on a Map Grid…", NULL},
        {"Karlsruhe", "Karlsruhe", "height is assumed"},
        {"95N 8E", NULL, "90"},
        {"Qqq", NULL, "No such town"},
        {"", NULL, "Type a town"},
    };
    OblDestinationQuestion question = {obl_reference_default(), OBL_FORMAT_DEFAULTS};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(OblChoices) choices = obl_destinations(CASES[i].text, &question);
        g_assert_cmpstr(choices->rows->len ? g_array_index(choices->rows, OblChoice, 0).title
                                           : NULL,
                        ==, CASES[i].title);
        if (CASES[i].note)
            assert_contains(choices->note, CASES[i].note);
    }
}

static void test_a_town_is_on_wgs84(void) {
    const OblPlace *tokyo = first_town("Tokyo");
    g_autoptr(OblModel) model = obl_model_new();
    g_autofree char *plain = obl_model_go_to_town(model, tokyo);
    const OblGeodetic *point = &obl_model_get_solution(model)->geodetic;
    assert_contains(plain, "height is assumed");
    g_assert_true(point->lat == tokyo->lat && point->lon == tokyo->lon && point->h == 0);
    g_assert_cmpuint(obl_model_get_height_kind(model, false), ==, OBL_NOTE_NO_HEIGHT);

    /* There, the Tokyo datum's latitudes are about 12″ less and its longitudes 12″ more. */
    OblReference old = obl_reference_on(obl_reference_default(), obl_datum_find("EPSG:4301", NULL));
    OblReading start = {{OBL_FRAME_LLA, {35, 139, 0}}};
    obl_model_load(model, &old, &start, &start);
    g_autofree char *shifted = obl_model_go_to_town(model, tokyo);
    point = &obl_model_get_solution(model)->geodetic;
    assert_contains(shifted, "shifted");
    assert_near((point->lat - tokyo->lat) * 3600, -12, 1);
    assert_near((point->lon - tokyo->lon) * 3600, 12, 1);
    obl_model_undo(model);
    g_assert_cmpfloat(obl_model_get_solution(model)->geodetic.lat, ==, 35);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/places/names", test_names);
    g_test_add_func("/places/what-the-list-offers", test_what_the_list_offers);
    g_test_add_func("/places/a-town-is-on-wgs84", test_a_town_is_on_wgs84);
    return g_test_run();
}
