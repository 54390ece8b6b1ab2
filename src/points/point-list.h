/* What can be done with a list of OblPoint. All of it may run in any thread. */
#pragma once

#include "list-result.h"
#include "point.h"
#include "tally.h"

#include <gio/gio.h>

#define OBL_MAX_LISTED_POINTS 2000000

/* The titles of all batches, each once, for g_ptr_array_unref(). NULL ends them. */
GPtrArray *obl_points_titles(const GPtrArray *points);

/* Where the batch has column `index` of `titles`; else -1. */
int obl_batch_find_column(const OblBatch *batch, char *const *titles, int index);

/* Empty where the point's batch has no such column. */
const char *obl_point_extra(const OblPoint *point, const char *title);

/* For a title that stands more than once; `nth` counts the earlier ones. */
const char *obl_point_nth_extra(const OblPoint *point, const char *title, int nth);
int obl_count_earlier_titles(char *const *titles, int index);

/* For showing and g_free(); empty if it came from no file. */
char *obl_point_file_name(const OblPoint *point);

/* In ECEF, so that it holds across the antimeridian. There must be a point. */
OblEcef obl_points_mean(const GPtrArray *points, const OblReference *reference);

/* False for a point with one frame. */
bool obl_point_diagnose(const OblPoint *point, const OblCheckSetup *setup, OblDiagnosis *diagnosis);

bool obl_points_have_pairs(const GPtrArray *points);

/* For obl_check_lists() under `reference`, to which they are shifted; NaN where that fails. One for
 * each point, for g_free(); the names stay the points'. Those that are not moved have their digits.
 */
OblListPoint *obl_points_for_check(const GPtrArray *points, const OblReference *reference);
