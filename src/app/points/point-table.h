/* The points as a table, in one frame, searched and sorted. Selecting a row loads it. */
#pragma once

#include "comparison.h"
#include "context.h"

#define OBL_TYPE_POINT_TABLE (obl_point_table_get_type())
G_DECLARE_FINAL_TYPE(OblPointTable, obl_point_table, OBL, POINT_TABLE, AdwBin)

OblPointTable *obl_point_table_new(const OblContext *context);

void obl_point_table_set_frame(OblPointTable *self, OblFrame frame);
void obl_point_table_set_search(OblPointTable *self, const char *text);

/* What checks are judged by; 0 for the digits. */
void obl_point_table_set_tolerances(OblPointTable *self, const OblCheckSetup *setup);

/* Else only the first few of the carried ones. */
void obl_point_table_show_all_columns(OblPointTable *self, bool all);

/* The row that is or holds `widget`; else GTK_INVALID_LIST_POSITION. */
guint obl_point_table_row_of(OblPointTable *self, GtkWidget *widget);

/* Selects it alone, and gives it the focus if it is in sight. */
void obl_point_table_choose_row(OblPointTable *self, guint position);

GtkSelectionModel *obl_point_table_get_selection(OblPointTable *self);

/* The rows in their order, and the selected ones as a new list. */
GPtrArray *obl_point_table_get_rows(OblPointTable *self);
GPtrArray *obl_point_table_list_selected(OblPointTable *self);
