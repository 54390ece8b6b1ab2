/* A known mistake that most rows of a list share. */
#pragma once

#include "list-work.h"

/* Lists it, and undoes it in the rows' work. `rival` is the median of what an offset and a scale
 * would leave, which a mistake must about equal. With `is_strict`, none may fit only loosely. */
bool obl_find_shared_mistake(OblListWork *work, double rival, bool is_strict);
