/* Practice takes the place of the steps, with the answers hidden, until it is left. */
#pragma once

#include "context.h"

/* Gives `steps` the actions practice.start and practice.stop. `button` gets the focus back. */
void obl_offer_practice(GtkBox *steps, GtkWidget *button, const OblContext *context);
