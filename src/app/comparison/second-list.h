/* The bar that reads list B, and says what both lists are. Emits "changed" as a reading begins or
 * ends. */
#pragma once

#include "context.h"

#define OBL_TYPE_SECOND_LIST (obl_second_list_get_type())
G_DECLARE_FINAL_TYPE(OblSecondList, obl_second_list, OBL, SECOND_LIST, GtkBox)

OblSecondList *obl_second_list_new(const OblContext *context);

/* One of `path` and `text` is NULL. Once it is read, it replaces list B. */
void obl_second_list_open(OblSecondList *self, const char *path, const char *text);
void obl_second_list_cancel(OblSecondList *self);

/* From 0 to 1; negative while nothing is being read. */
double obl_second_list_get_progress(OblSecondList *self);
