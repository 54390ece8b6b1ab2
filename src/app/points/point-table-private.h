/* What the table shares with its cells. */
#pragma once

#include "point-rows.h"
#include "point-table.h"

typedef struct {
    OblPointTable *table;
    GtkColumnViewColumn *widget;
    OblRowKey key;
    int axis;      /* or how many earlier extras have the same title */
    char *title;   /* of an extra */
    glong longest; /* of an axis: the characters of its longest value so far */
    guint width;   /* and the "min-chars" that those need */
} Column;

struct _OblPointTable {
    AdwBin parent_instance;

    GtkColumnView *view;

    OblContext context;
    OblPointRows *rows;
    GtkSelectionModel *selection;
    Column *axes[3], *check, *file;
    GPtrArray *columns; /* all that were made, the extras last; those not in the view are spare */
    guint n_extras;     /* in the view */
    bool shows_all_extras;
    GHashTable *cells; /* the GtkListItems that are bound, to their Column */
    GCancellable *arranging;
    guint catch_up_source;

    guint name_width; /* in characters */
    OblFrame frame;
    char *search;
    OblCheckSetup tolerances; /* of which only those count */
    OblReference reference;   /* what the cells were written for */
    OblFormat format;
};

GtkListItemFactory *obl_point_cells_factory(Column *column);

/* Those in sight, or all with their widths. */
void obl_point_cells_rewrite(OblPointTable *self, bool all);

/* Gives the coordinates' columns the titles of the frame and the units. */
void obl_point_cells_title_axes(OblPointTable *self);

/* Lets those columns narrow to the values that are written next. */
void obl_point_cells_forget_widths(OblPointTable *self);
