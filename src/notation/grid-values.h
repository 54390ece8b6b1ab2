/* What every reader does with the numbers of a map grid, be they pasted or in a file. */
#pragma once

#include "reading.h"
#include "refusal.h"

/* The spellings of a reading in OBL_FRAME_GRID that has no grid yet are in this unit where none was
 * written: they are in whatever unit the grid has. */
#define OBL_UNIT_OF_GRID OBL_UNIT_DEG

typedef enum {
    OBL_ORDER_KNOWN,
    OBL_ORDER_X_Y, /* X was taken for the easting, but many grids call the northing so */
} OblGridOrder;

/* Puts such a reading on `grid`: converts other units, takes a zone off the easting, and notes a
 * point outside the grid's area. It refuses numbers that are no place, unless `options->any_range`;
 * and, with OBL_READ_ERROR_GRID, a NULL or automatic grid. */
bool obl_place_on_grid(OblReading *reading, const OblGrid *grid, OblGridOrder order,
                       const OblReadOptions *options, GError **error);

void obl_exchange_first_two(OblReading *reading);

/* Whether the position is in its grid's area. */
bool obl_is_inside_grid(const OblPosition *position, const OblReference *reference);

/* The zone that "32U", "32 north", "17S" or "Z" means for a point with that northing. The letter is
 * a band or a hemisphere; where it could be both, it is refused. */
const OblGrid *obl_read_zone(const char *text, double northing, const OblReadOptions *options,
                             GError **error);

#define OBL_ZONE_SIZE 8

/* "32U". */
void obl_write_zone_name(char text[OBL_ZONE_SIZE], int number, char letter);

/* "32N" or "17S", and a band's letter round the poles. Unless `for_from_utm`, which takes S for
 * the hemisphere, a southern point that band S also fits gets its own band. */
void obl_write_zone(char text[OBL_ZONE_SIZE], const OblPosition *position, bool for_from_utm);

/* Whether it lacks its height, as MGRS does and WKT may, and would have it in metres. */
bool obl_awaits_height(const OblReading *reading);
