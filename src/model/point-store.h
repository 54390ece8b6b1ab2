/* The window's list of points: its history, and the file that it is kept in.
 *
 * Signals: "changed", and "trouble" with a sentence when the list cannot be kept or restored. */
#pragma once

#include "point-datums.h"
#include "point-list.h"

#include <gio/gio.h>

#define OBL_TYPE_POINT_STORE (obl_point_store_get_type())
G_DECLARE_FINAL_TYPE(OblPointStore, obl_point_store, OBL, POINT_STORE, GObject)

/* Restores the points from `path` in the background, and from then on keeps them there within a
 * second of each change. */
OblPointStore *obl_point_store_new(const char *path);

/* One that has no file of its own. */
OblPointStore *obl_point_store_new_holding(GPtrArray *points);

/* Of OblPoint. The array never changes, so a reference to it is a snapshot. */
GPtrArray *obl_point_store_get_points(OblPointStore *self);

/* Each is one step to undo. Points are added as obl_points_merge() says. */
bool obl_point_store_add(OblPointStore *self, const GPtrArray *points, const OblBatch *replaced,
                         GError **error);
void obl_point_store_replace(OblPointStore *self, GPtrArray *points); /* all; NULL for none */
void obl_point_store_remove(OblPointStore *self, const GPtrArray *points);
void obl_point_store_rename(OblPointStore *self, const OblPoint *point, const char *name);
void obl_point_store_label(OblPointStore *self, const OblLabel *label);

/* Puts `edited` in the place of `point`. False if that is no longer in the list. */
bool obl_point_store_edit(OblPointStore *self, const OblPoint *point, OblPoint *edited);

bool obl_point_store_can_undo(OblPointStore *self);
bool obl_point_store_can_redo(OblPointStore *self);
void obl_point_store_undo(OblPointStore *self);
void obl_point_store_redo(OblPointStore *self);

/* Of OblGeodetic, for figures: an even choice of a few thousand at most; NULL if there are none. */
const GArray *obl_point_store_get_marks(OblPointStore *self, const OblReference *reference);

/* One for each of the marks, and valid as long as they are. */
const char *const *obl_point_store_get_mark_names(OblPointStore *self,
                                                  const OblReference *reference);

/* Finishes restoring and saving before it returns. Gives why the list is not kept, or NULL. */
const char *obl_point_store_flush(OblPointStore *self);
