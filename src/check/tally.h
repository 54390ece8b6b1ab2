/* The sum of many checks. */
#pragma once

#include "diagnosis.h"

typedef struct {
    gint64 n_checked, n_failed;
    gint64 n_tested, n_significant;    /* rows with an uncertainty */
    gint64 by_mistake[OBL_MAX_CAUSES]; /* in the order of the table, by the likeliest cause */
    double widest_agreement;
} OblTally;

void obl_tally_add(OblTally *tally, const OblDiagnosis *diagnosis);

typedef enum { OBL_MISTAKES_BY_ID, OBL_MISTAKES_BY_TITLE } OblMistakeNaming;

/* Sentences for g_free(). */
char *obl_tally_text(const OblTally *tally, OblUnit unit, OblMistakeNaming naming);

/* The verdict with its likeliest cause and its significance, on one line, for g_free(). */
char *obl_diagnosis_text(const OblDiagnosis *diagnosis);

/* What rows are judged by, for g_free(). */
char *obl_tolerance_basis_text(const OblCheckSetup *setup);
