/* PROJ's objects for coordinate reference systems. Callers hold OBL_PROJ_LOCKED. */
#pragma once

#include "area.h"
#include "ellipsoid.h"
#include "proj-library.h"

/* For g_autoptr(). */
void obl_pj_free(PJ *object);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PJ, obl_pj_free)

/* By its exact name or alias, or NULL: PROJ's own search would take "foo" for Amersfoort. */
PJ *obl_crs_object_named(const char *name, PJ_TYPE type);

/* From a code, a URN, a PROJ string, WKT or an exact name; else NULL. */
PJ *obl_crs_create(const char *text);

/* The system itself, or its horizontal part without any datum shift that is bound to it. */
PJ *obl_crs_horizontal(const PJ *crs);

typedef struct {
    const char *name, *abbreviation, *direction, *unit_name; /* interned */
    double unit;                                             /* metres or radians */
} OblCrsAxis;

OblCrsAxis obl_crs_axis(const PJ *crs, int index);

bool obl_crs_ellipsoid(const PJ *crs, OblEllipsoid *ellipsoid);

/* Of any object. False where it has none. */
bool obl_crs_area(const PJ *object, OblArea *area, const char **name);

/* Degrees east of Greenwich. */
double obl_crs_prime_meridian(const PJ *crs);

/* Valid UTF-8, interned, and empty for NULL. */
const char *obl_crs_text(const char *text);
