/* Saves, copies and prints the record of a check. While it is in sight, Ctrl+P prints. */
#pragma once

#include "context.h"
#include "document.h"

#define OBL_TYPE_REPORT_BUTTON (obl_report_button_get_type())
G_DECLARE_FINAL_TYPE(OblReportButton, obl_report_button, OBL, REPORT_BUTTON, AdwBin)

/* NULL if there is nothing to report. The document is freed before the main loop runs again. */
typedef OblDocument *(*OblReportFunc)(gpointer owner);

void obl_report_button_setup(OblReportButton *self, OblReportFunc make, gpointer owner);

void obl_report_button_save(OblReportButton *self, const char *path);

/* Ready to be run. */
GtkPrintOperation *obl_report_button_make_printing(OblReportButton *self);
