/* One entry that takes a town's name or a position, and moves the point there. */
#pragma once

#include "context.h"

#define OBL_TYPE_GO_TO_DIALOG (obl_go_to_dialog_get_type())
G_DECLARE_FINAL_TYPE(OblGoToDialog, obl_go_to_dialog, OBL, GO_TO_DIALOG, AdwWindow)

/* `parent` is a widget of the window under its toasts. */
void obl_ask_where_to_go(GtkWidget *parent, OblModel *model);
