/* The button that folds a group of fields to a line of their values. What is folded is remembered,
 * apart for the window with and without a grid. */
#pragma once

#include "context.h"

#define OBL_TYPE_FOLD (obl_fold_get_type())
G_DECLARE_FINAL_TYPE(OblFold, obl_fold, OBL, FOLD, GtkButton)

/* Shows either `fields` or `line`. `id` names the group in the settings, and `title` to the user.
 */
void obl_fold_attach(OblFold *self, const OblContext *context, const char *id, const char *title,
                     GtkWidget *fields, GtkWidget *line);

void obl_fold_set_folded(OblFold *self, bool folded);
