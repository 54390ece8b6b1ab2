/* Saves a sheet for each student, and the key. */
#pragma once

#include "context.h"

#define OBL_TYPE_CLASS_SET_FORM (obl_class_set_form_get_type())
G_DECLARE_FINAL_TYPE(OblClassSetForm, obl_class_set_form, OBL, CLASS_SET_FORM, GtkBox)

/* It opens on the window's last set, so that a key saved later fits the sheets. */
void obl_present_class_set_dialog(GtkWindow *parent, const OblContext *context);
