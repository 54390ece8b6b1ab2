/* EPSG's single operations. */
#pragma once

#include "operation.h"

/* `number` is the code without "EPSG:". */
const OblLeg *obl_leg_find(const char *number, GError **error);

/* Between ECEF on the leg's two datums. False beyond a grid's edge. */
bool obl_leg_run(const OblLeg *leg, bool backwards, double epoch, OblEcef *point);
