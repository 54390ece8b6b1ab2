/* The runs of steps that worksheets are put together from. */
#pragma once

#include "worksheet.h"

typedef struct {
    OblWorksheet *sheet;
    const OblSolution *solution;
    int precision;
} OblAuthor;

/* Defines a value that formulas may use. */
void obl_author_give(OblAuthor *author, const char *symbol, OblMeasure measure, double value);

/* Adds a step, whose value comes from the conversion and not from `formula` (which may be NULL).
 * The pointer holds until the next step. */
OblStep *obl_author_step(OblAuthor *author, const char *title, const char *symbol,
                         const char *formula, OblMeasure measure, double value);

void obl_lesson_ellipsoid(OblAuthor *author);
void obl_lesson_to_ecef(OblAuthor *author);
void obl_lesson_to_geodetic(OblAuthor *author, OblMethod method);
void obl_lesson_geocentric(OblAuthor *author);

void obl_lesson_from_polar(OblAuthor *author);
void obl_lesson_to_local(OblAuthor *author, OblFrame frame);
void obl_lesson_from_local(OblAuthor *author);
void obl_lesson_shortcut(OblAuthor *author, OblMethod method);
