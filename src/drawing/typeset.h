/* Sets formulas with real fractions, roots and matrices. */
#pragma once

#include "formula.h"
#include "scene.h"

/* A horizontal run of boxes, between which lines may break. */
typedef struct OblMathLine OblMathLine;

OblMathLine *obl_math_line_new(void);
void obl_math_line_free(OblMathLine *line);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblMathLine, obl_math_line_free)

/* A wider root that is added from now on gets brackets for its bar, so that it can break. */
void obl_math_line_limit_roots(OblMathLine *line, double width);

/* With the numbers put in, unless `value_of` is NULL. */
void obl_math_line_add_formula(OblMathLine *line, const OblNode *formula, OblValueLookup value_of,
                               gconstpointer values);

void obl_math_line_add_text(OblMathLine *line, const char *text, bool bold);

/* Adds " = ". The first one sets the column in which the later ones stand, on new lines. */
void obl_math_line_add_equals(OblMathLine *line);

/* Sets the line into `area`, whose height is ignored: in one row if it fits, else with a row for
 * each equals sign, breaking and at last shrinking what is still too wide. Returns the height. */
double obl_math_line_set(OblMathLine *line, OblScene *scene, OblRect area);
