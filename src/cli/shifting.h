/* The change of datum or epoch that a call asks for, applied to its points. */
#pragma once

#include "arguments.h"

/* Takes the datum and epoch that the input states, either of which may be lacking, where the call
 * gives none. A contradiction is said, and the call's word holds. */
bool obl_adopt_datum(OblArguments *settings, const OblDatum *datum, double epoch, GError **error);

/* Whether the call or the position makes a datum matter. Else all stays on the bare ellipsoid. */
bool obl_datum_matters(const OblArguments *settings, const OblReading *reading);

/* What a position states by its words or its grid, unless the call overrules it; or NULL. */
const OblDatum *obl_datum_to_adopt(const OblArguments *settings, const OblReading *reading);

/* These three in one. */
bool obl_adopt_datum_of(OblArguments *settings, const OblReading *reading, GError **error);

/* The shift that the call asks for, of a point in its reference. Where `has_change` is false, it
 * leaves the point where it is. */
bool obl_arguments_shift(const OblArguments *arguments, OblEcef point, OblShift *shift,
                         GError **error);

/* Its operation, accuracy, size and cautions, on standard error. */
void obl_tell_of_shift(const OblShift *shift);

/* The same for the way between the reference's datum and that of `grid`, which may be NULL. */
void obl_tell_of_grid_shift(const OblReference *reference, const OblGrid *grid,
                            const OblSolution *solution);

/* The reference in which the shift ends, and the point in that. */
bool obl_reference_of_result(const OblReference *before, const OblShift *shift, OblReference *after,
                             GError **error);
OblSolution obl_solution_after(const OblReference *after, const OblSolution *before,
                               const OblShift *shift);

/* Where sea level is asked for on an old datum, and no change of datum shows the way. */
void obl_tell_of_geoid_shift(const OblArguments *arguments, OblGeodetic place);
