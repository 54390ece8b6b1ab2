/* Each set decodes the words, and each character costs about as many bits as it is surprising. */
#include "code-pages.h"

#include <math.h>

#define MOST_WORDS 300
#define LONGEST_WORD 200

#define CLEAR_LEAD 10.0
#define HEAD_START 8.0
#define ASCII_LETTER 4.5
#define USUAL_SIGN 6.0
#define ODDITY 7.0 /* such as a change of script or of case within a word */
#define NONSENSE 20.0
/* For each byte. Text that costs more is probably in none of these sets. */
#define MOST_FOR_REAL_WORDS 7.5

#define SIGNS "°º′″‘’“”–№±µ²\u00a0"
#define RUSSIAN "оаеинрстквлпмудяыгбзчйьхжшцюіщфэёїєъўјљњћђ"

/* Frequent in the names of places and in survey notes. */
#define HAN                                                                                                                             \
    "一二三四五大中小上下新山川河江湖海水田石金林城村市区县省州京北南西东東门門口台安平阳陽" \
    "点點号號站名称稱高程度经經纬緯坐座标標控制测測量基准準角路街桥橋港庄家园園公地天长長"    \
    "宁广島岛本野原井町駅橋阪崎岡松木谷道宮神富士臺縣區鄉花化武成都深津重庆桃竹雄緯経"
#define HANGUL                                                                                                                          \
    "가강거경계고공관광교구국군기김나남내노농다단당대덕도독동라로류리마명목무문미방백번보봉" \
    "부북사산삼상서석선성세소송수순시신아악안야양여역연영오용우운울원월위유은읍의이인일자장" \
    "전점정제조종좌주준중지진창천청초춘충측치태택통파평포표하학한함항해현호홍화흥름높각량"

typedef enum { LATIN, ALPHABET, DOUBLE_BYTE } Kind;

typedef struct {
    const char *name;
    Kind kind;
    double rarity;
    const char *frequent; /* small letters; those of an alphabet with the commonest first */
    /* The codes of the everyday characters of a double-byte set, and what one of them costs. */
    struct {
        unsigned first, last, least_second_byte;
        double cost;
    } everyday;
} CodePage;

static const CodePage PAGES[] = {
    {"WINDOWS-1252", LATIN, 0, "éüäöèßñóáíçãàåøúêâôæõîòìëïûù"},
    {"WINDOWS-1250", LATIN, 4, "áéíółčřšžěýąęśżńćőöüůúăţşźňľâîűđ"},
    {"ISO-8859-2", LATIN, 6, "áéíółčřšžěýąęśżńćőöüůúăţşźňľâîűđ"},
    {"WINDOWS-1254", LATIN, 6, "ıüşçğöİ"},
    {"WINDOWS-1257", LATIN, 7, "āēīšėūžäõąųčņļįüöķģę"},
    {"WINDOWS-1251", ALPHABET, 2, RUSSIAN},
    {"KOI8-R", ALPHABET, 4, RUSSIAN},
    {"IBM866", ALPHABET, 4, RUSSIAN},
    {"ISO-8859-5", ALPHABET, 7, RUSSIAN},
    {"WINDOWS-1253", ALPHABET, 4, "αοιετνρσκηςλμπυίάόέγδήωύθχφβώξζψϊ"},
    {"ISO-8859-7", ALPHABET, 5, "αοιετνρσκηςλμπυίάόέγδήωύθχφβώξζψϊ"},
    {"WINDOWS-1255", ALPHABET, 6, "יוהלארתבמשנעםדקחפכסןגצטזךףץ"},
    {"WINDOWS-1256", ALPHABET, 6, "اليمونربةتدعسقهفحكجطشصأخزضإىغثذئءظآؤ"},
    {"CP874", ALPHABET, 6, "านรอกเงม่ยลวั้ีดทสิตะบปคหแพขจชุใูไ็ืโ์ำศถญธณภซึผฟษฐฉ"},
    {"GB18030", DOUBLE_BYTE, 1, HAN, {0xb0a1, 0xd7f9, 0xa1, 12.5}},
    {OBL_SHIFT_JIS, DOUBLE_BYTE, 2, HAN, {0x889f, 0x9872, 0x40, 12.5}},
    {"UHC", DOUBLE_BYTE, 2, HANGUL, {0xb0a1, 0xc8fe, 0xa1, 13.5}},
    {"BIG5", DOUBLE_BYTE, 3, HAN, {0xa440, 0xc67e, 0x40, 13}},
    {"EUC-JP", DOUBLE_BYTE, 6, HAN, {0xb0a1, 0xcfd3, 0xa1, 12.5}},
};

static bool is_ascii_letter(gunichar character) {
    return character < 0x80 && g_ascii_isalpha(character);
}

static bool is_other_letter(gunichar character) {
    return character >= 0x80 && g_unichar_isalpha(character);
}

static double cost_of_double_byte(const CodePage *page, gunichar character, GIConv encoder) {
    GUnicodeScript script = g_unichar_get_script(character);
    bool is_kana = script == G_UNICODE_SCRIPT_HIRAGANA || script == G_UNICODE_SCRIPT_KATAKANA;
    bool is_japanese = g_str_equal(page->name, OBL_SHIFT_JIS) || g_str_equal(page->name, "EUC-JP");
    if (g_utf8_strchr(page->frequent, -1, character))
        return 8;
    if (is_kana && is_japanese)
        return 8.5;
    char text[8];
    gsize size = 0;
    g_autofree guchar *code = (guchar *)g_convert_with_iconv(
        text, g_unichar_to_utf8(character, text), encoder, NULL, &size, NULL);
    unsigned number = code && size == 2 ? (unsigned)code[0] << 8 | code[1] : 0;
    bool is_everyday = number >= page->everyday.first && number <= page->everyday.last &&
                       (number & 0xff) >= page->everyday.least_second_byte;
    return is_everyday ? page->everyday.cost : NONSENSE - 2;
}

static double cost_of_letter(const CodePage *page, gunichar character) {
    const char *place = g_utf8_strchr(page->frequent, -1, character);
    if (!place)
        place = g_utf8_strchr(page->frequent, -1, g_unichar_tolower(character));
    if (!place)
        return g_unichar_isalpha(character) ? 11 : NONSENSE - 4;
    double rank = (double)g_utf8_pointer_to_offset(page->frequent, place);
    return page->kind == LATIN ? 5 + rank / 12 : 3.4 + rank / 7;
}

/* Names are written in small letters, in capitals, or with a capital first. */
static double cost_of_case(const gunichar *at) {
    if (g_unichar_isupper(at[0]))
        return g_unichar_islower(at[-1]) ? ODDITY : g_unichar_isupper(at[-1]) ? 0.5 : 0;
    if (!g_unichar_islower(at[0]))
        return 0.5;
    if (g_unichar_isupper(at[-1]) && g_unichar_isupper(at[-2]))
        return ODDITY;
    return g_unichar_isalpha(at[-1]) ? 0 : 2;
}

/* Accented letters stand among plain ones, and other scripts keep to themselves. */
static double cost_of_neighbours(const CodePage *page, const gunichar *at) {
    bool is_among_ascii = is_ascii_letter(at[-1]) || is_ascii_letter(at[1]);
    if (page->kind != LATIN)
        return is_among_ascii ? ODDITY : 0;
    return (is_among_ascii ? 0 : 3) + (is_other_letter(at[-1]) ? 2 : 0);
}

static double cost_of_text(const CodePage *page, const char *text, GIConv encoder) {
    g_autofree char *padded = g_strconcat("  ", text, NULL);
    g_autofree gunichar *characters = g_utf8_to_ucs4_fast(padded, -1, NULL);
    double cost = 0;
    for (const gunichar *at = characters + 2; *at; at++) {
        if (*at < 0x80)
            cost += *at >= '@' ? ASCII_LETTER : 0;
        else if (g_utf8_strchr(SIGNS, -1, *at))
            cost += USUAL_SIGN + (is_other_letter(at[-1]) || at[1] >= 0x80 ? ODDITY : 0);
        else if (page->kind == DOUBLE_BYTE)
            cost += cost_of_double_byte(page, *at, encoder) + cost_of_neighbours(page, at);
        else
            cost += cost_of_letter(page, *at) + cost_of_case(at) + cost_of_neighbours(page, at);
    }
    return cost;
}

typedef struct {
    double cost;
    char *text;
} Decoding;

static Decoding decode(const CodePage *page, const GPtrArray *words) {
    GIConv decoder = g_iconv_open("UTF-8", page->name);
    if (decoder == (GIConv)-1)
        return (Decoding){INFINITY, g_strdup("")};
    GIConv encoder = g_iconv_open(page->name, "UTF-8");
    GString *all = g_string_new(NULL);
    double cost = page->rarity;
    for (guint i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];
        g_autofree char *text = g_convert_with_iconv(word, -1, decoder, NULL, NULL, NULL);
        g_iconv(decoder, NULL, NULL, NULL, NULL);
        cost += text ? cost_of_text(page, text, encoder) : NONSENSE * (double)strlen(word);
        g_string_append(all, text ? text : "?");
    }
    g_iconv_close(decoder);
    g_iconv_close(encoder);
    return (Decoding){cost, g_string_free(all, FALSE)};
}

/* Those beyond ASCII, each once: a name that is repeated is no further evidence. */
static GPtrArray *distinct_words(const guchar *bytes, size_t size, size_t *n_bytes) {
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    for (size_t start = 0, end; start < size && words->len < MOST_WORDS; start = end + 1) {
        /* In all these sets, a byte below '@' ends a character. */
        for (end = start; end < size && bytes[end] >= '@';)
            end++;
        g_autofree char *word = g_strndup((const char *)bytes + start, end - start);
        bool is_cut_off = end == size && words->len > 0;
        if (g_str_is_ascii(word) || is_cut_off || end - start > LONGEST_WORD ||
            g_ptr_array_find_with_equal_func(words, word, g_str_equal, NULL))
            continue;
        *n_bytes += end - start;
        g_ptr_array_add(words, g_steal_pointer(&word));
    }
    return words;
}

const char *obl_likeliest_code_page(const char *bytes, size_t size, const char *favoured,
                                    bool *is_sure) {
    size_t n_bytes = 0, best = 0;
    g_autoptr(GPtrArray) words = distinct_words((const guchar *)bytes, size, &n_bytes);
    Decoding decodings[G_N_ELEMENTS(PAGES)];
    for (size_t i = 0; i < G_N_ELEMENTS(PAGES); i++) {
        decodings[i] = decode(&PAGES[i], words);
        decodings[i].cost -= g_strcmp0(PAGES[i].name, favoured) == 0 ? HEAD_START : 0;
        best = decodings[i].cost < decodings[best].cost ? i : best;
    }
    /* The costs are rough, and their error grows with the text. */
    double lead = CLEAR_LEAD + 0.3 * (double)n_bytes;
    *is_sure = n_bytes > 0 && decodings[best].cost <= MOST_FOR_REAL_WORDS * (double)n_bytes;
    for (size_t i = 0; i < G_N_ELEMENTS(PAGES); i++)
        *is_sure &= decodings[i].cost >= decodings[best].cost + lead ||
                    g_str_equal(decodings[i].text, decodings[best].text);
    for (size_t i = 0; i < G_N_ELEMENTS(PAGES); i++)
        g_free(decodings[i].text);
    return PAGES[best].name;
}
