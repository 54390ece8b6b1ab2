/* JSON, walked where it lies. json-glib builds a tree of 25 times the text's size, and wraps
 * integers beyond 64 bits. A value is a pointer to its first character; NULL is a missing one. */
#pragma once

#include "import.h"
#include "spool.h"

/* Reads the rest of the file, and checks that it is a sequence of JSON values in UTF-8. Strings
 * may be in single quotes. All else here relies on that check. */
OblSpool *obl_json_load(OblImport *import, GError **error);

/* Of the sequence; NULL if it is empty. */
const char *obl_json_first_root(const OblSpool *json);

/* The first element of an array or key of an object; NULL for any other value. */
const char *obl_json_first(const char *value);

/* What follows in its array, object or sequence: after a key its value, and then the next key. */
const char *obl_json_next(OblSpool *json, const char *value);

/* Of equal keys, the last counts. */
const char *obl_json_member(OblSpool *json, const char *object, const char *name);

static inline bool obl_json_is(const char *value, char first) {
    return value && *value == first;
}

bool obl_json_is_string(const char *value);
bool obl_json_is_number(const char *value);
bool obl_json_equals(const char *value, const char *text);

/* Appends it as JSON on one line. */
void obl_json_append_compact(GString *out, const char *value);

/* Sets `out` to the value as a cell shows it. */
OblValueType obl_json_cell(GString *out, const char *value);
