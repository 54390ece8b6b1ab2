/* The entries for the tolerances of the settings. Emits "changed" once the settings have them. */
#pragma once

#include "comparison.h"
#include "context.h"

#define OBL_TYPE_TOLERANCE_BOX (obl_tolerance_box_get_type())
G_DECLARE_FINAL_TYPE(OblToleranceBox, obl_tolerance_box, OBL, TOLERANCE_BOX, GtkGrid)

/* `fallback` says what holds while all are empty. */
void obl_tolerance_box_setup(OblToleranceBox *self, const OblContext *context,
                             const char *fallback);

/* With the model's reference. A tolerance that cannot be read is 0, and is marked with the cause.
 */
bool obl_tolerance_box_read(OblToleranceBox *self, OblCheckSetup *setup);
