#include "canvas.h"

#include <math.h>

struct OblCanvas {
    GArray *outline;           /* doubles: all that the last backdrop's pixels follow from */
    cairo_surface_t *backdrop; /* kept once the same one is asked for twice; else NULL */
};

OblCanvas *obl_canvas_new(void) {
    OblCanvas *canvas = g_new0(OblCanvas, 1);
    canvas->outline = g_array_new(FALSE, FALSE, sizeof(double));
    return canvas;
}

void obl_canvas_free(OblCanvas *canvas) {
    g_array_unref(canvas->outline);
    g_clear_pointer(&canvas->backdrop, cairo_surface_destroy);
    g_free(canvas);
}

static GArray *outline_of(const OblScene *scene, const OblLook *look, double scale) {
    GArray *outline = g_array_new(FALSE, FALSE, sizeof(double));
    const double setting[] = {scene->width, scene->height, scale, look->dark, look->high_contrast};
    g_array_append_vals(outline, setting, G_N_ELEMENTS(setting));
    for (guint i = 0; i < scene->n_backdrop_shapes; i++) {
        const OblShape *shape = &g_array_index(scene->shapes, OblShape, i);
        const double pen[] = {shape->pen.ink, shape->pen.width, shape->clip.height,
                              shape->pen.fade};
        g_array_append_vals(outline, pen, G_N_ELEMENTS(pen));
        g_array_append_vals(outline, (const OblXY *)scene->points->data + shape->first,
                            2 * shape->count);
    }
    int n_tones = scene->shading.tones ? scene->shading.columns * scene->shading.rows : 0;
    guint first = outline->len;
    g_array_set_size(outline, first + n_tones);
    for (int i = 0; i < n_tones; i++)
        g_array_index(outline, double, first + i) = (double)scene->shading.tones[i];
    return outline;
}

static cairo_t *begin_image(const OblScene *scene, cairo_surface_t *ground, const OblLook *look,
                            double scale) {
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(scene->width * scale - 1e-6),
                                   (int)ceil(scene->height * scale - 1e-6));
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);
    if (ground)
        cairo_set_source_surface(cr, ground, 0, 0);
    else
        obl_set_ink(cr, look, OBL_INK_PAPER, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    return cr;
}

static cairo_surface_t *end_image(cairo_t *cr) {
    cairo_surface_t *image = cairo_surface_reference(cairo_get_target(cr));
    cairo_destroy(cr);
    return image;
}

cairo_surface_t *obl_canvas_paint(OblCanvas *canvas, const OblScene *scene, const OblLook *look,
                                  double scale) {
    g_autoptr(GArray) before = canvas->outline;
    canvas->outline = outline_of(scene, look, scale);
    if (before->len != canvas->outline->len ||
        memcmp(before->data, canvas->outline->data, before->len * sizeof(double)) != 0) {
        g_clear_pointer(&canvas->backdrop, cairo_surface_destroy);
    } else if (!canvas->backdrop && scene->n_backdrop_shapes > 0) {
        cairo_t *cr = begin_image(scene, NULL, look, scale);
        obl_scene_paint_backdrop(scene, cr, look);
        canvas->backdrop = end_image(cr);
    }
    cairo_t *cr = begin_image(scene, canvas->backdrop, look, scale);
    if (!canvas->backdrop)
        obl_scene_paint_backdrop(scene, cr, look);
    obl_scene_paint_front(scene, cr, look);
    return end_image(cr);
}
