/* Looks for positions inside text that the strict reader refuses. It takes only what labels, marks,
 * hemisphere letters or a wrapper such as array(…) identify, and says what it took. */
#pragma once

#include "found.h"

#define OBL_MAX_SEARCHED_BYTES (256 * 1024)

/* Of OblFound, for g_array_unref(), with one at least; or NULL with the cause. For text that is one
 * position as it stands, `taken` is NULL. Where nothing is found, the cause is the strict reader's.
 */
GArray *obl_find_positions(const char *text, const OblReadOptions *options, GError **error);

/* A quick test of whether a line is like those of a report: words, a sign or a gap, and a value. */
bool obl_may_have_label(const char *line);

/* Whether a line is numbers in columns, rather than prose or labelled values. */
bool obl_is_table_row(const char *line);

/* As obl_find_positions(), where one is wanted: several are refused with OBL_READ_ERROR_SEVERAL.
 * `remark` may be NULL; else what it holds is freed, and it gets a sentence on what was taken, or
 * NULL. */
bool obl_find_position(const char *text, const OblReadOptions *options, OblReading *reading,
                       char **remark, GError **error);
