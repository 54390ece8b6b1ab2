/* Which point of B is which point of A. */
#pragma once

#include "list-result.h"

/* Fills in the rows' names and indices, the unmatched points, and remarks on both.
 *
 * Equal names match first; of duplicates, the first. Names that are left match if they differ only
 * in case, spaces or leading zeros, and no third name could be meant. Lists of one length, of
 * which one has no names at all, match in order. */
void obl_match_names(OblListCheck *check, const OblList lists[2]);
