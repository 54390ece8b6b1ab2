/* The words of a check of lists, for the command line, the window and the report alike. Text that
 * is not const is for g_free(). */
#pragma once

#include "list-result.h"

/* Whether points were compared, and all of them pass. */
bool obl_list_passes(const OblListCheck *check);

char *obl_list_verdict_text(const OblListCheck *check, bool has_bad_rows);

/* NULL if no point has an uncertainty. */
char *obl_list_significance_text(const OblListCheck *check);

/* "Pass", or "Fail" with the part that does. */
const char *obl_row_result_text(const OblListRow *row);

const char *obl_unmatched_text(OblUnmatchedKind kind, int side);

/* A line for each kind of unmatched point in each list, with all their names; empty if none. */
char *obl_list_unmatched_text(const OblListCheck *check);

#define OBL_FIT_PARAMETERS 7

typedef struct {
    const char *name, *unit;
    double value, deviation;
    int decimals;
} OblFitParameter;

/* Fills all, in the order of the text below, and returns how many were fitted: 0, 3 or 7. */
int obl_fit_parameters(const OblFit *fit, OblFitParameter parameters[OBL_FIT_PARAMETERS]);

/* "Tx 1.8000 ± 0.0012 m" */
char *obl_fit_parameter_text(const OblFitParameter *parameter);

/* On the points used and what is left, and the outliers by name. */
char *obl_fit_quality_text(const OblListCheck *check, guint most_names);

/* "TX,TY,TZ[,RX,RY,RZ,S]" of the position vector, with digits for a hundredth of a millimetre. */
char *obl_fit_helmert_text(const OblFit *fit);

/* The options of `convert` that apply the fit. */
char *obl_list_fit_options_text(const OblListCheck *check);
