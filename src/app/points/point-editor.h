/* The dialog for a row's name and coordinates. */
#pragma once

#include "context.h"

#define OBL_TYPE_POINT_EDITOR (obl_point_editor_get_type())
G_DECLARE_FINAL_TYPE(OblPointEditor, obl_point_editor, OBL, POINT_EDITOR, AdwWindow)

/* Emits "edited" with the new OblPoint once that is in the list. */
OblPointEditor *obl_point_editor_new(GtkWindow *parent, const OblContext *context, OblPoint *point);
