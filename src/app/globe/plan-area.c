#include "plan-area.h"

#include "error-ellipse.h"
#include "figure-area.h"
#include "follow.h"
#include "labels.h"
#include "local-view.h"
#include "point-uncertainty.h"
#include "widget-setters.h"

#include <math.h>

#define GRAB_RADIUS 16.0 /* pixels */
#define KEY_STEP 8.0     /* pixels, about */

struct _OblPlanArea {
    AdwBin parent_instance;

    OblFigureArea *area;

    OblContext context;
    OblPlanGeometry plan; /* as last drawn */
    bool holding, dragging;
    OblXY grip; /* from the pointer to the point */
};

G_DEFINE_FINAL_TYPE(OblPlanArea, obl_plan_area, ADW_TYPE_BIN)

static OblScene *build_scene(gpointer owner, double width, double height) {
    OblPlanArea *self = owner;
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    OblScene *scene = obl_scene_new(width, height);
    self->plan = obl_add_local_view(
        scene, (OblRect){0, 0, width, height}, solution,
        obl_point_store_get_marks(self->context.points,
                                  obl_model_get_reference(self->context.model)),
        obl_model_get_reference(self->context.model)->grid, self->dragging ? self->plan.scale : 0);
    obl_add_plan_ellipse(scene, &self->plan, solution,
                         obl_model_get_uncertainty(self->context.model));
    obl_scene_place_labels(scene);
    return scene;
}

/* The power of ten at or below what that many pixels stand for. */
static double round_length(OblPlanArea *self, double pixels) {
    return pow(10, floor(log10(pixels / self->plan.scale)));
}

static void move_to(OblPlanArea *self, double east, double north) {
    OblReading place = {
        {OBL_FRAME_ENU, {east, north, obl_model_get_solution(self->context.model)->enu.u}}};
    place.uncertainty = *obl_model_get_uncertainty(self->context.model);
    if (obl_position_is_valid(&place.position))
        obl_model_set_point(self->context.model, &place, self);
}

static bool is_on_point(OblPlanArea *self, OblXY pixel) {
    return obl_xy_distance(pixel, self->plan.point) <= GRAB_RADIUS;
}

static void on_drag_begin(OblPlanArea *self, double x, double y) {
    OblXY pixel = obl_figure_area_locate(self->area, x, y);
    self->holding = pixel.y < self->plan.area.y + self->plan.area.height &&
                    pixel.x < self->plan.area.x + self->plan.area.width;
    self->grip = is_on_point(self, pixel)
                     ? (OblXY){self->plan.point.x - pixel.x, self->plan.point.y - pixel.y}
                     : (OblXY){0, 0};
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
    obl_model_end_edit(self->context.model, self);
}

static void on_drag_update(OblPlanArea *self, double across, double down, GtkGestureDrag *drag) {
    OblXY pixel;
    self->dragging |= obl_figure_area_locate_drag(self->area, drag, &pixel) && self->holding;
    if (!self->dragging)
        return;
    double unit = round_length(self, 1), scale = self->plan.scale * unit;
    pixel = obl_xy_along(pixel, self->grip, 1);
    move_to(self, round((pixel.x - self->plan.origin.x) / scale) * unit + 0.0,
            round((self->plan.origin.y - pixel.y) / scale) * unit + 0.0);
}

static void on_drag_end(OblPlanArea *self) {
    self->dragging = false;
    obl_model_end_edit(self->context.model, self);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void on_motion(OblPlanArea *self, double x, double y) {
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area),
                                    self->dragging ? "grabbing"
                                    : is_on_point(self, obl_figure_area_locate(self->area, x, y))
                                        ? "move"
                                        : NULL);
}

static gboolean on_key_pressed(OblPlanArea *self, guint key) {
    int north = (key == GDK_KEY_Up) - (key == GDK_KEY_Down),
        east = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    OblEnu offset = obl_model_get_solution(self->context.model)->enu;
    double step = round_length(self, 2 * KEY_STEP);
    if (north || east)
        move_to(self, offset.e + east * step, offset.n + north * step);
    return north || east;
}

static void follow_model(OblPlanArea *self) {
    g_autofree char *description =
        obl_local_description(obl_model_get_solution(self->context.model));
    obl_set_accessible_description(self->area, description);
}

static void obl_plan_area_class_init(OblPlanAreaClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("globe/plan-area.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPlanArea, area);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void obl_plan_area_init(OblPlanArea *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *obl_plan_area_new(const OblContext *context) {
    OblPlanArea *self = g_object_new(OBL_TYPE_PLAN_AREA, NULL);
    self->context = *context;
    obl_figure_area_setup(self->area, context->model, build_scene, self);
    obl_follow(self->area, context->points, "changed", G_CALLBACK(gtk_widget_queue_draw));
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    return GTK_WIDGET(self);
}
