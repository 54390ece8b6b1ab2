/* The conversion worked step by step, beside a figure that builds up with it. */
#pragma once

#include "context.h"

#define OBL_TYPE_STEPS_VIEW (obl_steps_view_get_type())
G_DECLARE_FINAL_TYPE(OblStepsView, obl_steps_view, OBL, STEPS_VIEW, GtkBox)

GtkWidget *obl_steps_view_new(const OblContext *context);
