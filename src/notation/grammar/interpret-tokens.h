/* Stage four of reading: what one division of the tokens means, and how likely it is. */
#pragma once

#include "grammar.h"
#include "reading.h"

/* How unusual the division is: 0 for the plainest. Negative if no one writes so. */
int obl_division_doubt(const OblDivision *division);

bool obl_division_as_position(const OblDivision *division, const OblReadOptions *options,
                              OblReading *reading, GError **error);
