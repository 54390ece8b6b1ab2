/* The card of one frame's three fields. The local pane also holds the origin. */
#pragma once

#include "field.h"

#define OBL_TYPE_PANE (obl_pane_get_type())
G_DECLARE_FINAL_TYPE(OblPane, obl_pane, OBL, PANE, GtkBox)

/* Any local frame makes the local pane, which follows the model's choice of frame. */
OblPane *obl_pane_new(const OblContext *context, OblFrame frame, GtkSizeGroup *names,
                      GtkSizeGroup *units);

/* 0 to 2, and 3 to 5 for the origin. */
OblField *obl_pane_get_field(OblPane *self, int index);

/* Unfolds that field, if need be. */
void obl_pane_focus(OblPane *self, int index);
