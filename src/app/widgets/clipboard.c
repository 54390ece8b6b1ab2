#include "clipboard.h"

#include "toasts.h"

#include <glib/gi18n.h>

typedef struct {
    GtkWidget *widget;
    OblTextFunc receive;
} ClipboardRequest;

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data) {
    g_autofree ClipboardRequest *request = data;
    g_autoptr(GtkWidget) widget = request->widget;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_root(widget))
        return;
    if (text)
        request->receive(widget, text);
    else
        obl_toast(widget, _("The clipboard holds no text"), NULL);
}

void obl_read_clipboard(gpointer widget, OblTextFunc receive) {
    ClipboardRequest *request = g_new(ClipboardRequest, 1);
    *request = (ClipboardRequest){g_object_ref(widget), receive};
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), NULL, on_clipboard_read,
                                  request);
}

void obl_copy(gpointer widget, const char *text, const char *message) {
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    obl_toast(widget, message, NULL);
}
