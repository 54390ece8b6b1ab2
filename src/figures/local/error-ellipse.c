#include "error-ellipse.h"

#include "degrees.h"
#include "labels.h"
#include "sigma-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define INK OBL_INK_GEOCENTRIC
#define SEGMENTS 72
#define SMALLEST 14.0 /* pixels: the semi-major axis that still shows around the point's dot */

/* `scale` is in pixels to a metre. */
static OblXY on_ellipse(OblXY centre, OblErrorEllipse ellipse, double scale, double degrees) {
    OblXY turn = obl_xy_at_angle(degrees);
    OblXY along =
        obl_xy_along(centre, obl_xy_at_angle(90 - ellipse.azimuth), turn.x * ellipse.major * scale);
    return obl_xy_along(along, obl_xy_at_angle(-ellipse.azimuth), turn.y * ellipse.minor * scale);
}

/* Returns the wish of a label beside it. */
static OblLabelWish add_ellipse(OblScene *scene, OblXY centre, OblErrorEllipse ellipse,
                                double scale) {
    OblLabelWish wish = {INK, .n_anchors = 4, .gap = 2};
    obl_scene_begin(scene, (OblPen){INK, 1.5, .fill = 0.12});
    for (int i = 0; i <= SEGMENTS; i++)
        obl_scene_add_point(scene, on_ellipse(centre, ellipse, scale, 360.0 * i / SEGMENTS));
    for (int i = 0; i < wish.n_anchors; i++)
        wish.anchors[i] = on_ellipse(centre, ellipse, scale, 90.0 * i);
    return wish;
}

/* The origin's north is not the point's. */
static double azimuth_in_plan(const OblSolution *solution, double azimuth) {
    OblLocalFrame own = obl_local_frame(&solution->ellipsoid, solution->geodetic),
                  plan = obl_local_frame(&solution->ellipsoid, solution->origin);
    OblEcef way = obl_ecef_offset_from_enu(&own, obl_enu_from_aer((OblAer){azimuth, 0, 1}));
    return obl_atan2(obl_ecef_dot(way, plan.east), obl_ecef_dot(way, plan.north));
}

double obl_add_plan_ellipse(OblScene *scene, const OblPlanGeometry *plan,
                            const OblSolution *solution, const OblUncertainty *uncertainty) {
    OblErrorEllipse ellipse =
        obl_ellipse_at_95(obl_uncertainty_ellipse(uncertainty, solution->geodetic));
    if (!(ellipse.major > 1e-9))
        return 1;
    ellipse.azimuth = azimuth_in_plan(solution, ellipse.azimuth);
    OblRect area = plan->area;
    double room = fmin(fmin(plan->point.x - area.x, area.x + area.width - plan->point.x),
                       fmin(plan->point.y - area.y, area.y + area.height - plan->point.y));
    double largest = fmax(room - 2, 2 * SMALLEST), pixels = ellipse.major * plan->scale;
    double times = pixels >= SMALLEST && pixels <= largest
                       ? 1
                       : obl_round_length(fmin(largest, 3 * SMALLEST) / pixels);
    g_autofree char *scale =
        times == 1 ? g_strdup(_("to scale"))
                   : g_strdup_printf(times > 1 ? _("enlarged %s×") : _("reduced %s×"),
                                     obl_prose_trimmed(times > 1 ? times : 1 / times, 1).text);
    OblRect clip = scene->clip;
    scene->clip = area;
    obl_scene_label(scene, add_ellipse(scene, plan->point, ellipse, plan->scale * times),
                    /* xgettext:no-c-format */
                    "<small>%s\n%s × %s\n%s</small>", _("95\u00a0% ellipse"),
                    obl_prose_distance(ellipse.major).text, obl_prose_distance(ellipse.minor).text,
                    scale);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, plan->point, 5.5);
    scene->clip = clip;
    return times;
}

/* The bar spans the 95 % of the height alone. */
static void add_height(OblScene *scene, const OblSignificance *test, OblXY middle, double half,
                       OblInk ink) {
    double limit = 1.959963985 * test->sigma_up,
           scale = half / fmax(fmax(limit, fabs(test->gap.u)), 1e-9);
    obl_scene_rect(scene, (OblPen){INK, 1.5, .fill = 0.12},
                   (OblRect){middle.x - 7, middle.y - limit * scale, 14, 2 * limit * scale});
    OblXY end = {middle.x, middle.y - test->gap.u * scale};
    obl_scene_line(scene, (OblPen){ink, 2}, middle, end);
    obl_scene_dot(scene, ink, 0, end, 4);
    obl_scene_text(scene, INK, (OblXY){middle.x + 14, middle.y}, (OblXY){0, 0.5}, 0,
                   /* xgettext:no-c-format */
                   "<small>%s\n±%s</small>", _("95\u00a0% in height"),
                   obl_prose_distance(limit).text);
}

OblScene *obl_significance_plot(const OblSignificance *significance, double width, double height) {
    OblScene *scene = obl_scene_new(width, height);
    OblErrorEllipse ellipse = obl_ellipse_at_95(significance->ellipse);
    OblEnu gap = significance->gap;
    OblInk ink = significance->is_significant ? OBL_INK_CURVATURE : OBL_INK_LOCAL;
    double across = significance->n_axes == 3 ? fmax(width - 130, 1) : width;
    double half = fmax(fmin(across, height) / 2 - 20, 4),
           scale = half / fmax(fmax(ellipse.major, hypot(gap.e, gap.n)), 1e-9);
    OblXY a = {across / 2, height / 2}, b = {a.x + gap.e * scale, a.y - gap.n * scale};
    obl_scene_label(scene, add_ellipse(scene, a, ellipse, scale), "<small>%s\n%s × %s</small>",
                    /* xgettext:no-c-format */
                    _("95\u00a0% ellipse"), obl_prose_distance(ellipse.major).text,
                    obl_prose_distance(ellipse.minor).text);
    obl_scene_line(scene, (OblPen){ink, 2}, a, b);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, a, 3);
    obl_scene_dot(scene, ink, 0, b, 4);
    obl_scene_label(scene, (OblLabelWish){OBL_INK_TEXT, 0, {a}, .gap = 3}, "<b>A</b>");
    obl_scene_label(scene, (OblLabelWish){ink, 0, {b}, .gap = 3}, "<b>B</b>");
    if (significance->n_axes == 3)
        add_height(scene, significance, (OblXY){across + 10, a.y}, half, ink);
    obl_scene_place_labels(scene);
    return scene;
}
