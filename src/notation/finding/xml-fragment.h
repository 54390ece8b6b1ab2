/* One position in a piece of XML, by the names of its attributes and elements. */
#pragma once

#include "found.h"

/* Adds nothing for other text, or for GPX and KML whose heights their own readers must interpret.
 * False if there is a position that cannot be read. */
bool obl_find_in_xml(const char *text, const OblReadOptions *options, GArray *list, GError **error);
