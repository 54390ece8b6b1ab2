/* The steps of an uncertainty: its matrix along the other axes, and its error ellipse. */
#pragma once

#include "uncertainty.h"
#include "worksheet.h"

/* Appends them for a position at `place`, unless there is no uncertainty. */
void obl_worksheet_add_uncertainty(OblWorksheet *sheet, const OblUncertainty *uncertainty,
                                   OblGeodetic place, int precision);
