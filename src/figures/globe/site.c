/* The origin's tangent plane, which grows from a patch on the globe into the ground, and what
 * stands on it. */
#include "globe-parts.h"

#include "baseline.h"
#include "display-numbers.h"
#include "labels.h"
#include "local-view.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_LINES 120
#define LABELLED_LENGTH 56.0 /* pixels: shorter lines go unnamed */

static const char *const AXIS_NAMES[] = {N_("east"), N_("north"), N_("up")};

static OblLocalFrame drawn_frame(const OblGlobe *globe) {
    OblLocalFrame frame = obl_local_frame(&globe->at.exaggeration.drawn, globe->solution->origin);
    frame.origin = obl_globe_place(&globe->at, globe->solution->origin);
    return frame;
}

static bool origin_is_hidden(const OblGlobe *globe, const OblLocalFrame *frame) {
    return obl_globe_is_behind(&globe->at, globe->solution->origin) &&
           obl_projection_hides(&globe->at.projection, frame->origin);
}

/* In units of a. */
static double axis_length(const OblGlobe *globe) {
    return (globe->small ? 36 : 52) * (1 + 1.2 * obl_ease(globe->at.camera.zoom, 2, 300)) /
           globe->at.projection.scale;
}

/* The plane as the screen has it. Places on it are east and north, in metres. */
typedef struct {
    OblXY origin, axes[2];
    double low[2], high[2]; /* of its part in view */
} Plane;

static OblXY on_plane(const Plane *plane, int axis, double along, double across) {
    return obl_xy_along(obl_xy_along(plane->origin, plane->axes[axis], along),
                        plane->axes[1 - axis], across);
}

static double plane_value(const Plane *plane, int axis, OblXY pixel) {
    OblXY own = plane->axes[axis], other = plane->axes[1 - axis];
    return ((pixel.x - plane->origin.x) * other.y - (pixel.y - plane->origin.y) * other.x) /
           (own.x * other.y - own.y * other.x);
}

static Plane plane_in_view(const OblGlobe *globe, OblLocalFrame frame) {
    const OblProjection *projection = &globe->at.projection;
    double a = globe->solution->ellipsoid.a, zoom = globe->at.camera.zoom;
    /* Close by, the grid lies on the ground that is in view, wherever that has curved to. */
    OblGeodetic middle;
    obl_globe_pick(&globe->at, obl_globe_middle(&globe->at), &middle);
    double rise = obl_enu_from_ecef(&frame, obl_globe_place(&globe->at, middle)).u;
    if (fabs(rise) < 3 * OBL_SITE_REACH)
        frame.origin = obl_ecef_along(frame.origin, frame.up, rise * obl_ease(zoom, 300, 1500));
    Plane plane = {obl_globe_project(globe, frame.origin)};
    double half =
        a * fmax((globe->small ? 20 : 30) * pow(zoom, 0.42) / projection->scale, OBL_SITE_REACH);
    for (int axis = 0; axis < 2; axis++) {
        OblEcef way = axis == 0 ? frame.east : frame.north;
        plane.axes[axis] =
            (OblXY){obl_ecef_dot(way, projection->view.east) * projection->scale / a,
                    -obl_ecef_dot(way, projection->view.north) * projection->scale / a};
    }
    for (int axis = 0; axis < 2; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            double value = plane_value(&plane, axis,
                                       (OblXY){corner % 2 ? globe->view.width + 2 : -2,
                                               corner / 2 ? globe->view.height + 2 : -2});
            low = fmin(low, value);
            high = fmax(high, value);
        }
        plane.low[axis] = fmax(low, -half);
        plane.high[axis] = fmin(high, half);
    }
    return plane;
}

/* Along the other axis, or where that is out of view, along a line near the middle. */
static void label_line(const OblGlobe *globe, const Plane *plane, int axis, double value,
                       double step) {
    double across = 0;
    OblXY middle = obl_globe_middle(&globe->at);
    double along_middle = plane_value(plane, axis, middle),
           across_middle = plane_value(plane, 1 - axis, middle);
    if (!obl_globe_contains(globe, on_plane(plane, axis, along_middle, 0), 20))
        across = round(across_middle / step - 1.5) * step;
    OblXY at = on_plane(plane, axis, value, across);
    if (value == 0 || !obl_globe_contains(globe, at, 8))
        return;
    bool in_km = step >= 1000;
    obl_scene_label(globe->scene,
                    (OblLabelWish){OBL_INK_LOCAL,
                                   0,
                                   {at},
                                   .toward = axis == 0 ? (OblXY){-0.5, 0.8} : (OblXY){-0.8, -0.5},
                                   .optional = true,
                                   .stays_close = true},
                    "<span size='75%%'>%s%s\u00a0%s</span>",
                    across == 0 ? ""
                    : axis == 0 ? "e\u00a0"
                                : "n\u00a0",
                    obl_prose_trimmed(in_km ? value / 1000 : value, 9).text, in_km ? "km" : "m");
}

static void add_plane_lines(const OblGlobe *globe, const Plane *plane, double step, OblPen pen,
                            bool labelled) {
    obl_scene_begin(globe->scene, pen);
    for (int axis = 0; axis < 2; axis++) {
        double first = ceil(plane->low[axis] / step);
        for (int i = 0; i < MOST_LINES && (first + i) * step <= plane->high[axis]; i++) {
            double value = (first + i) * step;
            obl_scene_add_point(globe->scene, on_plane(plane, axis, value, plane->low[1 - axis]));
            obl_scene_add_point(globe->scene, on_plane(plane, axis, value, plane->high[1 - axis]));
            obl_scene_lift(globe->scene);
            if (labelled)
                label_line(globe, plane, axis, value, step);
        }
    }
}

void obl_add_tangent_plane(const OblGlobe *globe) {
    OblLocalFrame frame = drawn_frame(globe);
    bool hidden = origin_is_hidden(globe, &frame);
    Plane plane = plane_in_view(globe, frame);
    if ((hidden && globe->at.stretch == 0) || !(plane.low[0] < plane.high[0]) ||
        !(plane.low[1] < plane.high[1]))
        return;
    double zoom = globe->at.camera.zoom;
    /* Once it is the ground, a tint would only dim the text on it. */
    double tint = 0.16 * (1 - obl_ease(zoom, 8, globe->scene->shading.tones ? 200 : 600));
    obl_scene_begin(globe->scene, (OblPen){OBL_INK_LOCAL, 0.6, .fill = tint, .faint = hidden});
    for (int corner = 0; corner <= 4; corner++)
        obl_scene_add_point(globe->scene,
                            on_plane(&plane, 0, (corner + 1) / 2 % 2 ? plane.high[0] : plane.low[0],
                                     corner / 2 == 1 ? plane.high[1] : plane.low[1]));
    double shown = obl_ease(zoom, OBL_TRUE_ZOOM, 20);
    if (shown == 0)
        return;
    double step = obl_round_length((45 + 115 * obl_ease(zoom, 30, 1000)) *
                                   globe->solution->ellipsoid.a / globe->at.projection.scale);
    add_plane_lines(globe, &plane, step,
                    (OblPen){OBL_INK_LOCAL, 0.7, .faint = true, .fade = 1 - shown}, zoom > 100);
    /* A step that no other line in view can match leaves the two axes. */
    add_plane_lines(globe, &plane, 1e3 * globe->solution->ellipsoid.a,
                    (OblPen){OBL_INK_LOCAL, 1.5, .faint = true, .fade = 1 - shown}, false);
}

void obl_add_stalk(const OblGlobe *globe, OblPen pen, OblGeodetic place) {
    OblGeodetic foot = {place.lat, place.lon, NAN};
    obl_add_segment(globe, pen, obl_globe_place(&globe->at, foot),
                    obl_globe_place(&globe->at, place));
    if (obl_globe_shows(&globe->at, foot))
        obl_scene_circle(globe->scene, (OblPen){pen.ink, .fill = 1},
                         obl_globe_pixel(&globe->at, foot), 1 + pen.width);
}

/* Names the last shape, if enough of it is in view. */
static void label_length(const OblGlobe *globe, OblPen pen, OblXY toward, const char *name,
                         double metres) {
    OblLabelWish wish = {pen.ink, pen.quantity, .toward = toward, .optional = true};
    if (obl_anchor_along(globe, &wish) >= (toward.y == 0 ? 8 : LABELLED_LENGTH))
        obl_scene_label(globe->scene, wish, "<small>%s %s</small>", name,
                        obl_prose_distance(metres).text);
}

static OblGeodetic along_geodesic(const void *geodesic, double share) {
    return obl_geodesic_at(geodesic, share);
}

static void add_geodesic(const OblGlobe *globe) {
    const OblSolution *solution = globe->solution;
    if (obl_enu_length(solution->enu) / solution->ellipsoid.a * globe->at.projection.scale < 4)
        return;
    g_autofree OblGeodesic *geodesic =
        obl_geodesic_new(&solution->ellipsoid, solution->origin, solution->geodetic);
    if (!geodesic)
        return;
    OblPen pen = {OBL_INK_AUXILIARY, 1.75};
    obl_scene_begin(globe->scene, pen);
    obl_trace_course(globe, along_geodesic, geodesic, false);
    if (globe->at.camera.zoom > 1.5 || !globe->small)
        label_length(globe, pen, (OblXY){0.7, 0.7}, _("geodesic"), obl_geodesic_length(geodesic));
}

/* East, north and up, one after the other, from the origin to the point. */
static void add_legs(const OblGlobe *globe, const OblLocalFrame *frame) {
    static const OblXY SIDES[] = {{-0.3, 0.9}, {0.9, 0.3}, {1, 0}};
    const OblEnu *offset = &globe->solution->enu;
    const double lengths[] = {offset->e, offset->n, offset->u};
    const OblEcef ways[] = {frame->east, frame->north, frame->up};
    OblEcef from = frame->origin;
    for (int axis = 0; axis < 3; axis++) {
        OblEcef to = obl_ecef_along(from, ways[axis], lengths[axis] / globe->solution->ellipsoid.a);
        OblPen pen = {OBL_INK_LOCAL, 1.5, OBL_QUANTITY_EAST + axis, true};
        obl_add_segment(globe, pen, from, to);
        label_length(globe, pen, SIDES[axis], _(AXIS_NAMES[axis]), lengths[axis]);
        from = to;
    }
}

static void add_axes(const OblGlobe *globe, const OblLocalFrame *frame, bool hidden) {
    const OblEcef ways[] = {frame->east, frame->north, frame->up};
    OblXY centre = obl_globe_project(globe, frame->origin);
    for (int axis = 0; axis < 3; axis++) {
        OblXY tip =
            obl_globe_project(globe, obl_ecef_along(frame->origin, ways[axis], axis_length(globe)));
        obl_scene_arrow(globe->scene,
                        (OblPen){OBL_INK_LOCAL, 1.75, OBL_QUANTITY_EAST + axis, .faint = hidden},
                        centre, tip);
        if (!hidden && obl_globe_contains(globe, tip, 0) && obl_xy_distance(centre, tip) > 16 &&
            (!globe->small || globe->at.camera.zoom > 1.5))
            obl_scene_label(globe->scene,
                            (OblLabelWish){OBL_INK_LOCAL,
                                           OBL_QUANTITY_EAST + axis,
                                           {tip},
                                           .toward = obl_xy_direction(centre, tip),
                                           .optional = true},
                            "<small>%s</small>", _(AXIS_NAMES[axis]));
    }
}

void obl_add_local_frame(const OblGlobe *globe) {
    OblLocalFrame frame = drawn_frame(globe);
    bool hidden = origin_is_hidden(globe, &frame), is_true = globe->at.stretch == 0;
    OblXY centre = globe->at.origin;
    bool in_sight = !(hidden && is_true) && obl_globe_contains(globe, centre, -200);
    if (in_sight && obl_globe_contains(globe, centre, 0) &&
        (globe->at.camera.zoom > 1.5 || obl_xy_distance(centre, globe->at.point) > 8))
        obl_scene_label(
            globe->scene,
            (OblLabelWish){
                OBL_INK_LOCAL, OBL_QUANTITY_ORIGIN, {centre}, .toward = {-1, 0}, .gap = 5},
            "<b>O</b>");
    if (in_sight)
        add_axes(globe, &frame, hidden);
    add_geodesic(globe);
    if (is_true &&
        obl_enu_length(globe->solution->enu) < 10 * OBL_SITE_REACH * globe->solution->ellipsoid.a)
        add_legs(globe, &frame);
    obl_add_segment(globe, (OblPen){OBL_INK_LOCAL, 1.5, OBL_QUANTITY_RANGE}, frame.origin,
                    globe->point);
    if (is_true)
        obl_add_stalk(globe, (OblPen){OBL_INK_LOCAL, 1}, globe->solution->origin);
    if (in_sight)
        obl_scene_circle(
            globe->scene,
            (OblPen){OBL_INK_LOCAL, 0, OBL_QUANTITY_ORIGIN, .fill = 1, .faint = hidden}, centre,
            4.5);
}

void obl_add_globe_scale_bar(const OblGlobe *globe) {
    OblScene *scene = globe->scene;
    double to_a_metre = globe->at.projection.scale / globe->solution->ellipsoid.a;
    double metres = obl_round_length((globe->small ? 100 : 140) / to_a_metre);
    OblXY left = {OBL_GLOBE_MARGIN + 0.5, round(globe->view.height) - 28.5},
          right = {left.x + metres * to_a_metre, left.y};
    OblRect text =
        obl_scene_text(scene, OBL_INK_TEXT, (OblXY){left.x + 4, left.y - 2}, (OblXY){0, 1}, 0,
                       "<small>%s\u00a0%s</small>",
                       obl_prose_trimmed(metres >= 1000 ? metres / 1000 : metres, 12).text,
                       metres >= 1000 ? "km" : "m");
    OblRect card = {left.x - 6.5, text.y - 2, fmax(right.x, text.x + text.width) - left.x + 13,
                    text.height + 10};
    obl_scene_card(scene, card);
    obl_scene_begin(scene, (OblPen){OBL_INK_TEXT, 1});
    obl_scene_add_point(scene, (OblXY){left.x, left.y - 5});
    obl_scene_add_point(scene, left);
    obl_scene_add_point(scene, right);
    obl_scene_add_point(scene, (OblXY){right.x, right.y - 5});
}
