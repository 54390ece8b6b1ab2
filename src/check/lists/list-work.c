#include "list-work.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_SAMPLED 2001
#define LEAST_SMOOTHED 100
#define ROWS_BETWEEN_REPORTS 1024
/* In medians: about five standard deviations of normal noise, in two dimensions and in one. */
#define FAR_ACROSS 4.5
#define FAR_UP 7.5

void obl_work_readings(OblListWork *work, guint row, const OblReading *readings[2]) {
    for (int side = 0; side < 2; side++)
        readings[side] =
            &work->lists[side].points[obl_list_row(work->check, row)->index[side]].reading;
    obl_meeting_prepare(&work->meeting, readings);
}

bool obl_work_goes_on(const OblListWork *work, guint row, double from, double to) {
    if (work->progress && row % ROWS_BETWEEN_REPORTS == 0)
        work->progress(from + (to - from) * row / MAX(work->count, 1), work->data);
    return !g_cancellable_is_cancelled(work->cancellable);
}

const char *obl_work_printf(OblListWork *work, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(work->check->strings, text);
}

OblProse obl_work_length(const OblListWork *work, double metres) {
    return obl_prose_gap(metres, work->check->setup.unit);
}

static int by_size(gconstpointer first, gconstpointer second, gpointer unused) {
    double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

/* Moves those that are not NaN to the front, in order, and returns how many they are. */
static guint sort_numbers(double *values, guint count) {
    guint kept = 0;
    for (guint i = 0; i < count; i++)
        if (!isnan(values[i]))
            values[kept++] = values[i];
    g_qsort_with_data(values, (int)kept, sizeof *values, by_size, NULL);
    return kept;
}

double obl_median(double *values, guint count) {
    guint kept = sort_numbers(values, count);
    return kept > 0 ? (values[(kept - 1) / 2] + values[kept / 2]) / 2 : (double)NAN;
}

/* The mean of the middle 30 % of a long list: the median of sizes in whole millimetres can be a
 * third too small, and make outliers of noise. */
static double smooth_median(double *values, guint count) {
    guint kept = sort_numbers(values, count), first = kept * 7 / 20;
    double sum = 0;
    if (kept < LEAST_SMOOTHED)
        return obl_median(values, kept);
    for (guint i = first; i < kept - first; i++)
        sum += values[i];
    return sum / (kept - 2 * first);
}

double obl_residual_length(OblEnu residual) {
    double up = isnan(residual.u) ? 0 : residual.u;
    return isnan(residual.e) ? (double)INFINITY
                             : sqrt(residual.e * residual.e + residual.n * residual.n + up * up);
}

OblSpread obl_work_spread(const OblListWork *work) {
    double across[MOST_SAMPLED], up[MOST_SAMPLED];
    guint count = obl_sample_size(work, MOST_SAMPLED);
    for (guint i = 0; i < count; i++) {
        OblEnu left = work->rows[obl_sample_row(work, MOST_SAMPLED, i)].left;
        across[i] = hypot(left.e, left.n);
        up[i] = fabs(left.u);
    }
    return (OblSpread){smooth_median(across, count), smooth_median(up, count)};
}

bool obl_work_stands_out(const OblListWork *work, guint row, OblSpread spread) {
    const double *tolerance = obl_list_row(work->check, row)->comparison.tolerance;
    OblEnu left = work->rows[row].left;
    double doubt = 1 + 10.0 / work->count; /* the median of a few may be small by chance */
    return isnan(left.e) ||
           hypot(left.e, left.n) >
               fmax(FAR_ACROSS * doubt * spread.across, fmax(tolerance[0], tolerance[1])) ||
           fabs(left.u) > fmax(FAR_UP * doubt * spread.up, tolerance[2]);
}

void obl_work_add_finding(OblListWork *work, const char *id, int side, const char *sentences) {
    OblSpread spread = obl_work_spread(work);
    OblListFinding finding = {id, .side = side};
    double squares = 0;
    for (guint i = 0; i < work->count; i++) {
        OblListRow *row = obl_list_row(work->check, i);
        if (obl_work_stands_out(work, i, spread))
            continue;
        finding.n_rows++;
        squares += pow(obl_residual_length(work->rows[i].left), 2);
        work->rows[i].is_explained = true;
        if (row->comparison.agree || row->cause)
            continue;
        row->cause = id;
        row->finding = work->check->findings->len;
        row->cause_residual = obl_residual_length(work->rows[i].left);
        row->cause_side = side;
    }
    finding.residual = sqrt(squares / MAX(finding.n_rows, 1));
    finding.text = obl_work_printf(
        work,
        ngettext("%s This holds for %u of %u point, and leaves %s RMS.",
                 "%s This holds for %u of %u points, and leaves %s RMS.", work->count),
        sentences, finding.n_rows, work->count, obl_work_length(work, finding.residual).text);
    g_array_append_val(work->check->findings, finding);
}
