/* The point's quarter of the meridian plane. Constructions are exact for the drawn ellipse; only
 * the iteration's misses, which would be thinner than a line, are spread out. */
#include "build-up-parts.h"

#include "degrees.h"
#include "display-numbers.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

/* In units of a: where the first guess meets the axis, from the normal; and each round's share. */
#define FIRST_GAP 0.3
#define GAP_SHARE 0.46

static OblXY pixel(const OblBuildUp *self, double p, double z) {
    return obl_viewport_pixel(&self->geometry.viewport, p, z);
}

/* 1 in the north, -1 in the south. */
static int hemisphere(const OblBuildUp *self) {
    return self->solution->geodetic.lat < 0 ? -1 : 1;
}

static OblEcef drawn_place(const OblBuildUp *self, const OblExaggeration *exaggeration) {
    OblGeodetic point = self->solution->geodetic;
    return obl_drawn_point(exaggeration, (OblGeodetic){point.lat, 0, point.h});
}

static bool uses_circle(const OblBuildUp *self) {
    return !self->is_forward && self->sheet->method != OBL_METHOD_ITERATION;
}

/* For the finished construction, so that nothing moves as it grows. */
static OblViewport fit(const OblBuildUp *self, const OblExaggeration *exaggeration) {
    const OblEllipsoid *drawn = &exaggeration->drawn;
    OblEcef place = drawn_place(self, exaggeration);
    double lat = fabs(self->solution->geodetic.lat), stretch = uses_circle(self) ? 1 / drawn->b : 1;
    bool has_rounds = self->sheet->method == OBL_METHOD_ITERATION;
    double right = fmax(1.04, place.x), high = stretch * fmax(drawn->b + 0.04, fabs(place.z)),
           low = drawn->e2 * obl_prime_vertical_radius(drawn, lat) * obl_sincos(lat).sin +
                 (has_rounds ? FIRST_GAP : 0);
    low = fmax(low, 0.12);
    double left = fmin(has_rounds ? 130 : 44, 0.3 * self->area.width),
           across = fmax(self->area.width - left - fmin(56, 0.12 * self->area.width), 1),
           down = fmax(self->area.height - 46, 1),
           scale = fmin(across / right, down / (high + low));
    double above = hemisphere(self) > 0 ? high : low;
    return (OblViewport){scale,
                         {round(left + (across - right * scale) * 0.55) + 0.5,
                          round(24 + (down - (high + low) * scale) / 2 + above * scale) + 0.5}};
}

static void add_body(const OblBuildUp *self) {
    OblScene *scene = self->scene;
    OblXY centre = self->geometry.viewport.centre;
    double a = self->scale, b = a * self->geometry.exaggeration.drawn.b;
    OblPen axis = {OBL_INK_GUIDE, 1};
    obl_scene_ellipse(scene, (OblPen){OBL_INK_BODY, .fill = 1}, centre, a, b);
    obl_scene_line(scene, axis, (OblXY){0, centre.y}, (OblXY){self->area.width - 8, centre.y});
    obl_scene_arrow(scene, axis, (OblXY){centre.x, self->area.height}, (OblXY){centre.x, 6});
    obl_scene_ellipse(scene, (OblPen){OBL_INK_TEXT, 2}, centre, a, b);
}

static void add_length(const OblBuildUp *self, OblPen pen, OblXY from, OblXY to, int side,
                       const char *name, const char *symbol, bool lasts) {
    obl_scene_line(self->scene, pen, from, to);
    obl_build_up_label(self, obl_wish_beside(pen, from, to, side * hemisphere(self)), name, symbol,
                       lasts);
}

static void name_point(const OblBuildUp *self, OblPen pen, OblXY at, double toward,
                       const char *name) {
    obl_scene_label(
        self->scene,
        (OblLabelWish){
            pen.ink, 0, {at}, .gap = 3, .toward = obl_xy_at_angle(toward * hemisphere(self))},
        "<b>%s</b>", name);
}

/* They give way to the construction. */
static void add_semi_axes(const OblBuildUp *self) {
    OblXY centre = pixel(self, 0, 0);
    if (!obl_build_up_is_at(self, " a e2 b ep2 "))
        return;
    add_length(self, obl_build_up_pen(self, OBL_INK_TEXT, 1.75, " a "), centre, pixel(self, 1, 0),
               -1, "a", "a", true);
    if (obl_build_up_has(self, "e2"))
        add_length(self, obl_build_up_pen(self, OBL_INK_TEXT, 1.75, " e2 b ep2 "), centre,
                   pixel(self, 0, hemisphere(self) * self->geometry.exaggeration.drawn.b), -1, "b",
                   "b", obl_build_up_has(self, "b"));
}

static void add_p_and_z(const OblBuildUp *self) {
    OblXY point = self->geometry.point, centre = pixel(self, 0, 0);
    if (!obl_build_up_has(self, self->is_forward ? "Z" : "p"))
        return;
    OblPen pen = obl_build_up_pen(self, OBL_INK_LOCAL, 1.25, " p ");
    pen.dashed = !pen.quantity;
    add_length(self, pen, (OblXY){centre.x, point.y}, point, 1,
               self->is_forward ? "(N + h) cos φ" : "p", "p", false);
    pen = obl_build_up_pen(self, OBL_INK_LOCAL, 1.25, " p Z ");
    pen.dashed = !pen.quantity;
    add_length(self, pen, (OblXY){point.x, centre.y}, point, -1, "Z", "Z", pen.quantity);
}

static void add_quarter_circle(const OblBuildUp *self) {
    obl_scene_begin(self->scene, (OblPen){OBL_INK_AUXILIARY, 1.25, .dashed = true});
    for (int degrees = 0; degrees <= 90; degrees += 2)
        obl_scene_add_point(self->scene,
                            obl_xy_along(pixel(self, 0, 0),
                                         obl_xy_at_angle(degrees * hemisphere(self)), self->scale));
}

/* The evolute's arc, with the centre of curvature for the parametric latitude `theta`. */
static void add_centre_of_curvature(const OblBuildUp *self, double theta, OblXY surface) {
    const OblEllipsoid *drawn = &self->geometry.exaggeration.drawn;
    OblXY centre = {0};
    obl_scene_begin(self->scene, (OblPen){OBL_INK_CURVATURE, 1, .dashed = true});
    for (int i = 0; i <= 31; i++) {
        OblSinCos angle = obl_sincos(i <= 30 ? 3 * i * hemisphere(self) : theta);
        centre =
            pixel(self, drawn->e2 * pow(angle.cos, 3), -drawn->ep2 * drawn->b * pow(angle.sin, 3));
        if (i <= 30)
            obl_scene_add_point(self->scene, centre);
    }
    OblPen pen = {OBL_INK_CURVATURE, 2.25, self->stage.beats > 0 ? OBL_NEWEST : 0};
    if (self->stage.beats > 0)
        obl_scene_line(self->scene, pen, centre, surface);
    else if (obl_build_up_is_at(self, " phi "))
        obl_scene_line(self->scene, obl_build_up_pen(self, OBL_INK_GEODETIC, 2, " phi "), centre,
                       self->geometry.point);
    name_point(self, pen, centre, -40, "C");
    obl_scene_dot(self->scene, pen.ink, pen.quantity, centre, 4);
}

static void add_parametric(const OblBuildUp *self) {
    const OblEllipsoid *drawn = &self->geometry.exaggeration.drawn;
    OblEcef place = drawn_place(self, &self->geometry.exaggeration);
    bool is_exact = obl_build_up_has(self, "beta"), is_past = obl_build_up_has(self, "N");
    double angle = is_exact ? obl_parametric_latitude(drawn, self->solution->geodetic.lat)
                            : obl_bowring(drawn, place).theta;
    OblSinCos unit = obl_sincos(angle);
    OblXY centre = pixel(self, 0, 0), on_circle = pixel(self, unit.cos, unit.sin),
          surface = pixel(self, unit.cos, drawn->b * unit.sin),
          stretched = pixel(self, place.x, place.z / drawn->b);
    OblPen pen = obl_build_up_pen(self, OBL_INK_AUXILIARY, 1.25, " theta beta "),
           thin = {pen.ink, 1.25, .dashed = true};
    add_quarter_circle(self);
    obl_build_up_angle(self, pen, centre, fmin(0.16 * self->scale, 56), angle, is_exact ? "β" : "θ",
                       is_exact ? "beta" : "theta");
    obl_scene_line(self->scene, pen, centre, on_circle);
    obl_scene_line(self->scene, thin, on_circle, surface);
    if (!is_exact && !is_past) {
        obl_scene_line(self->scene, pen, on_circle, stretched);
        obl_scene_line(self->scene, thin, self->geometry.point, stretched);
        obl_scene_dot(self->scene, pen.ink, 0, stretched, 3.5);
        name_point(self, thin, stretched, 45, "P′");
    }
    if (self->sheet->method == OBL_METHOD_BOWRING &&
        (self->stage.beats > 0 || obl_build_up_has(self, "phi")))
        add_centre_of_curvature(self, angle, surface);
    if (self->stage.beats > 0)
        name_point(self, thin, surface, 190, "S");
    obl_scene_dot(self->scene, pen.ink, 0, on_circle, 2.5);
    obl_scene_dot(self->scene, pen.ink, 0, surface, 2.5);
}

static void add_rounds(const OblBuildUp *self) {
    double misses[OBL_MAX_DRAWN_ROUNDS] = {0};
    int missing = obl_missing_rounds(self->solution, misses);
    bool is_done = obl_build_up_has(self, "phi");
    int count = is_done ? missing : (int)self->stage.beats + 1;
    for (int i = 0; i < MIN(count, OBL_MAX_DRAWN_ROUNDS); i++) {
        bool is_newest = !is_done && i + 1 == count;
        double gap = i < missing ? copysign(FIRST_GAP * pow(GAP_SHARE, i), misses[i]) : 0;
        OblXY start = obl_xy_along(self->geometry.on_axis, (OblXY){0, 1}, gap * self->scale);
        OblPen pen = {OBL_INK_AUXILIARY, is_newest ? 2.25 : 1, is_newest ? OBL_NEWEST : 0};
        OblLabelWish wish = {pen.ink,           0,        {start},
                             .toward = {-1, 0}, .gap = 2, .optional = !is_newest};
        g_autofree char *name = is_done ? g_strdup_printf(_("%d: off by %s"), i,
                                                          obl_prose_distance(fabs(misses[i])).text)
                                        : g_strdup_printf(_("round %d"), i);
        obl_scene_line(self->scene, pen, start, self->geometry.point);
        obl_scene_dot(self->scene, pen.ink, 0, start, 2.5);
        obl_scene_label(self->scene, wish, "<small><span weight='%s'>%s</span></small>",
                        is_newest ? "bold" : "normal", name);
    }
}

static void add_tangent(const OblBuildUp *self) {
    const OblSectionGeometry *geometry = &self->geometry;
    double reach = fmin(0.16 * self->scale, 60), mark = fmin(9, reach / 3);
    OblPen pen = {OBL_INK_MUTED, 1};
    obl_scene_line(self->scene, pen, obl_xy_along(geometry->foot, geometry->north, -reach),
                   obl_xy_along(geometry->foot, geometry->north, reach));
    OblXY side = obl_xy_along(geometry->foot, geometry->north, -mark * hemisphere(self));
    obl_scene_begin(self->scene, pen);
    obl_scene_add_point(self->scene, side);
    obl_scene_add_point(self->scene, obl_xy_along(side, geometry->up, -mark));
    obl_scene_add_point(self->scene, obl_xy_along(geometry->foot, geometry->up, -mark));
}

static void add_normal(const OblBuildUp *self) {
    const OblSectionGeometry *geometry = &self->geometry;
    OblPen pen = obl_build_up_pen(self, OBL_INK_GEODETIC, 2, " phi "),
           line = obl_build_up_pen(self, OBL_INK_GEODETIC, 2, " phi Z ");
    add_tangent(self);
    obl_scene_line(self->scene, line, geometry->on_equator, geometry->foot);
    obl_scene_line(self->scene, line, geometry->foot, geometry->point);
    if (self->sheet->method == OBL_METHOD_ITERATION)
        obl_scene_line(self->scene, line, geometry->on_axis, geometry->on_equator);
    obl_build_up_angle(self, pen, geometry->on_equator, fmin(0.15 * self->scale, 52),
                       self->solution->geodetic.lat, "φ", "phi");
    if (self->is_forward || obl_build_up_has(self, "h")) {
        pen = obl_build_up_pen(self, OBL_INK_TEXT, 2.5, " h ");
        add_length(self, pen, geometry->foot, geometry->point, -1, "h", "h", true);
    }
    if (obl_build_up_has(self, "N")) {
        pen = obl_build_up_pen(self, OBL_INK_GEODETIC, 2, " N ");
        obl_scene_line(self->scene, pen, geometry->on_axis, geometry->foot);
        /* Beside the part that only N has, unless all of it is lit. */
        obl_build_up_label(self,
                           obl_wish_beside(pen, geometry->on_axis,
                                           pen.quantity ? geometry->foot : geometry->on_equator,
                                           -hemisphere(self)),
                           "N", "N", true);
        obl_scene_dot(self->scene, pen.ink, 0, geometry->on_axis, 3);
    }
    obl_scene_dot(self->scene, OBL_INK_TEXT, 0, geometry->foot, 2.5);
}

static void add_geocentric(const OblBuildUp *self) {
    const OblSectionGeometry *geometry = &self->geometry;
    OblXY centre = pixel(self, 0, 0), foot = geometry->foot;
    double radius = fmin(0.16 * self->scale, 56);
    if (!obl_build_up_has(self, "psi_s")) {
        obl_build_up_angle(self, obl_build_up_pen(self, OBL_INK_GEOCENTRIC, 2, " psi "), centre,
                           radius, geometry->drawn_geocentric, "ψ", "psi");
        add_length(self, obl_build_up_pen(self, OBL_INK_GEOCENTRIC, 2, " r "), centre,
                   geometry->point, 1, "r", "r", false);
        return;
    }
    obl_build_up_angle(self, obl_build_up_pen(self, OBL_INK_GEOCENTRIC, 2, " psi_s "), centre,
                       radius, obl_atan2(centre.y - foot.y, foot.x - centre.x), "ψₛ", "psi_s");
    add_length(self, obl_build_up_pen(self, OBL_INK_GEOCENTRIC, 2, " R0 Z_r "), centre, foot, 1,
               "R₀", "R0", false);
    if (obl_build_up_has(self, "R1"))
        add_length(self, obl_build_up_pen(self, OBL_INK_GEODETIC, 2, " R1 Z_n "),
                   geometry->on_equator, foot, -1, "R₁", "R1", false);
    if (obl_build_up_is_at(self, " Z_r Z_n "))
        add_length(self, (OblPen){OBL_INK_LOCAL, 2.25, OBL_NEWEST}, (OblXY){foot.x, centre.y}, foot,
                   -1, "Z", self->newest, false);
}

void obl_build_up_meridian(OblBuildUp *self, const OblExaggeration *exaggeration) {
    self->geometry =
        obl_section_geometry(exaggeration, fit(self, exaggeration), self->solution->geodetic);
    self->scale = self->geometry.viewport.scale;
    bool has_normal = self->is_forward || obl_build_up_has(self, "phi"),
         has_point = self->is_forward || obl_build_up_has(self, "p");
    add_body(self);
    if (has_point)
        name_point(self, (OblPen){OBL_INK_TEXT}, self->geometry.point, 20, "P");
    add_semi_axes(self);
    /* The extras begin a figure of their own. */
    if (obl_build_up_has(self, "psi")) {
        add_geocentric(self);
    } else {
        if (obl_build_up_has(self, "theta"))
            add_parametric(self);
        if (obl_build_up_has(self, "phi_s"))
            add_rounds(self);
        add_p_and_z(self);
    }
    if (has_normal)
        add_normal(self);
    obl_scene_dot(self->scene, OBL_INK_TEXT, 0, pixel(self, 0, 0), 2.5);
    if (has_point)
        obl_scene_dot(self->scene, OBL_INK_TEXT, 0, self->geometry.point, 5);
    obl_scene_label(self->scene,
                    (OblLabelWish){OBL_INK_MUTED,
                                   0,
                                   {{self->area.width - 30, pixel(self, 0, 0).y}},
                                   .toward = {0, hemisphere(self)},
                                   .optional = true},
                    "<small>%s</small>", _("equator"));
}
