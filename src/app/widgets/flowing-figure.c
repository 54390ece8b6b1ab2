#include "block.h"

#include <math.h>

#define LEAST_WIDTH 160
#define BLEED 4 /* pixels that accents and root signs may reach beyond the box */

struct _OblBlock {
    GtkWidget parent_instance;

    OblBlockFunc build;
    gpointer owner;
    guint index;
    OblScene *scene;
    double width; /* that the scene was built for */
};

G_DEFINE_FINAL_TYPE(OblBlock, obl_block, GTK_TYPE_WIDGET)

static const OblScene *scene_for(OblBlock *self, int pixels) {
    double width = pixels / obl_widget_zoom(GTK_WIDGET(self));
    if (!self->scene || width != self->width) {
        g_clear_pointer(&self->scene, obl_scene_free);
        self->scene = self->build(self->owner, self->index, self->width = width);
    }
    return self->scene;
}

static int height_of(OblBlock *self, const OblScene *scene) {
    return (int)ceil(scene->height * obl_widget_zoom(GTK_WIDGET(self)));
}

static GtkSizeRequestMode obl_block_get_request_mode(GtkWidget *widget) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void obl_block_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                              int *minimum, int *natural, int *minimum_baseline,
                              int *natural_baseline) {
    OblBlock *self = OBL_BLOCK(widget);
    /* GTK also asks about the least width, which is never given; typesetting for it is wasted. */
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *minimum = *natural = LEAST_WIDTH;
    else
        *minimum = *natural =
            for_size > LEAST_WIDTH ? height_of(self, scene_for(self, for_size)) : 0;
}

static void obl_block_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(-BLEED, -BLEED, (float)width + 2 * BLEED, (float)height + 2 * BLEED);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    OblLook look = obl_current_look();
    cairo_scale(cr, obl_widget_zoom(widget), obl_widget_zoom(widget));
    obl_scene_paint(scene_for(OBL_BLOCK(widget), width), cr, &look);
    cairo_destroy(cr);
}

static void obl_block_finalize(GObject *object) {
    g_clear_pointer(&OBL_BLOCK(object)->scene, obl_scene_free);
    G_OBJECT_CLASS(obl_block_parent_class)->finalize(object);
}

static void obl_block_class_init(OblBlockClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_block_finalize;
    widget_class->get_request_mode = obl_block_get_request_mode;
    widget_class->measure = obl_block_measure;
    widget_class->snapshot = obl_block_snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void obl_block_init(OblBlock *self) {
    obl_follow(self, adw_style_manager_get_default(), "notify", G_CALLBACK(gtk_widget_queue_draw));
}

OblBlock *obl_block_new(OblBlockFunc build, gpointer owner, guint index) {
    OblBlock *self = g_object_new(OBL_TYPE_BLOCK, NULL);
    self->build = build;
    self->owner = owner;
    self->index = index;
    return self;
}

void obl_block_refresh(OblBlock *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    int before = self->scene ? height_of(self, self->scene) : -1,
        width = gtk_widget_get_width(widget);
    g_clear_pointer(&self->scene, obl_scene_free);
    if (width > LEAST_WIDTH && height_of(self, scene_for(self, width)) == before)
        gtk_widget_queue_draw(widget);
    else
        gtk_widget_queue_resize(widget);
}
