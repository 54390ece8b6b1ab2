#include "encoding.h"

#include "code-pages.h"

#include <glib/gi18n.h>
#include <uchardet.h>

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

static const char *ask_uchardet(const char *bytes, size_t size) {
    size_t n_high = 0;
    for (size_t at = 0; at < size; at++)
        n_high += (guchar)bytes[at] >= 0x80;
    if (n_high < AMPLE_EVIDENCE)
        return NULL;
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, bytes, size);
    uchardet_data_end(detector);
    const char *answer = obl_encoding_named(uchardet_get_charset(detector));
    uchardet_delete(detector);
    return answer;
}

const char *obl_guess_encoding(const char *bytes, size_t size, bool *is_sure) {
    *is_sure = true;
    if (is_mostly_utf8(bytes, size))
        return "UTF-8";
    return obl_likeliest_code_page(bytes, size, ask_uchardet(bytes, size), is_sure);
}

const char *obl_encoding_named(const char *name) {
    g_autofree char *upper = g_strdelimit(g_ascii_strup(name, -1), " _", '-');
    if (g_str_equal(upper, "SHIFT-JIS") || g_str_equal(upper, "SJIS"))
        return OBL_SHIFT_JIS;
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

const char *obl_encoding_title(const char *encoding, bool is_sure) {
    g_autoptr(GString) title = g_string_new(encoding);
    g_string_replace(title, OBL_SHIFT_JIS, "Shift JIS", 1);
    g_string_replace(title, "WINDOWS", "Windows", 1);
    if (is_sure)
        return g_intern_string(title->str);
    /* Translators: this ends the sentence "The encoding is %s." */
    g_autofree char *warned = g_strdup_printf(
        _("%s by a guess; if names look wrong, choose another with --encoding"), title->str);
    return g_intern_string(warned);
}
