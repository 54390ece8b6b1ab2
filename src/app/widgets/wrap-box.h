/* A row of widgets that goes on in further lines where it lacks room.
 *
 * A child that expands needs its minimum width, and any other its natural one. Children with the
 * style class "optional" are left out before the row is broken. */
#pragma once

#include <gtk/gtk.h>

#define OBL_TYPE_WRAP_BOX (obl_wrap_box_get_type())
G_DECLARE_FINAL_TYPE(OblWrapBox, obl_wrap_box, OBL, WRAP_BOX, GtkWidget)
