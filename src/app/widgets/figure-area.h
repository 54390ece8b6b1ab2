/* Paints a scene in the current style, at the size of the window's text. */
#pragma once

#include "context.h"
#include "paint.h"

#define OBL_TYPE_FIGURE_AREA (obl_figure_area_get_type())
G_DECLARE_FINAL_TYPE(OblFigureArea, obl_figure_area, OBL, FIGURE_AREA, GtkDrawingArea)

typedef OblScene *(*OblSceneFunc)(gpointer owner, double width, double height);

/* Redraws whenever the model or its highlight changes. */
void obl_figure_area_setup(OblFigureArea *self, OblModel *model, OblSceneFunc build,
                           gpointer owner);

/* Highlights that in place of the model's choice, from the next drawing on. */
void obl_figure_area_set_highlight(OblFigureArea *self, OblQuantity quantity);

/* Widget pixels to one of the scene, in place of the text's size. */
void obl_figure_area_set_zoom(OblFigureArea *self, double zoom);

/* The scene's pixel under a point of the widget. */
OblXY obl_figure_area_locate(OblFigureArea *self, double x, double y);

/* The same for the pointer in a drag, and whether it has moved enough to be no click. */
bool obl_figure_area_locate_drag(OblFigureArea *self, GtkGestureDrag *drag, OblXY *pixel);

/* Widget pixels to one pixel of a figure. */
double obl_widget_zoom(GtkWidget *widget);

OblLook obl_current_look(void);
