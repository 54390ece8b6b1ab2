/* Messages at the foot of a window, one at a time. The content gives way to them. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* Shows plain text in the widget's window, with an Undo button if `undo_action` is not NULL. */
void obl_toast(gpointer widget, const char *text, const char *undo_action);

/* Has only `content` give way, not the overlay's whole child. Call it again after a resize. */
void obl_toasts_displace(AdwToastOverlay *overlay, GtkWidget *content);

/* Dismisses a toast that offers `undo_action`, once that would take back another step. */
void obl_withdraw_toast(AdwToastOverlay *overlay, const char *undo_action);

/* Says that the file was written, or why not. `remark` may be NULL. */
void obl_toast_saved(gpointer widget, const char *path, const char *remark, const GError *error);
