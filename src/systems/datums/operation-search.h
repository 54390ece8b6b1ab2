/* Which operations lead from one datum to another at a place. The first question for a pair of
 * datums and a region takes up to a few tenths of a second, in which other threads are not held up.
 */
#pragma once

#include "operation.h"

/* Of OblOperation, for g_ptr_array_unref(): those that cover the place, the most accurate first.
 * Some may lack their grid file. It is empty where PROJ knows only a ballpark. */
GPtrArray *obl_operations_at(const OblDatum *from, const OblDatum *to, double lat, double lon);

/* The first of them that can run. `better` may be NULL; it gets a more accurate one that lacks its
 * grid file, or NULL. */
const OblOperation *obl_choose_operation(const OblDatum *from, const OblDatum *to, double lat,
                                         double lon, const OblOperation **better, GError **error);
