/* A remark beside a view, which takes a few lines however long it is. A button opens all of it. */
#pragma once

#include <gtk/gtk.h>

#define OBL_TYPE_NOTICE (obl_notice_get_type())
G_DECLARE_FINAL_TYPE(OblNotice, obl_notice, OBL, NOTICE, GtkBox)

/* The button for `action` stands beside the text, or in a narrow window under the whole text.
 * `tooltip` may be NULL. */
void obl_notice_offer(OblNotice *self, const char *label, const char *action, const char *tooltip);

/* Plain text. The notice is hidden while `text` is NULL; `caution` may be NULL too. */
void obl_notice_show(OblNotice *self, const char *text, const char *caution);
