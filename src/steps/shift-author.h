/* What the lessons of a shift write their steps with.
 *
 * The point passes through numbered places, so formulas are patterns. In one, `<` stands for the
 * number of the place that the step starts from, `>` for the one it leads to, `#` for the leg's,
 * and `&` for the letter of the ellipsoid. */
#pragma once

#include "author.h"

/* The point at one stage, and in which forms the sheet has it so far. */
typedef struct {
    int number; /* 0 for the start, whose symbols are bare */
    bool has_ecef, has_geodetic, has_radius;
    OblEcef ecef;
    OblGeodetic geodetic;
    OblEllipsoid ellipsoid; /* of `geodetic` */
} OblPlace;

typedef struct {
    OblAuthor author;
    GString *givens;
    OblPlace start, later;
    OblPlace *place; /* one of those two */
    int leg;         /* from 1; 0 if there is only one */
    int n_ellipsoids, ellipsoid;
    OblEllipsoid ellipsoids[2 * OBL_MAX_LEGS + 2];
} OblShiftAuthor;

/* The pattern filled in; it lasts as long as the program. */
const char *obl_shift_symbol(const OblShiftAuthor *self, const char *pattern);

/* Adds a line to the givens. `symbols` is a pattern for a list, such as "[v_x, v_y, v_z]". */
void obl_shift_give(OblShiftAuthor *self, const char *symbols, OblMeasure measure,
                    const double *values);

/* A step of one value, or of up to three if `symbol` and `formula` are lists. */
OblStep *obl_shift_step(OblShiftAuthor *self, const char *title, const char *symbol,
                        const char *formula, OblMeasure measure, const double *values);

/* A step from the ECEF of the present place to that of the next. */
OblStep *obl_shift_advance(OblShiftAuthor *self, const char *title, const char *formulas,
                           OblEcef result);

/* Makes `&` stand for the ellipsoid, and introduces it if it is new. */
void obl_shift_use_ellipsoid(OblShiftAuthor *self, const OblEllipsoid *ellipsoid);

/* These add the steps that give the present place in that form, unless the sheet has them. */
void obl_shift_need_ecef(OblShiftAuthor *self);
void obl_shift_need_geodetic(OblShiftAuthor *self, const OblEllipsoid *ellipsoid);
void obl_shift_need_radius(OblShiftAuthor *self);

#define OBL_VALUES(...) ((const double[3]){__VA_ARGS__})
#define OBL_XYZ(vector) OBL_VALUES((vector).x, (vector).y, (vector).z)
