/* The main window: the panes beside the open view. */
#pragma once

#include "context.h"

#define OBL_TYPE_WINDOW (obl_window_get_type())
G_DECLARE_FINAL_TYPE(OblWindow, obl_window, OBL, WINDOW, AdwApplicationWindow)

OblWindow *obl_window_new(GtkApplication *application, GSettings *settings);

/* Takes over the lists, which stand in for those that are kept from one start to the next. */
OblWindow *obl_window_new_with_lists(GtkApplication *application, GSettings *settings,
                                     OblPointStore *points, OblPointStore *second);

const OblContext *obl_window_get_context(OblWindow *self);

/* Saves now what would be saved in a moment. */
void obl_window_save(OblWindow *self);

/* Takes text as if it had been pasted outside any field. */
void obl_window_paste(OblWindow *self, const char *text);

/* Brings a view to the front, and returns it; NULL for an unknown name. */
GtkWidget *obl_window_show_view(OblWindow *self, const char *name);

/* Adds a file's points to the list. */
void obl_window_open(OblWindow *self, GFile *file);
