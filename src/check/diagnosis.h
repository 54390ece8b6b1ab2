/* Which known mistake, in either position, would explain a disagreement. */
#pragma once

#include "causes.h"

/* Either reading may be out of range. Where they disagree, the first call may take a second. */
void obl_diagnose(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                  OblDiagnosis *diagnosis);

/* The same without the search for datums and epochs. False if that could add a cause. */
bool obl_diagnose_at_once(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                          OblDiagnosis *diagnosis);

/* The reader's notes on one side that still hold, for g_free(); or NULL. */
char *obl_side_notes_text(const OblDiagnosis *diagnosis, const OblReading *side);

/* A position, perhaps a corrected one, as text that reads back, with the digits of `written`
 * wherever they still hold. For g_free(). */
char *obl_measured_text(const OblMeasured *measured, const OblReading *written);

/* The same for a cause's correction, in which MGRS stays MGRS. A grid without a code reads back
 * where it is the reference's. */
char *obl_correction_text(const OblCause *cause, const OblReading *written,
                          const OblEllipsoid *ellipsoid);

/* Either text of `side`, with the datum that it states, if any. For g_free(). */
char *obl_text_with_datum(const char *values, const OblReading *side);

/* The centre of an MGRS square as that square, for g_free(); NULL if it is under a metre wide. */
char *obl_square_text(const OblMeasured *measured, const OblEllipsoid *ellipsoid);
