/* The vertical plane through the origin and the point. Places in it are metres along the azimuth
 * and up from the tangent plane. */
#include "local-view.h"

#include "degrees.h"
#include "display-numbers.h"
#include "labels.h"

#include <glib/gi18n.h>
#include <math.h>

#define PADDING 12.0
#define CURVE_STEPS 60

/* The plane's cut through an ellipsoid that touches (0, top): with w = top − y,
 * along·x² − 2 mixed·x·w + upward·w² = 2 slope·w. */
typedef struct {
    double along, mixed, upward, slope, top;
} Cut;

/* For `height` other than 0, the ellipsoid with axes that much longer stands in for the surface. */
static Cut cut_at(const OblSolution *solution, double height) {
    double a = solution->ellipsoid.a + height, b = solution->ellipsoid.b + height;
    OblSinCos lat = obl_sincos(solution->origin.lat);
    double northward =
        obl_sincos(obl_aer_from_enu(solution->enu).azimuth).cos * lat.cos; /* the direction's Z */
    double flat = 1 / (a * a), extra = 1 / (b * b) - flat;
    return (Cut){flat + extra * northward * northward, extra * northward * lat.sin,
                 flat + extra * lat.sin * lat.sin, 1 / hypot(a * lat.cos, b * lat.sin),
                 height - solution->origin.h};
}

static double fall_at(Cut cut, double x) {
    double half = cut.slope + cut.mixed * x;
    return cut.along * x * x / (half + sqrt(half * half - cut.upward * cut.along * x * x));
}

double obl_drop(const OblSolution *solution) {
    if (solution->origin.h < -solution->ellipsoid.b / 2)
        return NAN;
    return fall_at(cut_at(solution, solution->origin.h), hypot(solution->enu.e, solution->enu.n));
}

typedef struct {
    OblScene *scene;
    OblXY origin;
    double scale, stretch; /* pixels to a metre across, and how much more upwards */
    double reach;          /* metres that are certainly beyond the picture */
} Side;

static OblXY side_pixel(const Side *side, double x, double y) {
    return (OblXY){side->origin.x + CLAMP(x * side->scale, -1e4, 1e4),
                   side->origin.y - CLAMP(y * side->scale * side->stretch, -1e4, 1e4)};
}

/* By chords from the top, which loses no digits on a short stretch. */
static void add_cut(const Side *side, OblPen pen, Cut cut) {
    double steepest = asin(fmin(1, side->reach * cut.slope / 2));
    obl_scene_begin(side->scene, pen);
    OblXY end = {0}, start = {0};
    for (int i = -CURVE_STEPS; i <= CURVE_STEPS; i++) {
        double dip = steepest * abs(i) / CURVE_STEPS, x = copysign(cos(dip), i), w = sin(dip);
        double chord =
            2 * cut.slope * w / (cut.along * x * x - 2 * cut.mixed * x * w + cut.upward * w * w);
        end = side_pixel(side, chord * x, cut.top - chord * w);
        start = i == -CURVE_STEPS ? end : start;
        obl_scene_add_point(side->scene, end);
    }
    if (pen.fill > 0) {
        obl_scene_add_point(side->scene, (OblXY){end.x, 1e4});
        obl_scene_add_point(side->scene, (OblXY){start.x, 1e4});
    }
}

static Side fit(OblScene *scene, OblRect area, OblXY point, double ground, double drop) {
    double extent = fmax(hypot(point.x, point.y), 1e-3);
    double high = fmax(point.y, 0), low = fmin(point.y, isnan(drop) ? -extent / 4 : -drop);
    /* The ellipsoid is left out where it would crush the offset. */
    if (fabs(ground) < 3 * extent || extent == 1e-3) {
        high = fmax(high, ground);
        low = fmin(low, ground - (isnan(drop) ? 0 : drop));
    }
    double span = fmax(high - low, 1e-4);
    Side side = {.scene = scene,
                 .scale = fmin(area.width / fmax(point.x, 1e-3), area.height / span),
                 .stretch = 1};
    double room = area.height / (span * side.scale);
    if (room >= 2) {
        double power = pow(10, floor(log10(room)));
        side.stretch = fmin(power * floor(room / power), 100);
    }
    double slack = area.width - point.x * side.scale;
    side.origin = (OblXY){
        round(area.x + slack / 2) + 0.5,
        round(area.y + area.height / 2 + (high + low) / 2 * side.scale * side.stretch) + 0.5};
    side.reach = 3 * (area.width + area.height) / side.scale;
    return side;
}

static void add_sight_line(const Side *side, OblXY place, double elevation) {
    OblScene *scene = side->scene;
    OblXY point = side_pixel(side, place.x, place.y), below = side_pixel(side, place.x, 0);
    double length = obl_xy_distance(side->origin, point);
    obl_scene_label(scene, (OblLabelWish){OBL_INK_TEXT, 0, {point}, .toward = {1, 0}, .gap = 4},
                    "<b>P</b>");
    if (length < 2)
        return;
    OblPen arc = {OBL_INK_AUXILIARY, 1.75, OBL_QUANTITY_ELEVATION},
           up = {OBL_INK_LOCAL, 1.25, OBL_QUANTITY_UP, true};
    OblXY middle = obl_scene_angle(scene, arc, side->origin, fmin(length / 2, 44), 0,
                                   obl_atan2(place.y * side->stretch, place.x));
    obl_scene_line(scene, (OblPen){OBL_INK_LOCAL, 1.75, OBL_QUANTITY_RANGE}, side->origin, point);
    obl_scene_line(scene, up, below, point);
    obl_scene_label(
        scene,
        (OblLabelWish){
            arc.ink, arc.quantity, {middle}, .toward = obl_xy_at_angle(place.y < 0 ? 90 : -60)},
        "<small>%s %s</small>", _("elevation"), obl_prose_degrees(elevation, 2).text);
    OblLabelWish wish = obl_wish_beside(up, below, point, place.y < 0 ? 1 : -1);
    wish.optional = true;
    obl_scene_label(scene, wish, "<small>%s\n%s</small>", _("up"),
                    obl_prose_distance(place.y).text);
}

void obl_add_side_view(OblScene *scene, OblRect area, const OblSolution *solution) {
    OblXY place = {hypot(solution->enu.e, solution->enu.n), solution->enu.u};
    double drop = obl_drop(solution);
    OblRect inner = {area.x + 2 * PADDING, area.y + 62, fmax(area.width - 2 * PADDING - 62, 10),
                     fmax(area.height - 108, 10)};
    Side side = fit(scene, inner, place, -solution->origin.h, drop);
    Cut ground = cut_at(solution, 0);

    OblRect title = obl_scene_text(scene, OBL_INK_TEXT, (OblXY){area.x + PADDING, area.y + 8},
                                   (OblXY){0, 0}, 0, "<b>%s</b>", _("Side view"));
    if (side.stretch > 1)
        obl_scene_text(scene, OBL_INK_MUTED, (OblXY){area.x + area.width - PADDING, title.y + 3},
                       (OblXY){1, 0}, fmax(area.width - title.width - 3 * PADDING, 1),
                       "<small>%s ×%.0f</small>", _("heights"), side.stretch);
    scene->clip = (OblRect){area.x, area.y + 30, area.width, fmax(area.height - 30, 1)};
    add_cut(&side, (OblPen){OBL_INK_BODY, .fill = 1}, ground);
    add_cut(&side, (OblPen){OBL_INK_TEXT, 1.5}, ground);
    OblXY right = {area.x + area.width, side.origin.y};
    obl_scene_line(scene, (OblPen){OBL_INK_LOCAL, 1}, (OblXY){area.x, side.origin.y}, right);
    add_sight_line(&side, place, obl_aer_from_enu(solution->enu).elevation);

    if (drop > 0) {
        OblPen pen = {OBL_INK_CURVATURE, 2};
        OblXY top = side_pixel(&side, place.x, 0), bottom = side_pixel(&side, place.x, -drop);
        if (solution->origin.h != 0)
            add_cut(&side, (OblPen){pen.ink, 1, .faint = true},
                    cut_at(solution, solution->origin.h));
        obl_scene_line(scene, pen, top, bottom);
        obl_scene_label(
            scene,
            (OblLabelWish){pen.ink, 0, {obl_xy_between(top, bottom, 0.5)}, .toward = {0.3, 0.95}},
            "<small>%s\n%s</small>", _("drop"), obl_prose_distance(drop).text);
    }
    OblLabelWish wish = obl_wish_beside((OblPen){OBL_INK_LOCAL}, (OblXY){area.x, side.origin.y},
                                        right, place.y < 0 ? 1 : -1);
    wish.optional = true;
    obl_scene_label(scene, wish, "<small>%s</small>", _("tangent plane"));
    OblXY surface = side_pixel(&side, 0, ground.top);
    if (surface.y > scene->clip.y && surface.y < area.y + area.height)
        obl_scene_label(
            scene,
            (OblLabelWish){OBL_INK_MUTED, 0, {surface}, .toward = {0.5, 0.85}, .optional = true},
            "<small>%s</small>", _("ellipsoid"));
    obl_scene_dot(scene, OBL_INK_LOCAL, OBL_QUANTITY_ORIGIN, side.origin, 4);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, side_pixel(&side, place.x, place.y), 5);
    scene->clip = (OblRect){0};
}
