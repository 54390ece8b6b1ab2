/* The constructions that the Show menu adds to the section. */
#include "section-parts.h"

#include "degrees.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

/* 1 in the north and -1 in the south, where everything is mirrored. */
static int hemisphere(const OblSection *section) {
    return section->solution->geodetic.lat < 0 ? -1 : 1;
}

/* A dimension line beside the normal, from the surface to `end`. N, M and R1 all lie along the
 * normal, so each has its own lane; lane 0 is the normal itself. */
static void add_dimension(const OblSection *section, OblPen pen, OblXY end, int lane,
                          const char *symbol, double value) {
    const OblSectionGeometry *geometry = &section->geometry;
    double offset = -hemisphere(section) * lane * CLAMP(geometry->viewport.scale / 24, 3, 9);
    OblXY from = obl_xy_along(geometry->foot, geometry->north, offset),
          to = obl_xy_along(end, geometry->north, offset);
    obl_scene_line(section->scene, (OblPen){pen.ink, lane ? pen.width : 0, pen.quantity}, from, to);
    if (lane) {
        double tick = copysign(3, offset);
        obl_scene_line(section->scene, (OblPen){pen.ink, 1}, geometry->foot,
                       obl_xy_along(from, geometry->north, tick));
        obl_scene_line(section->scene, (OblPen){pen.ink, 1}, end,
                       obl_xy_along(to, geometry->north, tick));
    }
    obl_scene_dot(section->scene, pen.ink, 0, end, 2.5);

    OblLabelWish wish = obl_wish_beside(pen, from, to, hemisphere(section));
    if (pen.quantity == OBL_QUANTITY_N)
        wish = obl_wish_beside(pen, obl_xy_between(from, to, 0.55), to, hemisphere(section));
    if (pen.quantity == OBL_QUANTITY_N && section->geoid) /* whose undulation is an N too */
        obl_scene_label(section->scene, wish, "<span size='%s'>%s\n<i>N</i> = %s</span>",
                        section->small ? "85%" : "95%", _("prime vertical radius"),
                        obl_section_value(section, OBL_KIND_LENGTH, value).text);
    else
        obl_section_label(section, wish, symbol, OBL_KIND_LENGTH, value);
}

static void add_normal_lengths(const OblSection *section) {
    const OblSectionGeometry *geometry = &section->geometry;
    const OblEllipsoid *real = &section->solution->ellipsoid;
    double lat = section->solution->geodetic.lat;
    int lane = 0;
    if (section->layers & OBL_LAYER_R1)
        add_dimension(section, (OblPen){OBL_INK_GEODETIC, 1, OBL_QUANTITY_R1}, geometry->on_equator,
                      ++lane, "R₁", obl_geodetic_distance(real, lat));
    if (section->layers & OBL_LAYER_M) {
        double radius =
            geometry->viewport.scale * obl_meridian_radius(&geometry->exaggeration.drawn, lat);
        OblXY centre = obl_xy_along(geometry->foot, geometry->up, -radius);
        obl_scene_ellipse(section->scene,
                          (OblPen){OBL_INK_CURVATURE, 1.25, .dashed = true, .faint = true}, centre,
                          radius, radius);
        add_dimension(section, (OblPen){OBL_INK_CURVATURE, 1, OBL_QUANTITY_M}, centre, ++lane, "M",
                      obl_meridian_radius(real, lat));
    }
    if (section->layers & OBL_LAYER_N) {
        obl_scene_line(section->scene, (OblPen){OBL_INK_GEODETIC, 1.25, .dashed = true},
                       geometry->on_equator, geometry->on_axis);
        add_dimension(section, (OblPen){OBL_INK_GEODETIC, 1, OBL_QUANTITY_N}, geometry->on_axis,
                      lane ? lane + 1 : 0, "N", obl_prime_vertical_radius(real, lat));
    }
}

static void add_parametric(const OblSection *section) {
    const OblSectionGeometry *geometry = &section->geometry;
    OblXY centre = geometry->viewport.centre;
    double lat = section->solution->geodetic.lat, a = geometry->viewport.scale;
    double beta = obl_parametric_latitude(&geometry->exaggeration.drawn, lat);
    OblXY on_circle = obl_xy_along(centre, obl_xy_at_angle(beta), a);
    OblPen pen = {OBL_INK_AUXILIARY, 1.25, OBL_QUANTITY_PARAMETRIC};

    obl_scene_ellipse(section->scene, (OblPen){pen.ink, 1.25, .faint = true}, centre, a, a);
    obl_scene_line(section->scene, (OblPen){pen.ink, 1, .dashed = true}, on_circle,
                   (OblXY){on_circle.x, centre.y});
    obl_scene_line(section->scene, pen, centre, on_circle);
    OblXY middle = obl_scene_angle(section->scene, pen, centre, CLAMP(0.1 * a, 9, 32), 0, beta);
    obl_scene_dot(section->scene, pen.ink, 0, on_circle, 2.5);
    OblLabelWish wish = {pen.ink,
                         pen.quantity,
                         {middle, on_circle},
                         2,
                         obl_xy_at_angle(-40.0 * hemisphere(section))};
    /* Bowring's θ estimates this angle, and the steps call it so. */
    obl_section_label(section, wish, section->options->symbols_only ? "θ" : "β", OBL_KIND_LATITUDE,
                      obl_parametric_latitude(&section->solution->ellipsoid, lat));
}

static void add_cylindrical(const OblSection *section) {
    OblXY point = section->geometry.point, centre = section->geometry.viewport.centre;
    OblXY on_axis = {centre.x, point.y}, on_equator = {point.x, centre.y};
    OblEcef ecef = section->solution->ecef;
    /* X and Y together make up p. */
    OblQuantity focus = section->options->highlight;
    OblPen across = {OBL_INK_MUTED, 1.25,
                     focus == OBL_QUANTITY_X || focus == OBL_QUANTITY_Y ? focus : OBL_QUANTITY_P,
                     true};
    OblPen upright = {OBL_INK_MUTED, 1.25, OBL_QUANTITY_Z, true};
    obl_scene_line(section->scene, across, on_axis, point);
    obl_scene_line(section->scene, upright, on_equator, point);
    obl_section_label(section, obl_wish_beside(across, on_axis, point, hemisphere(section)), "p",
                      OBL_KIND_LENGTH, hypot(ecef.x, ecef.y));
    obl_section_label(section, obl_wish_beside(upright, on_equator, point, -hemisphere(section)),
                      "Z", OBL_KIND_LENGTH, ecef.z);
}

void obl_section_add_evolute(OblScene *scene, const OblEllipsoid *ellipsoid,
                             const OblViewport *viewport) {
    obl_scene_begin(scene, (OblPen){OBL_INK_CURVATURE, 1.25, .faint = true});
    for (int degrees = 0; degrees <= 360; degrees += 3) {
        OblSinCos angle = obl_sincos(degrees);
        obl_scene_add_point(
            scene, obl_viewport_pixel(viewport, ellipsoid->e2 * pow(angle.cos, 3),
                                      ellipsoid->e2 / (1 - ellipsoid->f) * pow(angle.sin, 3)));
    }
}

void obl_section_add_layers(const OblSection *section) {
    const OblSectionGeometry *geometry = &section->geometry;
    const OblEllipsoid *drawn = &geometry->exaggeration.drawn;
    add_normal_lengths(section);
    if (section->layers & OBL_LAYER_PARAMETRIC)
        add_parametric(section);
    if (section->layers & OBL_LAYER_R0) {
        OblPen pen = {OBL_INK_GEOCENTRIC, 1.25, OBL_QUANTITY_R0, true};
        obl_scene_line(section->scene, pen, geometry->viewport.centre, geometry->foot);
        obl_section_label(
            section,
            obl_wish_beside(pen, geometry->viewport.centre, geometry->foot, -hemisphere(section)),
            "R₀", OBL_KIND_LENGTH,
            obl_geocentric_radius(&section->solution->ellipsoid, section->solution->geodetic.lat));
    }
    if (section->layers & OBL_LAYER_P_AND_Z)
        add_cylindrical(section);
    if (section->layers & OBL_LAYER_EVOLUTE && drawn->f > 0) {
        obl_section_add_evolute(section->scene, drawn, &geometry->viewport);
        OblXY flank = obl_viewport_pixel(&geometry->viewport, -0.35 * drawn->e2,
                                         -0.35 * hemisphere(section) * drawn->e2 / drawn->b);
        obl_scene_label(section->scene,
                        (OblLabelWish){OBL_INK_CURVATURE,
                                       0,
                                       {flank},
                                       .toward = obl_xy_at_angle(-135.0 * hemisphere(section)),
                                       .optional = true},
                        "<small>%s</small>", _("evolute"));
    }
}
