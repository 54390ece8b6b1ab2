#include "paste.h"

#include "editing.h"
#include "toasts.h"

#include <glib/gi18n.h>

/* Two lines of numbers, or one under a header with tabs, as from a spreadsheet. */
static bool has_several_rows(const char *text) {
    int n_rows = 0, n_numbers = 0;
    for (const char *at = text; *at && n_rows < 2; at++) {
        if (*at == '\n' || *at == '\r')
            n_numbers = 0;
        else if (g_ascii_isdigit(at[0]) && !g_ascii_isdigit(at[1]) && at[1] != '.')
            n_rows += ++n_numbers == 2;
    }
    bool has_header = text[strcspn(text, "\t\n0123456789")] == '\t' &&
                      text[strcspn(text, "\n0123456789")] == '\n';
    return n_rows + has_header >= 2 && g_utf8_validate(text, -1, NULL);
}

void obl_paste_position(GtkWidget *widget, OblModel *model, const char *text, const OblSlot *slot) {
    OblReading reading;
    g_autoptr(GError) error = NULL;
    if (!obl_read_pasted(model, text, slot, &reading, &error)) {
        if (has_several_rows(text))
            gtk_widget_activate_action(widget, "win.paste-rows", "s", text);
        else
            obl_toast(widget, error->message, NULL);
        return;
    }
    bool is_origin = slot && slot->is_origin;
    guint revision = obl_model_get_revision(model);
    if (is_origin)
        obl_model_set_origin(model, &reading, NULL);
    else
        obl_model_set_point(model, &reading, NULL);
    if (!is_origin && obl_frame_is_local(reading.position.frame))
        gtk_widget_activate_action(widget, "win.local-frame", "s",
                                   obl_frame_id(reading.position.frame));

    g_autofree char *form = obl_reading_describe(&reading);
    g_autofree char *notes = obl_reading_notes_text(&reading, ~0u);
    g_autofree char *how = is_origin ? g_strdup_printf(_("Origin read as %s."), form)
                                     : g_strdup_printf(_("Read as %s."), form);
    g_autofree char *message = g_strjoin(" ", how, notes, NULL);
    obl_toast(widget, message, revision == obl_model_get_revision(model) ? NULL : "win.undo-step");
}
