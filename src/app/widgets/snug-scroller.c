#include "snug-scroller.h"

#include "figure-area.h"

#define MOST_KEY "obl-most-height"

static gboolean fit(GtkWidget *scroller, GdkFrameClock *clock, gpointer unused) {
    GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(scroller)),
              *content = gtk_viewport_get_child(GTK_VIEWPORT(viewport));
    int least_width, height;
    gtk_widget_measure(content, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    gtk_widget_measure(content, GTK_ORIENTATION_VERTICAL,
                       MAX(gtk_widget_get_width(gtk_widget_get_parent(scroller)), least_width),
                       &height, NULL, NULL, NULL);
    double most = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(scroller), MOST_KEY)) *
                  obl_widget_zoom(scroller);
    gtk_scrolled_window_set_min_content_height(GTK_SCROLLED_WINDOW(scroller),
                                               MIN(height, (int)most));
    return G_SOURCE_REMOVE;
}

/* In the next frame: sizes must not change while they are being allocated. */
static void fit_soon(GtkWidget *scroller) {
    gtk_widget_add_tick_callback(scroller, fit, NULL, NULL);
}

void obl_fit_scroller(GtkScrolledWindow *scroller) {
    int most = gtk_scrolled_window_get_max_content_height(scroller);
    if (most > 0) {
        g_object_set_data(G_OBJECT(scroller), MOST_KEY, GINT_TO_POINTER(most));
        gtk_scrolled_window_set_max_content_height(scroller, -1);
        g_signal_connect_object(gtk_scrolled_window_get_hadjustment(scroller), "changed",
                                G_CALLBACK(fit_soon), scroller, G_CONNECT_SWAPPED);
    }
    fit_soon(GTK_WIDGET(scroller));
}
