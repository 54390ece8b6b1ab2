/* Uncertainties to and from text. Errors are in OBL_READ_ERROR. */
#pragma once

#include "display-numbers.h"
#include "uncertainty.h"

/* Three standard deviations and then three correlations, as in OblSigmas. */
#define OBL_SIGMA_VALUES 6

/* "X", "XY", "E", "EN": the axis or the pair of axes of one of those values. */
const char *obl_sigma_axes(OblAlong along, int index);

/* The axes of bare values beside a position in `frame`. */
OblAlong obl_along_for(OblFrame frame);

/* Refuses values that are no covariance. Correlations that miss one only by their `rounding` are
 * drawn in until they are one. */
bool obl_require_covariance(OblUncertainty *uncertainty, double rounding, GError **error);

/* One text for each value. A bare length is in `unit`. An empty correlation is 0, and without a
 * value for up the uncertainty is horizontal. */
bool obl_read_sigma_values(const char *const texts[OBL_SIGMA_VALUES], OblAlong along, OblUnit unit,
                           OblUncertainty *uncertainty, GError **error);

/* "S1 S2 [S3 [R12 R13 R23]]". A leading "ECEF" or "ENU" overrules `along`, and a unit that only the
 * last deviation has holds for all. */
bool obl_read_uncertainty(const char *text, OblAlong along, OblUnit unit,
                          OblUncertainty *uncertainty, GError **error);

/* `decimals`, or as many more as show `digits` significant digits of `value`. */
int obl_decimals_to_show(double value, int digits, int decimals);

/* The horizontal ellipse at one sigma, and the one that holds 95 % of the positions. */
OblErrorEllipse obl_uncertainty_ellipse(const OblUncertainty *uncertainty, OblGeodetic place);
OblErrorEllipse obl_ellipse_at_95(OblErrorEllipse at_one_sigma);

/* The members "sigma" and "ellipse" of the open object, unless there is no uncertainty. */
void obl_json_uncertainty(GString *out, const OblUncertainty *uncertainty, OblGeodetic place);
