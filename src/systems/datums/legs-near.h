/* EPSG's single operations by place, whatever their datums. Any thread. */
#pragma once

#include "operation.h"

/* Of OblLeg, for g_ptr_array_unref(): those that cover the place and can run. The first call reads
 * the areas of all operations, without holding up other threads; each region is then kept. */
GPtrArray *obl_legs_at(double lat, double lon);
