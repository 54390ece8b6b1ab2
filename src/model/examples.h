/* The points of the Examples menu, from data/examples.ini. */
#pragma once

#include "model.h"

typedef struct {
    const char *id, *name, *comment; /* the last two in the user's language */
    const char *view;
    OblReading point, origin;
} OblExample;

/* Of OblExample; it lasts as long as the program. */
const GArray *obl_examples(void);

/* NULL for an unknown id. */
const OblExample *obl_example_find(const char *id);

void obl_model_load_example(OblModel *self, const OblExample *example);

/* Whether the model still holds the example's point, be it as the origin. */
bool obl_model_shows_example(OblModel *self, const OblExample *example);
