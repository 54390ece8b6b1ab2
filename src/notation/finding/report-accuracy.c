#include "report-accuracy.h"

#include "capture.h"
#include "read.h"
#include "sigma-text.h"

#define SIGMAS_IN_95_PERCENT 1.96
#define LARGEST_SIGMA 100.0 /* metres */
#define CORRELATION_ROUNDING 5e-5

void obl_note_report_columns(const char *line, OblReportColumns *columns) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache,
        "^(.*\\s\\s(?:estimated|adjusted|final))(?=\\s)(?:(.*?\\ssig\\S*)(?:\\s+sig\\S*)?)?", line);
    if (!parts || obl_matches_with("\\d\\.\\d", line, 0))
        return;
    int result_end = (int)strlen(parts[1]);
    *columns = (OblReportColumns){result_end, *parts[2] ? result_end + (int)strlen(parts[2]) : 0,
                                  *parts[2] ? (int)strlen(parts[0]) : 0,
                                  strstr(parts[2], "95") ? 1 / SIGMAS_IN_95_PERCENT : 1,
                                  strstr(line, "CORR") != NULL};
}

static int index_under(const OblLabelled *labelled, int end) {
    int best = 0;
    for (int i = 1; i < labelled->n_cells; i++)
        best = abs(labelled->ends[i] - end) < abs(labelled->ends[best] - end) ? i : best;
    return best;
}

const char *obl_cell_under(const OblLabelled *labelled, int end) {
    return end > 0 ? labelled->cells[index_under(labelled, end)] : NULL;
}

OblAccuracy obl_accuracy_in_cell(const char *cell) {
    OblValueReading value;
    bool is_sigma = cell &&
                    obl_read_value(cell, OBL_FRAME_ECEF, 0, &OBL_READ_DEFAULTS, &value, NULL) &&
                    value.value > 0 && value.value < LARGEST_SIGMA;
    return (OblAccuracy){is_sigma ? value.value : 0};
}

/* A second sigma is the total, to which a change of epoch has added an independent part. */
OblAccuracy obl_accuracy_in_columns(const OblLabelled *labelled, const OblReportColumns *columns) {
    OblAccuracy accuracy = obl_accuracy_in_cell(obl_cell_under(labelled, columns->last_sigma_end));
    if (accuracy.sigma == 0)
        return accuracy;
    accuracy.correlated =
        obl_accuracy_in_cell(obl_cell_under(labelled, columns->first_sigma_end)).sigma /
        accuracy.sigma;
    accuracy.sigma *= columns->sigma_factor;
    int first = index_under(labelled, columns->last_sigma_end) + 1;
    for (int i = 0; columns->has_correlations && i < 2 && first + i + 1 < labelled->n_cells; i++)
        accuracy.correlations[i] = g_ascii_strtod(labelled->cells[first + i], NULL);
    return accuracy;
}

OblUncertainty obl_uncertainty_of_axes(const OblAccuracy axes[3], OblAlong along) {
    int first = along == OBL_ALONG_ENU, second = !first; /* latitude comes before longitude */
    OblUncertainty uncertainty = {
        along,
        along == OBL_ALONG_ENU && axes[2].sigma == 0,
        {{axes[first].sigma, axes[second].sigma, axes[2].sigma},
         {axes[1].correlations[0] * axes[0].correlated * axes[1].correlated,
          axes[2].correlations[first] * axes[first].correlated * axes[2].correlated,
          axes[2].correlations[second] * axes[second].correlated * axes[2].correlated}}};
    bool is_whole =
        axes[0].sigma > 0 && axes[1].sigma > 0 && (axes[2].sigma > 0 || uncertainty.is_horizontal);
    return is_whole && obl_require_covariance(&uncertainty, CORRELATION_ROUNDING, NULL)
               ? uncertainty
               : (OblUncertainty){0};
}

bool obl_read_network_accuracy(const char *line, OblUncertainty *uncertainty) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache,
        "^\\s*network(?: +[\\d.]+){2} +([\\d.]+) +([\\d.]+) +([\\d.]+) +([-+]?[01]\\.\\d+)$", line);
    OblUncertainty stated;
    if (!parts || !obl_read_sigma_values(
                      (const char *const[]){parts[2], parts[1], parts[3], parts[4], "", ""},
                      OBL_ALONG_ENU, OBL_UNIT_CM, &stated, NULL))
        return false;
    *uncertainty = stated;
    return true;
}
