#include "check-plot.h"

#include "display-numbers.h"
#include "labels.h"
#include "plot.h"

#include <glib/gi18n.h>
#include <math.h>

/* In tolerances: linear within them and logarithmic beyond, up to a thousand. */
#define EDGE 4.0

static double on_scale(double ratio) {
    return fabs(ratio) <= 1 ? ratio : copysign(1 + log10(fabs(ratio)), ratio);
}

OblScene *obl_check_plot(const OblComparison *comparison, double width, double height) {
    OblScene *scene = obl_scene_new(width, height);
    int rows = comparison->by_digits ? 3 : 4;
    double left = fmin(96, width / 3);
    OblPlot plot = {scene,
                    {left, 4, fmax(width - left - 28, 1), fmax(height - 26, 1)},
                    {-EDGE, 0},
                    {EDGE, rows}};
    OblXY band = obl_plot_pixel(&plot, -1, rows);
    obl_scene_rect(scene, (OblPen){OBL_INK_LOCAL, .fill = 0.16},
                   (OblRect){band.x, band.y, plot.area.width / EDGE, plot.area.height});
    for (int tick = -4; tick <= 4; tick++) {
        g_autofree char *times = g_strdup_printf(
            "%s×", obl_prose_number(copysign(pow(10, abs(tick) - 1), tick), 0).text);
        bool labelled = abs(tick) == 4 || (abs(tick) >= 2 && width > 460);
        obl_plot_x_tick(&plot, tick, tick == 0 ? _("tolerance") : labelled ? times : "");
    }
    for (int row = 0; row < rows; row++) {
        double y = rows - row - 0.5;
        double gap = row < 3                ? comparison->gap[row]
                     : comparison->is_split ? hypot(comparison->gap[0], comparison->gap[1])
                                            : comparison->judged_distance,
               tolerance = comparison->tolerance[row % 3];
        const char *name = row < 3 ? obl_axis_title(comparison->axes, row)
                                   : (comparison->is_split ? _("Horizontal") : _("Distance"));
        obl_scene_text(scene, OBL_INK_TEXT, (OblXY){left - 12, obl_plot_pixel(&plot, 0, y).y},
                       (OblXY){1, 0.5}, 0, "<small>%s</small>", name);
        if (isinf(tolerance) || isnan(gap))
            continue;
        OblInk ink = fabs(gap) <= tolerance ? OBL_INK_LOCAL : OBL_INK_CURVATURE;
        OblXY end = obl_plot_pixel(&plot, on_scale(gap / tolerance), y);
        obl_scene_line(scene, (OblPen){ink, 3}, obl_plot_pixel(&plot, 0, y), end);
        obl_scene_dot(scene, ink, 0, end, 4.5);
    }
    return scene;
}
