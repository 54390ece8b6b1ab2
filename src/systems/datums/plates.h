/* The plates of the ITRF2014 plate motion model (Altamimi and others, 2017), from PROJ's data.
 * There is no map of them, so the user names the plate. */
#pragma once

#include "geodetic.h"
#include "system-error.h"

typedef struct {
    const char *id, *name; /* "AUST"; "Australia", untranslated */
} OblPlate;

/* It ends with an id of NULL. */
extern const OblPlate OBL_PLATES[];

/* By its id or its name, or four letters or more of that. */
const OblPlate *obl_plate_find(const char *text, GError **error);

/* Arcseconds a year about X, Y and Z, for obl_plate_velocity(). */
bool obl_plate_rotation(const OblPlate *plate, OblEcef *rate, GError **error);
