/* Sets up GTK's own widgets: text, style, accessible names and menus. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

void obl_set_css_class(gpointer widget, const char *name, bool present);
void obl_set_accessible_name(gpointer widget, const char *name);
void obl_set_accessible_description(gpointer widget, const char *description);

/* Sets plain text, and hides the label while that is NULL. */
void obl_show_text(GtkLabel *label, const char *text);

void obl_show_verdict_icon(GtkImage *icon, bool passes);

/* Adds a name and a value that can be selected, and returns the value. */
GtkLabel *obl_add_value_row(GtkGrid *grid, int row, const char *name);

/* GTK leaves the buttons inside split buttons and drop-downs nameless, though they take the focus.
 */
void obl_name_inner_controls(gpointer root);

/* Pixels at the usual text size, which the panes take in a window with the class "beside". */
#define OBL_PANES_WIDTH 340

/* The window tells its room by style classes, such as "narrow" and "slim". `adapt` is called when
 * the widget enters a window, and whenever those change. */
typedef void (*OblAdapt)(GtkWidget *widget);
void obl_follow_window_classes(gpointer widget, OblAdapt adapt);
bool obl_window_has_class(gpointer widget, const char *name);

/* Turns a row into a column while its window has the style class "slim". */
void obl_stack_when_slim(gpointer box);

/* Builds the button's menu when it is first opened, which shortens the start. */
void obl_set_menu_on_demand(GtkMenuButton *button, GMenuModel *menu);
