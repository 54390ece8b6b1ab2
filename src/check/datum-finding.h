/* The words for findings on datums and epochs. */
#pragma once

#include "inquiry.h"

/* Lists the best of the findings for each id, with those that fit equally. It sorts them. */
void obl_list_findings(GArray *findings);
