/* What the widgets share. */
#pragma once

#include "model.h"
#include "point-store.h"
#include "projection.h"

#include <adwaita.h>

#define OBL_RESOURCE(name) "/org/oblate/Oblate/" name

/* What every view is made from. The window holds the references. */
typedef struct {
    OblModel *model;
    GSettings *settings;
    OblPointStore *points;
    OblCamera *camera; /* of the globe; its zoom is 0 until that is first shown */
} OblContext;

void obl_set_css_class(gpointer widget, const char *name, bool present);
void obl_set_accessible_name(gpointer widget, const char *name);
void obl_set_accessible_description(gpointer widget, const char *description);

/* Sets plain text, and hides the label while that is NULL. */
void obl_show_text(GtkLabel *label, const char *text);

/* Shows plain text in the widget's window, with an Undo button if `undo_action` is not NULL. */
void obl_toast(gpointer widget, const char *text, const char *undo_action);

/* Dismisses a toast that offers `undo_action`, once that would take back another step. */
void obl_withdraw_toast(AdwToastOverlay *overlay, const char *undo_action);

/* Calls `update(widget)` now and after each `signal` of `source`; for a hidden widget, not until it
 * comes into sight. So hidden views do no work. */
void obl_follow(gpointer widget, gpointer source, const char *signal, GCallback update);

/* Calls `receive` with the clipboard's text, unless the widget has left its window by then. */
typedef void (*OblTextFunc)(GtkWidget *widget, const char *text);
void obl_read_clipboard(gpointer widget, OblTextFunc receive);

/* Puts text on the clipboard, and says so. */
void obl_copy(gpointer widget, const char *text, const char *message);

/* Says that the file was written, or why not. */
void obl_toast_saved(gpointer widget, const char *path, const GError *error);

/* Adds a name and a value that can be selected, and returns the value. */
GtkLabel *obl_add_value_row(GtkGrid *grid, int row, const char *name);

/* Cancels what `*cancellable` stands for, and puts a fresh one in its place. */
GCancellable *obl_renew_cancellable(GCancellable **cancellable);

/* GTK leaves the buttons inside split buttons and drop-downs nameless, though they take the focus.
 */
void obl_name_inner_controls(gpointer root);

/* Builds the button's menu when it is first opened, which shortens the start. */
void obl_set_menu_on_demand(GtkMenuButton *button, GMenuModel *menu);
