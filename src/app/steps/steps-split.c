#include "steps-split.h"

#include "figure-area.h"

/* Pixels at the usual text size. */
#define BESIDE_FROM 600
#define ABOVE_FROM 400
#define WIDEST_STEPS 620

#define SHARE_BESIDE 0.47
#define SHARE_ABOVE 0.44

struct _OblStepsSplit {
    GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(OblStepsSplit, obl_steps_split, GTK_TYPE_WIDGET)

static void obl_steps_split_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                    int *minimum, int *natural, int *minimum_baseline,
                                    int *natural_baseline) {
    gtk_widget_measure(gtk_widget_get_first_child(widget), orientation, -1, minimum, natural, NULL,
                       NULL);
}

static void obl_steps_split_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    GtkWidget *steps = gtk_widget_get_first_child(widget),
              *figure = gtk_widget_get_last_child(widget);
    double zoom = obl_widget_zoom(widget);
    GtkAllocation rest = {0, 0, width, height}, taken = rest;
    int least_width, least_height;
    gtk_widget_measure(steps, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    gtk_widget_measure(steps, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);
    if (width >= BESIDE_FROM * zoom) {
        rest.width = MAX((int)MIN(width * (1 - SHARE_BESIDE), WIDEST_STEPS * zoom), least_width);
        taken.x = rest.width;
        taken.width = width - rest.width;
    } else {
        taken.height = height >= ABOVE_FROM * zoom
                           ? MIN((int)(height * SHARE_ABOVE), height - least_height)
                           : 0;
        rest.y = taken.height;
        rest.height -= taken.height;
    }
    bool has_room = taken.width > 1 && taken.height > 1;
    gtk_widget_size_allocate(steps, &rest, -1);
    gtk_widget_set_child_visible(figure, has_room);
    if (has_room) {
        gtk_widget_measure(figure, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
        gtk_widget_size_allocate(figure, &taken, -1);
    }
}

static void obl_steps_split_dispose(GObject *object) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(obl_steps_split_parent_class)->dispose(object);
}

static void obl_steps_split_class_init(OblStepsSplitClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_steps_split_dispose;
    widget_class->measure = obl_steps_split_measure;
    widget_class->size_allocate = obl_steps_split_size_allocate;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void obl_steps_split_init(OblStepsSplit *self) {
    gtk_widget_set_vexpand(GTK_WIDGET(self), TRUE);
}
