/* What the files of the comparison share. */
#pragma once

#include "compared.h"
#include "comparison-view.h"
#include "figure-area.h"
#include "report-button.h"
#include "residual-table.h"
#include "second-list.h"
#include "tolerance-box.h"

/* Points that were shifted or added from the panes have no digits to take a tolerance from. */
#define OBL_LIST_TOLERANCE 0.01
#define OBL_LIST_TOLERANCE_TEXT "10 mm"

struct _OblComparisonView {
    GtkBox parent_instance;

    GtkWidget *settings_bar, *progress_bar, *fit_box, *apply;
    OblToleranceBox *tolerances;
    GtkDropDown *fit;
    GtkProgressBar *progress;
    GtkStack *pages;
    AdwStatusPage *status;
    GtkButton *next_step;
    GtkImage *verdict_icon;
    GtkScrolledWindow *notes;
    GtkLabel *verdict, *summary, *findings, *fit_text, *remarks;
    OblReportButton *report;
    OblResidualTable *table;
    OblFigureArea *plan;

    OblContext context;
    OblSecondList *second;
    OblCompared *shown, *running; /* either may be NULL */
    GCancellable *comparing;
    guint progress_source;
    OblReference reference; /* of the last comparison that was begun, and its format */
    OblFormat format;
};

/* Fills the page of results from `shown`. */
void obl_comparison_view_show_result(OblComparisonView *self);

/* Installs "comparison.fit-list", "comparison.fit-point" and "comparison.copy-fit". */
void obl_comparison_view_install_fit_actions(GtkWidgetClass *widget_class);

void obl_comparison_view_open_row(OblComparisonView *self, const OblListRow *row);
