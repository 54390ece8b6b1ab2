/* Exif's tags as libraries print them: each angle as three numbers or fractions, and its hemisphere
 * under a tag of its own. */
#pragma once

#include "found.h"

/* Adds nothing for other text. False if there are such tags that cannot be read. */
bool obl_find_in_exif(const char *text, const OblReadOptions *options, GArray *list,
                      GError **error);
