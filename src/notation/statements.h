/* What an input says of itself is obeyed, or else reported; never skipped. */
#pragma once

#include "reading.h"
#include "refusal.h"

/* Makes a geodetic or grid reading's height above sea level ellipsoidal. It fails without the
 * geoid's grid.
 */
bool obl_obey_sea_level(OblReading *reading, const OblReference *reference, GError **error);

/* Refuses a system in which X, Y or bare numbers cannot be read, such as a map grid. NULL passes.
 */
bool obl_require_readable_system(const OblSystem *system, GError **error);

/* Of a projected system. Its errors are in OBL_READ_ERROR. */
const OblGrid *obl_grid_of_system(const OblSystem *system, GError **error);

/* The unit that the system gives its heights. */
OblUnit obl_system_height_unit(const OblSystem *system);

/* Records the system, and notes it if it is unknown or not on the reference's ellipsoid. Either may
 * be NULL. */
void obl_note_system(OblReading *reading, const OblSystem *system, const OblReference *reference);
