/* Two points that have each other's names in one of the lists. */
#pragma once

#include "list-work.h"

/* Lists them, and gives their rows that cause. */
void obl_find_exchanged_names(OblListWork *work);
