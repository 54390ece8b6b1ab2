/* The list of points, with its tools. */
#pragma once

#include "context.h"

#define OBL_TYPE_POINTS_VIEW (obl_points_view_get_type())
G_DECLARE_FINAL_TYPE(OblPointsView, obl_points_view, OBL, POINTS_VIEW, GtkBox)

GtkWidget *obl_points_view_new(const OblContext *context);

/* Each reads in the background, and adds to the list. */
void obl_points_view_open(OblPointsView *self, const char *path);
void obl_points_view_paste(OblPointsView *self, const char *text);

/* Whether points are being read. */
bool obl_points_view_is_busy(OblPointsView *self);
