/* Saves the steps that the window shows as a handout. */
#pragma once

#include "context.h"

#define OBL_TYPE_HANDOUT_FORM (obl_handout_form_get_type())
G_DECLARE_FINAL_TYPE(OblHandoutForm, obl_handout_form, OBL, HANDOUT_FORM, GtkBox)

void obl_present_handout_dialog(GtkWindow *parent, const OblContext *context);
