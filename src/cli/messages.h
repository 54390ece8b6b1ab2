/* What the program says on standard error. */
#pragma once

#include "reference.h"

typedef enum { OBL_EXIT_SUCCESS, OBL_EXIT_FAILURE, OBL_EXIT_USAGE } OblExit;

/* Prints "oblate-cli: " and the text, and returns `status`. */
OblExit obl_complain(OblExit status, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Sets `error` and yields false. */
bool obl_refuse_value(const char *option, const char *value, const char *choices, GError **error);

/* After a refusal that asks for --grid: how to find the grid. Once in a run. */
void obl_advise_on(const char *refusal);

/* That no datum is shifted, where the ellipsoid is not that of `grid`, which may be NULL. Once for
 * each grid. */
void obl_tell_of_datum(const OblReference *reference, const OblGrid *grid);
