#include "figure-area.h"

#include "canvas.h"
#include "follow.h"
#include "widget-setters.h"

#include <math.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Pixels: the 11 points of GNOME's interface font, at which figures are not scaled. */
#define USUAL_FONT_SIZE (11 * 96 / 72.0)
#define CLICK_SLACK 3

struct _OblFigureArea {
    GtkDrawingArea parent_instance;

    OblModel *model;
    OblSceneFunc build;
    gpointer owner;
    OblQuantity highlight;
    double zoom; /* 0 to follow the text */
    OblCanvas *canvas;
    /* The last two images. cairo copies one that is dropped while GTK's record of it lives. */
    cairo_surface_t *images[2];
};

G_DEFINE_FINAL_TYPE(OblFigureArea, obl_figure_area, GTK_TYPE_DRAWING_AREA)

double obl_widget_zoom(GtkWidget *widget) {
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    double size = pango_units_to_double(pango_font_description_get_size(font));
    if (!pango_font_description_get_size_is_absolute(font))
        size *= 96 / 72.0;
    double zoom = size / USUAL_FONT_SIZE;
    /* Lines stay crisp with the other common sizes, 10 and 12 points. */
    return zoom > 0.9 && zoom < 1.095 ? 1 : zoom;
}

OblLook obl_current_look(void) {
    AdwStyleManager *style = adw_style_manager_get_default();
    return (OblLook){adw_style_manager_get_dark(style), adw_style_manager_get_high_contrast(style),
                     OBL_QUANTITY_NONE};
}

static double zoom_of(OblFigureArea *self) {
    return self->zoom > 0 ? self->zoom : obl_widget_zoom(GTK_WIDGET(self));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    OblFigureArea *self = OBL_FIGURE_AREA(area);
    double zoom = zoom_of(self);
    OblLook look = obl_current_look();
    g_autoptr(OblScene) scene = self->build(self->owner, width / zoom, height / zoom);
    look.highlight = self->highlight ? self->highlight : obl_model_get_highlight(self->model);
    /* GTK would record each stroke and play it back for every repaint; an image is only copied. */
    double density = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    cairo_surface_t *image = obl_canvas_paint(self->canvas, scene, &look, zoom * density);
    cairo_surface_set_device_scale(image, density, density);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_surface_destroy(self->images[1]);
    self->images[1] = self->images[0];
    self->images[0] = image;
}

static void obl_figure_area_finalize(GObject *object) {
    OblFigureArea *self = OBL_FIGURE_AREA(object);
    obl_canvas_free(self->canvas);
    cairo_surface_destroy(self->images[0]);
    cairo_surface_destroy(self->images[1]);
    G_OBJECT_CLASS(obl_figure_area_parent_class)->finalize(object);
}

static void obl_figure_area_class_init(OblFigureAreaClass *class) {

#ifdef __GLIBC__
    /* Otherwise each frame's images go back to the system, and are paged in again for the next. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
    G_OBJECT_CLASS(class)->finalize = obl_figure_area_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void obl_figure_area_init(OblFigureArea *self) {
    gtk_widget_add_css_class(GTK_WIDGET(self), "figure");
    self->canvas = obl_canvas_new();
}

static void follow_model(OblFigureArea *self) {
    obl_set_css_class(self, "stale", obl_model_point_is_stale(self->model));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void obl_figure_area_setup(OblFigureArea *self, OblModel *model, OblSceneFunc build,
                           gpointer owner) {
    self->model = model;
    self->build = build;
    self->owner = owner;
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    obl_follow(self, model, "changed", G_CALLBACK(follow_model));
    obl_follow(self, model, "highlight-changed", G_CALLBACK(gtk_widget_queue_draw));
    obl_follow(self, adw_style_manager_get_default(), "notify", G_CALLBACK(gtk_widget_queue_draw));
}

void obl_figure_area_set_highlight(OblFigureArea *self, OblQuantity quantity) {
    self->highlight = quantity;
}

void obl_figure_area_set_zoom(OblFigureArea *self, double zoom) {
    self->zoom = zoom;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

OblXY obl_figure_area_locate(OblFigureArea *self, double x, double y) {
    double zoom = zoom_of(self);
    return (OblXY){x / zoom, y / zoom};
}

bool obl_figure_area_locate_drag(OblFigureArea *self, GtkGestureDrag *drag, OblXY *pixel) {
    double x = 0, y = 0, across = 0, down = 0;
    gtk_gesture_drag_get_start_point(drag, &x, &y);
    gtk_gesture_drag_get_offset(drag, &across, &down);
    *pixel = obl_figure_area_locate(self, x + across, y + down);
    return hypot(across, down) > CLICK_SLACK;
}
