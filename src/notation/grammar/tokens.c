#include "tokens.h"

#include "normalise.h"

#include <glib/gi18n.h>

#define DIGITS "0123456789"
#define LONGEST_WORD 20 /* bytes */

typedef struct {
    const char *at;
    OblConvention convention;
    bool has_degree_mark; /* then an apostrophe means minutes */
    bool seen_north_or_south;
    OblTokens *tokens;
    int count;
    int depth; /* of brackets */
    int numbers_at_opening;
    bool numbers_closed; /* brackets that held numbers have closed */
} Scanner;

/* The number of commas and points between digits in the run at `*text`, which it passes. */
static void count_marks(const char **text, int *commas, int *points) {
    *commas = *points = 0;
    for (;
         g_ascii_isdigit(**text) || (**text && strchr(".,", **text) && g_ascii_isdigit((*text)[1]));
         (*text)++) {
        *commas += **text == ',';
        *points += **text == '.';
    }
}

bool obl_convention_applies(const char *text, OblConvention convention) {
    if (convention.spacing == OBL_SPACING_NONE && !strchr(text, OBL_THIN_SPACE))
        return false;
    if (convention.punctuation == OBL_COMMA_DECIMAL)
        return true;
    bool any_comma = false, any_point = false, crowded = false;
    while (*(text += strcspn(text, DIGITS))) {
        int commas, points;
        count_marks(&text, &commas, &points);
        any_comma |= commas > 0;
        any_point |= points > 0;
        crowded |= commas + points > 1;
    }
    return crowded || (convention.punctuation == OBL_COMMA_SEPARATES && any_comma && any_point);
}

static bool is_group_space(const Scanner *scanner, char character, bool in_fraction) {
    OblConvention convention = scanner->convention;
    if (character == OBL_THIN_SPACE)
        return convention.spacing != OBL_SPACING_NONE;
    return character == ' ' && convention.spacing == OBL_SPACING_ANY &&
           (!in_fraction || convention.single_value);
}

static bool is_group_mark(const Scanner *scanner, char character) {
    OblPunctuation punctuation = scanner->convention.punctuation;
    return (character == '\'' && !scanner->has_degree_mark) ||
           (character == ',' && punctuation == OBL_COMMA_GROUPS) ||
           (character == '.' && punctuation == OBL_POINT_GROUPS);
}

static bool is_decimal_mark(const Scanner *scanner, char character) {
    OblPunctuation punctuation = scanner->convention.punctuation;
    if (character == ',')
        return punctuation == OBL_COMMA_DECIMAL || punctuation == OBL_POINT_GROUPS;
    return character == '.' && punctuation != OBL_POINT_GROUPS;
}

static size_t take_digits(Scanner *scanner, GString *digits) {
    size_t count = strspn(scanner->at, DIGITS);
    g_string_append_len(digits, scanner->at, (gssize)count);
    scanner->at += count;
    return count;
}

static void scan_whole_part(Scanner *scanner, OblToken *token, GString *digits) {
    size_t first_group = take_digits(scanner, digits);
    while (first_group > 0 && digits->str[0] != '0' && *scanner->at &&
           strspn(scanner->at + 1, DIGITS) == 3) {
        char mark = *scanner->at;
        if (!is_group_space(scanner, mark, false) &&
            !(first_group <= 3 && is_group_mark(scanner, mark)))
            break;
        token->plain_spaces += mark == ' ';
        scanner->at++;
        take_digits(scanner, digits);
    }
}

static void scan_fraction(Scanner *scanner, OblToken *token, GString *digits) {
    char mark = *scanner->at++;
    bool could_lead_thousands = digits->len >= 1 && digits->len <= 3 && digits->str[0] != '0';
    g_string_append(digits, digits->len ? "." : "0.");
    size_t group = take_digits(scanner, digits);
    token->doubtful_comma = mark == ',' && could_lead_thousands && group == 3;
    while (group == 3 && is_group_space(scanner, *scanner->at, true)) {
        const char *next = scanner->at + 1;
        size_t length = strspn(next, DIGITS);
        if (length < 1 || length > 3 ||
            (is_decimal_mark(scanner, next[length]) && g_ascii_isdigit(next[length + 1])))
            break;
        scanner->at++;
        group = take_digits(scanner, digits);
    }
}

static bool has_north_or_south(const char *after_digits) {
    for (const char *at = after_digits; (at = strpbrk(at, "NSns")); at++)
        if (g_ascii_isdigit(at[-1]) && !g_ascii_isalpha(at[1]))
            return true;
    return false;
}

static void scan_exponent(Scanner *scanner, GString *digits) {
    const char *at = scanner->at;
    /* In N49E8, the E is east. */
    if (g_ascii_tolower(*at) != 'e' || scanner->seen_north_or_south)
        return;
    const char *start = at + 1 + (at[1] == '+' || at[1] == '-');
    size_t length = strspn(start, DIGITS);
    /* And in 8E49.5N, 8E49N and 13E24 52N31. */
    if (length == 0 || start[length] == '.' || has_north_or_south(start + length))
        return;
    g_string_append(digits, at[1] == '-' ? "e-" : "e");
    scanner->at = start;
    take_digits(scanner, digits);
}

static bool scan_number(Scanner *scanner, OblToken *token, GError **error) {
    g_autoptr(GString) digits = g_string_sized_new(OBL_DIGITS_SIZE);
    token->type = OBL_TOKEN_NUMBER;
    scan_whole_part(scanner, token, digits);
    if (is_decimal_mark(scanner, *scanner->at) && g_ascii_isdigit(scanner->at[1]))
        scan_fraction(scanner, token, digits);
    else if (*scanner->at == '.' && !g_ascii_isdigit(scanner->at[1]) && !token->plain_spaces)
        scanner->at++;
    scan_exponent(scanner, digits);

    bool separates = scanner->convention.punctuation == OBL_COMMA_SEPARATES;
    bool stray_mark = (*scanner->at == '.' || (*scanner->at == ',' && !separates)) &&
                      g_ascii_isdigit(scanner->at[1]);
    if (stray_mark)
        return false;
    if (digits->len >= OBL_DIGITS_SIZE - 2)
        return obl_refuse(error, RANGE, _("The number %.12s… has too many digits"), digits->str);
    if (scanner->numbers_closed)
        return obl_refuse(error, INVALID, _("Brackets hold only some of the numbers"));
    g_strlcpy(token->digits, digits->str, OBL_DIGITS_SIZE);
    scanner->tokens->n_numbers++;
    return true;
}

/* Letters that spaces divide into words, unlike Chinese ones. */
static bool is_letter(const char *text) {
    gunichar character = g_utf8_get_char(text);
    return g_unichar_isalpha(character) && !g_unichar_iswide(character);
}

static bool is_hemisphere_letter(const char *text) {
    return *text && strchr("NSEWnsew", *text) && !is_letter(text + 1);
}

/* The longest word at `text` that does not end inside a run of letters, except in "40.47sN". */
static size_t match_word(const char *text, const OblWord **word) {
    size_t best = 0;
    for (const char *last = text; *last && last - text < LONGEST_WORD && !g_ascii_isdigit(*last);
         last = g_utf8_next_char(last)) {
        const char *end = g_utf8_next_char(last);
        bool inside = is_letter(last) && is_letter(end);
        if (inside && !is_hemisphere_letter(end))
            continue;
        const OblWord *found = obl_position_word(text, (size_t)(end - text));
        if (found && (!inside || found->mark)) {
            *word = found;
            best = (size_t)(end - text);
        }
    }
    return best;
}

static bool refuse_unknown(const char *text, GError **error) {
    const char *end = g_utf8_next_char(text);
    while (is_letter(text) && is_letter(end) && end - text < 40)
        end = g_utf8_next_char(end);
    g_autofree char *word = g_strndup(text, (gsize)(end - text));
    if (!g_ascii_strcasecmp(word, "nan") || !g_ascii_strcasecmp(word, "inf") ||
        !g_ascii_strcasecmp(word, "infinity") || g_str_equal(word, "∞"))
        return obl_refuse(error, INVALID, _("“%s” is not a number"), word);
    if (!g_unichar_isgraph(g_utf8_get_char(text)))
        return obl_refuse(error, INVALID, _("Stray character U+%04X; remove it"),
                          g_utf8_get_char(text));
    if (!is_letter(text))
        return obl_refuse(error, INVALID, _("Stray character “%s”; remove it"), word);
    return obl_refuse(error, INVALID,
                      _("Unknown letter or word “%s”; remove it, or use N, S, E, W or a unit"),
                      word);
}

/* Astronomers write 40".47: the fraction belongs to the number before the mark. */
static void join_fraction_after_mark(Scanner *scanner, OblToken *mark) {
    if (!mark->word->mark || scanner->count == 0 || *scanner->at != '.')
        return;
    OblToken *number = mark - 1;
    size_t length = strspn(scanner->at + 1, DIGITS), used = strlen(number->digits);
    if (length == 0 || number->type != OBL_TOKEN_NUMBER || strpbrk(number->digits, ".e") ||
        used + length + 3 >= OBL_DIGITS_SIZE)
        return;
    g_strlcpy(number->digits + used, scanner->at, length + 2);
    scanner->at += length + 1;
}

static bool scan_word(Scanner *scanner, OblToken *token, GError **error) {
    size_t length = match_word(scanner->at, &token->word);
    if (length == 0)
        return refuse_unknown(scanner->at, error);
    token->type = OBL_TOKEN_WORD;
    scanner->at += length;
    if (is_letter(token->text) && *scanner->at == '.' && !g_ascii_isdigit(scanner->at[1]))
        scanner->at++; /* an abbreviation */
    join_fraction_after_mark(scanner, token);
    scanner->has_degree_mark |= token->word->mark == OBL_MARK_DEGREES;
    scanner->seen_north_or_south |=
        token->word->hemisphere == 'N' || token->word->hemisphere == 'S';
    return true;
}

/* Brackets may hold words, or all the numbers. 49.0112(3) and (12.5) mean other things. */
static bool scan_bracket(Scanner *scanner, GError **error) {
    int numbers = scanner->tokens->n_numbers;
    if (strchr("([{", *scanner->at++)) {
        scanner->depth++;
        scanner->numbers_at_opening = numbers;
        return true;
    }
    if (--scanner->depth < 0)
        return obl_refuse(error, INVALID, _("A bracket closes that was not opened"));
    if (numbers == scanner->numbers_at_opening)
        return true;
    if (scanner->numbers_at_opening > 0)
        return obl_refuse(error, INVALID, _("Brackets hold only some of the numbers"));
    scanner->numbers_closed = true;
    return true;
}

static bool starts_number(const char *text) {
    return g_ascii_isdigit(text[0]) || (text[0] == '.' && g_ascii_isdigit(text[1]));
}

static bool scan_token(Scanner *scanner, OblToken *token, GError **error) {
    char character = *scanner->at;
    if (character == '+' || character == '-') {
        /* "49 - 8" may be a list or a subtraction, so only a first sign may stand apart. */
        const char *number = scanner->at + 1;
        if (scanner->count == 0 || token[-1].type != OBL_TOKEN_NUMBER) {
            bool opens_value = scanner->count == 0 || token[-1].type != OBL_TOKEN_WORD;
            number += opens_value ? strspn(number, " \x1f") : 0;
        }
        if (character == '-' && scanner->at[1] == ' ' && starts_number(number) &&
            !scanner->convention.single_value)
            return obl_refuse(error, AMBIGUOUS,
                              _("A dash with a space after it may be a minus sign or punctuation; "
                                "remove the space or the dash"));
        if (!starts_number(number))
            return obl_refuse(error, INVALID, _("A sign must stand directly before its number"));
        token->sign = character;
        scanner->at = number;
    }
    if (starts_number(scanner->at))
        return scan_number(scanner, token, error);
    if (!strchr(",;\t\n|/&:=", character))
        return scan_word(scanner, token, error);

    /* " ,5" may be a fraction without its zero. */
    if (character == ',' && !token->touches && g_ascii_isdigit(scanner->at[1]) &&
        !strchr(token->text, '.') && scanner->convention.punctuation == OBL_COMMA_DECIMAL)
        return obl_refuse(error, AMBIGUOUS,
                          _("Put a zero before the decimal comma, or a space after it"));
    token->type = character == ':'   ? OBL_TOKEN_COLON
                  : character == '=' ? OBL_TOKEN_EQUALS
                                     : OBL_TOKEN_SEPARATOR;
    scanner->at++;
    /* Line ends and tabs after punctuation are layout. Two tabs in a row are an empty cell. */
    scanner->at += strspn(scanner->at, character == '\t' ? "\n" : "\t\n");
    return true;
}

bool obl_tokenise(const char *text, OblConvention convention, OblTokens *tokens, GError **error) {
    Scanner scanner = {.at = text, .convention = convention, .tokens = tokens};
    tokens->n_numbers = 0;
    bool touches = false;
    while (*scanner.at) {
        if (strchr(" \x1f", *scanner.at)) {
            scanner.at++;
            touches = false;
        } else if (strchr("([{}])", *scanner.at)) {
            if (!scan_bracket(&scanner, error))
                return false;
            touches = false;
        } else if (scanner.count == OBL_MAX_TOKENS) {
            return obl_refuse(error, INVALID, _("Too many values for one position"));
        } else {
            OblToken *token = &tokens->at[scanner.count];
            *token = (OblToken){.touches = touches, .text = scanner.at};
            if (!scan_token(&scanner, token, error))
                return false;
            scanner.count++;
            touches = true;
        }
    }
    if (scanner.depth > 0)
        return obl_refuse(error, INVALID, _("A bracket is not closed"));
    tokens->at[scanner.count] = tokens->at[scanner.count + 1] = (OblToken){.text = scanner.at};
    return true;
}
