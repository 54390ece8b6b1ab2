#include "encoding.h"

#include <uchardet.h>

/* Microsoft's superset, which keeps the backslash and the tilde. */
#define SHIFT_JIS "CP932"
#define WESTERN "WINDOWS-1252"
#define CHINESE "GB18030"

/* Bytes beyond ASCII. With fewer, uchardet's choice among all the world's sets is a toss-up. */
#define AMPLE_EVIDENCE 200

const char *obl_marked_encoding(const char *bytes, size_t size) {
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } MARKS[] = {
        {"\xef\xbb\xbf", "UTF-8", 3},    {"\xff\xfe\0\0", "UTF-32LE", 4},
        {"\0\0\xfe\xff", "UTF-32BE", 4}, {"\xff\xfe", "UTF-16LE", 2},
        {"\xfe\xff", "UTF-16BE", 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(MARKS); i++)
        if (size >= MARKS[i].size && memcmp(bytes, MARKS[i].mark, MARKS[i].size) == 0)
            return MARKS[i].encoding;
    size_t zeros[2] = {0, 0}, seen = MIN(size, 1024);
    for (size_t i = 0; i < seen; i++)
        zeros[i % 2] += bytes[i] == 0;
    for (int odd = 0; odd < 2; odd++)
        if (zeros[odd] > seen / 4 && zeros[!odd] <= seen / 32)
            return odd ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

/* Legacy text is hardly ever valid UTF-8, while a damaged byte spoils only itself. */
static bool is_mostly_utf8(const char *bytes, size_t size) {
    size_t good = 0, bad = 0;
    for (size_t at = 0; at < size; at++) {
        if (!(bytes[at] & 0x80))
            continue;
        gunichar character = g_utf8_get_char_validated(bytes + at, (gssize)(size - at));
        if (character <= 0x10ffff) {
            good++;
            at += (size_t)g_unichar_to_utf8(character, NULL) - 1;
        } else {
            bad++;
        }
    }
    return good > 4 * bad;
}

typedef struct {
    size_t high; /* bytes beyond ASCII */
    /* Of those, how many sit in the common characters of each set. */
    size_t chinese, japanese;
} Evidence;

static Evidence weigh(const guchar *bytes, size_t size) {
    Evidence evidence = {0};
    for (size_t at = 0; at < size; at++)
        evidence.high += bytes[at] >= 0x80;
    for (size_t at = 0; at + 1 < size; at++) {
        if (bytes[at] < 0xa1 || bytes[at + 1] < 0xa1)
            continue;
        /* As in Größe. */
        bool in_word =
            at > 0 && g_ascii_isalpha(bytes[at - 1]) && bytes[at] >= 0xe0 && bytes[at + 1] >= 0xdf;
        evidence.chinese += in_word ? 0 : 2;
        at++;
    }
    for (size_t at = 0; at + 1 < size; at++) {
        /* Curly quotes in angles share these bytes, but follow a digit. */
        bool is_quote =
            bytes[at] >= 0x91 && bytes[at] <= 0x94 && at > 0 && g_ascii_isdigit(bytes[at - 1]);
        if (bytes[at] < 0x81 || bytes[at] > 0x9f || bytes[at + 1] < 0x40 || is_quote)
            continue;
        evidence.japanese += 1 + (bytes[at + 1] >= 0x80);
        at++;
    }
    return evidence;
}

static bool converts(const char *bytes, size_t size, const char *encoding) {
    gsize used; /* with this, a character cut off at the end is no error */
    g_autofree char *text = g_convert(bytes, (gssize)size, "UTF-8", encoding, &used, NULL, NULL);
    return text != NULL;
}

static const char *ask_uchardet(const char *bytes, size_t size) {
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, bytes, size);
    uchardet_data_end(detector);
    const char *answer = obl_encoding_named(uchardet_get_charset(detector));
    uchardet_delete(detector);
    return answer && converts(bytes, size, answer) ? answer : NULL;
}

const char *obl_guess_encoding(const char *bytes, size_t size) {
    if (is_mostly_utf8(bytes, size))
        return "UTF-8";
    Evidence evidence = weigh((const guchar *)bytes, size);
    const char *answer = ask_uchardet(bytes, size);
    /* Among the Latin sets, a column of names is too little to go by. */
    static const char *const DISTINCT[] = {SHIFT_JIS, CHINESE,        "BIG5",   "EUC-JP", "EUC-KR",
                                           "UHC",     "WINDOWS-1251", "KOI8-R", NULL};
    if (answer && evidence.high >= AMPLE_EVIDENCE && g_strv_contains(DISTINCT, answer))
        return answer;
    if (evidence.japanese * 4 >= evidence.high * 3 && evidence.japanese >= 2 &&
        converts(bytes, size, SHIFT_JIS))
        return SHIFT_JIS;
    if (evidence.chinese * 4 >= evidence.high * 3 && converts(bytes, size, CHINESE))
        return CHINESE;
    return WESTERN;
}

const char *obl_encoding_named(const char *name) {
    g_autofree char *upper = g_strdelimit(g_ascii_strup(name, -1), " _", '-');
    if (g_str_equal(upper, "SHIFT-JIS") || g_str_equal(upper, "SJIS"))
        return SHIFT_JIS;
    /* A slash would start one of iconv's options, such as that to drop characters. */
    GIConv converter = *upper && !strchr(upper, '/') ? g_iconv_open("UTF-8", upper) : (GIConv)-1;
    if (converter == (GIConv)-1)
        return NULL;
    g_iconv_close(converter);
    return g_intern_string(upper);
}

bool obl_encoding_is_wide(const char *encoding) {
    g_autofree char *text = g_convert("1,2\n", 4, "UTF-8", encoding, NULL, NULL, NULL);
    return g_strcmp0(text, "1,2\n") != 0;
}

const char *obl_encoding_title(const char *encoding) {
    if (g_str_equal(encoding, SHIFT_JIS))
        return "Shift JIS";
    return g_str_equal(encoding, WESTERN) ? "Windows-1252" : encoding;
}
