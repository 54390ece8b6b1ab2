#include "flowing-figure.h"

#include "follow.h"

#include <math.h>

#define LEAST_WIDTH 160
#define BLEED 4 /* pixels that accents and root signs may reach beyond the box */

struct _OblFlowingFigure {
    GtkWidget parent_instance;

    OblFlowingFigureFunc build;
    gpointer owner;
    guint index;
    OblScene *scene;
    double width; /* that the scene was built for */
};

G_DEFINE_FINAL_TYPE(OblFlowingFigure, obl_flowing_figure, GTK_TYPE_WIDGET)

static const OblScene *scene_for(OblFlowingFigure *self, int pixels) {
    double width = pixels / obl_widget_zoom(GTK_WIDGET(self));
    if (!self->scene || width != self->width) {
        g_clear_pointer(&self->scene, obl_scene_free);
        self->scene = self->build(self->owner, self->index, self->width = width);
    }
    return self->scene;
}

static int height_of(OblFlowingFigure *self, const OblScene *scene) {
    return (int)ceil(scene->height * obl_widget_zoom(GTK_WIDGET(self)));
}

static GtkSizeRequestMode obl_flowing_figure_get_request_mode(GtkWidget *widget) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void obl_flowing_figure_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                       int *minimum, int *natural, int *minimum_baseline,
                                       int *natural_baseline) {
    OblFlowingFigure *self = OBL_FLOWING_FIGURE(widget);
    /* GTK also asks about the least width, which is never given; typesetting for it is wasted. */
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *minimum = *natural = LEAST_WIDTH;
    else
        *minimum = *natural =
            for_size > LEAST_WIDTH ? height_of(self, scene_for(self, for_size)) : 0;
}

static void obl_flowing_figure_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(-BLEED, -BLEED, (float)width + 2 * BLEED, (float)height + 2 * BLEED);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    OblLook look = obl_current_look();
    cairo_scale(cr, obl_widget_zoom(widget), obl_widget_zoom(widget));
    obl_scene_paint(scene_for(OBL_FLOWING_FIGURE(widget), width), cr, &look);
    cairo_destroy(cr);
}

static void obl_flowing_figure_finalize(GObject *object) {
    g_clear_pointer(&OBL_FLOWING_FIGURE(object)->scene, obl_scene_free);
    G_OBJECT_CLASS(obl_flowing_figure_parent_class)->finalize(object);
}

static void obl_flowing_figure_class_init(OblFlowingFigureClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_flowing_figure_finalize;
    widget_class->get_request_mode = obl_flowing_figure_get_request_mode;
    widget_class->measure = obl_flowing_figure_measure;
    widget_class->snapshot = obl_flowing_figure_snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void obl_flowing_figure_init(OblFlowingFigure *self) {
    obl_follow(self, adw_style_manager_get_default(), "notify", G_CALLBACK(gtk_widget_queue_draw));
}

OblFlowingFigure *obl_flowing_figure_new(OblFlowingFigureFunc build, gpointer owner, guint index) {
    OblFlowingFigure *self = g_object_new(OBL_TYPE_FLOWING_FIGURE, NULL);
    self->build = build;
    self->owner = owner;
    self->index = index;
    return self;
}

void obl_flowing_figure_refresh(OblFlowingFigure *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    int before = self->scene ? height_of(self, self->scene) : -1,
        width = gtk_widget_get_width(widget);
    g_clear_pointer(&self->scene, obl_scene_free);
    if (width > LEAST_WIDTH && height_of(self, scene_for(self, width)) == before)
        gtk_widget_queue_draw(widget);
    else
        gtk_widget_queue_resize(widget);
}
