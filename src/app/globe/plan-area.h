/* The plan and the side view about the origin. The point can be dragged in the plan. */
#pragma once

#include "context.h"

#define OBL_TYPE_PLAN_AREA (obl_plan_area_get_type())
G_DECLARE_FINAL_TYPE(OblPlanArea, obl_plan_area, OBL, PLAN_AREA, AdwBin)

GtkWidget *obl_plan_area_new(const OblContext *context);
