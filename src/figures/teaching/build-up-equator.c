/* The view from above the north pole, for the steps between X, Y and the longitude. */
#include "build-up-parts.h"

#include <math.h>

static void add_axis(const OblBuildUp *self, OblXY centre, double degrees, double reach,
                     const char *name) {
    OblXY way = obl_xy_at_angle(degrees), tip = obl_xy_along(centre, way, reach);
    obl_scene_arrow(self->scene, (OblPen){OBL_INK_GUIDE, 1}, obl_xy_along(centre, way, -reach + 10),
                    tip);
    obl_scene_label(self->scene,
                    (OblLabelWish){OBL_INK_MUTED, 0, {tip}, .toward = way, .optional = true},
                    "<small>%s</small>", name);
}

static void add_leg(const OblBuildUp *self, OblXY from, OblXY to, int side, const char *symbol) {
    g_autofree char *word = g_strdup_printf(" %s ", symbol);
    OblPen pen = obl_build_up_pen(self, OBL_INK_LOCAL, 1.75, word);
    if (self->is_forward && !obl_build_up_has(self, symbol))
        return;
    obl_scene_line(self->scene, pen, from, to);
    obl_build_up_label(self, obl_wish_beside(pen, from, to, side), symbol, symbol, false);
}

void obl_build_up_equator(OblBuildUp *self) {
    OblScene *scene = self->scene;
    const OblSolution *solution = self->solution;
    double lon = solution->geodetic.lon,
           share = hypot(solution->ecef.x, solution->ecef.y) / solution->ellipsoid.a,
           room = fmax(fmin(self->area.width, self->area.height) / 2 - 34, 10),
           radius = room / fmax(share, 1);
    OblXY centre = {round(self->area.width / 2) + 0.5, round(self->area.height / 2) + 6.5},
          point = obl_xy_along(centre, obl_xy_at_angle(lon), radius * share),
          corner = {point.x, centre.y};
    self->scale = radius;
    int side = (point.x >= centre.x) == (point.y <= centre.y) ? -1 : 1;
    obl_scene_ellipse(scene, (OblPen){OBL_INK_BODY, .fill = 1}, centre, radius, radius);
    obl_scene_ellipse(scene, (OblPen){OBL_INK_TEXT, 2}, centre, radius, radius);

    obl_scene_label(
        scene, (OblLabelWish){OBL_INK_TEXT, 0, {point}, .toward = obl_xy_at_angle(lon), .gap = 4},
        "<b>P</b>");
    obl_build_up_angle(self, obl_build_up_pen(self, OBL_INK_GEODETIC, 1.75, " lambda "), centre,
                       CLAMP(0.45 * radius * share, 12, 70), lon, "λ", "lambda");
    add_leg(self, centre, corner, side, "X");
    add_leg(self, corner, point, side, "Y");
    OblPen pen = {OBL_INK_TEXT, 1.75};
    obl_scene_line(scene, pen, centre, point);
    if (self->is_forward)
        obl_scene_label(scene, obl_wish_beside(pen, centre, point, -side),
                        "(<i>N</i> + <i>h</i>) cos <i>φ</i>");
    add_axis(self, centre, 0, room + 14, "0°");
    add_axis(self, centre, 90, room + 14, "90°");
    obl_scene_dot(scene, OBL_INK_TEXT, 0, centre, 2.5);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, point, 5);
}
