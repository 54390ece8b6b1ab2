#include "globe-view-private.h"

#include "clipboard.h"
#include "display-numbers.h"
#include "editing.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

static int decimals_of(const OblGlobeGeometry *geometry) {
    return (int)lround(-log10(obl_globe_resolution(geometry)));
}

static OblGeodetic rounded(const OblGlobeGeometry *geometry, OblGeodetic place) {
    double steps = pow(10, decimals_of(geometry));
    return (OblGeodetic){round(place.lat * steps) / steps + 0.0,
                         round(place.lon * steps) / steps + 0.0, 0};
}

/* The user's, with no more digits than a pixel is worth. A metre is the fifth decimal of a degree.
 */
static OblFormat format_for(OblGlobeView *self, const OblGlobeGeometry *geometry) {
    OblFormat format = *obl_model_get_format(self->context.model);
    format.precision = MAX(decimals_of(geometry) - 5, 0);
    return format;
}

static char *place_text(OblGlobeView *self, const OblGlobeGeometry *geometry, OblGeodetic place) {
    OblFormat format = format_for(self, geometry);
    OblProse texts[2];
    place = rounded(geometry, place);
    for (int i = 0; i < 2; i++) {
        double value = i == 0 ? place.lat : place.lon;
        texts[i] =
            format.angles == OBL_UNIT_DEG
                ? obl_prose_degrees(value, decimals_of(geometry))
                : obl_prose_value(i == 0 ? OBL_KIND_LATITUDE : OBL_KIND_LONGITUDE, value, &format);
    }
    return g_strdup_printf("φ\u00a0%s\u2003λ\u00a0%s", texts[0].text, texts[1].text);
}

void obl_globe_view_update_readout(OblGlobeView *self) {
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    OblXY pixel = self->has_sight ? obl_globe_middle(&geometry) : self->pointer;
    OblGeodetic place;
    if (self->menu && gtk_widget_get_visible(self->menu))
        return;
    /* A drag keeps the place that it took hold of: new text lays the whole window out again. */
    if (self->dragging && self->grab == OBL_GRAB_GLOBE)
        return;
    bool is_shown = self->drawn.projection.scale > 0 && !isnan(pixel.x) &&
                    obl_globe_pick(&geometry, pixel, &place);
    gtk_widget_set_visible(GTK_WIDGET(self->readout), is_shown);
    if (!is_shown)
        return;
    g_autofree char *angles = place_text(self, &geometry, place);
    g_autoptr(GString) text = g_string_new(angles);
    OblGlobeOptions options = obl_globe_options(&self->context);
    double undulation;
    if (options.shows_geoid && (options.geoid || geometry.stage.ellipsoid.body == OBL_BODY_EARTH) &&
        obl_geoid_at(options.geoid, place.lat, place.lon, &undulation, NULL))
        g_string_append_printf(
            text, "\u2003%s\u00a0%s", _("geoid"),
            obl_prose_metres(undulation, CLAMP(decimals_of(&geometry) - 1, 0, 2)).text);
    if (!g_str_equal(text->str, gtk_label_get_text(self->readout)))
        gtk_label_set_text(self->readout, text->str);
}

void obl_globe_view_set_sight(OblGlobeView *self, bool has_sight) {
    if (has_sight != self->has_sight)
        gtk_widget_queue_draw(GTK_WIDGET(self->area));
    self->has_sight = has_sight;
    obl_globe_view_update_readout(self);
}

void obl_globe_view_place(OblGlobeView *self, bool is_origin, OblGeodetic place,
                          gconstpointer editor) {
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    place = rounded(&geometry, place);
    self->placing = true;
    obl_model_move_over(self->context.model, is_origin, place.lat, place.lon, editor);
    self->placing = false;
}

static void place_point(GSimpleAction *action, GVariant *parameter, gpointer view) {
    obl_globe_view_place(view, false, ((OblGlobeView *)view)->chosen, NULL);
}

static void place_origin(GSimpleAction *action, GVariant *parameter, gpointer view) {
    obl_globe_view_place(view, true, ((OblGlobeView *)view)->chosen, NULL);
}

static void copy(GSimpleAction *action, GVariant *parameter, gpointer view) {
    OblGlobeView *self = view;
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    OblGeodetic place = rounded(&geometry, self->chosen);
    OblFormat format = format_for(self, &geometry);
    char lat[OBL_VALUE_SIZE], lon[OBL_VALUE_SIZE];
    obl_write_value(lat, OBL_KIND_LATITUDE, place.lat, &format);
    obl_write_value(lon, OBL_KIND_LONGITUDE, place.lon, &format);
    g_autofree char *text = g_strjoin(" ", lat, lon, NULL),
                    *message = g_strdup_printf(_("Copied %s"), text);
    obl_copy(self, text, message);
}

static bool choose(OblGlobeView *self, OblXY pixel) {
    OblGlobeGeometry geometry = obl_globe_view_geometry(self);
    return self->drawn.projection.scale > 0 && obl_globe_pick(&geometry, pixel, &self->chosen);
}

static bool open_menu(OblGlobeView *self, OblXY pixel) {
    if (!choose(self, pixel))
        return false;
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
    if (!self->menu) {
        self->menu = gtk_popover_menu_new_from_model(self->menu_model);
        g_object_set(self->menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
        gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
        /* GTK would give the focus to the window's first control. */
        g_signal_connect_object(self->menu, "closed", G_CALLBACK(gtk_widget_grab_focus), self->area,
                                G_CONNECT_SWAPPED);
    }
    double zoom = obl_widget_zoom(GTK_WIDGET(self->area)), x, y;
    gtk_widget_translate_coordinates(GTK_WIDGET(self->area), GTK_WIDGET(self), pixel.x * zoom,
                                     pixel.y * zoom, &x, &y);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
    return true;
}

static void on_held(GtkGesture *gesture, double x, double y, OblGlobeView *self) {
    if (open_menu(self, obl_figure_area_locate(self->area, x, y)))
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void on_pressed(GtkGesture *gesture, int n_presses, double x, double y, OblGlobeView *self) {
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
    if (button == GDK_BUTTON_SECONDARY)
        on_held(gesture, x, y, self);
    else if (button == GDK_BUTTON_PRIMARY && n_presses == 2 &&
             choose(self, obl_figure_area_locate(self->area, x, y)))
        place_point(NULL, NULL, self);
}

static gboolean on_key_pressed(OblGlobeView *self, guint key, guint code,
                               GdkModifierType modifiers) {
    bool is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter,
         is_menu = key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers & GDK_SHIFT_MASK),
         had_sight = self->has_sight;
    if (key == GDK_KEY_Escape && had_sight) {
        obl_globe_view_set_sight(self, false);
        return TRUE;
    }
    if (!is_enter && !is_menu)
        return FALSE;
    obl_globe_view_set_sight(self, true);
    /* Nothing is placed before the user has seen where. */
    if (is_menu)
        open_menu(self, obl_globe_middle(&self->drawn));
    else if (had_sight && choose(self, obl_globe_middle(&self->drawn)))
        obl_globe_view_place(self, modifiers & GDK_CONTROL_MASK, self->chosen, NULL);
    return TRUE;
}

static void on_motion(OblGlobeView *self, double x, double y) {
    OblXY before = self->pointer;
    self->pointer = obl_figure_area_locate(self->area, x, y);
    /* GTK repeats the last motion whenever the layout changes. */
    obl_globe_view_set_sight(self,
                             self->has_sight && !(obl_xy_distance(before, self->pointer) > 0));
}

static void on_leave(OblGlobeView *self) {
    self->pointer = (OblXY){NAN, NAN};
    obl_globe_view_update_readout(self);
}

void obl_globe_view_setup_pointing(OblGlobeView *self) {
    static const GActionEntry ACTIONS[] = {
        {"place-point", place_point}, {"place-origin", place_origin}, {"copy", copy}};
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "globe", G_ACTION_GROUP(actions));
    self->pointer = (OblXY){NAN, NAN};

    GtkEventController *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", 0, NULL),
                       *hold = g_object_new(GTK_TYPE_GESTURE_LONG_PRESS, "touch-only", TRUE, NULL),
                       *keys = gtk_event_controller_key_new(),
                       *motion = gtk_event_controller_motion_new();
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect(hold, "pressed", G_CALLBACK(on_held), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    GtkEventController *controllers[] = {click, hold, keys, motion};
    for (size_t i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(GTK_WIDGET(self->area), controllers[i]);
}
