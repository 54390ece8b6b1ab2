/* The grids to offer for what the user has typed, the likeliest first. */
#pragma once

#include "choice.h"
#include "recent-grids.h"

/* A plain value, for another thread. */
typedef struct {
    OblReference reference;
    OblGeodetic near;
    const char *recent[OBL_MAX_RECENT_GRIDS + 1];
    bool has_numbers;
    double numbers[3];
} OblGridQuestion;

/* `numbers` are three values whose grid is sought, or NULL. */
OblGridQuestion obl_grid_question(OblModel *model, const double *numbers);

/* `text` is words or a definition. Without any, it offers the grids that fit the numbers, or else
 * the recent ones and those of the place. It is slow, and any thread may call it. */
OblChoices *obl_grid_choices(const char *text, const OblGridQuestion *question);
