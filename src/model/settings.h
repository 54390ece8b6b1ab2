/* Keeps the model in GSettings. */
#pragma once

#include "model.h"

#include <gio/gio.h>

/* Prefers the schema beside the program, so that it runs from the build folder. */
GSettings *obl_settings_open(void);

/* Loads the model, and from then on saves it within a second of each change and follows the
 * format keys. A damaged key is passed over, which leaves its default.
 * `trouble` says why a remembered grid, datum, operation or geoid is left out. */
void obl_settings_attach(GSettings *settings, OblModel *model, GError **trouble);

/* Saves now what is waiting to be saved. */
void obl_settings_flush(OblModel *model);
