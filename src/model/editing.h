/* Edits and remarks that need more than a setter. */
#pragma once

#include "model.h"

/* Adds `count` steps of the unit shown, or of its hundredth or minute if `fine`. Stops at the
 * poles, and wraps round in longitude. */
void obl_model_step(OblModel *self, OblSlot slot, int count, bool fine, gconstpointer editor);

/* Sets a computed value. */
void obl_model_move(OblModel *self, OblSlot slot, double value, gconstpointer editor);

/* Rounds a dragged length to two digits, which is all that a pointer can mean. */
double obl_round_dragged(double metres);

/* Says so where the slot's value is a convention; else NULL. */
const char *obl_convention_note(const OblSolution *solution, OblSlot slot);

/* Reads text that was pasted into `slot`, or into no field if that is NULL. */
bool obl_read_pasted(OblModel *self, const char *text, const OblSlot *slot, OblReading *reading,
                     GError **error);

/* Whether text pasted into `slot` is meant as a whole position, be it readable or not. */
bool obl_paste_is_position(OblModel *self, const char *text, OblSlot slot);

/* The point in its source frame, with the digits that were typed. */
OblReading obl_model_get_reading(OblModel *self);

/* Sets latitude and longitude together, and keeps the height. */
void obl_model_move_over(OblModel *self, bool is_origin, double lat, double lon,
                         gconstpointer editor);
