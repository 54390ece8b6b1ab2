#include "local-view.h"

#include "display-numbers.h"
#include "grid-marks.h"
#include "labels.h"

#include <glib/gi18n.h>
#include <math.h>

#define PADDING 12.0
#define NEARBY 50e3 /* metres: other points within this widen the plan */

double obl_round_length(double length) {
    double power = pow(10, floor(log10(length))), lead = length / power;
    return power * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
}

static void add_scale_bar(OblScene *scene, const OblPlanGeometry *plan) {
    double metres = obl_round_length(plan->area.width / 3.5 / plan->scale);
    OblXY left = {plan->area.x + PADDING + 0.5, round(plan->area.y + plan->area.height - 8) + 0.5};
    OblXY right = {round(left.x + metres * plan->scale) + 0.5, left.y};
    obl_scene_begin(scene, (OblPen){OBL_INK_TEXT, 1});
    obl_scene_add_point(scene, (OblXY){left.x, left.y - 4});
    obl_scene_add_point(scene, left);
    obl_scene_add_point(scene, right);
    obl_scene_add_point(scene, (OblXY){right.x, right.y - 4});
    obl_scene_text(scene, OBL_INK_TEXT, (OblXY){left.x + 3, left.y - 2}, (OblXY){0, 1}, 0,
                   "<small>%s</small>", obl_prose_distance(metres).text);
}

static OblXY plan_pixel(const OblPlanGeometry *plan, double east, double north) {
    return (OblXY){plan->origin.x + east * plan->scale, plan->origin.y - north * plan->scale};
}

static void add_offset(OblScene *scene, const OblPlanGeometry *plan, OblEnu offset) {
    double azimuth = obl_aer_from_enu(offset).azimuth,
           length = obl_xy_distance(plan->origin, plan->point);
    OblXY corner = plan_pixel(plan, offset.e, 0);
    obl_scene_label(
        scene,
        (OblLabelWish){
            OBL_INK_TEXT, 0, {plan->point}, .toward = obl_xy_at_angle(90 - azimuth), .gap = 5},
        "<b>P</b>");
    if (length < 2)
        return;
    OblPen arc = {OBL_INK_AUXILIARY, 1.75, OBL_QUANTITY_AZIMUTH};
    OblXY middle =
        obl_scene_angle(scene, arc, plan->origin, CLAMP(length / 2, 14, 36), 90, 90 - azimuth);
    obl_scene_line(scene, (OblPen){OBL_INK_LOCAL, 1.75, OBL_QUANTITY_RANGE}, plan->origin,
                   plan->point);
    obl_scene_label(
        scene,
        (OblLabelWish){
            arc.ink, arc.quantity, {middle}, .toward = obl_xy_at_angle(90 - azimuth / 2)},
        "<small>%s\n%s</small>", _("azimuth"), obl_prose_degrees(azimuth, 2).text);

    int side = (offset.e < 0) == (offset.n < 0) ? -1 : 1;
    const OblXY ends[] = {plan->origin, corner, plan->point};
    for (int axis = 0; axis < 2; axis++) {
        OblPen pen = {OBL_INK_LOCAL, 1.25, OBL_QUANTITY_EAST + axis, true};
        OblLabelWish wish = obl_wish_beside(pen, ends[axis], ends[axis + 1], side);
        wish.optional = true;
        obl_scene_line(scene, pen, ends[axis], ends[axis + 1]);
        if (obl_xy_distance(ends[axis], ends[axis + 1]) > 8)
            obl_scene_label(scene, wish, "<small>%s</small>",
                            obl_prose_distance(axis == 0 ? offset.e : offset.n).text);
    }
}

/* The marks on the origin's side of the body, as OblEnu. */
static GArray *offsets_of(const GArray *marks, const OblSolution *solution) {
    OblLocalFrame frame = obl_local_frame(&solution->ellipsoid, solution->origin);
    GArray *offsets = g_array_new(FALSE, FALSE, sizeof(OblEnu));
    for (guint i = 0; marks && i < marks->len; i++) {
        OblEnu offset =
            obl_enu_from_ecef(&frame, obl_ecef_from_geodetic(&solution->ellipsoid,
                                                             g_array_index(marks, OblGeodetic, i)));
        if (offset.u > -solution->ellipsoid.a)
            g_array_append_val(offsets, offset);
    }
    return offsets;
}

static OblPlanGeometry add_plan(OblScene *scene, OblRect area, const OblSolution *solution,
                                const GArray *marks, const OblGrid *grid, double held_scale) {
    g_autoptr(GArray) offsets = offsets_of(marks, solution);
    double extent = fmax(fabs(solution->enu.e), fabs(solution->enu.n));
    for (guint i = 0; i < offsets->len; i++) {
        double distance = fmax(fabs(g_array_index(offsets, OblEnu, i).e),
                               fabs(g_array_index(offsets, OblEnu, i).n));
        extent = distance < NEARBY ? fmax(extent, distance) : extent;
    }
    double half = fmax(fmin(area.width, area.height - 20) / 2 - PADDING, 12);
    OblPlanGeometry plan = {
        area,
        {round(area.x + area.width / 2) + 0.5, round(area.y + area.height / 2 + 8) + 0.5},
        {0, 0},
        held_scale};
    if (held_scale == 0)
        plan.scale = 0.78 * half / (extent > 1e-6 ? fmax(extent, 1e-3) : 10);
    plan.point = plan_pixel(&plan, solution->enu.e, solution->enu.n);

    obl_scene_text(scene, OBL_INK_TEXT, (OblXY){area.x + PADDING, area.y + 10}, (OblXY){0, 0}, 0,
                   "<b>%s</b>", _("Plan"));
    add_scale_bar(scene, &plan);
    scene->clip = area;
    for (int axis = 0; axis < 2; axis++) {
        OblXY way = obl_xy_at_angle(90 * axis);
        obl_scene_arrow(scene, (OblPen){OBL_INK_GUIDE, 1},
                        obl_xy_along(plan.origin, way, -half + 8),
                        obl_xy_along(plan.origin, way, half));
    }
    obl_scene_begin(scene, (OblPen){OBL_INK_CURVATURE, offsets->len > 200 ? 3 : 5, .specks = true});
    for (guint i = 0; i < offsets->len; i++)
        obl_scene_add_speck(scene, plan_pixel(&plan, g_array_index(offsets, OblEnu, i).e,
                                              g_array_index(offsets, OblEnu, i).n));
    add_offset(scene, &plan, solution->enu);
    double convergence =
        grid ? obl_add_grid_north(scene, plan.origin, half, grid, solution) : (double)NAN;
    obl_scene_label(scene,
                    (OblLabelWish){OBL_INK_LOCAL,
                                   OBL_QUANTITY_NORTH,
                                   {{plan.origin.x, plan.origin.y - half + 4}},
                                   .toward = {convergence > 0 ? -1 : 1, 0},
                                   .gap = 3,
                                   .optional = true},
                    "<small>%s</small>", isnan(convergence) ? _("north") : _("true north"));
    obl_scene_label(scene,
                    (OblLabelWish){OBL_INK_LOCAL,
                                   OBL_QUANTITY_EAST,
                                   {{plan.origin.x + half, plan.origin.y}},
                                   .toward = {0, 1},
                                   .optional = true},
                    "<small>%s</small>", _("east"));
    obl_scene_dot(scene, OBL_INK_LOCAL, OBL_QUANTITY_ORIGIN, plan.origin, 4);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, plan.point, 5.5);
    scene->clip = (OblRect){0};
    return plan;
}

static void keep_labels_in(OblScene *scene, guint first, OblRect area) {
    for (guint i = first; i < scene->labels->len; i++)
        g_array_index(scene->labels, OblFigureLabel, i).wish.home = area;
}

OblPlanGeometry obl_add_local_view(OblScene *scene, OblRect area, const OblSolution *solution,
                                   const GArray *marks, const OblGrid *grid, double held_scale) {
    OblRect first = area, second;
    OblXY end = {area.x + area.width, area.y + area.height}, start;
    if (area.width > 1.25 * area.height) {
        first.width = round(area.width * 0.47);
        second = (OblRect){area.x + first.width, area.y, area.width - first.width, area.height};
        start = (OblXY){end.x = second.x + 0.5, area.y};
    } else {
        first.height = round(area.height * 0.53);
        second = (OblRect){area.x, area.y + first.height, area.width, area.height - first.height};
        start = (OblXY){area.x, end.y = second.y + 0.5};
    }
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, .faint = true}, start, end);
    guint n_labels = scene->labels->len;
    OblPlanGeometry plan = add_plan(scene, first, solution, marks, grid, held_scale);
    keep_labels_in(scene, n_labels, first);
    n_labels = scene->labels->len;
    obl_add_side_view(scene, second, solution);
    keep_labels_in(scene, n_labels, second);
    return plan;
}

char *obl_local_description(const OblSolution *solution) {
    OblAer direction = obl_aer_from_enu(solution->enu);
    return g_strdup_printf(_("The point is %s from the origin, at azimuth %s and elevation %s. "
                             "Arrow keys move it east and north."),
                           obl_prose_distance(direction.range).text,
                           obl_prose_degrees(direction.azimuth, 2).text,
                           obl_prose_degrees(direction.elevation, 2).text);
}
