/* Dialogs in which a datum or an operation is searched for and picked. */
#pragma once

#include "context.h"
#include "datum-choices.h"

/* `owner` is the widget that asked. `system` is an OblDatum, or an OblOperation or NULL. */
typedef void (*OblPickFunc)(GtkWidget *owner, gconstpointer system);

void obl_pick_datum(gpointer owner, OblGeodetic near, OblPickFunc receive);
void obl_pick_operation(gpointer owner, const OblOperationQuestion *question, OblPickFunc receive);
