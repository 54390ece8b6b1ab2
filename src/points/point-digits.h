/* The digits that a point was given in, as one of its texts: "|m 456472.096|m -12.5|" for a point
 * without a height, or "|dms 49 0 40.5|…". A frame's id comes first where the point's own numbers
 * were converted from them. */
#pragma once

#include "reading.h"

#define OBL_POINT_DIGITS_SIZE (16 + 3 * (16 + 3 * OBL_DIGITS_SIZE))

/* For a point that keeps `kept` of `given`. Empty if there is nothing to tell. */
void obl_pack_digits(char text[OBL_POINT_DIGITS_SIZE], const OblReading *given,
                     const OblPosition *kept);

/* Gives the reading of that point its digits, and the position that they spell if it was converted.
 * False, with the reading as it was, for any other text. */
bool obl_unpack_digits(const char *text, OblReading *reading);
