/* What a surveyor wants beside the panes: the geoid, UTM, and distances from the origin. */
#pragma once

#include "context.h"

#define OBL_TYPE_DETAILS (obl_details_get_type())
G_DECLARE_FINAL_TYPE(OblDetails, obl_details, OBL, DETAILS, GtkBox)

GtkWidget *obl_details_new(const OblContext *context);

/* Puts the geoid above the other two groups, instead of beside them. */
void obl_details_set_narrow(OblDetails *self, bool narrow, bool one_column);
