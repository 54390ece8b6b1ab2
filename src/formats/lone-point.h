/* Pasted text that is a whole file of one point: a header with one row, or a piece of GPX or KML.
 */
#pragma once

#include "read.h"

/* As obl_find_position(), whose refusal stands unless the readers of files find just one point. */
bool obl_find_lone_point(const char *text, const OblReadOptions *options, OblReading *reading,
                         char **remark, GError **error);
