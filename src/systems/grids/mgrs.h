/* The Military Grid Reference System, and the US National Grid, by NGA.SIG.0012. Any thread. */
#pragma once

#include "grid.h"

#define OBL_MGRS_SIZE 32
#define OBL_MGRS_METRE_DIGITS 5

/* The square that holds the place, with 0 to 5 `digits` each way: "32UMV5694728872", or with spaces
 * between its parts. It truncates. */
bool obl_mgrs_write(char text[OBL_MGRS_SIZE], const OblEllipsoid *ellipsoid, OblGeodetic place,
                    int digits, bool spaced, GError **error);

/* The south-west corner of the 100 km square that the three capital `letters` name in the zone,
 * which is OBL_UPS if the text has none. */
bool obl_mgrs_square(int zone, const char letters[3], const OblEllipsoid *ellipsoid,
                     OblPosition *corner, GError **error);
