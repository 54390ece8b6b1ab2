/* Which known mistake, in either position, would explain a disagreement. */
#pragma once

#include "causes.h"

/* Either reading may be out of range. */
void obl_diagnose(const OblCheckSetup *setup, const OblReading *a, const OblReading *b,
                  OblDiagnosis *diagnosis);

/* A position, perhaps a corrected one, as text that reads back, with the digits of `written`
 * wherever they still hold. For g_free(). */
char *obl_measured_text(const OblMeasured *measured, const OblReading *written);
