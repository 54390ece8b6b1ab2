#include "kept-entry.h"

#include "entered-text.h"

#define KEY "obl-settings-key"

/* To paste the same text again is to enter it in the units shown. */
static void on_insert(GtkWidget *text, const char *inserted, int length, int *position,
                      GSettings *settings) {
    if (gtk_widget_is_focus(text))
        obl_entered_text_renew(settings, g_object_get_data(G_OBJECT(text), KEY));
}

void obl_keep_entry(GtkEditable *entry, GSettings *settings, const char *key) {
    GtkEditable *text = gtk_editable_get_delegate(entry);
    g_settings_bind(settings, key, entry, "text", G_SETTINGS_BIND_DEFAULT);
    g_object_set_data_full(G_OBJECT(text), KEY, g_strdup(key), g_free);
    g_signal_connect_object(text, "insert-text", G_CALLBACK(on_insert), settings, 0);
}
