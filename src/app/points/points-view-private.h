/* What the files of the Points view share. */
#pragma once

#include "load-points.h"
#include "notice.h"
#include "point-table.h"
#include "points-view.h"

struct _OblPointsView {
    GtkBox parent_instance;

    GtkStack *pages;
    GtkDropDown *frame;
    GtkEditable *search, *name, *tolerance;
    GtkPopover *name_popover;
    GtkLabel *name_title, *count, *outcome, *reports, *sum;
    OblNotice *datums;
    GtkWidget *progress_bar, *outcome_bar, *reports_button, *grid_button, *check_bar, *tools;
    GtkProgressBar *progress;
    GMenu *recent, *context_menu;
    GtkWidget *row_menu;

    OblContext context;
    OblPointTable *table;
    GSimpleActionGroup *actions;
    OblPoint *renamed; /* whose name the popover asks for; NULL for a new point */

    OblSource *source; /* of the last reading */
    OblBatch *batch;   /* what it gave, or NULL */
    GQueue waiting;    /* OblSource */
    GCancellable *loading, *checking, *saving;
    int *permille;
    guint progress_source;
    OblReference checked_on;
    OblUnit checked_in;
};

/* Adds the actions "points.*" and their keys. */
void obl_points_view_add_actions(OblPointsView *self);

/* Enables the actions that fit the list and the selection. */
void obl_points_view_enable_actions(OblPointsView *self);

void obl_points_view_take_name(OblPointsView *self);

/* Opens the dialog for the last reading. */
void obl_points_view_change_reading(OblPointsView *self);

/* Asks which grid the last reading is on, and reads it again. */
void obl_points_view_ask_for_grid(OblPointsView *self);

void obl_points_view_stop_loading(OblPointsView *self);
void obl_points_view_list_recent(OblPointsView *self);
