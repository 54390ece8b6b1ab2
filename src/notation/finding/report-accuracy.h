/* The uncertainties that reports state beside their values. */
#pragma once

#include "labelled-lines.h"
#include "uncertainty.h"

/* Where the headings of a report's columns end, in bytes; 0 for one that it lacks. */
typedef struct {
    int result_end, first_sigma_end, last_sigma_end;
    double sigma_factor;
    bool has_correlations;
} OblReportColumns;

/* Of one coordinate. */
typedef struct {
    double sigma;           /* metres, or 0 */
    double correlated;      /* the share of it to which the correlations apply */
    double correlations[2]; /* with the coordinates above it */
} OblAccuracy;

/* Leaves `columns` alone unless the line has such headings. */
void obl_note_report_columns(const char *line, OblReportColumns *columns);

const char *obl_cell_under(const OblLabelled *labelled, int end);

OblAccuracy obl_accuracy_in_cell(const char *cell);
OblAccuracy obl_accuracy_in_columns(const OblLabelled *labelled, const OblReportColumns *columns);

/* Of X, Y and Z, or of latitude, longitude and height. None unless it is a covariance. */
OblUncertainty obl_uncertainty_of_axes(const OblAccuracy axes[3], OblAlong along);

/* The row of a datasheet under "SD_N SD_E SD_h CorrNE", in centimetres. */
bool obl_read_network_accuracy(const char *line, OblUncertainty *uncertainty);
