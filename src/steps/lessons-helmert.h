/* One Helmert transformation, in either direction. */
#pragma once

#include "shift-author.h"

/* The sheet has the epoch as `t`, if the parameters have rates. */
void obl_lesson_helmert(OblShiftAuthor *self, const OblHelmert *helmert, bool backwards,
                        double epoch);
