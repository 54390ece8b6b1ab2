/* Error ellipses at 95 %: about the point in the plan, and about A in a check. */
#pragma once

#include "local-view.h"
#include "significance.h"

/* Adds nothing without an uncertainty. The ellipse has the plan's scale if it can be seen at that,
 * and else a round multiple, which its label states. Returns the multiple. */
double obl_add_plan_ellipse(OblScene *scene, const OblPlanGeometry *plan,
                            const OblSolution *solution, const OblUncertainty *uncertainty);

/* The gap from above, with the ellipse of both uncertainties together. */
OblScene *obl_significance_plot(const OblSignificance *significance, double width, double height);
