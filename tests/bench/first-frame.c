/* Preloaded into an unchanged GTK program, this ends it when its first frame has been painted. */
#include <gtk/gtk.h>
#include <unistd.h>

static void leave(void) {
    gdk_display_sync(gdk_display_get_default());
    _exit(0);
}

static gboolean on_map(GSignalInvocationHint *hint, guint count, const GValue *values,
                       gpointer data) {
    GtkWidget *widget = g_value_get_object(values);
    if (GTK_IS_WINDOW(widget))
        g_signal_connect(gtk_widget_get_frame_clock(widget), "after-paint", leave, NULL);
    return !GTK_IS_WINDOW(widget);
}

/* Stands in for GTK's function of this name, which both programs call. */
void gtk_window_present(GtkWindow *window) {
    g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, on_map, NULL, NULL);
    gtk_widget_set_visible(GTK_WIDGET(window), TRUE);
}
