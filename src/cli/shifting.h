/* The change of datum or epoch that a call asks for, applied to its points. */
#pragma once

#include "arguments.h"

/* Takes the datum and epoch that the input states, either of which may be lacking, where the call
 * gives none. A contradiction is said, and the call's word holds. */
bool obl_adopt_datum(OblArguments *settings, const OblDatum *datum, double epoch, GError **error);

/* The same for what a position states, by its words or by its grid. A position that asks for no
 * change stays on the bare ellipsoid. */
bool obl_adopt_datum_of(OblArguments *settings, const OblReading *reading, GError **error);

/* The shift that the call asks for, of a point in its reference. Where `has_change` is false, it
 * leaves the point where it is. */
bool obl_arguments_shift(const OblArguments *arguments, OblEcef point, OblShift *shift,
                         GError **error);

/* Its operation, accuracy, size and cautions, on standard error. */
void obl_tell_of_shift(const OblShift *shift);
