/* The table of known mistakes. */
#pragma once

#include "inquiry.h"

extern const OblMistake OBL_MISTAKES[OBL_MAX_CAUSES];
