/* Asks how the datum or epoch is to change: by keeping the numbers, or the place. */
#pragma once

#include "context.h"

/* From the model's datum to `to`, which may be the same. `parent` gets the toasts. */
void obl_ask_for_change(GtkWidget *parent, const OblContext *context, const OblDatum *to);

/* The same for the model's last shift, which the answer replaces. */
void obl_ask_to_revise(GtkWidget *parent, const OblContext *context);
