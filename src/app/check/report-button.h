/* Saves, copies and prints the record of a check. While it is in sight, Ctrl+P prints. */
#pragma once

#include "context.h"
#include "document.h"

#define OBL_TYPE_REPORT_BUTTON (obl_report_button_get_type())
G_DECLARE_FINAL_TYPE(OblReportButton, obl_report_button, OBL, REPORT_BUTTON, AdwBin)

/* A check as it stood when its report was asked for. */
typedef struct {
    gpointer subject; /* NULL if there is nothing to report */
    OblDocument *(*make)(gpointer subject, const OblFormat *format); /* in another thread */
    GDestroyNotify free_subject;
    OblFormat format;
} OblReportSource;

typedef OblReportSource (*OblReportFunc)(gpointer owner);

void obl_report_button_setup(OblReportButton *self, OblReportFunc take, gpointer owner);

/* In the background. */
void obl_report_button_save(OblReportButton *self, const char *path);
bool obl_report_button_is_busy(OblReportButton *self);

/* Ready to be run while the report lasts. */
GtkPrintOperation *obl_report_printing(const OblDocument *report);
