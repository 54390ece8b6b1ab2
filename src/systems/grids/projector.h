/* PROJ's projection of one grid, with its axes sorted out. Callers hold OBL_PROJ_LOCKED. */
#pragma once

#include "crs.h"
#include "grid.h"

/* Fills in the projector, axes, unit and central meridian of `grid`, which has its name. */
bool obl_projector_set_up(OblGrid *grid, const PJ *crs, GError **error);

void obl_projector_free(struct OblProjector *self);

/* Degrees from Greenwich, and the grid's unit. What PROJ cannot do comes out as not finite. */
void obl_projector_forward(const struct OblProjector *self, double lat, double lon,
                           double plane[2]);
void obl_projector_inverse(const struct OblProjector *self, const double plane[2], double *lat,
                           double *lon);
