/* Names a task, by its parts or by the code on its sheet. Signal: "chosen". */
#pragma once

#include "task.h"

#include <gtk/gtk.h>

#define OBL_TYPE_TASK_FORM (obl_task_form_get_type())
G_DECLARE_FINAL_TYPE(OblTaskForm, obl_task_form, OBL, TASK_FORM, GtkBox)

const OblTask *obl_task_form_get_task(OblTaskForm *self);
void obl_task_form_set_task(OblTaskForm *self, const OblTask *task);
