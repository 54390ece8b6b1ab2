/* What shows from orbit how the coordinates are defined. The figure carries only symbols; their
 * values stand in a corner. */
#include "globe-parts.h"

#include "degrees.h"
#include "display-numbers.h"
#include "labels.h"

#include <math.h>

#define AXIS_OVERHANG 0.2 /* in units of a */

static OblEcef on_surface(const OblGlobe *globe, double lat, double lon) {
    return obl_ecef_from_geodetic(&globe->at.exaggeration.drawn, (OblGeodetic){lat, lon, 0});
}

static bool is_labelled(const OblGlobe *globe) {
    return globe->at.stretch > 0.75;
}

static bool has_room_for_tip(const OblGlobe *globe, OblEcef tip) {
    OblXY at = obl_globe_project(globe, tip);
    return obl_globe_contains(globe, at, 14) &&
           !obl_rects_overlap((OblRect){at.x - 10, at.y - 10, 20, 20}, globe->options->covered[0]);
}

static void add_axes(const OblGlobe *globe) {
    const OblProjection *projection = &globe->at.projection;
    const OblEcef ways[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int axis = 0; axis < 3; axis++) {
        double surface = axis == 2 ? projection->shape.b : 1,
               length = fmax(surface + AXIS_OVERHANG, 78 / projection->scale);
        /* It gives way to the edge of the view, so that the globe need not. */
        while (length > surface + 0.02 &&
               !has_room_for_tip(globe, obl_ecef_along((OblEcef){0}, ways[axis], length)))
            length -= 0.005;
        OblEcef tip = obl_ecef_along((OblEcef){0}, ways[axis], length);
        bool hidden = obl_projection_hides(projection, tip);
        OblXY end = obl_globe_project(globe, tip),
              outward = obl_xy_direction(projection->centre, end);
        obl_add_segment(globe, (OblPen){OBL_INK_TEXT, 1.25}, (OblEcef){0}, tip);
        obl_scene_arrow(globe->scene, (OblPen){OBL_INK_TEXT, 1.25, .faint = hidden}, end,
                        obl_xy_along(end, outward, 8));
        if (is_labelled(globe) && obl_globe_contains(globe, end, 0))
            obl_scene_label(globe->scene,
                            (OblLabelWish){hidden ? OBL_INK_MUTED : OBL_INK_TEXT,
                                           0,
                                           {obl_xy_along(end, outward, 8)},
                                           .toward = outward,
                                           .optional = true},
                            "<b>%s</b>", obl_axis_name(OBL_FRAME_ECEF, axis));
    }
}

static void label_symbol(const OblGlobe *globe, OblLabelWish wish, const char *symbol) {
    wish.optional = true;
    if (is_labelled(globe) && obl_globe_contains(globe, wish.anchors[0], 0))
        obl_scene_label(globe->scene, wish, "<i>%s</i>", symbol);
}

/* The sector from `start` through `degrees` towards `quarter`. Returns a wish for its label. */
static OblLabelWish add_angle(const OblGlobe *globe, OblPen pen, OblEcef vertex, OblEcef start,
                              OblEcef quarter, double degrees, double radius) {
    OblXY middle = {0}, corner = obl_globe_project(globe, vertex);
    for (int pass = 0; pass < 2; pass++) {
        obl_scene_begin(globe->scene, pass == 0 ? (OblPen){pen.ink, .fill = 0.22} : pen);
        if (pass == 0)
            obl_scene_add_point(globe->scene, corner);
        for (int i = 0; i <= 40; i++) {
            OblSinCos angle = obl_sincos(degrees * i / 40);
            OblXY point = obl_globe_project(
                globe, obl_ecef_along(obl_ecef_along(vertex, start, radius * angle.cos), quarter,
                                      radius * angle.sin));
            obl_scene_add_point(globe->scene, point);
            middle = i == 20 ? point : middle;
        }
    }
    return (OblLabelWish){
        pen.ink, pen.quantity, {middle}, .toward = obl_xy_direction(corner, middle)};
}

static void add_meridian_plane(const OblGlobe *globe) {
    OblGeodetic point = globe->solution->geodetic;
    obl_scene_begin(globe->scene, (OblPen){OBL_INK_GEODETIC, .fill = 0.11});
    for (int lat = -90; lat <= 90; lat += 2)
        obl_scene_add_point(globe->scene,
                            obl_globe_project(globe, on_surface(globe, lat, point.lon)));
    obl_add_ground_line(globe, (OblPen){OBL_INK_GEODETIC, 1.25}, (OblGeodetic){-90, point.lon, 0},
                        (OblGeodetic){90, point.lon, 0});

    OblEcef outward = on_surface(globe, 0, point.lon),
            foot = on_surface(globe, point.lat, point.lon);
    OblPen longitude = {OBL_INK_AUXILIARY, 2, OBL_QUANTITY_LONGITUDE},
           latitude = {OBL_INK_GEODETIC, 2, OBL_QUANTITY_LATITUDE};
    obl_scene_line(globe->scene, (OblPen){longitude.ink, 1}, globe->at.projection.centre,
                   obl_globe_project(globe, outward));
    label_symbol(globe,
                 add_angle(globe, longitude, (OblEcef){0}, (OblEcef){1, 0, 0}, (OblEcef){0, 1, 0},
                           point.lon, fabs(point.lon) < 25 ? 1 : 0.3),
                 "λ");

    OblEcef vertex = obl_ecef_along((OblEcef){0}, outward,
                                    globe->at.projection.shape.e2 * hypot(foot.x, foot.y));
    obl_scene_line(globe->scene, latitude, obl_globe_project(globe, vertex),
                   obl_globe_project(globe, foot));
    label_symbol(globe,
                 add_angle(globe, latitude, vertex, outward, (OblEcef){0, 0, 1}, point.lat, 0.24),
                 "φ");
    obl_scene_dot(globe->scene, OBL_INK_GEODETIC, 0, obl_globe_project(globe, foot), 2.5);
    obl_scene_line(globe->scene, (OblPen){OBL_INK_TEXT, 2, OBL_QUANTITY_HEIGHT},
                   obl_globe_project(globe, foot), globe->at.point);
}

static void add_components(const OblGlobe *globe) {
    OblEcef point = globe->point;
    const OblEcef corners[] = {{0, 0, 0}, {point.x, 0, 0}, {point.x, point.y, 0}, point};
    for (int axis = 0; axis < 3; axis++) {
        OblPen pen = {OBL_INK_TEXT, 1.5, OBL_QUANTITY_X + axis, true};
        OblXY from = obl_globe_project(globe, corners[axis]),
              to = obl_globe_project(globe, corners[axis + 1]);
        obl_scene_line(globe->scene, pen, from, to);
        if (obl_xy_distance(from, to) > (globe->small ? 40 : 16))
            label_symbol(globe, obl_wish_beside(pen, from, to, axis == 1 ? 1 : -1),
                         obl_axis_name(OBL_FRAME_ECEF, axis));
    }
    obl_scene_dot(globe->scene, OBL_INK_TEXT, 0, globe->at.projection.centre, 2.5);
}

static void add_values(const OblGlobe *globe) {
    const OblSolution *solution = globe->solution;
    const struct {
        const char *symbol;
        OblInk ink;
        OblKind kind;
        double value;
    } rows[] = {
        {"Z", OBL_INK_TEXT, OBL_KIND_LENGTH, solution->ecef.z},
        {"Y", OBL_INK_TEXT, OBL_KIND_LENGTH, solution->ecef.y},
        {"X", OBL_INK_TEXT, OBL_KIND_LENGTH, solution->ecef.x},
        {"λ", OBL_INK_AUXILIARY, OBL_KIND_LONGITUDE, solution->geodetic.lon},
        {"φ", OBL_INK_GEODETIC, OBL_KIND_LATITUDE, solution->geodetic.lat},
    };
    OblFormat format = globe->options->format;
    format.precision = 0;
    OblXY at = {OBL_GLOBE_MARGIN, globe->view.height - 4};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        at.y = obl_scene_text(globe->scene, rows[i].ink, at, (OblXY){0, 1},
                              globe->view.width / 2 - 2 * OBL_GLOBE_MARGIN,
                              "<small><i>%s</i> = %s</small>", rows[i].symbol,
                              obl_prose_value(rows[i].kind, rows[i].value, &format).text)
                   .y;
}

void obl_add_construction(const OblGlobe *globe) {
    double shown = obl_ease(globe->at.stretch, 0.35, 0.95);
    if (shown == 0)
        return;
    guint first = globe->scene->shapes->len;
    add_meridian_plane(globe);
    add_axes(globe);
    add_components(globe);
    obl_scene_fade(globe->scene, first, 1 - shown);
    /* Only where the globe leaves the corner free. */
    OblXY corner = {125, globe->view.height - 80};
    OblEcef normal;
    if (is_labelled(globe) && globe->view.width >= 340 && globe->view.height >= 300 &&
        !obl_normal_at(&globe->at.projection, corner, -20, &normal))
        add_values(globe);
}
