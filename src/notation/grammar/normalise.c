#include "normalise.h"

#include <glib/gi18n.h>

/* A table rather than NFKC, which would turn 5² into 52 and º into o. */
static const struct {
    const char *look_alikes, *canonical;
} REPLACEMENTS[] = {
    {"−–—‐‑‒―﹣", "-"},
    {"˚º⁰ᵒ∘◦", "°"},
    {"′’‘´`ʹʼ‛", "'"},
    {"″”“„ʺ˝〃‟", "\""},
    {"、،", ","},
    {"٫", "."},
    {"ϕ𝜑", "φ"},
    {"\u00a0\u2007\u2009\u200a\u202f", "\x1f"},
    {"\r\u2028\u2029", "\n"},
    /* Zero-width characters and direction marks, which web pages leave in copied text. */
    {"\u200b\u200e\u200f\u202a\u202c\u2060\u2066\u2069\ufeff", ""},
};

#define FULL_WIDTH_OFFSET 0xfee0

static void append_canonical(GString *out, gunichar character) {
    if (character >= 0xff01 && character <= 0xff5e)
        character -= FULL_WIDTH_OFFSET;
    if (character >= ' ' && character <= '~' && character != '`') {
        g_string_append_c(out, (char)character);
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(REPLACEMENTS); i++) {
        if (g_utf8_strchr(REPLACEMENTS[i].look_alikes, -1, character)) {
            g_string_append(out, REPLACEMENTS[i].canonical);
            return;
        }
    }
    if (g_unichar_isdigit(character))
        character = (gunichar)('0' + g_unichar_digit_value(character));
    else if (g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR)
        character = ' ';
    else if (character == OBL_THIN_SPACE)
        character = 0xfffd;
    g_string_append_unichar(out, character);
}

/* No value begins with a quote, so one at the start encloses the text or its cells. */
static void remove_quotes(char *text) {
    char quote = text[0];
    size_t length = strlen(text);
    if ((quote != '"' && quote != '\'') || length < 2 || text[length - 1] != quote)
        return;
    for (char *at = text; *at; at++) {
        bool between_cells = at > text && at[0] == quote && at[1] && strchr(",;\t ", at[1]) &&
                             at[1 + strspn(at + 1, ",;\t ")] == quote;
        if (between_cells) {
            at[1 + strspn(at + 1, ",;\t ")] = ' ';
            *at = ' ';
        }
    }
    text[0] = text[length - 1] = ' ';
}

char *obl_normalise(const char *text, GError **error) {
    if (strnlen(text, OBL_MAX_POSITION_BYTES + 1) > OBL_MAX_POSITION_BYTES) {
        (void)obl_refuse(error, INVALID, _("The text is over 4 kB: too long for one position"));
        return NULL;
    }
    if (!g_utf8_validate(text, -1, NULL)) {
        (void)obl_refuse(error, INVALID, _("The text is not valid UTF-8"));
        return NULL;
    }
    g_autofree char *composed =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
    GString *out = g_string_sized_new(64);
    for (const char *at = composed ? composed : text; *at; at = g_utf8_next_char(at))
        append_canonical(out, g_utf8_get_char(at));
    g_string_replace(out, "''", "\"", 0);
    char *result = g_strstrip(g_string_free(out, FALSE));
    remove_quotes(result);
    return g_strstrip(result);
}
