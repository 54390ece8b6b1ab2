/* The Check view's two pages: one point, and two lists. */
#pragma once

#include "comparison-view.h"

#define OBL_TYPE_CHECK_PAGES (obl_check_pages_get_type())
G_DECLARE_FINAL_TYPE(OblCheckPages, obl_check_pages, OBL, CHECK_PAGES, GtkBox)

GtkWidget *obl_check_pages_new(const OblContext *context);

OblComparisonView *obl_check_pages_show_lists(OblCheckPages *self);
