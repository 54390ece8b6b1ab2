#include "scene.h"

#include "degrees.h"

#include <math.h>

double obl_xy_distance(OblXY first, OblXY second) {
    return hypot(second.x - first.x, second.y - first.y);
}

OblXY obl_xy_direction(OblXY from, OblXY to) {
    double length = obl_xy_distance(from, to);
    return length > 1e-9 ? (OblXY){(to.x - from.x) / length, (to.y - from.y) / length}
                         : (OblXY){0, 0};
}

OblXY obl_xy_at_angle(double degrees) {
    OblSinCos angle = obl_sincos(degrees);
    return (OblXY){angle.cos, -angle.sin};
}

bool obl_rects_overlap(OblRect first, OblRect second) {
    return first.x < second.x + second.width && second.x < first.x + first.width &&
           first.y < second.y + second.height && second.y < first.y + first.height;
}

static void clear_label(gpointer label) {
    g_object_unref(((OblFigureLabel *)label)->layout);
}

OblScene *obl_scene_new(double width, double height) {
    OblScene *scene = g_new(OblScene, 1);
    *scene = (OblScene){
        .width = width,
        .height = height,
        .points = g_array_new(FALSE, FALSE, sizeof(OblXY)),
        .shapes = g_array_new(FALSE, FALSE, sizeof(OblShape)),
        .labels = g_array_new(FALSE, FALSE, sizeof(OblFigureLabel)),
        .reserved = g_array_new(FALSE, FALSE, sizeof(OblRect)),
    };
    g_array_set_clear_func(scene->labels, clear_label);
    return scene;
}

void obl_scene_free(OblScene *scene) {
    g_array_unref(scene->points);
    g_array_unref(scene->shapes);
    g_array_unref(scene->labels);
    g_array_unref(scene->reserved);
    g_free(scene->shading.tones);
    g_free(scene);
}

static OblShape *last_shape(OblScene *scene) {
    return &g_array_index(scene->shapes, OblShape, scene->shapes->len - 1);
}

void obl_scene_begin(OblScene *scene, OblPen pen) {
    OblShape shape = {.pen = pen, .first = scene->points->len, .clip = scene->clip};
    g_array_append_val(scene->shapes, shape);
}

void obl_scene_add_point(OblScene *scene, OblXY point) {
    g_array_append_val(scene->points, point);
    last_shape(scene)->count++;
}

void obl_scene_lift(OblScene *scene) {
    obl_scene_add_point(scene, (OblXY){NAN, NAN});
}

void obl_scene_fade(OblScene *scene, guint first, double fade) {
    for (guint i = first; i < scene->shapes->len; i++) {
        OblPen *pen = &g_array_index(scene->shapes, OblShape, i).pen;
        pen->fade = 1 - (1 - pen->fade) * (1 - fade);
    }
}

OblShading *obl_scene_shade(OblScene *scene, OblRect area, double cell) {
    int columns = 1 + (int)((area.x + area.width) / cell),
        rows = 1 + (int)((area.y + area.height) / cell);
    g_free(scene->shading.tones);
    scene->shading = (OblShading){g_new(float, (gsize)columns *rows), columns, rows, cell};
    return &scene->shading;
}

void obl_scene_add_speck(OblScene *scene, OblXY point) {
    if (!obl_rects_overlap((OblRect){point.x, point.y, 0, 0},
                           (OblRect){0, 0, scene->width, scene->height}))
        return;
    if (last_shape(scene)->count == 0 ||
        obl_xy_distance(point, g_array_index(scene->points, OblXY, scene->points->len - 1)) >= 1)
        obl_scene_add_point(scene, point);
}

/* cairo's fixed-point coordinates wrap at eight million pixels, and dashes cost by length. */
static OblXY within_reach(const OblScene *scene, OblXY near, OblXY far) {
    double reach = 4 * (scene->width + scene->height);
    return obl_xy_distance(near, far) > reach
               ? obl_xy_along(near, obl_xy_direction(near, far), reach)
               : far;
}

void obl_scene_line(OblScene *scene, OblPen pen, OblXY from, OblXY to) {
    bool from_is_nearer = hypot(from.x, from.y) <= hypot(to.x, to.y);
    obl_scene_begin(scene, pen);
    obl_scene_add_point(scene, from_is_nearer ? from : within_reach(scene, to, from));
    obl_scene_add_point(scene, from_is_nearer ? within_reach(scene, from, to) : to);
}

void obl_scene_arrow(OblScene *scene, OblPen pen, OblXY from, OblXY to) {
    OblXY along = obl_xy_direction(from, to), across = {-along.y, along.x};
    double head = fmin(6 + 2 * pen.width, obl_xy_distance(from, to));
    OblXY base = obl_xy_along(to, along, -head);
    obl_scene_line(scene, pen, from, base);
    obl_scene_begin(scene, (OblPen){pen.ink, .fill = 1, .faint = pen.faint});
    obl_scene_add_point(scene, obl_xy_along(base, across, head * 0.38));
    obl_scene_add_point(scene, to);
    obl_scene_add_point(scene, obl_xy_along(base, across, head * -0.38));
}

void obl_scene_circle(OblScene *scene, OblPen pen, OblXY centre, double radius) {
    obl_scene_begin(scene, pen);
    obl_scene_add_point(scene, centre);
    last_shape(scene)->radius = radius;
}

void obl_scene_ellipse(OblScene *scene, OblPen pen, OblXY centre, double across, double up) {
    obl_scene_begin(scene, pen);
    for (int degrees = 0; degrees <= 360; degrees += 2) {
        OblXY unit = obl_xy_at_angle(degrees);
        obl_scene_add_point(scene, (OblXY){centre.x + across * unit.x, centre.y + up * unit.y});
    }
}

void obl_scene_rect(OblScene *scene, OblPen pen, OblRect rect) {
    static const OblXY CORNERS[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    obl_scene_begin(scene, pen);
    for (size_t i = 0; i < G_N_ELEMENTS(CORNERS); i++)
        obl_scene_add_point(scene, (OblXY){rect.x + CORNERS[i].x * rect.width,
                                           rect.y + CORNERS[i].y * rect.height});
}

void obl_scene_dot(OblScene *scene, OblInk ink, OblSubject quantity, OblXY centre, double radius) {
    obl_scene_circle(scene, (OblPen){OBL_INK_PAPER, 0, quantity, .fill = 1}, centre, radius + 1.25);
    obl_scene_circle(scene, (OblPen){ink, .fill = 1}, centre, radius);
}

static void add_arc(OblScene *scene, OblXY vertex, double radius, double from, double to) {
    int steps = 1 + (int)(fabs(to - from) / 3);
    for (int i = 0; i <= steps; i++)
        obl_scene_add_point(
            scene, obl_xy_along(vertex, obl_xy_at_angle(from + (to - from) * i / steps), radius));
}

OblXY obl_scene_angle(OblScene *scene, OblPen pen, OblXY vertex, double radius, double from,
                      double to) {
    obl_scene_begin(scene, (OblPen){pen.ink, .fill = 0.16});
    obl_scene_add_point(scene, vertex);
    add_arc(scene, vertex, radius, from, to);
    obl_scene_begin(scene, pen);
    add_arc(scene, vertex, radius, from, to);
    return obl_xy_along(vertex, obl_xy_at_angle((from + to) / 2), radius);
}

void obl_scene_card(OblScene *scene, OblRect rect) {
    OblRect crisp = {round(rect.x) + 0.5, round(rect.y) + 0.5, round(rect.width),
                     round(rect.height)};
    obl_scene_rect(scene, (OblPen){OBL_INK_PAPER, .fill = 1}, crisp);
    obl_scene_rect(scene, (OblPen){OBL_INK_GUIDE, 1, .faint = true}, crisp);
    g_array_append_val(scene->reserved, rect);
}

static OblRect moved_rect(OblRect rect, OblXY at, double scale) {
    return (OblRect){at.x + rect.x * scale, at.y + rect.y * scale, rect.width * scale,
                     rect.height * scale};
}

void obl_scene_insert(OblScene *scene, const OblScene *part, OblXY at, double scale) {
    for (guint i = 0; i < part->shapes->len; i++) {
        OblShape shape = g_array_index(part->shapes, OblShape, i);
        shape.first += scene->points->len;
        shape.pen.width *= scale;
        shape.radius *= scale;
        shape.clip = moved_rect(shape.clip, at, scale);
        g_array_append_val(scene->shapes, shape);
    }
    for (guint i = 0; i < part->points->len; i++) {
        OblXY point = obl_xy_along(at, g_array_index(part->points, OblXY, i), scale);
        g_array_append_val(scene->points, point);
    }
    for (guint i = 0; i < part->labels->len; i++) {
        OblFigureLabel label = g_array_index(part->labels, OblFigureLabel, i);
        g_object_ref(label.layout);
        label.box = moved_rect(label.box, at, scale);
        label.scale *= scale;
        label.leader_from = obl_xy_along(at, label.leader_from, scale);
        label.leader_to = obl_xy_along(at, label.leader_to, scale);
        g_array_append_val(scene->labels, label);
    }
    scene->height = fmax(scene->height, at.y + part->height * scale);
}
