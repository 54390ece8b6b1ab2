/* Labelled values amid other lines, as in the reports of OPUS, CSRS-PPP, the NGS and the IGS.
 * Values are gathered by the system that their line or column names, and a repeated label begins a
 * new point. */
#pragma once

#include "found.h"

/* `lines` keep their columns; NULL ends them. */
bool obl_find_labelled(char *const *lines, const OblReadOptions *options, GArray *list,
                       GError **error);
