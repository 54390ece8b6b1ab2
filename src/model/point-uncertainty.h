/* The uncertainty of the model's point. It stays while the point's values are edited, dragged or
 * transformed, and goes when another point takes its place. */
#pragma once

#include "model.h"

#include <gio/gio.h>

const OblUncertainty *obl_model_get_uncertainty(OblModel *self);

/* NULL for none. */
void obl_model_set_uncertainty(OblModel *self, const OblUncertainty *uncertainty,
                               gconstpointer editor);

/* Stored values that are no covariance are left out. */
void obl_settings_load_uncertainty(GSettings *settings, OblModel *model);
void obl_settings_save_uncertainty(GSettings *settings, OblModel *model);
