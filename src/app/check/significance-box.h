/* The part of the Check view that takes B's uncertainty, and says whether the gap is significant.
 * It is hidden while neither side has an uncertainty. */
#pragma once

#include "context.h"
#include "significance.h"

#define OBL_TYPE_SIGNIFICANCE_BOX (obl_significance_box_get_type())
G_DECLARE_FINAL_TYPE(OblSignificanceBox, obl_significance_box, OBL, SIGNIFICANCE_BOX, GtkBox)

OblSignificanceBox *obl_significance_box_new(const OblContext *context);

/* The entry for B's uncertainty. */
GtkEditable *obl_significance_box_get_entry(OblSignificanceBox *self);

/* Gives `second` what the entry holds. */
void obl_significance_box_read(OblSignificanceBox *self, OblReading *second);
void obl_significance_box_show(OblSignificanceBox *self, const OblSignificance *significance);
