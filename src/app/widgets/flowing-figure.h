/* A figure whose height follows from its width, such as a typeset step. */
#pragma once

#include "figure-area.h"

#define OBL_TYPE_BLOCK (obl_block_get_type())
G_DECLARE_FINAL_TYPE(OblBlock, obl_block, OBL, BLOCK, GtkWidget)

typedef OblScene *(*OblBlockFunc)(gpointer owner, guint index, double width);

OblBlock *obl_block_new(OblBlockFunc build, gpointer owner, guint index);

/* Has the figure built again. */
void obl_block_refresh(OblBlock *self);
