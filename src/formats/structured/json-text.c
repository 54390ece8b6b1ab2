#include "json-text.h"

#include "decimal.h"
#include "encoding.h"
#include "json-line.h"

#include <glib/gi18n.h>
#include <math.h>

#define RECORD_SEPARATOR '\x1e' /* of RFC 8142 */
#define STRIDE (64 * 1024)
#define REPLACEMENT 0xfffd

static const char *skip_space(const char *at) {
    while (g_ascii_isspace(*at) || *at == RECORD_SEPARATOR)
        at++;
    return at;
}

bool obl_json_is_string(const char *value) {
    return value && (*value == '"' || *value == '\'');
}

bool obl_json_is_number(const char *value) {
    return value && (*value == '-' || g_ascii_isdigit(*value));
}

/* Its closing quote, or the end of the text. */
static const char *string_end(const char *value) {
    const char *at = value + 1;
    while (*at && *at != *value)
        at += *at == '\\' && at[1] ? 2 : 1;
    return at;
}

static const char *token_end(const char *at) {
    if (obl_json_is_string(at))
        return string_end(at) + 1;
    const char *end = at;
    while (g_ascii_isalnum(*end) || *end == '.' || *end == '-' || *end == '+')
        end++;
    return end > at ? end : at + 1;
}

static int nesting_step(char character) {
    return (character == '[' || character == '{') - (character == ']' || character == '}');
}

typedef struct {
    OblSpool *json;
    const char *at, *noted;
} Check;

static bool expect(const Check *check, bool is_met, GError **error) {
    if (is_met)
        return true;
    if (!*check->at)
        return obl_refuse(error, INVALID, _("The JSON is not valid: %s"), _("it breaks off"));
    g_autofree char *start = g_strndup(check->at, 20);
    g_autofree char *shown = g_utf8_make_valid(start, (gssize)strcspn(start, "\r\n"));
    return obl_refuse(error, INVALID, _("The JSON is not valid at “%s”"), shown);
}

static bool take(Check *check, char character) {
    if (*check->at != character)
        return false;
    check->at = skip_space(check->at + 1);
    return true;
}

static bool is_literal(const char *at, size_t length) {
    if (!obl_json_is_number(at))
        return (length == 4 && (memcmp(at, "true", 4) == 0 || memcmp(at, "null", 4) == 0)) ||
               (length == 5 && memcmp(at, "false", 5) == 0);
    double value;
    if (obl_decimal_scan(at, &value) == at + length)
        return true;
    char *end;
    g_ascii_strtod(at, &end);
    return end == at + length && strspn(at, "0123456789+-.eE") == length;
}

static bool check_scalar(Check *check, GError **error) {
    const char *at = check->at;
    if (obl_json_is_string(at)) {
        const char *end = string_end(at);
        if (!g_utf8_validate_len(at, (gsize)(end - at), NULL))
            return obl_refuse(
                error, INVALID,
                _("The line does not fit the file’s encoding; name the right one with --encoding"));
        check->at = end;
        return expect(check, take(check, *at), error);
    }
    const char *end = token_end(at);
    if (!expect(check, is_literal(at, (size_t)(end - at)), error))
        return false;
    check->at = skip_space(end);
    return true;
}

static bool check_value(Check *check, int depth, GError **error) {
    obl_spool_note_seen(check->json, (size_t)(check->at - check->noted));
    check->noted = check->at;
    bool is_object = take(check, '{');
    if (!is_object && !take(check, '['))
        return check_scalar(check, error);
    if (depth == OBL_MAX_NESTING)
        return obl_refuse(error, INVALID, _("The file is nested more than 64 levels deep"));
    const char closing = is_object ? '}' : ']';
    if (take(check, closing))
        return true;
    do {
        if (is_object && !(expect(check, obl_json_is_string(check->at), error) &&
                           check_scalar(check, error) && expect(check, take(check, ':'), error)))
            return false;
        if (!check_value(check, depth + 1, error))
            return false;
    } while (take(check, ','));
    return expect(check, take(check, closing), error);
}

static gint64 line_of(OblSpool *json, const char *place) {
    gint64 line = 1;
    for (const char *at = json->text; at < place; at++) {
        line += *at == '\n';
        obl_spool_note_seen(json, 1);
    }
    return line;
}

static bool copy_as_utf8(OblImport *import, OblSpool *json, GError **error) {
    const char *encoding = obl_lines_encoding(import->lines);
    bool converts = encoding && !obl_encoding_is_wide(encoding) && !g_str_equal(encoding, "UTF-8");
    g_autoptr(GString) rest = g_string_new(NULL); /* a character may span two pieces */
    size_t size;
    for (const char *piece; (piece = obl_lines_take_piece(import->lines, &size));) {
        g_autofree char *converted = NULL;
        if (converts) {
            gsize used;
            g_string_append_len(rest, piece, (gssize)size);
            piece = converted =
                g_convert(rest->str, (gssize)rest->len, "UTF-8", encoding, &used, &size, error);
            if (!converted)
                return false;
            g_string_erase(rest, 0, (gssize)used);
        }
        if (!obl_spool_add(json, piece, size, error))
            return false;
    }
    return obl_lines_check(import->lines, error) &&
           obl_spool_add(json, rest->str, rest->len, error) && obl_spool_finish(json, error);
}

OblSpool *obl_json_load(OblImport *import, GError **error) {
    g_autoptr(OblSpool) json = obl_spool_new();
    if (!copy_as_utf8(import, json, error))
        return NULL;
    Check check = {json, skip_space(json->text), json->text};
    while (check.at < json->text + json->size) {
        if (!check_value(&check, 0, error)) {
            import->line = line_of(json, check.at);
            return NULL;
        }
    }
    return g_steal_pointer(&json);
}

static const char *value_at(const char *at) {
    at = skip_space(at);
    return *at && nesting_step(*at) >= 0 ? at : NULL;
}

const char *obl_json_first_root(const OblSpool *json) {
    return value_at(json->text);
}

const char *obl_json_first(const char *value) {
    return value && nesting_step(*value) > 0 ? value_at(value + 1) : NULL;
}

const char *obl_json_next(OblSpool *json, const char *value) {
    const char *at = value, *noted = value;
    int depth = 0;
    do {
        depth += nesting_step(*at);
        at = skip_space(token_end(at));
        if (depth == 0 || at - noted > STRIDE) {
            obl_spool_note_seen(json, (size_t)(at - noted));
            noted = at;
        }
    } while (depth > 0);
    return value_at(at + (*at == ',' || *at == ':'));
}

/* The code of a \uXXXX at `at`; -1 if there is none. */
static int escaped_code(const char *at) {
    int code = at[0] == '\\' && at[1] == 'u' ? 0 : -1;
    for (int i = 2; i < 6 && code >= 0; i++)
        code = g_ascii_isxdigit(at[i]) ? code * 16 + g_ascii_xdigit_value(at[i]) : -1;
    return code;
}

/* Returns what follows the escape. */
static const char *append_escape(GString *out, const char *at) {
    static const char LETTERS[] = "bfnrt", CONTROLS[] = "\b\f\n\r\t";
    int code = escaped_code(at);
    if (code < 0) {
        const char *letter = strchr(LETTERS, at[1]);
        g_string_append_c(out, letter ? CONTROLS[letter - LETTERS] : at[1]);
        return at + 2;
    }
    at += 6;
    int low = code >> 10 == 0xd800 >> 10 ? escaped_code(at) : 0;
    if (low > 0 && low >> 10 == 0xdc00 >> 10) {
        code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
        at += 6;
    }
    g_string_append_unichar(out, code && g_unichar_validate((gunichar)code) ? (gunichar)code
                                                                            : REPLACEMENT);
    return at;
}

static void append_string(GString *out, const char *value) {
    for (const char *at = value + 1; *at != *value;) {
        if (*at == '\\')
            at = append_escape(out, at);
        else
            g_string_append_c(out, *at++);
    }
}

bool obl_json_equals(const char *value, const char *text) {
    if (!obl_json_is_string(value))
        return false;
    const char *at = value + 1, *wanted = text;
    for (; *wanted && *at == *wanted; at++)
        wanted++;
    if (*at != '\\')
        return !*wanted && *at == *value;
    g_autoptr(GString) plain = g_string_new(NULL);
    append_string(plain, value);
    return g_str_equal(plain->str, text);
}

const char *obl_json_member(OblSpool *json, const char *object, const char *name) {
    const char *found = NULL;
    for (const char *key = obl_json_is(object, '{') ? obl_json_first(object) : NULL; key;) {
        const char *value = obl_json_next(json, key);
        found = obl_json_equals(key, name) ? value : found;
        key = obl_json_next(json, value);
    }
    return found;
}

/* An integer keeps all its digits, however many. */
static OblValueType append_number(GString *out, const char *value) {
    const char *digits = value + (*value == '-'), *end = token_end(value);
    bool is_integer =
        digits + strspn(digits, "0123456789") == end && (*digits != '0' || digits + 1 == end);
    double number = is_integer ? 0 : g_ascii_strtod(value, NULL);
    if (is_integer || !isfinite(number)) {
        g_string_append_len(out, value, end - value);
        return OBL_VALUE_JSON;
    }
    char text[OBL_VALUE_SIZE];
    obl_decimal_write_exact(text, number);
    g_string_append(out, text);
    return strpbrk(text, ".e") ? OBL_VALUE_JSON : OBL_VALUE_WHOLE_REAL;
}

void obl_json_append_compact(GString *out, const char *value) {
    g_autoptr(GString) text = g_string_new(NULL);
    int depth = 0;
    do {
        const char *end = token_end(value);
        depth += nesting_step(*value);
        if (obl_json_is_string(value)) {
            append_string(g_string_truncate(text, 0), value);
            obl_json_append_quoted(out, text->str);
        } else if (!obl_json_is_number(value)) {
            g_string_append_len(out, value, end - value);
        } else if (append_number(out, value) == OBL_VALUE_WHOLE_REAL) {
            g_string_append(out, ".0");
        }
        value = skip_space(end);
    } while (depth > 0);
}

OblValueType obl_json_cell(GString *out, const char *value) {
    g_string_truncate(out, 0);
    if (!value || *value == 'n')
        return value ? OBL_VALUE_NULL : OBL_VALUE_ABSENT;
    if (obl_json_is_number(value))
        return append_number(out, value);
    if (obl_json_is_string(value)) {
        append_string(out, value);
        return OBL_VALUE_TEXT;
    }
    obl_json_append_compact(out, value);
    return OBL_VALUE_JSON;
}
