/* The header bar's button that chooses the ellipsoid and shows its constants. */
#pragma once

#include "context.h"

#define OBL_TYPE_ELLIPSOID_CHOOSER (obl_ellipsoid_chooser_get_type())
G_DECLARE_FINAL_TYPE(OblEllipsoidChooser, obl_ellipsoid_chooser, OBL, ELLIPSOID_CHOOSER, GtkPopover)

GtkWidget *obl_ellipsoid_button_new(OblModel *model);
