/* Two children, the steps and their figure: side by side, or the figure on top where it is narrow.
 * Where it is low too, the figure is left out. */
#pragma once

#include <gtk/gtk.h>

#define OBL_TYPE_STEPS_SPLIT (obl_steps_split_get_type())
G_DECLARE_FINAL_TYPE(OblStepsSplit, obl_steps_split, OBL, STEPS_SPLIT, GtkWidget)
