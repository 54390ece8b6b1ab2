/* Hiding the answers from a class or a student. Whatever shows or copies something that derives
 * from the point asks here first. Each change is a "changed" of the model, and is not undoable.
 * A new point, origin or reference covers what was revealed. */
#pragma once

#include "model.h"
#include "worksheet.h"

/* The switch. Turning it on leaves only the first step's result, which is a constant. */
void obl_model_set_hiding(OblModel *self, bool hiding);
bool obl_model_get_hiding(OblModel *self);

/* True from the switch until the last step is revealed. */
bool obl_model_hides_answers(OblModel *self);

/* Not the result of a revealed step, nor the origin and the source unless a shift led to them. */
bool obl_model_hides_slot(OblModel *self, OblSlot slot);
bool obl_model_hides_frame(OblModel *self, OblFrame frame);

/* As obl_step_disclosure() takes it: G_MAXUINT while the switch is off. */
guint obl_model_get_revealed(OblModel *self, const OblWorksheet *sheet);

/* Shows the results of the sheet's first `count` steps, at least one, and hides the others. */
void obl_model_reveal(OblModel *self, const OblWorksheet *sheet, guint count);
