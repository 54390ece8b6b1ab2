#include "globe-view.h"

#include "degrees.h"
#include "editing.h"
#include "figure-area.h"
#include "follow.h"
#include "globe.h"
#include "plan-area.h"
#include "point-uncertainty.h"
#include "widget-setters.h"

#include <math.h>

#define GRAB_RADIUS 14.0 /* pixels */
#define LEAST_ZOOM 0.5
#define MOST_ZOOM 12.0
#define ZOOM_STEP 1.2
#define TURN_STEP 10.0 /* degrees */
#define TURN_MS 400

typedef enum { GRAB_GLOBE, GRAB_POINT, GRAB_ORIGIN } Grab;

struct _OblGlobeView {
    GtkBox parent_instance;

    OblFigureArea *area;

    OblContext context;
    OblGlobeGeometry geometry; /* as last drawn */
    Grab grab;
    bool dragging, far_side;
    OblXY grip;         /* from the pointer to what it holds; for the globe, where it began */
    OblCamera from, to; /* of a drag, a pinch or a turn */
    AdwAnimation *turn;
    OblGeodetic followed; /* the point at the last change */
};

G_DEFINE_FINAL_TYPE(OblGlobeView, obl_globe_view, GTK_TYPE_BOX)

OblGlobeOptions obl_globe_options(const OblContext *context) {
    const OblSolution *solution = obl_model_get_solution(context->model);
    return (OblGlobeOptions){
        g_settings_get_double(context->settings, "flattening"),
        *obl_model_get_format(context->model),
        context->camera->zoom > 0 ? *context->camera : obl_camera_facing(solution->geodetic),
        true,
        obl_point_store_get_marks(context->points, obl_model_get_reference(context->model)),
        .grid = obl_model_get_reference(context->model)->grid,
        .uncertainty = *obl_model_get_uncertainty(context->model)};
}

static OblScene *build_scene(gpointer owner, double width, double height) {
    OblGlobeView *self = owner;
    OblGlobeOptions options = obl_globe_options(&self->context);
    options.held_scale =
        self->dragging && self->grab != GRAB_GLOBE ? self->geometry.projection.scale : 0;
    return obl_globe_scene(obl_model_get_solution(self->context.model), &options, width, height,
                           &self->geometry);
}

static void set_camera(OblGlobeView *self, OblCamera camera) {
    *self->context.camera = (OblCamera){CLAMP(camera.lat, -90, 90), obl_wrap_longitude(camera.lon),
                                        CLAMP(camera.zoom, LEAST_ZOOM, MOST_ZOOM)};
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void turn_by(double share, gpointer data) {
    OblGlobeView *self = data;
    OblCamera from = self->from, to = self->to;
    set_camera(self, (OblCamera){from.lat + (to.lat - from.lat) * share,
                                 from.lon + obl_wrap_longitude(to.lon - from.lon) * share,
                                 from.zoom + (to.zoom - from.zoom) * share});
}

/* libadwaita skips the animation where the system's setting says so. */
static void on_front(OblGlobeView *self) {
    self->from = *self->context.camera;
    self->to = obl_camera_facing(obl_model_get_solution(self->context.model)->geodetic);
    adw_animation_play(self->turn);
}

void obl_globe_view_fly_to_point(OblGlobeView *self) {
    on_front(self);
}

/* The user's hand overrules a turn that is under way. */
static OblCamera take_camera(OblGlobeView *self) {
    if (adw_animation_get_state(self->turn) == ADW_ANIMATION_PLAYING)
        adw_animation_pause(self->turn);
    return *self->context.camera;
}

static void zoom_by(OblGlobeView *self, double factor) {
    OblCamera camera = take_camera(self);
    camera.zoom *= factor;
    set_camera(self, camera);
}

static void on_zoom_in(OblGlobeView *self) {
    zoom_by(self, ZOOM_STEP);
}

static void on_zoom_out(OblGlobeView *self) {
    zoom_by(self, 1 / ZOOM_STEP);
}

static gboolean on_scroll(OblGlobeView *self, double across, double down) {
    zoom_by(self, pow(ZOOM_STEP, -CLAMP(down, -3, 3)));
    return TRUE;
}

static void on_pinch_begin(OblGlobeView *self) {
    self->from = take_camera(self);
}

static void on_pinch(OblGlobeView *self, double scale) {
    zoom_by(self, self->from.zoom * scale / self->context.camera->zoom);
}

/* Where the two coincide, Ctrl picks the origin. */
static Grab grab_at(OblGlobeView *self, OblXY pixel, bool prefers_origin) {
    double to_point = obl_xy_distance(pixel, self->geometry.point),
           to_origin = obl_xy_distance(pixel, self->geometry.origin);
    if (to_origin <= GRAB_RADIUS && (prefers_origin || to_origin + 4 < to_point))
        return GRAB_ORIGIN;
    return to_point <= GRAB_RADIUS ? GRAB_POINT : GRAB_GLOBE;
}

static OblGeodetic held_place(OblGlobeView *self, bool is_origin) {
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    return is_origin ? solution->origin : solution->geodetic;
}

static void on_drag_begin(OblGlobeView *self, double x, double y, GtkEventController *drag) {
    OblXY pixel = obl_figure_area_locate(self->area, x, y);
    self->grab =
        grab_at(self, pixel, gtk_event_controller_get_current_event_state(drag) & GDK_CONTROL_MASK);
    OblXY held = self->grab == GRAB_ORIGIN ? self->geometry.origin : self->geometry.point;
    self->grip = self->grab == GRAB_GLOBE ? pixel : (OblXY){held.x - pixel.x, held.y - pixel.y};
    self->far_side =
        obl_globe_is_behind(&self->geometry, held_place(self, self->grab == GRAB_ORIGIN));
    self->from = take_camera(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
    obl_model_end_edit(self->context.model, self);
}

static void on_drag_update(OblGlobeView *self, double across, double down, GtkGestureDrag *drag) {
    OblXY pixel;
    self->dragging |= obl_figure_area_locate_drag(self->area, drag, &pixel);
    if (!self->dragging || self->geometry.projection.scale <= 0)
        return;
    if (self->grab == GRAB_GLOBE) {
        double degrees = OBL_DEGREES_PER_RADIAN / fmax(self->geometry.projection.scale, 100);
        set_camera(self, (OblCamera){self->from.lat + (pixel.y - self->grip.y) * degrees,
                                     self->from.lon - (pixel.x - self->grip.x) * degrees,
                                     self->context.camera->zoom});
        return;
    }
    OblGeodetic place = held_place(self, self->grab == GRAB_ORIGIN);
    place = obl_unproject(&self->geometry.projection, obl_xy_along(pixel, self->grip, 1),
                          obl_drawn_height(&self->geometry.exaggeration, place.lat, place.h),
                          self->far_side);
    double steps = self->context.camera->zoom > 2 ? 100 : 10; /* to a degree */
    obl_model_move_over(self->context.model, self->grab == GRAB_ORIGIN,
                        round(place.lat * steps) / steps, round(place.lon * steps) / steps, self);
}

static void on_drag_end(OblGlobeView *self) {
    self->dragging = false;
    obl_model_end_edit(self->context.model, self);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void on_motion(OblGlobeView *self, double x, double y) {
    bool on_mark = grab_at(self, obl_figure_area_locate(self->area, x, y), false) != GRAB_GLOBE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area), self->dragging ? "grabbing"
                                                            : on_mark      ? "move"
                                                                           : "grab");
}

static gboolean on_key_pressed(OblGlobeView *self, guint key, guint code,
                               GdkModifierType modifiers) {
    int north = (key == GDK_KEY_Up) - (key == GDK_KEY_Down),
        east = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    bool is_origin = modifiers & GDK_CONTROL_MASK;
    if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) {
        on_zoom_in(self);
    } else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract) {
        on_zoom_out(self);
    } else if (key == GDK_KEY_Home) {
        on_front(self);
    } else if (!north && !east) {
        return FALSE;
    } else if (is_origin || modifiers & GDK_SHIFT_MASK) {
        OblGeodetic place = held_place(self, is_origin);
        obl_model_move_over(self->context.model, is_origin, place.lat + north, place.lon + east,
                            self);
    } else {
        OblCamera camera = take_camera(self);
        set_camera(self, (OblCamera){camera.lat + north * TURN_STEP / camera.zoom,
                                     camera.lon + east * TURN_STEP / camera.zoom, camera.zoom});
    }
    return TRUE;
}

/* A point that is typed onto the far side is brought round. */
static void follow_model(OblGlobeView *self) {
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    g_autofree char *description = obl_globe_description(solution);
    obl_set_accessible_description(self->area, description);
    bool moved = solution->geodetic.lat != self->followed.lat ||
                 solution->geodetic.lon != self->followed.lon;
    self->followed = solution->geodetic;
    if (self->context.camera->zoom == 0)
        *self->context.camera = obl_camera_facing(solution->geodetic);
    else if (moved && !self->dragging &&
             (obl_globe_is_behind(&self->geometry, solution->geodetic) ||
              adw_animation_get_state(self->turn) == ADW_ANIMATION_PLAYING))
        on_front(self);
}

static void obl_globe_view_dispose(GObject *object) {
    g_clear_object(&OBL_GLOBE_VIEW(object)->turn);
    G_OBJECT_CLASS(obl_globe_view_parent_class)->dispose(object);
}

static void obl_globe_view_class_init(OblGlobeViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_globe_view_dispose;
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("globe/globe-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblGlobeView, area);
    gtk_widget_class_bind_template_callback(widget_class, on_front);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_in);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_out);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_pinch_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_pinch);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void obl_globe_view_init(OblGlobeView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->turn = adw_timed_animation_new(GTK_WIDGET(self), 0, 1, TURN_MS,
                                         adw_callback_animation_target_new(turn_by, self, NULL));
}

GtkWidget *obl_globe_view_new(const OblContext *context) {
    OblGlobeView *self = g_object_new(OBL_TYPE_GLOBE_VIEW, NULL);
    self->context = *context;
    gtk_box_append(GTK_BOX(self), obl_plan_area_new(context));
    obl_stack_when_slim(self);
    obl_figure_area_setup(self->area, context->model, build_scene, self);
    obl_follow(self->area, context->settings, "changed::flattening",
               G_CALLBACK(gtk_widget_queue_draw));
    obl_follow(self->area, context->points, "changed", G_CALLBACK(gtk_widget_queue_draw));
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    return GTK_WIDGET(self);
}
