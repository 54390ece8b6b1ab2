#include "search-words.h"

#include <stdbool.h>

#define END_OF_LATIN 0x250

static bool is_unspoken(gunichar letter) {
    return g_unichar_ismark(letter) || letter == '\'' || letter == '`' || letter == 0x2018 ||
           letter == 0x2019 || g_unichar_type(letter) == G_UNICODE_MODIFIER_LETTER;
}

/* ø, ł and ß are letters of their own, which normalising leaves. */
static void append_letter(GString *words, gunichar letter) {
    char bytes[8] = {0};
    g_unichar_to_utf8(g_unichar_tolower(letter), bytes);
    g_autofree char *plain =
        letter >= 0x80 && letter < END_OF_LATIN ? g_str_to_ascii(bytes, "C") : NULL;
    g_string_append(words, letter == 0x131 ? "i" : plain && *plain != '?' ? plain : bytes);
}

static void end_word(GString *words) {
    if (words->len == 0 || words->str[words->len - 1] != ' ')
        g_string_append_c(words, ' ');
}

void obl_append_search_words(GString *words, const char *text) {
    g_autofree char *parted =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFKD);
    end_word(words);
    for (const char *at = parted ? parted : text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (is_unspoken(letter))
            continue;
        if (g_unichar_isalnum(letter))
            append_letter(words, letter);
        else
            end_word(words);
    }
    end_word(words);
}

static void append_key(GString *keys, const char *start, const char *rest) {
    g_string_append(keys, start);
    obl_append_search_words(keys, rest);
    g_string_append_c(keys, '|');
}

void obl_append_search_keys(GString *keys, const char *name) {
    static const char *const SAINTS[] = {"| st ", "| saint ", "| sankt "};
    gsize start = keys->len;
    append_key(keys, "|", name);
    for (size_t i = 0; i < G_N_ELEMENTS(SAINTS); i++) {
        if (!g_str_has_prefix(keys->str + start, SAINTS[i]))
            continue;
        g_autofree char *rest = g_strdup(keys->str + start + strlen(SAINTS[i]));
        for (size_t k = 0; k < G_N_ELEMENTS(SAINTS); k++)
            if (k != i)
                append_key(keys, SAINTS[k], rest);
        break;
    }
    if (strstr(name, "ä") || strstr(name, "ö") || strstr(name, "ü")) {
        g_autofree char *spelt_out = g_str_to_ascii(name, "de");
        append_key(keys, "|", spelt_out);
    }
}
