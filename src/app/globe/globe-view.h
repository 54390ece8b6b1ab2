/* The globe, and the local view beside it. */
#pragma once

#include "context.h"
#include "globe.h"

#define OBL_TYPE_GLOBE_VIEW (obl_globe_view_get_type())
G_DECLARE_FINAL_TYPE(OblGlobeView, obl_globe_view, OBL, GLOBE_VIEW, GtkBox)

GtkWidget *obl_globe_view_new(const OblContext *context);

/* Flies down to the point: to its site if the origin is near, and else to its region. */
void obl_globe_view_fly_to_point(OblGlobeView *self);

/* The globe as the user has turned it. */
OblGlobeOptions obl_globe_options(const OblContext *context);
