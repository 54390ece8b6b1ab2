/* One editable coordinate, with its name, unit and message. */
#pragma once

#include "context.h"

#define OBL_TYPE_FIELD (obl_field_get_type())
G_DECLARE_FINAL_TYPE(OblField, obl_field, OBL, FIELD, GtkBox)

OblField *obl_field_new(OblModel *model, OblSlot slot);

OblSlot obl_field_get_slot(OblField *self);

/* For the local pane, whose frame changes. */
void obl_field_set_frame(OblField *self, OblFrame frame);

/* Shows the model's value, unless the user is typing here. */
void obl_field_refresh(OblField *self);

/* Ends the edit, as Enter does. */
void obl_field_leave(OblField *self);

void obl_field_focus(OblField *self);
void obl_field_paste(OblField *self, const char *text);

/* Puts all fields' names in one column, and their units in another. */
void obl_field_align(OblField *self, GtkSizeGroup *names, GtkSizeGroup *units);

/* Turns the name of an aligned field into a button that opens `menu`. */
void obl_field_set_menu(OblField *self, GMenuModel *menu, const char *title);

/* The model's value, for the line of a folded pane and g_free(). */
char *obl_field_summary(OblField *self);
