/* A reference system that an input names: "EPSG:4326", "NAD27", a URN, a PROJ string, or the name
 * in PROJ's database. Each is looked up once and lasts as long as the program; any thread may ask.
 */
#pragma once

#include "datum.h"

typedef enum {
    OBL_SYSTEM_UNKNOWN, /* only its name is known */
    OBL_SYSTEM_GEOGRAPHIC,
    OBL_SYSTEM_GEOCENTRIC,
    OBL_SYSTEM_PROJECTED,
    OBL_SYSTEM_DISPLACED, /* GCJ-02 and BD-09, which are off by hundreds of metres on purpose */
} OblSystemKind;

typedef struct {
    const char *name;
    OblSystemKind kind;
    OblEllipsoid ellipsoid;
    bool in_degrees_from_greenwich;
    bool sea_level;         /* its heights are above a geoid */
    double height_unit;     /* metres */
    const char *definition; /* as obl_grid_find() takes it */
} OblSystem;

/* Never NULL. A bare number is an EPSG or Esri code. WGS 84 needs no PROJ. */
const OblSystem *obl_system_named(const char *text);

/* The first code or well-known datum within other words, and its bytes; or NULL. */
const OblSystem *obl_system_mentioned(const char *text, size_t *start, size_t *end);

/* NULL for none, or where EPSG does not know it. This does load PROJ. */
const OblDatum *obl_system_datum(const OblSystem *system);

/* Whether its ellipsoid is that one, to a centimetre. */
bool obl_system_is_on(const OblSystem *system, const OblEllipsoid *ellipsoid);
