/* The model's datum, epoch and geoid. Each change is one step to undo. */
#pragma once

#include "model.h"

/* Keeps the source pane's numbers. NULL leaves the ellipsoid bare; an epoch of 0 is none. */
void obl_model_set_datum(OblModel *self, const OblDatum *datum, double epoch, gconstpointer editor);

/* Keeps the place, of the origin too. The numbers are taken as being on `change->from`, or where
 * that is NULL on the model's datum or ellipsoid; likewise for the epoch. An origin that the
 * operation does not reach keeps its numbers, unless the point was given from it. */
bool obl_model_transform(OblModel *self, const OblChange *change, GError **error);

/* The shift that led to the present point, or else the one to the grid's datum. */
bool obl_model_get_shift(OblModel *self, OblShift *shift);

/* Only the former; NULL once the point or its datum has been changed in another way. */
const OblShift *obl_model_get_last_shift(OblModel *self);

/* Only the latter. */
bool obl_model_get_grid_shift(OblModel *self, OblShift *shift);

/* Whether the last shift did not reach the origin. */
bool obl_model_shift_left_origin(OblModel *self);

/* Like obl_model_transform(), but from where that shift began. */
bool obl_model_revise_shift(OblModel *self, const OblChange *change, GError **error);

/* From the model's datum to the grid's; NULL chooses the best for each point. */
void obl_model_set_grid_operation(OblModel *self, const OblOperation *operation);

/* NULL for EGM96. A height that was given above sea level stays so far above it. */
void obl_model_set_geoid(OblModel *self, const OblGeoid *geoid);
