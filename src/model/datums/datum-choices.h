/* What to offer when a datum or an operation is to be chosen. Both may run in any thread. */
#pragma once

#include "choice.h"
#include "reference.h"

/* Rows whose system is an OblDatum. Without words: the usual ones, and those that cover `near`. */
OblChoices *obl_datum_choices(const char *words, const OblGeodetic *near);

typedef struct {
    OblChange change; /* between two datums */
    OblEcef point;
} OblOperationQuestion;

/* Rows whose system is an OblOperation, or NULL for the best at each place. Words that are Helmert
 * parameters give a row for each convention. */
OblChoices *obl_operation_choices(const char *words, const OblOperationQuestion *question);

/* The cause in the window's terms, as a sentence for g_free(). */
char *obl_shift_trouble_text(const GError *error);
