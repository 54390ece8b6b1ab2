/* Edits and remarks that need more than a setter. */
#pragma once

#include "model.h"

/* Adds `count` steps of the unit shown, or of its hundredth or minute if `fine`. Stops at the
 * poles, and wraps round in longitude. */
void obl_model_step(OblModel *self, OblSlot slot, int count, bool fine, gconstpointer editor);

/* Sets a computed value. */
void obl_model_move(OblModel *self, OblSlot slot, double value, gconstpointer editor);

/* Whether the Grid pane's height is above sea level. `error` says why not, if it is meant to be. */
bool obl_model_shows_sea_level(OblModel *self, GError **error);

/* Reads one value that is typed into `slot`, for obl_model_try_value(). */
bool obl_read_field(OblModel *self, const char *text, OblSlot slot, OblValueReading *reading,
                    GError **error);

/* Rounds a dragged length to two digits, which is all that a pointer can mean. */
double obl_round_dragged(double metres);

/* Says so where the slot's value is a convention; else NULL. */
const char *obl_convention_note(const OblSolution *solution, OblSlot slot);

/* Reads text that was pasted into `slot`, or into no field if that is NULL. `remark` is as for
 * obl_find_position(). */
bool obl_read_pasted(OblModel *self, const char *text, const OblSlot *slot, OblReading *reading,
                     char **remark, GError **error);

/* Whether pasted text is on a map grid that the user must name; it then gives the `numbers`. */
bool obl_paste_needs_grid(OblModel *self, const char *text, const OblSlot *slot,
                          OblReading *numbers);

/* Makes those numbers a reading on `grid`. `unit` is the grid's own, a metre or a foot, in metres.
 */
bool obl_take_on_grid(OblModel *self, OblReading *numbers, const OblGrid *grid, bool north_first,
                      double unit, GError **error);

/* Whether text pasted into `slot` is meant as a whole position, be it readable or not. */
bool obl_paste_is_position(OblModel *self, const char *text, OblSlot slot);

/* The point in its source frame, with the digits that were typed. */
OblReading obl_model_get_reading(OblModel *self);

/* Sets latitude and longitude together, and keeps the height. */
void obl_model_move_over(OblModel *self, bool is_origin, double lat, double lon,
                         gconstpointer editor);

/* As obl_read_field(), but under any options. */
bool obl_read_slot(const char *text, OblSlot slot, OblReadOptions options, OblValueReading *reading,
                   GError **error);
