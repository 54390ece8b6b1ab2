#include "section-view.h"

#include "answers.h"
#include "editing.h"
#include "figure-area.h"
#include "follow.h"
#include "labels.h"
#include "shift-text.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

#define GRAB_RADIUS 18.0 /* pixels */

static const OblSlot LATITUDE = {OBL_FRAME_LLA, 0, false}, HEIGHT = {OBL_FRAME_LLA, 2, false};

struct _OblSectionView {
    GtkBox parent_instance;

    OblFigureArea *area;
    GtkWidget *slider, *shift_button;
    GtkAdjustment *flattening;
    GtkMenuButton *menu_button;
    GMenuModel *layers;

    OblContext context;
    OblSectionGeometry geometry; /* as last drawn */
    bool dragging;
    OblXY grip; /* from the pointer to the point */
};

G_DEFINE_FINAL_TYPE(OblSectionView, obl_section_view, GTK_TYPE_BOX)

OblSectionOptions obl_section_options(const OblContext *context, OblShift *shift) {
    OblSectionOptions options = {.flattening =
                                     g_settings_get_double(context->settings, "flattening"),
                                 .format = *obl_model_get_format(context->model),
                                 .symbols_only = obl_model_hides_answers(context->model),
                                 .reference = obl_model_get_reference(context->model)};
    for (int i = 0; i < OBL_LAYER_COUNT; i++) {
        g_autofree char *key = g_strconcat("show-", obl_layer_id(i), NULL);
        options.layers |= g_settings_get_boolean(context->settings, key) ? 1u << i : 0;
    }
    if (shift && g_settings_get_boolean(context->settings, "show-shift") &&
        obl_model_get_shift(context->model, shift))
        options.shift = shift;
    return options;
}

static OblScene *build_scene(gpointer owner, double width, double height) {
    OblSectionView *self = owner;
    OblShift shift;
    OblSectionOptions options = obl_section_options(&self->context, &shift);
    options.highlight = obl_model_get_highlight(self->context.model);
    if (self->dragging)
        options.held = self->geometry.viewport;
    OblScene *scene = obl_section_scene(obl_model_get_solution(self->context.model), &options,
                                        width, height, &self->geometry);
    /* Enlarged text leaves little room beside the lines; the longer search is worth it. */
    if (obl_widget_zoom(GTK_WIDGET(self)) > 1)
        obl_scene_clear_labels(scene);
    return scene;
}

static void on_drag_begin(OblSectionView *self, double x, double y) {
    OblXY pixel = obl_figure_area_locate(self->area, x, y), point = self->geometry.point;
    bool on_point = obl_xy_distance(pixel, point) <= GRAB_RADIUS;
    self->grip = on_point ? (OblXY){point.x - pixel.x, point.y - pixel.y} : (OblXY){0, 0};
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
    obl_model_end_edit(self->context.model, self);
}

static void on_drag_update(OblSectionView *self, double across, double down, GtkGestureDrag *drag) {
    OblModel *model = self->context.model;
    OblXY pixel;
    /* Moving the point would make its latitude the source, and so show it. */
    if (self->geometry.viewport.scale <= 0 || obl_model_hides_frame(model, OBL_FRAME_LLA))
        return;
    self->dragging |= obl_figure_area_locate_drag(self->area, drag, &pixel);
    if (!self->dragging)
        return;
    pixel = obl_xy_along(pixel, self->grip, 1);
    OblGeodetic point = obl_model_get_solution(model)->geodetic;
    if (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag)) & GDK_SHIFT_MASK)
        obl_model_move(model, HEIGHT,
                       obl_round_dragged(obl_section_height_at(&self->geometry, point.lat, pixel)),
                       self);
    else
        obl_model_move(model, LATITUDE,
                       round(obl_section_latitude_at(&self->geometry, point.h, pixel) * 10) / 10,
                       self);
}

static void on_drag_end(OblSectionView *self) {
    self->dragging = false;
    obl_model_end_edit(self->context.model, self);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void on_motion(OblSectionView *self, double x, double y) {
    bool on_point = obl_xy_distance(obl_figure_area_locate(self->area, x, y),
                                    self->geometry.point) <= GRAB_RADIUS;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area), self->dragging ? "grabbing"
                                                            : on_point     ? "grab"
                                                                           : NULL);
}

static gboolean on_key_pressed(OblSectionView *self, guint key, guint code,
                               GdkModifierType modifiers) {
    OblModel *model = self->context.model;
    int direction =
        (key == GDK_KEY_Up || key == GDK_KEY_Right) - (key == GDK_KEY_Down || key == GDK_KEY_Left);
    if (direction == 0 || obl_model_hides_frame(model, OBL_FRAME_LLA))
        return FALSE;
    if (modifiers & GDK_SHIFT_MASK) {
        /* A fifth at a time, as the drawing is near logarithmic. */
        double h = obl_model_get_value(model, HEIGHT);
        obl_model_move(model, HEIGHT, obl_round_dragged(h + direction * fmax(fabs(h) / 5, 1)),
                       self);
    } else {
        obl_model_step(model, LATITUDE, direction, modifiers & GDK_CONTROL_MASK, self);
    }
    return TRUE;
}

static void follow_model(OblSectionView *self) {
    const OblSolution *solution = obl_model_get_solution(self->context.model);
    OblShift shift;
    bool has_shift = obl_model_get_shift(self->context.model, &shift),
         shows_shift = has_shift && g_settings_get_boolean(self->context.settings, "show-shift");
    g_autofree char *description = obl_model_hides_answers(self->context.model)
                                       ? g_strdup(_("The answers are hidden."))
                                   : shows_shift ? obl_shift_text(&shift)
                                                 : obl_section_description(solution);
    gtk_widget_set_visible(self->shift_button, has_shift);
    gtk_widget_set_visible(GTK_WIDGET(self->menu_button), !shows_shift);
    obl_set_accessible_description(self->area, description);
    gtk_widget_set_sensitive(self->slider, solution->ellipsoid.f > 0);
}

static gboolean focus_figure(GtkWidget *view) {
    return gtk_widget_grab_focus(GTK_WIDGET(OBL_SECTION_VIEW(view)->area));
}

static void obl_section_view_class_init(OblSectionViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->grab_focus = focus_figure;
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("section/section-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblSectionView, area);
    gtk_widget_class_bind_template_child(widget_class, OblSectionView, slider);
    gtk_widget_class_bind_template_child(widget_class, OblSectionView, shift_button);
    gtk_widget_class_bind_template_child(widget_class, OblSectionView, menu_button);
    gtk_widget_class_bind_template_child(widget_class, OblSectionView, layers);
    gtk_widget_class_bind_template_child(widget_class, OblSectionView, flattening);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void obl_section_view_init(OblSectionView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    obl_set_menu_on_demand(self->menu_button, self->layers);
}

GtkWidget *obl_section_view_new(const OblContext *context) {
    OblSectionView *self = g_object_new(OBL_TYPE_SECTION_VIEW, NULL);
    self->context = *context;
    g_settings_bind(context->settings, "flattening", self->flattening, "value",
                    G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(context->settings, "show-shift", self->shift_button, "active",
                    G_SETTINGS_BIND_DEFAULT);
    obl_follow(self, context->settings, "changed::show-shift", G_CALLBACK(follow_model));
    obl_figure_area_setup(self->area, context->model, build_scene, self);
    obl_follow(self->area, context->settings, "changed", G_CALLBACK(gtk_widget_queue_draw));
    obl_follow(self, context->model, "changed", G_CALLBACK(follow_model));
    return GTK_WIDGET(self);
}
