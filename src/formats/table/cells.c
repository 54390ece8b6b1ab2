#include "cells.h"

#include "capture.h"
#include "text-room.h"

static bool is_blank(char character, char separator) {
    return (character == ' ' || character == '\t') &&
           (character != separator || separator == OBL_SEPARATOR_SPACES);
}

static bool ends_cell(const char *at, char separator) {
    if (separator == OBL_SEPARATOR_SPACES)
        return !*at || is_blank(*at, separator);
    while (is_blank(*at, separator))
        at++;
    return !*at || *at == separator;
}

/* Unquotes in place. Returns what follows the closing quote, or NULL if there is none. */
static char *take_quoted(char *start, char separator) {
    char *out = start;
    for (char *at = start + 1; *at; at++) {
        bool doubled = at[0] == '"' && at[1] == '"';
        if (*at == '"' && !doubled && ends_cell(at + 1, separator)) {
            *out = '\0';
            return at + 1;
        }
        *out++ = *at;
        at += doubled;
    }
    *out = '\0';
    return NULL;
}

void obl_split_cells(char *line, char separator, OblCells *cells) {
    bool spaced = separator == OBL_SEPARATOR_SPACES;
    const char stops[] = {separator, spaced ? '\t' : '\0', '\0'};
    cells->count = 0;
    cells->unclosed = cells->overflowed = false;
    for (char *at = line;;) {
        while (is_blank(*at, separator))
            at++;
        if (spaced && !*at)
            return;
        if ((cells->overflowed = cells->count == OBL_MAX_COLUMNS))
            return;
        char *start = cells->at[cells->count++] = at;
        if (*at == '"' && separator != OBL_SEPARATOR_NONE && !(at = take_quoted(at, separator))) {
            cells->unclosed = true;
            return;
        }
        bool quoted = at != start;
        at += strcspn(at, stops);
        bool last = !*at;
        char *end = at++;
        while (!quoted && end > start && is_blank(end[-1], separator))
            end--;
        *end = '\0';
        if (last)
            return;
    }
}

void obl_join_cells(OblCells *cells, int first, int count) {
    if (count < 2)
        return;
    char *end = cells->at[first] + strlen(cells->at[first]);
    for (int i = first + 1; i < first + count; i++) {
        size_t length = strlen(cells->at[i]);
        *end++ = ' ';
        memmove(end, cells->at[i], length + 1);
        end += length;
    }
    memmove(cells->at + first + 1, cells->at + first + count,
            (size_t)(cells->count - first - count) * sizeof(char *));
    cells->count -= count - 1;
}

bool obl_cell_is_missing(const char *cell) {
    static const char *const MARKS[] = {"n/a", "#n/a", "n.a.", "na", "null", "none",
                                        "-",   "--",   "—",    "–",  "\\N"};
    if (!cell || !*cell)
        return true;
    if (g_ascii_isdigit(cell[*cell == '-']))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(MARKS); i++)
        if (g_ascii_strcasecmp(cell, MARKS[i]) == 0)
            return true;
    return false;
}

static int count_words(const char *text) {
    int count = 0;
    for (const char *at = text; *at; at++)
        count += g_ascii_isalpha(at[0]) && g_ascii_isalpha(at[1]) && !g_ascii_isalpha(at[2]);
    return count;
}

/* Fortran programs begin comments with a star, but people begin the items of a list with one. */
static bool is_starred_comment(const char *text) {
    int n_numbers = obl_count_numbers(text);
    return n_numbers < 2 || (obl_count_fractions(text) < 2 && n_numbers <= 2 * count_words(text) &&
                             !strpbrk(text, "'\"\xb0;\t") && count_words(text) >= 3);
}

bool obl_is_motion_term(const char *line) {
    line += strspn(line, " ");
    return g_str_has_prefix(line, "EXTENDED ") &&
           obl_matches_with("^EXTENDED +\\S+ +(?:OFFSET|PERIODIC|EXP|LOG) ", line, 0);
}

/* Such as the +DATA and -DATA round GEONET's rows. */
static bool is_block_mark(const char *text) {
    size_t length = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/_");
    return length >= 4 && !text[1 + length + strspn(text + 1 + length, " ")];
}

/* What databases print under their rows, and R over them. */
static bool is_printed_note(const char *text) {
    const char *after = text + (*text == '(');
    while (g_ascii_isdigit(*after))
        after++;
    return (*text == '<' || (after[0] == ' ' && after[1] == 'r')) &&
           obl_matches_with("^(?:\\(\\d+ rows?\\)|\\d+ rows? in set \\([\\d.]+ "
                            "sec\\)|(?:<(?:dbl|chr|int|fct|lgl)> *)+)$",
                            text, G_REGEX_RAW);
}

size_t obl_comment_length(const char *line) {
    const char *at = line;
    while (*at == ' ')
        at++;
    if (at[0] == '`' && at[1] == '`') /* a fence, from a chat or a wiki */
        return strlen(line);
    if ((at[0] == '-' || at[0] == '=') && at[1] == at[0] && at[2] == at[0] &&
        !at[strspn(at, "-=+ ")])
        return strlen(line);
    if ((at[0] == '+' && at[1] == '-' && !at[strspn(at, "-+ ")]) || is_printed_note(at))
        return strlen(line);
    if ((*at == 'E' && obl_is_motion_term(at)) ||
        ((*at == '+' || *at == '-') && at[1] >= 'A' && is_block_mark(at)))
        return strlen(line);
    if (*at == '*' && at == line && is_starred_comment(at))
        return strspn(at, "*");
    if (*at != '#' && *at != '%' && !(at[0] == '/' && at[1] == '/'))
        return 0;
    return (size_t)(at - line) + strspn(at, "#%/");
}

/* After any apostrophes, so that text which only looks guarded is guarded too. */
static bool starts_like_formula(const char *text) {
    text += strspn(text, "'");
    text += strspn(text, " ");
    return *text && strchr("=+-@\t\r\n", *text);
}

static bool is_negative_number(const char *text) {
    char *end;
    g_ascii_strtod(text, &end);
    return text[0] == '-' && g_ascii_isdigit(text[1]) && !*end && !strpbrk(text, "xX");
}

/* As most names are. False, with nothing appended, if it may need quotes or a guard. */
static bool append_word(GString *out, const char *text, size_t length) {
    char *end = obl_text_room(out, length);
    for (size_t i = 0; i < length; i++) {
        if (!g_ascii_isalnum(text[i]) &&
            (i == 0 || (text[i] != '_' && text[i] != '-' && text[i] != '.'))) {
            obl_text_end_at(out, end);
            return false;
        }
        end[i] = text[i];
    }
    obl_text_end_at(out, end + length);
    return true;
}

void obl_append_cell(GString *out, const char *text, char separator) {
    size_t length = strlen(text);
    if (append_word(out, text, length))
        return;
    bool quoted = strchr(text, separator) || strpbrk(text, "\"\r\n;\t") ||
                  obl_comment_length(text) ||
                  (length > 0 && (text[0] == ' ' || text[length - 1] == ' '));
    if (quoted)
        g_string_append_c(out, '"');
    if (starts_like_formula(text) && !is_negative_number(text))
        g_string_append_c(out, '\'');
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *text);
    }
    if (quoted)
        g_string_append_c(out, '"');
}

const char *obl_cell_text(const char *cell) {
    return cell + (cell[0] == '\'' && starts_like_formula(cell));
}

int obl_count_fractions(const char *text) {
    int count = 0, letters = 0; /* before the digits: PM2.5 is a word, N48.1 is not */
    for (const char *at = text; *at; at++) {
        count += g_ascii_isdigit(at[0]) && (at[1] == '.' || at[1] == ',') &&
                 g_ascii_isdigit(at[2]) && letters < 2;
        letters = g_ascii_isalpha(*at) ? letters + 1 : g_ascii_isdigit(*at) ? letters : 0;
    }
    return count;
}

int obl_count_numbers(const char *text) {
    int count = 0;
    for (const char *at = text; *at; at++)
        count += g_ascii_isdigit(at[0]) && !g_ascii_isdigit(at[1]);
    return count;
}

bool obl_is_prose(const char *line) {
    const char *colon = strstr(line, ": ");
    bool has_key = colon && g_ascii_isalpha(line[strspn(line, " ")]) &&
                   strcspn(line, ",;\t") > (size_t)(colon - line) && count_words(line) >= 2;
    if (has_key || obl_count_fractions(line) >= 2)
        return has_key;
    return count_words(line) > (strchr(line, '=') ? 1 : obl_count_numbers(line) + 2);
}
