/* The offset from the origin, which is mostly too small to see on the globe: a plan, and a side
 * view along the azimuth. */
#pragma once

#include "position.h"
#include "quantity.h"
#include "scene.h"

typedef struct {
    OblRect area;
    OblXY origin, point;
    double scale; /* pixels to a metre */
} OblPlanGeometry;

/* Adds the plan and the side view, one above the other unless `area` is wide; their labels are
 * still to be placed. `marks` holds OblGeodetic, or is NULL. The plan shows the north of `grid`,
 * unless that is NULL. `held_scale` is the plan's, unless it is 0. */
OblPlanGeometry obl_add_local_view(OblScene *scene, OblRect area, const OblSolution *solution,
                                   const GArray *marks, const OblGrid *grid, double held_scale);

/* The largest of 1, 2 and 5 times a power of ten that is at most `length`. */
double obl_round_length(double length);

void obl_add_side_view(OblScene *scene, OblRect area, const OblSolution *solution);

/* How far the surface through the origin lies below its tangent plane, at the point's horizontal
 * offset. NaN where that is beyond the body's edge. */
double obl_drop(const OblSolution *solution);

/* For screen readers and g_free(). */
char *obl_local_description(const OblSolution *solution);
