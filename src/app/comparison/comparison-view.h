/* The points, list A, against list B. Emits "row-opened" once a row is the pair to be checked. */
#pragma once

#include "context.h"

#define OBL_TYPE_COMPARISON_VIEW (obl_comparison_view_get_type())
G_DECLARE_FINAL_TYPE(OblComparisonView, obl_comparison_view, OBL, COMPARISON_VIEW, GtkBox)

GtkWidget *obl_comparison_view_new(const OblContext *context);

/* Reads list B in the background. */
void obl_comparison_view_open(OblComparisonView *self, const char *path);

/* Whether it is reading or comparing. */
bool obl_comparison_view_is_busy(OblComparisonView *self);
