/* What stands under the Grid pane's fields: convergence, scale factors, and what to beware of. */
#pragma once

#include "context.h"

#define OBL_TYPE_GRID_FACTS (obl_grid_facts_get_type())
G_DECLARE_FINAL_TYPE(OblGridFacts, obl_grid_facts, OBL, GRID_FACTS, GtkBox)

GtkWidget *obl_grid_facts_new(OblModel *model);
