#include "encoding.h"
#include "support.h"

static const char *const SAMPLES[][2] = {
    {"WINDOWS-1251 KOI8-R IBM866", "Москва Тверь Казань Новгород Пулково Омск Сочи Уфа"},
    {"WINDOWS-1251 KOI8-R IBM866", "репер опора скважина угол забор столб"},
    {"WINDOWS-1251 IBM866", "МОСКВА ТВЕРЬ КАЗАНЬ ПУЛКОВО ИРКУТСК"},
    {"WINDOWS-1251", "Київ Львів Одеса Харків Дніпро"},
    {"EUC-KR", "서울 부산 대구 인천 광주 수원 독도 한라산"},
    {"EUC-KR", "뚝섬 벚꽃길 샛별 기준점 울릉도 판교"},
    {"BIG5", "臺北 高雄 玉山 基隆 嘉義 澎湖 控制點"},
    {"GB18030", "哈尔滨 拉萨 昆明 乌鲁木齐 杭州 武汉 郑州"},
    {"CP932 EUC-JP", "札幌 つくば 那覇 三角点 鹿児島 仙台"},
    {"WINDOWS-1253 ISO-8859-7", "Αθήνα Πάτρα Λάρισα Ηράκλειο Βόλος Ρόδος"},
    {"WINDOWS-1255", "ירושלים חיפה אילת נתניה אשדוד"},
    {"WINDOWS-1256", "القاهرة دمشق بغداد الرياض تونس"},
    {"CP874", "กรุงเทพ เชียงใหม่ ภูเก็ต ขอนแก่น"},
    {"WINDOWS-1250", "Łódź Gdańsk Wrocław Poznań Białystok Świnoujście"},
    {"WINDOWS-1252", "Genève Ålesund Ávila São Nîmes Tromsø Köln"},
};

/* Fails if the text is decoded wrongly without a warning. */
static bool is_decoded_right(const char *encoding, char **names, guint count) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "%s,48.137,11.5755,565.25\n", names[i]);
    gsize size;
    g_autofree char *bytes = g_convert(text->str, -1, encoding, "UTF-8", NULL, &size, NULL);
    bool is_sure;
    const char *guess = obl_guess_encoding(bytes, size, &is_sure);
    g_autofree char *decoded = g_convert(bytes, -1, "UTF-8", guess, NULL, NULL, NULL);
    bool is_right = g_strcmp0(decoded, text->str) == 0;
    if (!is_right && is_sure)
        g_test_fail_printf("%u from %s in %s are taken for %s", count, *names, encoding, guess);
    if (!is_right)
        g_test_message("%u from %s in %s: %s", count, *names, encoding, guess);
    return is_right;
}

static void test_right_or_called_a_guess(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(SAMPLES); i++) {
        g_auto(GStrv) encodings = g_strsplit(SAMPLES[i][0], " ", -1);
        g_auto(GStrv) names = g_strsplit(SAMPLES[i][1], " ", -1);
        guint total = g_strv_length(names);
        for (char **encoding = encodings; *encoding; encoding++) {
            for (guint first = 0; first < total; first++)
                for (guint count = 1; first + count <= total; count++)
                    is_decoded_right(*encoding, names + first, count);
            if (!is_decoded_right(*encoding, names, total))
                g_test_fail_printf("%s is not found in %s", *encoding, SAMPLES[i][1]);
        }
    }
}

static void test_only_doubt_is_warned_of(void) {
    const char *cities = "\xcc\xee\xf1\xea\xe2\xe0,\xd2\xe2\xe5\xf0\xfc,\xca\xe0\xe7\xe0\xed\xfc\n";
    bool is_sure;
    const char *guess = obl_guess_encoding(cities, strlen(cities), &is_sure);
    g_assert_cmpstr(obl_encoding_title(guess, is_sure), ==, "Windows-1251");
    guess = obl_guess_encoding("\xc0\xc1,1\n", 5, &is_sure);
    assert_contains(obl_encoding_title(guess, is_sure), "--encoding");
    g_assert_cmpstr(obl_encoding_title(obl_encoding_named("koi8-r"), true), ==, "KOI8-R");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/encoding/right-or-called-a-guess", test_right_or_called_a_guess);
    g_test_add_func("/encoding/only-doubt-is-warned-of", test_only_doubt_is_warned_of);
    return g_test_run();
}
