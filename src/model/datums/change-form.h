/* A change of datum or epoch, as the user fills it in. */
#pragma once

#include "model.h"

typedef struct {
    const OblDatum *from, *to;
    const OblOperation *operation; /* NULL for the best */
    const char *epoch, *to_epoch;  /* as typed; either may be empty */
    const OblPlate *plate;         /* or NULL, and then the velocity counts */
    const char *velocity;
} OblChangeForm;

/* The datum that the model's numbers are on. On a bare ellipsoid it is the grid's, or WGS 84 for
 * that one's ellipsoid; else NULL. This loads PROJ. */
const OblDatum *obl_model_implied_datum(OblModel *model);

/* Empty text is 0. */
bool obl_read_optional_epoch(const char *text, double *epoch, GError **error);

/* `ellipsoid` counts where the form has no first datum. */
bool obl_read_change_form(const OblChangeForm *form, const OblEllipsoid *ellipsoid,
                          OblChange *change, GError **error);

/* What must be said of the shift, and of its effect on the model's geoid; or NULL. For g_free(). */
char *obl_model_shift_cautions(OblModel *model, const OblShift *shift);
