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

/* One that a file records. If it cannot be opened, asking it for a value fails. */
const OblGeoid *obl_geoid_recorded(const char *path);

const char *obl_geoid_name(const OblGeoid *geoid);

/* Sentences that name EGM96, with the model in use in its place; for g_free(). NULL gives NULL. */
char *obl_geoid_put_name(const OblGeoid *geoid, const char *text);

/* Beyond the model's edge, or where it has no value, it fails with OBL_SYSTEM_ERROR_OUTSIDE. */
bool obl_geoid_at(const OblGeoid *geoid, double lat, double lon, double *undulation,
                  GError **error);
