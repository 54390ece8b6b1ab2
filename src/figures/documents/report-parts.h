/* What the reports of a pair and of lists share. */
#pragma once

#include "report.h"

/* With its title and verdict. */
OblDocument *obl_report_new(const char *subject, bool passes, const char *verdict);

/* The date and the version. */
void obl_report_add_stamp(OblDocument *report);

void obl_report_add_length(OblDocument *report, double metres, const OblFormat *format);
void obl_report_add_reference(OblDocument *report, const OblCheckSetup *setup);

/* A table of the values with the digits that they were given in, and one of any uncertainties.
 * `fails` has a flag for each point,
 * or is NULL. */
void obl_report_add_given(OblDocument *report, OblList list, const bool *fails,
                          const OblFormat *format);
