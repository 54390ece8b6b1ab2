#include "plot.h"

#include "labels.h"

#include <math.h>

static const OblPen GRID = {OBL_INK_GUIDE, 1, .faint = true};

OblXY obl_plot_pixel(const OblPlot *plot, double x, double y) {
    double across = (x - plot->low.x) / (plot->high.x - plot->low.x);
    double up = (y - plot->low.y) / (plot->high.y - plot->low.y);
    return (OblXY){plot->area.x + fmin(fmax(across, 0), 1) * plot->area.width,
                   plot->area.y + (1 - fmin(fmax(up, 0), 1)) * plot->area.height};
}

void obl_plot_x_tick(const OblPlot *plot, double x, const char *label) {
    OblXY foot = obl_plot_pixel(plot, x, plot->low.y);
    foot.x = floor(foot.x) + 0.5;
    obl_scene_line(plot->scene, GRID, foot, (OblXY){foot.x, plot->area.y});
    if (*label)
        obl_scene_text(plot->scene, OBL_INK_MUTED, (OblXY){foot.x, foot.y + 3}, (OblXY){0.5, 0}, 0,
                       "<span size='75%%'>%s</span>", label);
}

void obl_plot_y_tick(const OblPlot *plot, double y, const char *label) {
    OblXY start = obl_plot_pixel(plot, plot->low.x, y);
    start.y = floor(start.y) + 0.5;
    obl_scene_line(plot->scene, GRID, start, (OblXY){start.x + plot->area.width, start.y});
    if (*label)
        obl_scene_text(plot->scene, OBL_INK_MUTED, (OblXY){start.x - 4, start.y}, (OblXY){1, 0.7},
                       0, "<span size='75%%'>%s</span>", label);
}
