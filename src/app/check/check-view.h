/* Compares the point with another position, and offers to mend the likely mistake. */
#pragma once

#include "context.h"

#define OBL_TYPE_CHECK_VIEW (obl_check_view_get_type())
G_DECLARE_FINAL_TYPE(OblCheckView, obl_check_view, OBL, CHECK_VIEW, GtkBox)

GtkWidget *obl_check_view_new(const OblContext *context);
