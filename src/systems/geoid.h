/* Models of the geoid. Degrees and metres; any thread. */
#pragma once

#include "system-error.h"

/* A user's own. It lasts as long as the program. NULL stands for EGM96. */
typedef struct {
    const char *path; /* absolute */
    const char *name; /* the file's, for showing */
    struct PJconsts *grid;
} OblGeoid;

/* From a GTX or GeoTIFF file, which is checked as far as that is quick. */
const OblGeoid *obl_geoid_open(const char *path, GError **error);

const char *obl_geoid_name(const OblGeoid *geoid);

/* Beyond the model's edge, or where it has no value, it fails with OBL_SYSTEM_ERROR_OUTSIDE. */
bool obl_geoid_at(const OblGeoid *geoid, double lat, double lon, double *undulation,
                  GError **error);
