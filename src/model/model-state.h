/* One step of the model's history, for the model's own files. */
#pragma once

#include "model.h"

typedef struct {
    OblReference reference; /* the model gives it the origin */
    OblReading origin, point;
    unsigned rounded_origin, rounded_point; /* a bit for each axis that hides its typed digits */

    bool has_shift; /* it led to the point only as long as it ends there */
    OblShift shift;
    OblGeodetic origin_before;
} OblState;

const OblState *obl_model_get_state(OblModel *self);

/* As one step, which ends all marks of unreadable text. */
void obl_model_set_state(OblModel *self, OblState *next, gconstpointer editor);

/* For a state whose point its shift has just brought: the geoid, and a grid on the first datum, are
 * reached by the same way back. */
void obl_state_follow_shift(OblState *state);
