#include "focus-keeper.h"

#define KEEPER_KEY "obl-focus-keeper"

typedef struct {
    GtkWindow *window; /* owns this keeper */
    GWeakRef before;   /* the last focus outside all popovers and their buttons */
    guint idle;
} Keeper;

static gboolean restore(gpointer data) {
    Keeper *keeper = data;
    keeper->idle = 0;
    GtkWidget *focus = gtk_window_get_focus(keeper->window);
    if ((focus && gtk_widget_get_mapped(focus)) ||
        !gtk_widget_get_mapped(GTK_WIDGET(keeper->window)))
        return G_SOURCE_REMOVE;
    g_autoptr(GtkWidget) before = g_weak_ref_get(&keeper->before);
    gtk_window_set_focus(keeper->window, NULL);
    if (!before || !gtk_widget_get_mapped(before))
        return G_SOURCE_REMOVE;
    if (GTK_IS_TEXT(before))
        gtk_text_grab_focus_without_selecting(GTK_TEXT(before));
    else
        gtk_widget_grab_focus(before);
    return G_SOURCE_REMOVE;
}

/* Later, as the menu moves the focus while it closes, but before the next key. */
static void on_closed(GtkWindow *window) {
    Keeper *keeper = g_object_get_data(G_OBJECT(window), KEEPER_KEY);
    if (!keeper->idle)
        keeper->idle = g_idle_add_full(G_PRIORITY_HIGH, restore, keeper, NULL);
}

static void on_focus_moved(GtkWindow *window, GParamSpec *property, Keeper *keeper) {
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *popover = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;
    if (popover) {
        g_signal_handlers_disconnect_by_func(popover, on_closed, window);
        g_signal_connect_object(popover, "closed", G_CALLBACK(on_closed), window,
                                G_CONNECT_SWAPPED);
        if (!gtk_widget_get_visible(popover))
            on_closed(window);
    } else if (focus && !gtk_widget_get_ancestor(focus, GTK_TYPE_MENU_BUTTON)) {
        g_weak_ref_set(&keeper->before, focus);
    }
}

static void free_keeper(gpointer data) {
    Keeper *keeper = data;
    g_clear_handle_id(&keeper->idle, g_source_remove);
    g_weak_ref_clear(&keeper->before);
    g_free(keeper);
}

void obl_keep_focus(GtkWindow *window) {
    Keeper *keeper = g_new0(Keeper, 1);
    keeper->window = window;
    g_object_set_data_full(G_OBJECT(window), KEEPER_KEY, keeper, free_keeper);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus_moved), keeper);
}
