/* The steps with a field for each value, for the panes' point or for a task. */
#pragma once

#include "context.h"

#define OBL_TYPE_PRACTICE_VIEW (obl_practice_view_get_type())
G_DECLARE_FINAL_TYPE(OblPracticeView, obl_practice_view, OBL, PRACTICE_VIEW, GtkBox)

GtkWidget *obl_practice_view_new(const OblContext *context);
