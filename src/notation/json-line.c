#include "json-line.h"

#include "decimal.h"
#include "refusal.h"
#include "units.h"

#include <glib/gi18n.h>
#include <math.h>

void obl_json_append_quoted(GString *out, const char *text) {
    g_string_append_c(out, '"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            g_string_append_c(out, '\\');
        if ((unsigned char)*text < ' ')
            g_string_append_printf(out, "\\u%04x", (unsigned)*text);
        else
            g_string_append_c(out, *text);
    }
    g_string_append_c(out, '"');
}

static void begin_member(GString *out, const char *key) {
    if (out->len > 0 && !strchr("{[\n", out->str[out->len - 1]))
        g_string_append_c(out, ',');
    if (key) {
        obl_json_append_quoted(out, key);
        g_string_append_c(out, ':');
    }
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

void obl_json_number(GString *out, const char *key, double value) {
    char text[OBL_VALUE_SIZE] = "null";
    if (isfinite(value))
        obl_decimal_write_exact(text, value);
    begin_member(out, key);
    g_string_append(out, text);
}

void obl_json_position(GString *out, OblPosition position) {
    obl_json_open(out, obl_frame_id(position.frame), '{');
    for (int axis = 0; axis < 3; axis++)
        obl_json_number(out, obl_axis_key(position.frame, axis), position.value[axis]);
    obl_json_close(out, '}');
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
