#include "toasts.h"
#include "figure-area.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define TOAST_KEY "obl-toast"
#define YIELDING_KEY "obl-yielding"
#define FADE_MS 300
#define ANIMATIONS "gtk-enable-animations"

static GtkWidget *yielding_to(AdwToastOverlay *overlay) {
    GtkWidget *chosen = g_object_get_data(G_OBJECT(overlay), YIELDING_KEY);
    return chosen ? chosen : adw_toast_overlay_get_child(overlay);
}

/* The newest toast is the overlay's last child. */
static int toast_height(GtkWidget *overlay) {
    GtkWidget *toast = gtk_widget_get_last_child(overlay);
    int least, width, height;
    gtk_widget_measure(toast, GTK_ORIENTATION_HORIZONTAL, -1, &least, &width, NULL, NULL);
    gtk_widget_measure(toast, GTK_ORIENTATION_VERTICAL,
                       MAX(MIN(width, gtk_widget_get_width(overlay)), least), NULL, &height, NULL,
                       NULL);
    return height;
}

/* As far as the content can spare it: the window must not grow. */
static void make_room(AdwToastOverlay *overlay) {
    GtkWidget *content = yielding_to(overlay);
    int room = 0, least;
    if (g_object_get_data(G_OBJECT(overlay), TOAST_KEY)) {
        gtk_widget_measure(content, GTK_ORIENTATION_VERTICAL, -1, &least, NULL, NULL, NULL);
        int spare = gtk_widget_get_height(GTK_WIDGET(overlay)) - least +
                    gtk_widget_get_margin_bottom(content);
        room = MAX(MIN(toast_height(GTK_WIDGET(overlay)), spare), 0);
    }
    gtk_widget_set_margin_bottom(content, room);
}

static bool is_dragging(GtkWidget *widget) {
    GtkNative *native = gtk_widget_get_native(widget);
    GdkSurface *surface = native ? gtk_native_get_surface(native) : NULL;
    GdkSeat *seat = gdk_display_get_default_seat(gtk_widget_get_display(widget));
    GdkModifierType held = 0;
    if (surface && seat && gdk_seat_get_pointer(seat))
        gdk_surface_get_device_position(surface, gdk_seat_get_pointer(seat), NULL, NULL, &held);
    return held & GDK_BUTTON1_MASK;
}

/* A figure must not change its size under the pointer that drags in it. */
static gboolean take_room_back(gpointer overlay) {
    if (!gtk_widget_get_realized(overlay))
        return G_SOURCE_REMOVE;
    if (is_dragging(overlay))
        return G_SOURCE_CONTINUE;
    make_room(overlay);
    return G_SOURCE_REMOVE;
}

static void forget_toast(GObject *overlay, AdwToast *toast) {
    if (g_object_get_data(overlay, TOAST_KEY) != toast)
        return;
    g_object_set_data(overlay, TOAST_KEY, NULL);
    GSource *timer = g_timeout_source_new(FADE_MS);
    g_source_set_closure(timer, g_cclosure_new_object(G_CALLBACK(take_room_back), overlay));
    g_source_attach(timer, NULL);
    g_source_unref(timer);
}

/* libadwaita 1.2 frees a dismissed toast once it has faded, though it may still be sliding in, and
 * then uses the freed memory. A quick click or a pause between two frames is enough for that, so a
 * toast must never slide. */
static void add_without_sliding(AdwToastOverlay *overlay, AdwToast *toast) {
    GtkSettings *settings = gtk_widget_get_settings(GTK_WIDGET(overlay));
    gboolean animates;
    g_object_get(settings, ANIMATIONS, &animates, NULL);
    if (animates)
        g_object_set(settings, ANIMATIONS, FALSE, NULL);
    adw_toast_overlay_add_toast(overlay, toast);
    if (animates)
        gtk_settings_reset_property(settings, ANIMATIONS);
}

/* Pixels at the usual text size. */
static int room_in(GtkWidget *overlay) {
    int width = (int)(gtk_widget_get_width(overlay) / obl_widget_zoom(overlay)), height;
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(overlay));
    if (width == 0)
        gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
    return width - (obl_window_has_class(overlay, "beside") ? OBL_PANES_WIDTH : 0);
}

/* A label of its own wraps, and takes no markup. A toast is as wide as that would like to be, even
 * in a window that is narrower. */
static GtkWidget *new_label(const char *text, int room) {
    enum { MARGINS = 80, CHARACTER = 8, SHORTEST = 12, LONGEST = 60 };
    return g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "max-width-chars",
                        CLAMP((room - MARGINS) / CHARACTER, SHORTEST, LONGEST), "xalign", 0.0,
                        "hexpand", TRUE, "margin-top", 4, "margin-bottom", 4, NULL);
}

static GtkWidget *with_undo_icon(GtkWidget *label, AdwToast *toast) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6),
              *button =
                  g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-undo-symbolic", "tooltip-text",
                               _("Undo"), "valign", GTK_ALIGN_CENTER, "focus-on-click", FALSE,
                               "action-name", adw_toast_get_action_name(toast), NULL);
    gtk_widget_add_css_class(button, "circular");
    obl_set_accessible_name(button, _("Undo"));
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), button);
    return box;
}

/* In a narrow window, Undo is an icon, which leaves the room to the text. */
static void fill(AdwToast *toast, const char *text, int room) {
    enum { NARROW = 520, ICON = 40, BUTTON = 130 };
    if (!adw_toast_get_action_name(toast)) {
        adw_toast_set_custom_title(toast, new_label(text, room));
    } else if (room < NARROW) {
        adw_toast_set_custom_title(toast, with_undo_icon(new_label(text, room - ICON), toast));
    } else {
        adw_toast_set_custom_title(toast, new_label(text, room - BUTTON));
        adw_toast_set_button_label(toast, _("Undo"));
    }
}

void obl_toast(gpointer widget, const char *text, const char *undo_action) {
    AdwToastOverlay *overlay =
        ADW_TOAST_OVERLAY(gtk_widget_get_ancestor(widget, ADW_TYPE_TOAST_OVERLAY));
    AdwToast *previous = g_object_get_data(G_OBJECT(overlay), TOAST_KEY);
    if (previous)
        adw_toast_dismiss(previous);

    AdwToast *toast = adw_toast_new("");
    adw_toast_set_action_name(toast, undo_action);
    fill(toast, text, room_in(GTK_WIDGET(overlay)));
    adw_toast_set_timeout(toast, 4 + (guint)g_utf8_strlen(text, -1) / 20);
    g_object_set_data(G_OBJECT(overlay), TOAST_KEY, toast);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(forget_toast), overlay,
                            G_CONNECT_SWAPPED);
    add_without_sliding(overlay, toast);
    make_room(overlay);
}

void obl_toasts_displace(AdwToastOverlay *overlay, GtkWidget *content) {
    if (content != yielding_to(overlay))
        gtk_widget_set_margin_bottom(yielding_to(overlay), 0);
    g_object_set_data(G_OBJECT(overlay), YIELDING_KEY, content);
    if (g_object_get_data(G_OBJECT(overlay), TOAST_KEY))
        make_room(overlay);
}

void obl_withdraw_toast(AdwToastOverlay *overlay, const char *undo_action) {
    AdwToast *toast = g_object_get_data(G_OBJECT(overlay), TOAST_KEY);
    if (toast && g_strcmp0(adw_toast_get_action_name(toast), undo_action) == 0)
        adw_toast_dismiss(toast);
}

void obl_toast_saved(gpointer widget, const char *path, const char *remark, const GError *error) {
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *saved = g_strdup_printf(_("Saved as %s"), name);
    g_autofree char *text = g_strjoin("\n", saved, remark, NULL);
    obl_toast(widget, error ? error->message : text, NULL);
}
