/* Hands text and files to the panes and the views. */
#include "window-private.h"

#include "paste.h"
#include "points-view.h"
#include "toasts.h"

#include <glib/gi18n.h>

void obl_window_paste(OblWindow *self, const char *text) {
    obl_paste_position(GTK_WIDGET(self->panes), self->context.model, text, NULL);
}

void obl_window_open(OblWindow *self, GFile *file) {
    const char *path = g_file_peek_path(file);
    if (path && g_regex_match_simple("\\.prj$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        obl_window_open_grid(self, path);
    else if (path &&
             g_regex_match_simple("\\.(gtx|tiff?)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        obl_window_open_geoid(self, path);
    else if (path)
        obl_points_view_open(OBL_POINTS_VIEW(obl_window_show_view(self, "points")), path);
    else
        obl_toast(self->panes, _("Only files on this computer can be used"), NULL);
}
