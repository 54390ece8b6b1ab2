/* The check of rows with two frames, as columns to be saved. Any thread. */
#pragma once

#include "point-list.h"

/* A new list, in which such rows carry both frames as given, the verdict, the gap and the cause. */
GPtrArray *obl_points_with_checks(const GPtrArray *points, const OblCheckSetup *setup);
