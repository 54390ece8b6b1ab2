/* The manual and the list of keys. */
#pragma once

#include <adwaita.h>

/* Opens it in the browser. `widget` lies under a toast overlay, which tells of trouble. */
void obl_show_manual(GtkWidget *widget);

void obl_show_shortcuts(GtkWindow *parent);
