/* A geodetic datum or reference frame. Like grids, each is made once and lasts as long as the
 * program, and any thread may use it. Longitudes are from Greenwich on every datum. */
#pragma once

#include "area.h"
#include "ellipsoid.h"
#include "system-error.h"

typedef struct {
    const char *code; /* of its geographic system, which obl_datum_find() takes back: "EPSG:4277" */
    const char *name; /* "OSGB36" */
    OblEllipsoid ellipsoid;
    OblArea area;
    const char *area_name;
    bool is_dynamic; /* the plates move in it, so its coordinates need an epoch */
} OblDatum;

/* By a name such as "NAD83(2011)" or "osgb 1936", or the code or definition of any system on it.
 * The frames of the IGS are taken as their ITRF. */
const OblDatum *obl_datum_find(const char *text, GError **error);

/* A sentence for g_free() if `text` names another frame than the datum that stands in for it; or
 * NULL. */
char *obl_datum_stand_in_remark(const char *text);

/* A decimal year from 1900 to 2200, an ISO date with perhaps a time, or SINEX's YY:DDD:SSSSS.
 * Throughout, an epoch of 0 means that none is known. */
bool obl_read_epoch(const char *text, double *epoch, GError **error);

/* Finds "@2024.5" or "epoch 2024-07-01" within other words, and returns those for g_free(). Else it
 * returns NULL and leaves `epoch`. */
char *obl_take_epoch(const char *text, double *epoch);
