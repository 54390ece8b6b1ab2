#include "globe-view-private.h"

#include "degrees.h"

#include <math.h>

#define NOTCH 1.5 /* the zoom of one notch of the wheel */
#define NOTCH_MS 160
#define SHORTEST_FLIGHT_MS 450
#define FLIGHT_MS_TO_A_DECADE 260
#define KEY_STEP 48.0 /* pixels */

void obl_globe_view_set_camera(OblGlobeView *self, OblCamera camera) {
    camera.lon = obl_wrap_longitude(camera.lon);
    *self->context.camera = camera;
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    obl_globe_view_update_readout(self);
}

static bool is_playing(AdwAnimation *animation) {
    return adw_animation_get_state(animation) == ADW_ANIMATION_PLAYING;
}

void obl_globe_view_take_camera(OblGlobeView *self) {
    if (is_playing(self->flight))
        adw_animation_pause(self->flight);
    if (is_playing(self->zooming))
        adw_animation_pause(self->zooming);
    self->from = obl_globe_options(&self->context).camera;
}

void obl_globe_view_hold(OblGlobeView *self, OblXY pixel) {
    obl_globe_view_take_camera(self);
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    self->anchor = obl_globe_anchor(&geometry, obl_model_get_solution(self->context.model),
                                    obl_globe_options(&self->context).marks, pixel);
    self->from.height = geometry.camera.height;
    self->glide_from = self->glide_to = self->anchor.pixel;
}

void obl_globe_view_zoom_to(OblGlobeView *self, double zoom) {
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    geometry.camera.height = self->from.height;
    obl_globe_view_set_camera(self, obl_camera_holding(&geometry, self->anchor, zoom));
}

static void glide(double share, gpointer data) {
    OblGlobeView *self = data;
    self->anchor.pixel = obl_xy_between(self->glide_from, self->glide_to, share);
    obl_globe_view_zoom_to(self, self->from.zoom * pow(self->to.zoom / self->from.zoom, share));
}

void obl_globe_view_zoom_at(OblGlobeView *self, OblXY pixel, double notches, double centring) {
    if (self->drawn.projection.scale <= 0 || self->dragging)
        return;
    double zoom = is_playing(self->zooming) ? self->to.zoom : self->context.camera->zoom;
    obl_globe_view_hold(self, pixel);
    self->glide_to = obl_xy_between(self->glide_from, obl_globe_middle(&self->drawn), centring);
    self->to.zoom = CLAMP(zoom * pow(NOTCH, notches), OBL_LEAST_ZOOM, OBL_MOST_ZOOM);
    /* A touchpad's small steps are smooth as they come. */
    if (fabs(notches) < 0.5)
        obl_globe_view_zoom_to(self, self->to.zoom);
    else
        adw_animation_play(self->zooming);
}

void obl_globe_view_step(OblGlobeView *self, int up, int right) {
    obl_globe_view_take_camera(self);
    OblCamera camera = self->from;
    if (obl_camera_orbits(camera) || self->drawn.projection.scale <= 0) {
        camera.lat = CLAMP(camera.lat + up * 10 / camera.zoom, -90, 90);
        camera.lon += right * 10 / camera.zoom;
    } else {
        OblGlobeGeometry geometry = obl_globe_view_geometry(self);
        OblAnchor anchor = {.pixel = obl_globe_middle(&geometry)};
        obl_globe_pick(&geometry, obl_xy_along(anchor.pixel, (OblXY){right, -up}, KEY_STEP),
                       &anchor.place);
        camera = obl_camera_holding(&geometry, anchor, camera.zoom);
    }
    obl_globe_view_set_camera(self, camera);
}

static void fly(double share, gpointer data) {
    OblGlobeView *self = data;
    double a = obl_model_get_solution(self->context.model)->ellipsoid.a;
    obl_globe_view_set_camera(self, obl_camera_between(self->from, self->to, a, share));
}

static void fly_to(OblGlobeView *self, OblCamera camera) {
    obl_globe_view_take_camera(self);
    self->to = camera;
    double halfway =
               obl_camera_between(self->from, camera,
                                  obl_model_get_solution(self->context.model)->ellipsoid.a, 0.5)
                   .zoom,
           decades = fabs(log10(self->from.zoom / halfway)) + fabs(log10(camera.zoom / halfway));
    adw_timed_animation_set_duration(ADW_TIMED_ANIMATION(self->flight),
                                     SHORTEST_FLIGHT_MS + (guint)(FLIGHT_MS_TO_A_DECADE * decades));
    adw_animation_play(self->flight);
}

void obl_globe_view_fly_home(OblGlobeView *self) {
    obl_globe_view_set_sight(self, false);
    fly_to(self, obl_camera_facing(obl_model_get_solution(self->context.model)->geodetic));
}

void obl_globe_view_fly_to_point(OblGlobeView *self) {
    obl_globe_view_set_sight(self, false);
    fly_to(self, obl_camera_visiting(obl_model_get_solution(self->context.model)));
}

void obl_globe_view_follow_point(OblGlobeView *self) {
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    bool is_flying = is_playing(self->flight);
    if (!is_flying &&
        (self->drawn.projection.scale > 0 ? obl_globe_shows(&geometry, solution->geodetic)
                                          : geometry.camera.zoom <= 1))
        return;
    double zoom = is_flying ? self->to.zoom : geometry.camera.zoom;
    OblCamera camera =
        zoom < 1.4 ? obl_camera_facing(solution->geodetic) : obl_camera_visiting(solution);
    if (camera.zoom > 1)
        camera.zoom = zoom;
    fly_to(self, camera);
}

void obl_globe_view_setup_flight(OblGlobeView *self) {
    self->flight = adw_timed_animation_new(GTK_WIDGET(self), 0, 1, SHORTEST_FLIGHT_MS,
                                           adw_callback_animation_target_new(fly, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->flight), ADW_EASE_IN_OUT_SINE);
    self->zooming = adw_timed_animation_new(GTK_WIDGET(self), 0, 1, NOTCH_MS,
                                            adw_callback_animation_target_new(glide, self, NULL));
}
