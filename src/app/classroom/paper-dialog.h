/* A dialog for something to print: a form, a picture of the first page, and buttons that save. */
#pragma once

#include "context.h"
#include "pages.h"

#define OBL_TYPE_PAPER_DIALOG (obl_paper_dialog_get_type())
G_DECLARE_FINAL_TYPE(OblPaperDialog, obl_paper_dialog, OBL, PAPER_DIALOG, AdwWindow)

OblPaperDialog *obl_paper_dialog_new(GtkWindow *parent, const char *title, gpointer form);

/* `clicked` is called with the form. The last button is the default. */
void obl_paper_dialog_add_button(OblPaperDialog *self, const char *label, GCallback clicked);

/* Takes the pages over. NULL, for a form with a fault, dims the picture and disables saving. */
void obl_paper_dialog_show_pages(OblPaperDialog *self, OblPages *pages, int total);
