/* Where the compared points lie, with their residuals magnified. */
#pragma once

#include "list-result.h"
#include "scene.h"

/* The projection is azimuthal and equidistant about the middle of the points, so it holds across
 * 180° and at the poles. Where points crowd, the worst of each neighbourhood stands for it.
 * `selected` is a row to be highlighted, or NULL. */
OblScene *obl_residual_plan(const OblListCheck *check, const OblListRow *selected, double width,
                            double height);
