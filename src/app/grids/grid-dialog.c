#include "grid-dialog.h"

#include "toasts.h"

#include <glib/gi18n.h>

typedef struct {
    OblGridFunc receive;
    gpointer data;
} Request;

static void on_activate(GtkEditable *entry, Request *request) {
    GtkWindow *dialog = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(entry)));
    const OblGrid *grid = obl_grid_find(gtk_editable_get_text(entry), NULL);
    if (!grid)
        return;
    request->receive(grid, false, grid->unit, request->data);
    gtk_window_destroy(dialog);
}

void obl_ask_for_grid(GtkWidget *parent, OblModel *model, const double *numbers,
                      OblGridFunc receive, gpointer data) {
    GtkWidget *entry = gtk_entry_new();
    GtkWindow *dialog =
        g_object_new(GTK_TYPE_WINDOW, "title", _("Choose a Grid"), "modal", TRUE, "transient-for",
                     gtk_widget_get_root(parent), "child", entry, NULL);
    Request *request = g_memdup2(&(Request){receive, data}, sizeof(Request));
    g_object_set_data_full(G_OBJECT(dialog), "request", request, g_free);
    g_signal_connect(entry, "activate", G_CALLBACK(on_activate), request);
    gtk_window_present(dialog);
}
