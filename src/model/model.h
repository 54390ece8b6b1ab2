/* The one point and its reference, with their history and the way they are shown.
 *
 * Signals: "changed", once for each call that changes anything, and "highlight-changed".
 *
 * `editor` identifies who makes a change. Changes in a row by the same editor are one step to
 * undo, until obl_model_end_edit(); with NULL, the change is a step of its own. */
#pragma once

#include "quantity.h"
#include "reading.h"
#include "write.h"

#include <glib-object.h>

/* One of the fields. The origin's frame is OBL_FRAME_LLA. */
typedef struct {
    OblFrame frame;
    int axis;
    bool is_origin;
} OblSlot;

#define OBL_TYPE_MODEL (obl_model_get_type())
G_DECLARE_FINAL_TYPE(OblModel, obl_model, OBL, MODEL, GObject)

/* Starts on the worked example. */
OblModel *obl_model_new(void);

const OblSolution *obl_model_get_solution(OblModel *self);
const OblReference *obl_model_get_reference(OblModel *self);

/* As the frame's pane shows it. Only a grid can fail, and its values are then NaN. */
bool obl_model_get_position(OblModel *self, OblFrame frame, OblPosition *position, GError **error);
double obl_model_get_value(OblModel *self, OblSlot slot);

/* How the value was typed; it has no parts if it was computed. */
const OblSpelling *obl_model_get_spelling(OblModel *self, OblSlot slot);

/* The same, but empty if fewer decimals have been asked for since it was typed. */
const OblSpelling *obl_model_get_shown_spelling(OblModel *self, OblSlot slot);

/* The notes among OBL_HEIGHT_KIND that came with the place. Setting a height ends them. */
unsigned obl_model_get_height_kind(OblModel *self, bool is_origin);

/* Makes the slot's frame the source; its other two values keep their full precision. */
void obl_model_set_value(OblModel *self, OblSlot slot, const OblValueReading *value,
                         gconstpointer editor);

/* The same, but says so where numbers on a grid are no place. `value` gains notes. */
bool obl_model_try_value(OblModel *self, OblSlot slot, OblValueReading *value, gconstpointer editor,
                         GError **error);

void obl_model_set_point(OblModel *self, const OblReading *point, gconstpointer editor);

/* `origin` may be in any frame; a local one is taken about the present origin. */
void obl_model_set_origin(OblModel *self, const OblReading *origin, gconstpointer editor);

/* It is bare: the datum and epoch go. For those, see transforming.h. */
void obl_model_set_ellipsoid(OblModel *self, const OblEllipsoid *ellipsoid, gconstpointer editor);

/* NULL for none. The point keeps its place, not its numbers on the former grid. A grid that cannot
 * be used is refused; one that only cannot show this point is not. A point that is set on a grid
 * brings that grid along without this call. */
bool obl_model_set_grid(OblModel *self, const OblGrid *grid, GError **error);

/* All three as one step. `origin` is geodetic, and stands in for the reference's own. The geoid
 * stays. */
void obl_model_load(OblModel *self, const OblReference *reference, const OblReading *origin,
                    const OblReading *point);

/* The point stays where it is. */
void obl_model_set_origin_to_point(OblModel *self);
void obl_model_swap(OblModel *self);

/* Says that the slot's field holds text that is no value, so that what derives from it is out of
 * date. That lasts until the slot gets a value, or its point or origin is replaced. */
void obl_model_mark_unreadable(OblModel *self, OblSlot slot);
bool obl_model_is_unreadable(OblModel *self, OblSlot slot);
bool obl_model_point_is_stale(OblModel *self);
bool obl_model_pane_is_stale(OblModel *self, OblFrame frame);

/* Counts the changes of point, origin and ellipsoid. */
guint obl_model_get_revision(OblModel *self);

void obl_model_end_edit(OblModel *self, gconstpointer editor);

/* Takes back the editor's open step, leaving nothing to redo, and the slot's unreadable mark. */
void obl_model_cancel_edit(OblModel *self, OblSlot slot, gconstpointer editor);

bool obl_model_can_undo(OblModel *self);
bool obl_model_can_redo(OblModel *self);
void obl_model_undo(OblModel *self);
void obl_model_redo(OblModel *self);
void obl_model_forget_history(OblModel *self);

const OblFormat *obl_model_get_format(OblModel *self);
void obl_model_set_format(OblModel *self, const OblFormat *format);

/* For reading what the user types or pastes: bare numbers are in the format shown. */
OblReadOptions obl_model_read_options(OblModel *self);

OblFrame obl_model_get_local_frame(OblModel *self);
void obl_model_set_local_frame(OblModel *self, OblFrame frame);

/* Whether the Grid pane's height is above sea level, where the geoid is offered. */
bool obl_model_get_sea_level(OblModel *self);
void obl_model_set_sea_level(OblModel *self, bool sea_level);

OblQuantity obl_model_get_highlight(OblModel *self);
void obl_model_set_highlight(OblModel *self, OblQuantity quantity);

OblQuantity obl_slot_quantity(OblSlot slot);
