/* What a lesson writes its steps with. */
#pragma once

#include "worksheet.h"

typedef struct {
    OblWorksheet *sheet;
    const OblSolution *solution;
    int precision;
} OblAuthor;

/* Defines a value that formulas may use. */
void obl_author_give(OblAuthor *author, const char *symbol, OblMeasure measure, double value);

/* The same, and writes it into `givens`. */
void obl_author_state(OblAuthor *author, GString *givens, bool on_new_line, const char *symbol,
                      OblMeasure measure, double value);

/* Adds a step, whose value comes from the conversion and not from `formula` (which may be NULL).
 * The pointer holds until the next step. */
OblStep *obl_author_step(OblAuthor *author, const char *title, const char *symbol,
                         const char *formula, OblMeasure measure, double value);
