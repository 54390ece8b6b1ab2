/* Where the text of Go To may lead: to a position, or to towns. */
#pragma once

#include "choice.h"
#include "model.h"
#include "towns.h"

/* What a search needs of the model, as a plain value for another thread. */
typedef struct {
    OblReference reference;
    OblFormat format;
} OblDestinationQuestion;

/* `question` is an OblDestinationQuestion. A row's `system` is its OblPlace, or NULL where the text
 * is to be read as a position. */
OblChoices *obl_destinations(const char *text, gconstpointer question);

/* Makes the town the point, as one step. Returns what to tell the user, for g_free(). */
char *obl_model_go_to_town(OblModel *self, const OblPlace *town);
