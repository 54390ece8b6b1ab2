/* The grids used last. They are kept by their ids, so that listing them needs no PROJ. */
#pragma once

#include "model.h"

#define OBL_MAX_RECENT_GRIDS 5

/* The latest first, ended by NULL. */
const char *const *obl_recent_grids(OblModel *model);

void obl_note_recent_grid(OblModel *model, const char *id);
