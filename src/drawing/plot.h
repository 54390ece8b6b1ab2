/* The axes of a small chart inside a scene. */
#pragma once

#include "scene.h"

typedef struct {
    OblScene *scene;
    OblRect area;    /* tick labels lie outside it, below and to the left */
    OblXY low, high; /* the values at its bottom left and top right */
} OblPlot;

/* Values beyond the range land on the edge. */
OblXY obl_plot_pixel(const OblPlot *plot, double x, double y);

/* A grid line, with its label unless that is empty. */
void obl_plot_x_tick(const OblPlot *plot, double x, const char *label);
void obl_plot_y_tick(const OblPlot *plot, double y, const char *label);
