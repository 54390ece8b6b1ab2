/* Keeps the datum, epoch, operations and geoid. Without any, PROJ stays unloaded. */
#pragma once

#include "model.h"

#include <gio/gio.h>

/* Before the point is loaded. `trouble` gains a sentence for each that cannot be used. */
void obl_settings_load_datum(GSettings *settings, OblModel *model, GString *trouble);

/* After the grid, and before a point on it. */
void obl_settings_load_grid_operation(GSettings *settings, OblModel *model, GString *trouble);

/* After the point. */
void obl_settings_load_shift(GSettings *settings, OblModel *model);

void obl_settings_save_datum(GSettings *settings, OblModel *model);
