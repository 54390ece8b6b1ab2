/* The points of the Examples menu, from data/examples.ini. */
#pragma once

#include "model.h"

typedef struct {
    const char *id, *name, *comment; /* the last two in the user's language */
    const char *view;
    OblReading point, origin;
    /* For a shift, which is looked up only when the example is loaded; empty or 0 where not given.
     */
    const char *datum, *operation, *plate;
    double epoch, to_epoch;
} OblExample;

/* Of OblExample; it lasts as long as the program. */
const GArray *obl_examples(void);

/* NULL for an unknown id. */
const OblExample *obl_example_find(const char *id);

/* As one step. Only a shift can fail, and the model then stays as it was. */
bool obl_model_load_example(OblModel *self, const OblExample *example, GError **error);

/* Whether the model still holds the example's point, be it as the origin; or its shift. */
bool obl_model_shows_example(OblModel *self, const OblExample *example);
