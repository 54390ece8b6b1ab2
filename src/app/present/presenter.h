/* Present: a full-screen window on the same point, for a projector and a clicker. */
#pragma once

#include "context.h"
#include "slide.h"

#define OBL_TYPE_PRESENTER (obl_presenter_get_type())
G_DECLARE_FINAL_TYPE(OblPresenter, obl_presenter, OBL, PRESENTER, AdwWindow)

/* It closes with `parent`, which holds the context. */
GtkWindow *obl_presenter_new(GtkWindow *parent, const OblContext *context, OblSlideKind kind);
