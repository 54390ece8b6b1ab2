/* Text that names its own grid: UTM, UPS, MGRS, and values beside a code such as EPSG:25832. */
#pragma once

#include "reading.h"
#include "refusal.h"

bool obl_is_mgrs(const char *text);
bool obl_read_mgrs(const char *text, const OblReadOptions *options, OblReading *reading,
                   GError **error);

bool obl_names_grid(const char *text);
bool obl_read_named_grid(const char *text, const OblReadOptions *options, OblReading *reading,
                         GError **error);

/* With labels in place of the letters of 456947mE 5428872mN or R 3457015 H 5430605, for g_free();
 * NULL for other text. */
char *obl_grid_letters_as_labels(const char *text);

/* UTM or MGRS as --geoid writes it: with the undulation and the height above sea level, but no
 * ellipsoidal height. It is refused unless the undulation is the geoid's. */
bool obl_is_geoid_row(const char *text);
bool obl_read_geoid_row(const char *text, const OblReadOptions *options, OblReading *reading,
                        GError **error);
