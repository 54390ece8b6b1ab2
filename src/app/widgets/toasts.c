#include "toasts.h"

#include <glib/gi18n.h>

#define TOAST_KEY "obl-toast"
#define SETTLED_KEY "obl-settled"

/* libadwaita 1.2 uses freed memory if a toast is dismissed while it still slides in. So a toast is
 * changed in place until it has been on the screen this long. */
#define SETTLING_US (500 * G_TIME_SPAN_MILLISECOND)

static void forget_toast(GObject *overlay, AdwToast *toast) {
    if (g_object_get_data(overlay, TOAST_KEY) == toast)
        g_object_set_data(overlay, TOAST_KEY, NULL);
}

static bool has_settled(AdwToast *toast) {
    return g_get_monotonic_time() > *(gint64 *)g_object_get_data(G_OBJECT(toast), SETTLED_KEY);
}

static void offer_undo(AdwToast *toast, const char *action) {
    adw_toast_set_button_label(toast, action ? _("Undo") : NULL);
    adw_toast_set_action_name(toast, action);
}

void obl_toast(gpointer widget, const char *text, const char *undo_action) {
    AdwToastOverlay *overlay =
        ADW_TOAST_OVERLAY(gtk_widget_get_ancestor(widget, ADW_TYPE_TOAST_OVERLAY));
    AdwToast *previous = g_object_get_data(G_OBJECT(overlay), TOAST_KEY);
    if (previous && !has_settled(previous)) {
        gtk_label_set_text(GTK_LABEL(adw_toast_get_custom_title(previous)), text);
        offer_undo(previous, undo_action);
        return;
    }
    if (previous)
        adw_toast_dismiss(previous);

    /* A label of its own wraps, and takes no markup. */
    AdwToast *toast = adw_toast_new("");
    gint64 settled = g_get_monotonic_time() + SETTLING_US;
    adw_toast_set_custom_title(toast,
                               g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE,
                                            "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                            60, "margin-top", 4, "margin-bottom", 4, NULL));
    adw_toast_set_timeout(toast, 4 + (guint)g_utf8_strlen(text, -1) / 20);
    offer_undo(toast, undo_action);
    g_object_set_data_full(G_OBJECT(toast), SETTLED_KEY, g_memdup2(&settled, sizeof settled),
                           g_free);
    g_object_set_data(G_OBJECT(overlay), TOAST_KEY, toast);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(forget_toast), overlay,
                            G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(overlay, toast);
}

void obl_withdraw_toast(AdwToastOverlay *overlay, const char *undo_action) {
    AdwToast *toast = g_object_get_data(G_OBJECT(overlay), TOAST_KEY);
    if (!toast || g_strcmp0(adw_toast_get_action_name(toast), undo_action) != 0)
        return;
    if (has_settled(toast))
        adw_toast_dismiss(toast);
    else
        offer_undo(toast, NULL);
}

void obl_toast_saved(gpointer widget, const char *path, const char *remark, const GError *error) {
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *saved = g_strdup_printf(_("Saved as %s"), name);
    g_autofree char *text = g_strjoin("\n", saved, remark, NULL);
    obl_toast(widget, error ? error->message : text, NULL);
}
