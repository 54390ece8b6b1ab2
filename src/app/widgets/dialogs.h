/* Dialogs that fit the window which they belong to. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Presents it no wider than its parent, as far as it can shrink. */
void obl_present_dialog(gpointer dialog);

/* Whether the widget's window is too narrow for two things side by side. */
bool obl_in_slim_window(gpointer widget);

/* Turns a form with two pairs of name and control a row into one with a pair a row. */
void obl_stack_form(GtkGrid *form);
