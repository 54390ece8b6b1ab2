/* The mistakes of datum, epoch and rotation convention. */
#pragma once

#include "inquiry.h"

/* Whether such a mistake could make the gap, and no plainer one is known to. It needs no PROJ. */
bool obl_datums_are_worth_trying(const OblDiagnosis *diagnosis);

/* Tries both sides together, to tell where several answers fit. The first call reads EPSG's
 * operations, which takes about a second. */
void obl_undo_datums(const OblInquiry inquiries[2]);

/* What was found at one point, undone at another: the inquiry's suspect, which is at `place`. */
OblGeodetic obl_undo_datum_slip(const OblInquiry *inquiry, const OblFinding *slip,
                                OblGeodetic place);
