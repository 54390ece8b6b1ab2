/* Appends to one line of JSON. json-glib's generator writes 17 digits for every double and builds
 * a tree first; scripts want 49.0112, and a million rows want speed. */
#pragma once

#include "position.h"

#include <glib.h>

/* Each call adds the comma that it needs. `key` is NULL at the top and inside arrays. */
void obl_json_open(GString *out, const char *key, char bracket);
void obl_json_close(GString *out, char bracket);
void obl_json_string(GString *out, const char *key, const char *value);
void obl_json_boolean(GString *out, const char *key, bool value);
void obl_json_verbatim(GString *out, const char *key, const char *json);

/* A string alone, without a comma. */
void obl_json_append_quoted(GString *out, const char *text);

/* Digits that read back to the same double; null for a value that is not finite. */
void obl_json_number(GString *out, const char *key, double value);

/* An object of one number or more. The keys are the program's own, and are not escaped. */
#define OBL_LONGEST_PLAIN_KEY 32
void obl_json_numbers(GString *out, const char *key, const char *const *keys, const double *values,
                      int count);

/* "lla":{"lat":…,"lon":…,"h":…} and the like. */
void obl_json_position(GString *out, OblPosition position);

/* For text that json-glib is to read: its integers wrap round beyond 64 bits, without a word. */
bool obl_json_check_integers(const char *text, GError **error);
