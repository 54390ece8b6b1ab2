/* Keeps the window's size and zoom in the settings. */
#include "window-private.h"

#define SAVE_DELAY_MS 500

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

/* libadwaita's style classes that do not inherit their size. */
static const struct {
    const char *name;
    int points;
} FIXED_SIZES[] = {{"heading", 11}, {"body", 11},    {"caption", 9},  {"caption-heading", 9},
                   {"title-1", 20}, {"title-2", 15}, {"title-3", 15}, {"title-4", 13}};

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
    g_autoptr(GString) css = g_string_new(NULL);
    g_string_printf(css, "toastoverlay, headerbar popover { font-size: %d%%; }", percent);
    for (size_t i = 0; i < G_N_ELEMENTS(FIXED_SIZES); i++)
        g_string_append_printf(css, "toastoverlay .%s { font-size: calc(%dpt * %d / 100); }",
                               FIXED_SIZES[i].name, FIXED_SIZES[i].points, percent);
    gtk_css_provider_load_from_data(self->zoom_style, css->str, -1);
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
    obl_window_adapt(self, width, height);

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
