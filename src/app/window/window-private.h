/* What the window's files share. */
#pragma once

#include "details.h"
#include "examples.h"
#include "pane.h"
#include "window.h"

struct _OblWindow {
    AdwApplicationWindow parent_instance;

    AdwHeaderBar *header;
    AdwViewSwitcher *switcher;
    AdwToastOverlay *toasts;
    AdwLeaflet *leaflet;
    GtkBox *body, *panes, *views;
    GtkWidget *switcher_holder, *panes_button, *panes_holder, *divider;
    AdwViewStack *stack;
    GtkMenuButton *examples, *menu_button;
    GMenuModel *main_menu;
    GtkWidget *lesson_bar;
    GtkLabel *lesson;
    GtkWindow *presenter;                  /* NULL unless it is open */
    GtkWidget *cover;                      /* NULL until hidden answers first cover a view */
    GtkWidget *shift_bar, *grid_shift_bar; /* NULL until there first is a shift */

    GtkWidget *tab_bar; /* NULL until the window first is narrow */
    AdwViewStack *tabs;
    bool takes_turns; /* the panes and the view do */
    bool marks_tab;   /* the program, not the user, is choosing a tab */

    OblContext context;
    OblCamera camera;
    const OblExample *example; /* whose lesson is shown */

    OblDetails *details;
    GtkWidget *details_holder;
    OblPane *pane[3];
    OblPane *grid_pane;    /* NULL until there first is a grid */
    GtkWidget *sigma_pane; /* likewise for an uncertainty */
    GtkSizeGroup *names, *units;
    OblField *focused_field;
    GtkCssProvider *zoom_style;
    guint adapt_source, save_source;
};

void obl_window_add_actions(OblWindow *self);

/* Restores the size and zoom, and keeps them in the settings. */
void obl_window_restore_size(OblWindow *self);

/* Tightens the layout for a small window, and notes the size to be saved. */
void obl_window_size_changed(OblWindow *self);
void obl_window_adapt(OblWindow *self, int width, int height);

/* Saves what is waiting, and undoes obl_window_restore_size(). */
void obl_window_release_size(OblWindow *self);

/* Adds the action that shows and hides the panes. */
void obl_window_follow_turns(OblWindow *self);
void obl_window_show_panes(OblWindow *self, bool shown);

/* Puts the panes away if they hide the view. */
void obl_window_turn_to_view(OblWindow *self);

/* Notes that the panes are in use, for when the window narrows. */
void obl_window_turn_to_focus(OblWindow *self);

bool obl_window_shows_view(OblWindow *self);
void obl_window_focus_view(OblWindow *self);

/* Lays the details out for the window's present style. */
void obl_window_fit_details(OblWindow *self);

/* Shows the Grid pane while the model has a grid. */
void obl_window_follow_grid(OblWindow *self);
void obl_window_choose_grid(OblWindow *self);
void obl_window_remove_grid(OblWindow *self);

/* Adds the action that opens the Uncertainty pane, and shows that when the point has one. */
void obl_window_follow_uncertainty(OblWindow *self);

/* From a .prj file. */
void obl_window_open_grid(OblWindow *self, const char *path);

/* Adds the actions on datums and geoids, and shows the shift that led to the point. */
void obl_window_follow_datum(OblWindow *self);

/* From a GTX or GeoTIFF file. */
void obl_window_open_geoid(OblWindow *self, const char *path);

/* Adds the actions that present and that hide the answers, and covers views that tell them. */
void obl_window_follow_answers(OblWindow *self);

void obl_window_add_examples(OblWindow *self);

/* An unknown id only closes the last example's lesson. */
void obl_window_show_example(OblWindow *self, const char *id);

/* "section", "globe", "handout" or "exercise"; or the dialog "handout-options" or "class-set". */
void obl_window_export(OblWindow *self, const char *id);
