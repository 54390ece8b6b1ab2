#include "globe-view-private.h"

#include "degrees.h"
#include "editing.h"
#include "follow.h"
#include "local-view.h"
#include "plan-area.h"
#include "widget-setters.h"

#include <math.h>

#define GRAB_RADIUS 14.0 /* pixels */
#define KEY_MOVE 12.0    /* pixels, at most, by which a key moves the point */
#define CENTRING 0.25    /* of the way to the middle, that a zoom by key brings the point */

G_DEFINE_FINAL_TYPE(OblGlobeView, obl_globe_view, GTK_TYPE_BOX)

static OblRect covered_by(OblGlobeView *self, GtkWidget *control) {
    graphene_rect_t box;
    if (!gtk_widget_compute_bounds(control, GTK_WIDGET(self->area), &box))
        return (OblRect){0};
    OblXY corner = obl_figure_area_locate(self->area, (double)box.origin.x, (double)box.origin.y),
          size =
              obl_figure_area_locate(self->area, (double)box.size.width, (double)box.size.height);
    return (OblRect){corner.x, corner.y, size.x, size.y};
}

static OblScene *build_scene(gpointer owner, double width, double height) {
    OblGlobeView *self = owner;
    OblGlobeOptions options = obl_globe_options(&self->context);
    options.held_reach = self->dragging && self->grab != OBL_GRAB_GLOBE ? self->drawn.reach : 0;
    options.has_sight = self->has_sight;
    options.covered[0] = covered_by(self, self->tools);
    /* Kept free for the readout, which comes and goes without a new drawing. */
    options.covered[1] = (OblRect){0, 0, fmin(width * 0.4, 300), 34};
    return obl_globe_scene(obl_model_get_solution(self->context.model), &options, width, height,
                           &self->drawn);
}

/* Without a pointer, a zoom goes for the sight, or else for the point. */
static void zoom_by(OblGlobeView *self, double notches) {
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    OblGeodetic point = obl_model_get_solution(self->context.model)->geodetic;
    obl_globe_view_zoom_at(self,
                           !self->has_sight && obl_globe_shows(&geometry, point)
                               ? obl_globe_pixel(&geometry, point)
                               : obl_globe_middle(&geometry),
                           notches, notches > 0 ? CENTRING : 0);
}

static void on_zoom_in(OblGlobeView *self) {
    zoom_by(self, 1);
}

static void on_zoom_out(OblGlobeView *self) {
    zoom_by(self, -1);
}

static gboolean on_scroll(OblGlobeView *self, double across, double down,
                          GtkEventControllerScroll *scroll) {
    if (gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_SURFACE)
        down /= 25;
    if (isnan(self->pointer.x))
        zoom_by(self, -CLAMP(down, -3, 3));
    else
        obl_globe_view_zoom_at(self, self->pointer, -CLAMP(down, -3, 3), 0);
    return TRUE;
}

static void on_pinch_begin(OblGlobeView *self, GdkEventSequence *sequence, GtkGesture *pinch) {
    double x = 0, y = 0;
    gtk_gesture_get_bounding_box_center(pinch, &x, &y);
    gtk_gesture_set_state(pinch, GTK_EVENT_SEQUENCE_CLAIMED);
    obl_globe_view_hold(self, obl_figure_area_locate(self->area, x, y));
}

static void on_pinch(OblGlobeView *self, double scale) {
    obl_globe_view_zoom_to(self, self->from.zoom * scale);
}

/* Where the two coincide, Ctrl picks the origin. */
static OblGrab grab_at(OblGlobeView *self, OblXY pixel, bool prefers_origin) {
    double to_point = obl_xy_distance(pixel, self->drawn.point),
           to_origin = obl_xy_distance(pixel, self->drawn.origin);
    if (to_origin <= GRAB_RADIUS && (prefers_origin || to_origin + 4 < to_point))
        return OBL_GRAB_ORIGIN;
    return to_point <= GRAB_RADIUS ? OBL_GRAB_POINT : OBL_GRAB_GLOBE;
}

static OblGeodetic held_place(OblGlobeView *self, bool is_origin) {
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    return is_origin ? solution->origin : solution->geodetic;
}

static void on_drag_begin(OblGlobeView *self, double x, double y, GtkEventController *drag) {
    OblXY pixel = obl_figure_area_locate(self->area, x, y);
    self->grab =
        grab_at(self, pixel, gtk_event_controller_get_current_event_state(drag) & GDK_CONTROL_MASK);
    OblXY held = self->grab == OBL_GRAB_ORIGIN ? self->drawn.origin : self->drawn.point;
    self->grip = self->grab == OBL_GRAB_GLOBE ? pixel : obl_xy_along(held, pixel, -1);
    self->far_side =
        obl_globe_is_behind(&self->drawn, held_place(self, self->grab == OBL_GRAB_ORIGIN));
    obl_globe_view_take_camera(self);
    obl_globe_pick(&self->drawn, pixel, &self->anchor.place);
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
    obl_model_end_edit(self->context.model, self);
}

/* From orbit the globe spins as far as one drags; closer, the ground stays under the pointer. */
static void turn_with(OblGlobeView *self, OblXY pixel) {
    OblCamera camera = self->from;
    if (obl_camera_orbits(camera)) {
        /* Not the scale as drawn, which changes as a satellite swings out. */
        OblGlobeGeometry first = obl_globe_geometry(&self->drawn.stage, camera);
        double degrees = OBL_DEGREES_PER_RADIAN / fmax(first.projection.scale, 100);
        camera.lat = CLAMP(camera.lat + (pixel.y - self->grip.y) * degrees, -90, 90);
        camera.lon -= (pixel.x - self->grip.x) * degrees;
    } else {
        OblGlobeGeometry geometry = obl_globe_view_geometry(self);
        self->anchor.pixel = pixel;
        camera = obl_camera_holding(&geometry, self->anchor, camera.zoom);
    }
    obl_globe_view_set_camera(self, camera);
}

static void on_drag_update(OblGlobeView *self, double across, double down, GtkGestureDrag *drag) {
    OblXY pixel;
    self->dragging |= obl_figure_area_locate_drag(self->area, drag, &pixel);
    if (!self->dragging || self->drawn.projection.scale <= 0)
        return;
    if (self->grab == OBL_GRAB_GLOBE) {
        turn_with(self, pixel);
        return;
    }
    bool is_origin = self->grab == OBL_GRAB_ORIGIN;
    OblGeodetic place = obl_unproject(
        &self->drawn.projection, obl_xy_along(pixel, self->grip, 1),
        obl_globe_drawn_height(&self->drawn, held_place(self, is_origin)), self->far_side);
    obl_globe_view_place(self, is_origin, place, self);
}

static void on_drag_end(OblGlobeView *self) {
    self->dragging = false;
    obl_model_end_edit(self->context.model, self);
    obl_globe_view_update_readout(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void on_motion(OblGlobeView *self, double x, double y) {
    bool on_mark = grab_at(self, obl_figure_area_locate(self->area, x, y), false) != OBL_GRAB_GLOBE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area), self->dragging ? "grabbing"
                                                            : on_mark      ? "move"
                                                                           : "crosshair");
}

static void move_by_key(OblGlobeView *self, bool is_origin, int north, int east) {
    OblGeodetic place = held_place(self, is_origin);
    double step = fmin(obl_round_length(KEY_MOVE * OBL_DEGREES_PER_RADIAN /
                                        fmax(obl_globe_view_geometry(self).projection.scale, 1)),
                       1);
    obl_model_move_over(self->context.model, is_origin, place.lat + north * step,
                        place.lon + east * step, self);
}

static gboolean on_key_pressed(OblGlobeView *self, guint key, guint code,
                               GdkModifierType modifiers) {
    int north = (key == GDK_KEY_Up) - (key == GDK_KEY_Down),
        east = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    bool has_control = modifiers & GDK_CONTROL_MASK;
    if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) {
        on_zoom_in(self);
    } else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract) {
        on_zoom_out(self);
    } else if (key == GDK_KEY_Home) {
        obl_globe_view_fly_home(self);
    } else if (key == GDK_KEY_End) {
        obl_globe_view_fly_to_point(self);
    } else if (gdk_keyval_to_lower(key) == GDK_KEY_g && !has_control) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-geoid", NULL);
    } else if (!north && !east) {
        return FALSE;
    } else if (has_control || modifiers & GDK_SHIFT_MASK) {
        move_by_key(self, has_control, north, east);
    } else {
        obl_globe_view_set_sight(self, true);
        obl_globe_view_step(self, north, east);
    }
    return TRUE;
}

static void follow_model(OblGlobeView *self) {
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    g_autofree char *description = obl_globe_description(solution);
    obl_set_accessible_description(self->area, description);
    OblGeodetic point = solution->geodetic, before = self->followed;
    self->followed = point;
    if (self->context.camera->zoom == 0)
        *self->context.camera = obl_camera_facing(point);
    else if ((point.lat != before.lat || point.lon != before.lon || point.h != before.h) &&
             !self->placing)
        obl_globe_view_follow_point(self);
    obl_globe_view_update_readout(self);
}

static void follow_settings(OblGlobeView *self) {
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    obl_globe_view_update_readout(self);
}

/* Above the plan, the globe leaves room at its top rather than at its side. */
static void on_turned(OblGlobeView *self) {
    bool is_stacked =
        gtk_orientable_get_orientation(GTK_ORIENTABLE(self)) == GTK_ORIENTATION_VERTICAL;
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->tools), is_stacked
                                                                    ? GTK_ORIENTATION_HORIZONTAL
                                                                    : GTK_ORIENTATION_VERTICAL);
    int tools_width;
    gtk_widget_measure(self->tools, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &tools_width, NULL, NULL);
    gtk_widget_set_margin_end(GTK_WIDGET(self->readout), tools_width);
}

static gboolean obl_globe_view_grab_focus(GtkWidget *widget) {
    return gtk_widget_grab_focus(GTK_WIDGET(OBL_GLOBE_VIEW(widget)->area));
}

static void obl_globe_view_dispose(GObject *object) {
    OblGlobeView *self = OBL_GLOBE_VIEW(object);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_object(&self->flight);
    g_clear_object(&self->zooming);
    G_OBJECT_CLASS(obl_globe_view_parent_class)->dispose(object);
}

static void obl_globe_view_class_init(OblGlobeViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_globe_view_dispose;
    widget_class->grab_focus = obl_globe_view_grab_focus;
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("globe/globe-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblGlobeView, area);
    gtk_widget_class_bind_template_child(widget_class, OblGlobeView, tools);
    gtk_widget_class_bind_template_child(widget_class, OblGlobeView, readout);
    gtk_widget_class_bind_template_child(widget_class, OblGlobeView, menu_model);
    gtk_widget_class_bind_template_callback(widget_class, obl_globe_view_fly_home);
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
    g_signal_connect(self, "notify::orientation", G_CALLBACK(on_turned), NULL);
    obl_globe_view_setup_flight(self);
    obl_globe_view_setup_pointing(self);
}

GtkWidget *obl_globe_view_new(const OblContext *context) {
    OblGlobeView *self = g_object_new(OBL_TYPE_GLOBE_VIEW, NULL);
    self->context = *context;
    gtk_box_append(GTK_BOX(self), obl_plan_area_new(context));
    obl_stack_when_slim(self);
    obl_figure_area_setup(self->area, context->model, build_scene, self);
    obl_follow(self, context->settings, "changed::flattening", G_CALLBACK(follow_settings));
    obl_follow(self, context->settings, "changed::show-geoid", G_CALLBACK(follow_settings));
    obl_follow(self->area, context->points, "changed", G_CALLBACK(gtk_widget_queue_draw));
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    return GTK_WIDGET(self);
}
