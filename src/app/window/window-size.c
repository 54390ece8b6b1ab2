/* The window's size, its zoom, and the tighter layout of small windows. */
#include "window-private.h"

#include "figure-area.h"
#include "widget-setters.h"

/* Pixels at the usual text size, below which the roomy layout no longer fits. */
#define ROOMY_WIDTH 1120
#define ROOMY_HEIGHT 700

/* Likewise, where the panes no longer fit beside a view, and where a view has one column. */
#define BESIDE_WIDTH 760
#define SLIM_VIEW_WIDTH 420

#define PANES_WIDTH 340
#define TAB_BAR_HEIGHT 48
#define SLIM_DETAILS_HEIGHT 190

#define SAVE_DELAY_MS 500

void obl_window_fit_details(OblWindow *self) {
    if (!self->details)
        return;
    bool slim = gtk_widget_has_css_class(GTK_WIDGET(self), "slim");
    obl_details_set_narrow(self->details, gtk_widget_has_css_class(GTK_WIDGET(self), "narrow"),
                           slim);
    g_object_set(self->details_holder, "vscrollbar-policy",
                 slim ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER, "min-content-height",
                 slim ? SLIM_DETAILS_HEIGHT : -1, NULL);
}

static void adapt(OblWindow *self, int width, int height) {
    double zoom = obl_widget_zoom(GTK_WIDGET(self->toasts));
    bool has_room = width >= BESIDE_WIDTH * obl_widget_zoom(GTK_WIDGET(self));
    adw_leaflet_set_can_unfold(self->leaflet, has_room);
    /* Enlarged text can make the leaflet fold in a wider window. */
    obl_window_take_turns(self, !has_room || adw_leaflet_get_folded(self->leaflet));

    bool beside = has_room && g_settings_get_boolean(self->context.settings, "panes-beside");
    double view_width = width / zoom - (beside ? PANES_WIDTH : 0);
    obl_set_css_class(self, "compact",
                      height - (has_room ? 0 : TAB_BAR_HEIGHT) < ROOMY_HEIGHT * zoom);
    obl_set_css_class(self, "narrow", view_width < ROOMY_WIDTH - PANES_WIDTH);
    obl_set_css_class(self, "slim", view_width < SLIM_VIEW_WIDTH);
    obl_window_fit_details(self);
    adw_view_switcher_set_policy(self->switcher,
                                 width < ROOMY_WIDTH * obl_widget_zoom(GTK_WIDGET(self))
                                     ? ADW_VIEW_SWITCHER_POLICY_NARROW
                                     : ADW_VIEW_SWITCHER_POLICY_WIDE);
}

static gboolean adapt_to_allocation(gpointer data) {
    OblWindow *self = data;
    self->adapt_source = 0;
    adapt(self, gtk_widget_get_width(data), gtk_widget_get_height(data));
    return G_SOURCE_REMOVE;
}

void obl_window_size_changed(OblWindow *self) {
    if (!self->adapt_source && gtk_widget_get_width(GTK_WIDGET(self)) > 0)
        self->adapt_source = g_idle_add(adapt_to_allocation, self);
}

static gboolean save_size(gpointer data) {
    OblWindow *self = data;
    int width, height;
    self->save_source = 0;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set(self->context.settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean(self->context.settings, "maximized",
                           gtk_window_is_maximized(GTK_WINDOW(self)));
    return G_SOURCE_REMOVE;
}

static void schedule_save(OblWindow *self) {
    if (!self->save_source)
        self->save_source = g_timeout_add(SAVE_DELAY_MS, save_size, self);
}

static void apply_zoom(OblWindow *self) {
    int percent = (int)(g_settings_get_double(self->context.settings, "zoom") * 100 + 0.5);
    if (percent == 100 && !self->zoom_style)
        return;
    if (!self->zoom_style) {
        self->zoom_style = gtk_css_provider_new();
        gtk_style_context_add_provider_for_display(gtk_widget_get_display(GTK_WIDGET(self)),
                                                   GTK_STYLE_PROVIDER(self->zoom_style),
                                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
    /* The header bar keeps its size, so that the window still fits the screen. */
    g_autofree char *css =
        g_strdup_printf("toastoverlay, headerbar popover { font-size: %d%%; }", percent);
    gtk_css_provider_load_from_data(self->zoom_style, css, -1);
}

void obl_window_restore_size(OblWindow *self) {
    GSettings *settings = self->context.settings;
    int width, height;
    g_settings_get(settings, "window-size", "(ii)", &width, &height);
    if (width < 300 || height < 200 || width > 16000 || height > 16000) {
        g_autoptr(GVariant) fallback = g_settings_get_default_value(settings, "window-size");
        g_variant_get(fallback, "(ii)", &width, &height);
    }
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_settings_get_boolean(settings, "maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
    g_signal_connect_object(settings, "changed::zoom", G_CALLBACK(apply_zoom), self,
                            G_CONNECT_SWAPPED);
    apply_zoom(self);
    adapt(self, width, height);

    g_signal_connect(self, "notify::default-width", G_CALLBACK(schedule_save), NULL);
    g_signal_connect(self, "notify::default-height", G_CALLBACK(schedule_save), NULL);
    g_signal_connect(self, "notify::maximized", G_CALLBACK(schedule_save), NULL);
}

void obl_window_release_size(OblWindow *self) {
    g_signal_handlers_disconnect_by_func(self, schedule_save, NULL);
    g_clear_handle_id(&self->adapt_source, g_source_remove);
    if (self->save_source) {
        g_source_remove(self->save_source);
        save_size(self);
    }
    if (self->zoom_style)
        gtk_style_context_remove_provider_for_display(gdk_display_get_default(),
                                                      GTK_STYLE_PROVIDER(self->zoom_style));
    g_clear_object(&self->zoom_style);
}
