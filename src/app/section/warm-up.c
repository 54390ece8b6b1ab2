#include "warm-up.h"

#include "paint.h"
#include "section.h"

/* Pixels: large enough for every card and label. */
#define WIDTH 900
#define HEIGHT 600

static gpointer draw_a_section(gpointer unused) {
    const OblEllipsoid ellipsoid = obl_ellipsoid_wgs84();
    const OblSolution solution =
        obl_solve(&ellipsoid, NULL, (OblPosition){OBL_FRAME_LLA, {49.0123, 8.4567, 100}});
    g_autoptr(OblScene) scene =
        obl_section_scene(&solution, &OBL_SECTION_DEFAULTS, WIDTH, HEIGHT, NULL);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);
    obl_scene_paint_front(scene, cr, &(OblLook){0});
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return NULL;
}

GThread *obl_warm_up_section(void) {
    /* Two threads that register a type with an interface at once can block each other. */
    g_type_ensure(PANGO_TYPE_FONT_MAP);
    g_type_ensure(PANGO_TYPE_FONT_FAMILY);
    return g_thread_new("warm-up", draw_a_section, NULL);
}
