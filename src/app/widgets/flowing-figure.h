/* A figure whose height follows from its width, such as a typeset step. */
#pragma once

#include "figure-area.h"

#define OBL_TYPE_FLOWING_FIGURE (obl_flowing_figure_get_type())
G_DECLARE_FINAL_TYPE(OblFlowingFigure, obl_flowing_figure, OBL, FLOWING_FIGURE, GtkWidget)

typedef OblScene *(*OblFlowingFigureFunc)(gpointer owner, guint index, double width);

OblFlowingFigure *obl_flowing_figure_new(OblFlowingFigureFunc build, gpointer owner, guint index);

/* Has the figure built again. */
void obl_flowing_figure_refresh(OblFlowingFigure *self);
