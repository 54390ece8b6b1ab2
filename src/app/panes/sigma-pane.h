/* The point's uncertainty, along X, Y and Z and along east, north and up. Either can be edited. */
#pragma once

#include "model.h"

#include <adwaita.h>

#define OBL_TYPE_SIGMA_PANE (obl_sigma_pane_get_type())
G_DECLARE_FINAL_TYPE(OblSigmaPane, obl_sigma_pane, OBL, SIGMA_PANE, GtkBox)

/* It shows itself when an uncertainty comes, and hides when that goes. */
OblSigmaPane *obl_sigma_pane_new(OblModel *model);

/* Shows it even without one, with the focus on the first value that suits the point's frame. */
void obl_sigma_pane_open(OblSigmaPane *self);
