#include "warm-up.h"

#include "paint.h"
#include "section.h"

/* Pixels: large enough for every card and label. */
#define WIDTH 900
#define HEIGHT 600

static GThread *thread;

/* For its fonts and glyphs. */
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

/* GTK allows look-ups from any thread; the first one reads the whole theme. */
static gpointer load_icon_theme(gpointer theme) {
    g_object_unref(
        gtk_icon_theme_lookup_icon(theme, "open-menu-symbolic", NULL, 16, 1, GTK_TEXT_DIR_LTR, 0));
    return NULL;
}

/* The drawing code serves one thread at a time, so the section must be done before any window. */
static void on_started(void) {
    obl_end_warm_up();
    thread = g_thread_new("warm-up", load_icon_theme,
                          gtk_icon_theme_get_for_display(gdk_display_get_default()));
}

void obl_begin_warm_up(GtkApplication *application) {
    gtk_disable_setlocale(); /* it must not change under the thread */
    /* Two threads that register a type with an interface at once can block each other. */
    g_type_ensure(PANGO_TYPE_FONT_MAP);
    g_type_ensure(PANGO_TYPE_FONT_FAMILY);
    thread = g_thread_new("warm-up", draw_a_section, NULL);
    g_signal_connect(application, "startup", on_started, NULL);
}

void obl_end_warm_up(void) {
    g_clear_pointer(&thread, g_thread_join);
}
