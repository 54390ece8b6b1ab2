#include "paint.h"

#include "ramp.h"

#include <math.h>
#include <pango/pangocairo.h>

/* Light, dark, light with high contrast, dark with high contrast. Inks used for text keep a
 * contrast of 4.5 or more on paper and on the body; blue and orange differ for all colour vision.
 */
static const guint32 PALETTE[OBL_INK_COUNT][4] = {
    [OBL_INK_TEXT] = {0x2e3036, 0xf2f2f2, 0x000000, 0xffffff},
    [OBL_INK_MUTED] = {0x63636d, 0xb0b0b8, 0x222222, 0xeeeeee},
    [OBL_INK_GUIDE] = {0x8b8b95, 0x85858f, 0x444444, 0xcccccc},
    [OBL_INK_PAPER] = {0xffffff, 0x1e1e1e, 0xffffff, 0x1e1e1e},
    [OBL_INK_BODY] = {0xeff4fc, 0x252c38, 0xf6f8fd, 0x20242c},
    [OBL_INK_LAND] = {0xd9e2cf, 0x3a4639, 0xcbd6be, 0x44523f},
    [OBL_INK_GEODETIC] = {0x1a66c8, 0x78aeed, 0x0b4596, 0xa5cbfa},
    [OBL_INK_GEOCENTRIC] = {0xb84c00, 0xffa348, 0x8f3700, 0xffbe78},
    [OBL_INK_LOCAL] = {0x1a7a4a, 0x6fdc9a, 0x0c5731, 0x9af0b9},
    [OBL_INK_AUXILIARY] = {0x8a3fa6, 0xdc9be8, 0x62237a, 0xebbdf3},
    [OBL_INK_CURVATURE] = {0xb52a4e, 0xff8fa3, 0x8a1233, 0xffb5c2},
    [OBL_INK_HIGHLIGHT] = {0xf9d649, 0x8a7416, 0xf9d649, 0x7a6400},
};

static void set_rgb(cairo_t *cr, guint32 rgb, double opacity) {
    cairo_set_source_rgba(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0,
                          opacity);
}

void obl_set_ink(cairo_t *cr, const OblLook *look, OblInk ink, double opacity) {
    set_rgb(cr, PALETTE[ink][look->dark + 2 * look->high_contrast], opacity);
}

/* Pixels by which a point may lie off the line between its neighbours, and still be left out. */
#define INVISIBLE_BEND 0.06

/* `run` counts the points left out with this one: the middle of a long run bends the most. */
static bool adds_nothing(OblXY before, OblXY point, OblXY after, double run) {
    OblXY to_point = {point.x - before.x, point.y - before.y},
          to_after = {after.x - before.x, after.y - before.y};
    double across = to_point.x * to_after.y - to_point.y * to_after.x,
           along = to_point.x * to_after.x + to_point.y * to_after.y;
    double length2 = to_after.x * to_after.x + to_after.y * to_after.y;
    return along > 0 && along < length2 &&
           across * across * run * run < INVISIBLE_BEND * INVISIBLE_BEND * length2;
}

static void trace(cairo_t *cr, const OblScene *scene, const OblShape *shape) {
    const OblXY *points = &g_array_index(scene->points, OblXY, shape->first);
    cairo_new_path(cr);
    if (shape->radius > 0) {
        cairo_arc(cr, points->x, points->y, shape->radius, 0, 2 * G_PI);
        return;
    }
    double size = shape->pen.width;
    for (guint i = 0, kept = 0; i < shape->count; i++) {
        if (!shape->pen.specks && i > 0 && i + 1 < shape->count &&
            adds_nothing(points[kept], points[i], points[i + 1], i - kept))
            continue;
        kept = i;
        if (isnan(points[i].x))
            cairo_new_sub_path(cr);
        else if (shape->pen.specks)
            cairo_rectangle(cr, round(points[i].x - size / 2), round(points[i].y - size / 2), size,
                            size);
        else
            cairo_line_to(cr, points[i].x, points[i].y);
    }
}

static void paint_shape(cairo_t *cr, const OblScene *scene, const OblShape *shape,
                        const OblLook *look) {
    const OblPen *pen = &shape->pen;
    double opacity = (1 - pen->fade) * (!pen->faint ? 1 : look->high_contrast ? 0.65 : 0.4);
    cairo_save(cr);
    if (shape->clip.width > 0) {
        cairo_rectangle(cr, round(shape->clip.x), round(shape->clip.y), round(shape->clip.width),
                        round(shape->clip.height));
        cairo_clip(cr);
    }
    /* Sixteen levels of coverage are plenty between pale colours, and much faster. */
    if (pen->faint || pen->width == 0)
        cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
    trace(cr, scene, shape);
    if (pen->quantity && pen->quantity == look->highlight) {
        obl_set_ink(cr, look, OBL_INK_HIGHLIGHT, 0.7);
        cairo_set_line_width(cr, pen->width + 7);
        cairo_stroke_preserve(cr);
    }
    if (pen->fill > 0 || pen->specks) {
        if (pen->ink == OBL_INK_SHADING)
            obl_set_shading(cr, &scene->shading, look->dark, PALETTE[OBL_INK_BODY][look->dark]);
        else if (pen->ink == OBL_INK_RAMP)
            set_rgb(cr, obl_ramp_colour(pen->tone, look->dark), pen->fill * opacity);
        else
            obl_set_ink(cr, look, pen->ink, (pen->specks ? 1 : pen->fill) * opacity);
        cairo_fill_preserve(cr);
    }
    if (pen->width > 0 && !pen->specks) {
        obl_set_ink(cr, look, pen->ink, opacity);
        cairo_set_line_width(cr, pen->width * (look->high_contrast ? 1.3 : 1));
        cairo_set_dash(cr, (const double[]){5, 4}, pen->dashed ? 2 : 0, 0);
        /* Round joins are dear, and invisible on the short segments of a thin curve. */
        if (pen->width <= 1 || pen->dashed) {
            cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
            cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
        }
        cairo_stroke(cr);
    }
    cairo_new_path(cr);
    cairo_restore(cr);
}

static void paint_label(cairo_t *cr, const OblFigureLabel *label, const OblLook *look) {
    OblRect box = label->box;
    if (label->has_leader) {
        obl_set_ink(cr, look, label->wish.ink, 0.6);
        cairo_set_line_width(cr, 0.75);
        cairo_move_to(cr, label->leader_from.x, label->leader_from.y);
        cairo_line_to(cr, label->leader_to.x, label->leader_to.y);
        cairo_stroke(cr);
    }
    bool highlighted = label->wish.quantity && label->wish.quantity == look->highlight;
    if (highlighted) {
        obl_set_ink(cr, look, OBL_INK_HIGHLIGHT, 0.4);
        cairo_rectangle(cr, box.x - 3, box.y, box.width + 6, box.height);
        cairo_fill(cr);
    }
    obl_set_ink(cr, look, label->wish.ink, 1);
    cairo_move_to(cr, box.x, box.y);
    cairo_save(cr);
    cairo_scale(cr, label->scale, label->scale);
    pango_cairo_show_layout(cr, label->layout);
    cairo_restore(cr);
    cairo_new_path(cr);
}

static void paint_shapes(const OblScene *scene, cairo_t *cr, const OblLook *look, guint first,
                         guint end) {
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (guint i = first; i < end; i++)
        paint_shape(cr, scene, &g_array_index(scene->shapes, OblShape, i), look);
}

void obl_scene_paint_backdrop(const OblScene *scene, cairo_t *cr, const OblLook *look) {
    cairo_save(cr);
    paint_shapes(scene, cr, look, 0, scene->n_backdrop_shapes);
    cairo_restore(cr);
}

void obl_scene_paint_front(const OblScene *scene, cairo_t *cr, const OblLook *look) {
    cairo_save(cr);
    paint_shapes(scene, cr, look, scene->n_backdrop_shapes, scene->shapes->len);
    for (guint i = 0; i < scene->labels->len; i++) {
        const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (label->placed)
            paint_label(cr, label, look);
    }
    cairo_restore(cr);
}

void obl_scene_paint(const OblScene *scene, cairo_t *cr, const OblLook *look) {
    obl_scene_paint_backdrop(scene, cr, look);
    obl_scene_paint_front(scene, cr, look);
}
