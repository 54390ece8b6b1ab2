/* Previews how a file is read, and lets the user correct that. Emits "accepted". */
#pragma once

#include "context.h"
#include "load-points.h"

#define OBL_TYPE_READING_DIALOG (obl_reading_dialog_get_type())
G_DECLARE_FINAL_TYPE(OblReadingDialog, obl_reading_dialog, OBL, READING_DIALOG, AdwWindow)

OblReadingDialog *obl_reading_dialog_new(GtkWindow *parent, const OblSource *source,
                                         OblModel *model);

/* With the user's corrections. */
const OblSource *obl_reading_dialog_get_source(OblReadingDialog *self);
