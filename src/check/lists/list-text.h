/* The result of a comparison of lists in words. Each text is for g_free(). */
#pragma once

#include "list-result.h"

/* "Points matched: 12; agree: 10; disagree: 2." */
char *obl_list_count_text(const OblListCheck *check);

/* A line for each kind of unmatched point in each list, with all their names; empty if none. */
char *obl_list_unmatched_text(const OblListCheck *check);

/* Lines with the parameters and their standard deviations, or the refusal; empty if no fit was
 * asked for. */
char *obl_list_fit_text(const OblListCheck *check);

#define OBL_FIT_PARAMETERS 7

/* In the order of the text below. */
double obl_fit_parameter(const OblHelmertValues *values, int index);

/* "TX,TY,TZ[,RX,RY,RZ,S]" of the position vector, with digits for a hundredth of a millimetre. */
char *obl_fit_helmert_text(const OblFit *fit);

/* The options of `convert` that apply the fit. */
char *obl_list_fit_options_text(const OblListCheck *check);
