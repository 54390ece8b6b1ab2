/* A JSON array of objects, each of them a position; alone, or as the one list in an answer such as
 * {"results": […]}. */
#pragma once

#include "found.h"

/* Adds nothing for other text. False if an object cannot be read, since none may be left out. */
bool obl_find_in_json_list(const char *text, const OblReadOptions *options, GArray *list,
                           GError **error);
