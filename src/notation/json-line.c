#include "json-line.h"

#include "decimal.h"
#include "refusal.h"
#include "text-room.h"
#include "units.h"

#include <glib/gi18n.h>
#include <math.h>

static size_t most_when_quoted(const char *text) {
    return 2 + strlen("\\u0000") * strlen(text);
}

static inline char *write_quoted(char *end, const char *text) {
    *end++ = '"';
    for (char next; (next = *text); text++) {
        if (next == '"' || next == '\\')
            *end++ = '\\';
        if ((unsigned char)next < ' ')
            end += g_snprintf(end, sizeof "\\u0000", "\\u%04x", (unsigned)next);
        else
            *end++ = next;
    }
    *end++ = '"';
    return end;
}

void obl_json_append_quoted(GString *out, const char *text) {
    obl_text_end_at(out, write_quoted(obl_text_room(out, most_when_quoted(text)), text));
}

/* Leaves room for a number after it. */
static inline void begin_member(GString *out, const char *key) {
    char *end = obl_text_room(out, (key ? most_when_quoted(key) : 0) + 2 + OBL_VALUE_SIZE);
    if (out->len > 0 && end[-1] != '{' && end[-1] != '[' && end[-1] != '\n')
        *end++ = ',';
    if (key) {
        end = write_quoted(end, key);
        *end++ = ':';
    }
    obl_text_end_at(out, end);
}

void obl_json_open(GString *out, const char *key, char bracket) {
    begin_member(out, key);
    g_string_append_c(out, bracket);
}

void obl_json_close(GString *out, char bracket) {
    g_string_append_c(out, bracket);
}

void obl_json_string(GString *out, const char *key, const char *value) {
    begin_member(out, key);
    obl_json_append_quoted(out, value);
}

void obl_json_verbatim(GString *out, const char *key, const char *json) {
    begin_member(out, key);
    g_string_append(out, json);
}

void obl_json_boolean(GString *out, const char *key, bool value) {
    begin_member(out, key);
    g_string_append(out, value ? "true" : "false");
}

static char *write_number(char *at, double value) {
    return isfinite(value) ? obl_decimal_write_exact(at, value) : g_stpcpy(at, "null");
}

void obl_json_number(GString *out, const char *key, double value) {
    begin_member(out, key);
    obl_text_end_at(out, write_number(out->str + out->len, value));
}

static inline char *write_plain_key(char *end, const char *key) {
    *end++ = '"';
    while (*key)
        *end++ = *key++;
    *end++ = '"';
    *end++ = ':';
    return end;
}

void obl_json_numbers(GString *out, const char *key, const char *const *keys, const double *values,
                      int count) {
    begin_member(out, NULL);
    char *end =
        obl_text_room(out, (size_t)(count + 1) * (OBL_LONGEST_PLAIN_KEY + 5 + OBL_VALUE_SIZE));
    end = write_plain_key(end, key);
    for (int i = 0; i < count; i++) {
        *end++ = i == 0 ? '{' : ',';
        end = write_number(write_plain_key(end, keys[i]), values[i]);
    }
    *end++ = '}';
    obl_text_end_at(out, end);
}

void obl_json_position(GString *out, OblPosition position) {
    OblFrame frame = position.frame;
    const char *keys[] = {obl_axis_key(frame, 0), obl_axis_key(frame, 1), obl_axis_key(frame, 2)};
    obl_json_numbers(out, obl_frame_id(frame), keys, position.value, 3);
}

bool obl_json_check_integers(const char *text, GError **error) {
    bool quoted = false;
    for (const char *at = text; *at; at++) {
        if (quoted && *at == '\\' && at[1]) {
            at++;
        } else if (*at == '"') {
            quoted = !quoted;
        } else if (!quoted && g_ascii_isdigit(*at)) {
            size_t length = strspn(at, "0123456789.eE+-");
            if (length == strspn(at, "0123456789") && g_ascii_strtoull(at, NULL, 10) > G_MAXINT64)
                return obl_refuse(error, RANGE, _("The number %.12s… has too many digits"), at);
            at += length - 1;
        }
    }
    return true;
}
