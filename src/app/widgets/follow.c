#include "follow.h"

typedef struct {
    GtkWidget *widget;
    void (*update)(GtkWidget *widget);
    bool behind;
} Follower;

/* GTK offers screen readers the pages that are out of sight too. What they hold there is out of
 * date, and may be an answer that has since been hidden. */
static void catch_up(Follower *follower) {
    if (!follower->behind)
        return;
    gboolean is_in_sight = gtk_widget_get_mapped(follower->widget);
    gtk_accessible_update_state(GTK_ACCESSIBLE(follower->widget), GTK_ACCESSIBLE_STATE_HIDDEN,
                                !is_in_sight, -1);
    if (!is_in_sight)
        return;
    follower->behind = false;
    follower->update(follower->widget);
}

static void fall_behind(Follower *follower) {
    follower->behind = true;
    catch_up(follower);
}

static void free_follower(gpointer follower, GClosure *closure) {
    g_free(follower);
}

void obl_follow(gpointer widget, gpointer source, const char *signal, GCallback update) {
    Follower *follower = g_new(Follower, 1);
    *follower = (Follower){widget, (void (*)(GtkWidget *))update, false};
    GClosure *closure = g_cclosure_new_swap(G_CALLBACK(fall_behind), follower, NULL);
    g_object_watch_closure(widget, closure);
    g_signal_connect_closure(source, signal, closure, FALSE);
    g_signal_connect_data(widget, "map", G_CALLBACK(catch_up), follower, free_follower,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    follower->update(widget);
}

GCancellable *obl_renew_cancellable(GCancellable **cancellable) {
    g_cancellable_cancel(*cancellable);
    g_clear_object(cancellable);
    return *cancellable = g_cancellable_new();
}
