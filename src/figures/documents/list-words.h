/* The words of a check of lists, for the report and the window alike. */
#pragma once

#include "list-result.h"

/* Whether points were compared, and all of them pass. */
bool obl_list_passes(const OblListCheck *check);

/* Sentences for g_free(). */
char *obl_list_verdict_text(const OblListCheck *check, bool has_bad_rows);
char *obl_list_tolerance_text(const OblCheckSetup *setup);

/* "Pass", or "Fail" with the part that does. */
const char *obl_row_result_text(const OblListRow *row);

const char *obl_unmatched_text(OblUnmatchedKind kind, int side);

typedef struct {
    const char *name, *unit;
    double value, deviation;
    int decimals;
} OblFitParameter;

/* Returns how many there are: 0, 3 or 7. */
int obl_fit_parameters(const OblFit *fit, OblFitParameter parameters[7]);

/* On the points used and what is left, and the outliers by name. For g_free(). */
char *obl_fit_quality_text(const OblListCheck *check, guint most_names);
