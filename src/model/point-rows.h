/* The points as a list shows them: searched and sorted. A GListModel of OblPointItem.
 *
 * GTK's own filter and sort models would make an object of each of a million points. */
#pragma once

#include "point-list.h"

#include <gio/gio.h>

#define OBL_TYPE_POINT_ITEM (obl_point_item_get_type())
G_DECLARE_FINAL_TYPE(OblPointItem, obl_point_item, OBL, POINT_ITEM, GObject)

OblPoint *obl_point_item_get_point(OblPointItem *self);

typedef enum {
    OBL_BY_NOTHING,
    OBL_BY_NAME,
    OBL_BY_AXIS,
    OBL_BY_GAP,
    OBL_BY_EXTRA,
    OBL_BY_FILE
} OblRowKey;

typedef struct {
    const char *search; /* in names and extras, in any letter case */
    OblRowKey key;
    bool descending;
    OblFrame frame; /* with `axis`, for OBL_BY_AXIS */
    int axis;
    const char *title; /* for OBL_BY_EXTRA, with `axis` as in obl_point_nth_extra() */
    OblReference reference;
} OblRowOrder;

/* A new list for obl_point_rows_set(). It may run in any thread. */
GPtrArray *obl_arrange_points(GPtrArray *points, const OblRowOrder *order);

#define OBL_TYPE_POINT_ROWS (obl_point_rows_get_type())
G_DECLARE_FINAL_TYPE(OblPointRows, obl_point_rows, OBL, POINT_ROWS, GObject)

GPtrArray *obl_point_rows_get(OblPointRows *self);

/* Tells of the stretch that differs only, so that a list keeps its place. */
void obl_point_rows_set(OblPointRows *self, GPtrArray *points);
