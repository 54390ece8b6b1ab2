/* Which conversion the Steps view and the handout show, from the source and the settings. */
#pragma once

#include "model.h"
#include "task.h"

#include <gio/gio.h>

/* The pane that the steps lead to: the user's choice, unless that is the source. */
OblFrame obl_steps_target(OblModel *model, GSettings *settings);

/* The model's shift if it has one, unless the user has chosen a conversion instead. */
OblWorksheet *obl_steps_worksheet(OblModel *model, GSettings *settings);

/* The source's frame. From a grid, the steps begin at its latitude and longitude. */
OblFrame obl_steps_source(OblModel *model);

/* Puts the task's givens into the panes, as one step to undo, and chooses its conversion. */
void obl_steps_load_task(OblModel *model, GSettings *settings, const OblTask *task);

/* Whether the panes hold the task's givens. */
bool obl_steps_show_task(OblModel *model, const OblTask *task);
