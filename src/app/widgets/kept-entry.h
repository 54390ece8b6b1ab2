/* An entry for one of the texts of entered-text.h. */
#pragma once

#include <gtk/gtk.h>

void obl_keep_entry(GtkEditable *entry, GSettings *settings, const char *key);
