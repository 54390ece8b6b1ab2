/* The places and scales of a residual plan. */
#pragma once

#include "list-result.h"
#include "scene.h"

/* Pixels. A longer residual is cut short. */
#define OBL_LONGEST_RESIDUAL 46.0

typedef struct {
    const OblListRow *row;
    OblXY at;
    OblXY north; /* a unit vector on the screen */
    bool is_off; /* far from the rest, and so put on the edge */
} OblPlanMark;

typedef struct {
    GArray *marks; /* of OblPlanMark: the rows that have a place */
    guint n_off;
    double metres_per_pixel; /* of the ground; 0 where all are at one place */
    double across, up;       /* pixels to a metre of residual; 0 where there is none */
    double tolerance[2];     /* horizontal and vertical, as set; else 0 */
} OblPlanLayout;

/* Free `marks` afterwards. */
OblPlanLayout obl_lay_out_plan(const OblListCheck *check, OblRect area);
