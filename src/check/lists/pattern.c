/* Medians give the start, so that outliers can be told; least squares over the rest give the
 * figures. A list on a grid is measured in its plane, where ground coordinates are scaled. */
#include "pattern.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_SAMPLED 1001
#define TWO_FEET 2e-6
#define HIGHEST_ANTENNA 3.5 /* metres */

typedef struct {
    double at[2], gap[3];
} Sample;

typedef struct {
    double offset[3], scale, middle[2];
} Model;

static bool plane_values(OblListWork *work, guint row, int side, const OblGrid *grid,
                         double values[2]) {
    const OblReading *readings[2];
    obl_work_readings(work, row, readings);
    OblPosition position = readings[side]->position;
    OblReference reference = work->meeting.own[0].reference;
    reference.grid = grid;
    if (position.grid != grid || (side && work->meeting.shifts)) {
        const OblPointPair *met = &work->rows[row].met;
        OblSolution solution =
            obl_reference_solve(&reference, obl_position_from_ecef(side ? met->b : met->a));
        if (!obl_reference_express(&reference, &solution, OBL_FRAME_GRID, &position, NULL))
            return false;
    }
    for (int axis = 0; axis < 2; axis++)
        values[axis] =
            position.value[axis] * (grid->axes[axis].is_reversed ? -grid->unit : grid->unit);
    return true;
}

static Sample sample_of(OblListWork *work, guint row, const OblGrid *grid,
                        const OblLocalFrame *frame) {
    OblEnu gap = obl_list_row(work->check, row)->residual,
           at = obl_enu_from_ecef(frame, work->rows[row].met.a);
    Sample sample = {{at.e, at.n}, {gap.e, gap.n, gap.u}};
    if (!grid || isnan(gap.e))
        return sample;
    double second[2];
    bool is_shown =
        plane_values(work, row, 0, grid, sample.at) && plane_values(work, row, 1, grid, second);
    for (int axis = 0; axis < 2; axis++)
        sample.gap[axis] = is_shown ? second[axis] - sample.at[axis] : (double)NAN;
    /* The Earth's curvature over a wide gap is no difference in height. */
    const OblComparison *comparison = &obl_list_row(work->check, row)->comparison;
    if (!isnan(gap.u) && comparison->axes == OBL_FRAME_ENU)
        sample.gap[2] = comparison->gap[2];
    return sample;
}

static double left_along(const Model *model, const Sample *sample, int axis) {
    return sample->gap[axis] - model->offset[axis] -
           (axis < 2 ? model->scale * (sample->at[axis] - model->middle[axis]) : 0);
}

static double left_across(const Model *model, const Sample *sample) {
    return hypot(left_along(model, sample, 0), left_along(model, sample, 1));
}

static double median_scale(const Sample *samples, guint count) {
    g_autoptr(GArray) slopes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < count; i++) {
        for (guint j = i + 1; j < count; j += 1 + count / 12) {
            const Sample *one = &samples[i], *other = &samples[j];
            double east = other->at[0] - one->at[0], north = other->at[1] - one->at[1];
            double slope =
                ((other->gap[0] - one->gap[0]) * east + (other->gap[1] - one->gap[1]) * north) /
                (east * east + north * north);
            g_array_append_val(slopes, slope);
        }
    }
    double scale = obl_median((double *)slopes->data, slopes->len);
    return isfinite(scale) ? scale : 0;
}

static Model median_model(const Sample *samples, guint count, double scale) {
    Model model = {.scale = scale, .middle = {samples[count / 2].at[0], samples[count / 2].at[1]}};
    double values[MOST_SAMPLED];
    for (int axis = 0; axis < 3; axis++) {
        for (guint i = 0; i < count; i++)
            values[i] = left_along(&model, &samples[i], axis);
        model.offset[axis] = obl_median(values, count);
    }
    return model;
}

/* Student's t that chance exceeds in about one list of 500. */
static bool is_significant(double value, double deviation, double freedom) {
    return freedom >= 1 && fabs(value) > deviation * (3.5 + 8 / freedom + 100 / pow(freedom, 3));
}

typedef struct {
    Model model;
    double sigma, extent; /* of one coordinate; the root of the sum of squares about the middle */
    guint count;
} Adjusted;

/* Along `n_axes` axes from `first`, over the samples that `start` fits. */
static Adjusted adjust(const Sample *samples, guint count, const Model *start, int first,
                       int n_axes, double least) {
    double sizes[MOST_SAMPLED], sorted[MOST_SAMPLED], along = 0, spread = 0, squares = 0;
    for (guint i = 0; i < count; i++)
        sorted[i] = sizes[i] =
            n_axes == 2 ? left_across(start, &samples[i]) : fabs(left_along(start, &samples[i], 2));
    double limit =
        fmax((n_axes == 2 ? 4 : 7) * (1 + 10.0 / count) * obl_median(sorted, count), least);
    Adjusted result = {0};
    Model *model = &result.model;
    for (guint i = 0; i < count; i++) {
        if (!(sizes[i] <= limit))
            continue;
        result.count++;
        for (int axis = first; axis < first + n_axes; axis++)
            model->offset[axis] += (samples[i].gap[axis] - model->offset[axis]) / result.count;
        for (int axis = 0; axis < 2; axis++)
            model->middle[axis] += (samples[i].at[axis] - model->middle[axis]) / result.count;
    }
    for (guint i = 0; i < count; i++) {
        for (int axis = first; axis < first + n_axes && sizes[i] <= limit; axis++) {
            double arm = axis < 2 ? samples[i].at[axis] - model->middle[axis] : 0,
                   left = left_along(model, &samples[i], axis);
            along += arm * left;
            spread += arm * arm;
            squares += left * left;
        }
    }
    model->scale = start->scale != 0 && spread > 0 ? along / spread : 0;
    double freedom = n_axes * (result.count - 1.0) - (model->scale != 0);
    result.sigma =
        freedom > 0 ? sqrt(fmax(squares - model->scale * along, 0) / freedom) : (double)INFINITY;
    result.extent = sqrt(spread);
    return result;
}

/* An offset is worth naming where it outweighs the noise and uses up much of the tolerance. */
static bool is_offset(const Adjusted *fit, double size, int n_axes, double tolerance) {
    return size > 2 * fit->sigma && size > tolerance / 2 &&
           is_significant(size, fit->sigma / sqrt(fit->count), n_axes * (fit->count - 1.0));
}

static void compare_with_grid(OblListWork *work, OblPattern *pattern, const Sample *samples,
                              guint count) {
    double factors[MOST_SAMPLED], widest = 0;
    for (guint i = 0; i < count; i++) {
        guint row = obl_sample_row(work, MOST_SAMPLED, i);
        OblGridFactors at;
        OblGeodetic place = work->rows[row].own[0];
        bool has_factor = !isnan(samples[i].gap[0]) &&
                          obl_grid_factors(pattern->grid, &work->check->setup.reference.ellipsoid,
                                           place, &at, NULL);
        factors[i] = has_factor ? at.combined : (double)NAN;
    }
    pattern->combined = obl_median(factors, count);
    for (guint i = 0; i < count; i++)
        widest = fmax(widest, fabs(factors[i] - pattern->combined));
    /* A project's factor may be that of any of its points, or of its height above sea level. */
    double leeway = 4 * pattern->scale_deviation + widest + 1e-5, ratio = 1 + pattern->scale;
    for (int side = 0; side < 2; side++) {
        double miss = fabs((side ? ratio : 1 / ratio) * pattern->combined - 1);
        if (miss <= leeway && miss < fabs(pattern->scale) / 3)
            pattern->ground_side = side;
    }
}

static OblLocalFrame middle_frame(const OblListWork *work) {
    return obl_local_frame(&work->check->setup.reference.ellipsoid,
                           work->rows[work->count / 2].own[0]);
}

OblPattern obl_measure_pattern(OblListWork *work) {
    OblPattern pattern = {.combined = NAN, .ground_side = -1, .noise = INFINITY};
    if (work->count < 2)
        return pattern;
    const OblReading *readings[2];
    obl_work_readings(work, work->count / 2, readings);
    pattern.grid =
        readings[1]->position.grid ? readings[1]->position.grid : readings[0]->position.grid;
    guint count = obl_sample_size(work, MOST_SAMPLED);
    g_autofree Sample *samples = g_new0(Sample, count);
    double sizes[MOST_SAMPLED], heights[MOST_SAMPLED];
    OblLocalFrame frame = middle_frame(work);
    for (guint i = 0; i < count; i++) {
        guint row = obl_sample_row(work, MOST_SAMPLED, i);
        const double *tolerance = obl_list_row(work->check, row)->comparison.tolerance;
        samples[i] = sample_of(work, row, pattern.grid, &frame);
        sizes[i] = fmax(tolerance[0], tolerance[1]);
        heights[i] = isinf(tolerance[2]) ? (double)NAN : tolerance[2];
    }
    double across = obl_median(sizes, count), up = obl_median(heights, count);
    Model shifted = median_model(samples, count, 0),
          scaled = median_model(samples, count, median_scale(samples, count));
    Adjusted plain = adjust(samples, count, &shifted, 0, 2, across),
             stretched = adjust(samples, count, &scaled, 0, 2, across),
             raised = adjust(samples, count, &shifted, 2, 1, up);
    double deviation = stretched.sigma / stretched.extent;
    bool has_scale = stretched.count >= 3 &&
                     is_significant(stretched.model.scale, deviation, 2.0 * stretched.count - 3) &&
                     fabs(stretched.model.scale) * stretched.extent / sqrt(stretched.count) >
                         fmax(2 * stretched.sigma, across / 4);
    const Adjusted *flat = has_scale ? &stretched : &plain;
    Model model = flat->model;
    model.offset[2] = raised.model.offset[2];
    for (guint i = 0; i < count; i++)
        sizes[i] = obl_residual_length((OblEnu){left_along(&model, &samples[i], 0),
                                                left_along(&model, &samples[i], 1),
                                                left_along(&model, &samples[i], 2)});
    pattern.noise = obl_median(sizes, count) * (1 + 3.0 / count);
    memcpy(pattern.middle, model.middle, sizeof pattern.middle);
    if (has_scale || is_offset(flat, hypot(model.offset[0], model.offset[1]), 2, across))
        pattern.offset = (OblEnu){model.offset[0], model.offset[1], 0};
    if (is_offset(&raised, fabs(model.offset[2]), 1, up))
        pattern.offset.u = model.offset[2];
    pattern.scale = model.scale;
    pattern.scale_deviation = deviation;
    if (has_scale && pattern.grid)
        compare_with_grid(work, &pattern, samples, count);
    return pattern;
}

static char *scale_text(const OblListWork *work, const OblPattern *pattern) {
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    _("Horizontal distances in B are %s times those in A (%s ± %s ppm), and at the "
                      "middle B lies %s from A."),
                    obl_prose_number(1 + pattern->scale, 7).text,
                    obl_prose_number(pattern->scale * 1e6, 1).text,
                    obl_prose_number(pattern->scale_deviation * 1e6, 1).text,
                    obl_work_length(work, hypot(pattern->offset.e, pattern->offset.n)).text);
    g_string_append_c(text, ' ');
    if (pattern->ground_side >= 0)
        g_string_append_printf(
            text,
            _("The grid’s combined factor here is %s, so %s seems to have ground coordinates."),
            obl_prose_number(pattern->combined, 7).text, pattern->ground_side ? "B" : "A");
    else if (fabs(fabs(pattern->scale) - TWO_FEET) <
             fmin(4 * pattern->scale_deviation + TWO_FEET / 50, TWO_FEET / 4))
        g_string_append(text,
                        _("The US survey foot and the international foot differ by that much."));
    else if (!isnan(pattern->combined))
        g_string_append_printf(text, _("The grid’s combined factor here, %s, does not explain it."),
                               obl_prose_number(pattern->combined, 7).text);
    return g_strchomp(g_string_free(text, FALSE));
}

static char *offset_text(const OblListWork *work, const OblPattern *pattern) {
    OblEnu offset = pattern->offset;
    GString *text = g_string_new(NULL);
    bool is_beside = pattern->scale == 0 && (offset.e != 0 || offset.n != 0);
    if (is_beside)
        g_string_printf(text,
                        pattern->grid
                            ? _("B has a common offset from A on the grid: %s east and %s north. ")
                            : _("B has a common offset from A: %s east and %s north. "),
                        obl_work_length(work, offset.e).text, obl_work_length(work, offset.n).text);
    if (offset.u != 0)
        g_string_append_printf(text,
                               offset.u > 0 ? _("B lies %s above A throughout. ")
                                            : _("B lies %s below A throughout. "),
                               obl_work_length(work, fabs(offset.u)).text);
    if (!is_beside && offset.u != 0 && fabs(offset.u) <= HIGHEST_ANTENNA)
        g_string_append(
            text, _("The height of an antenna or a pole would do that, or another benchmark."));
    return g_strchomp(g_string_free(text, FALSE));
}

void obl_list_pattern(OblListWork *work, const OblPattern *pattern) {
    const Model model = {{pattern->offset.e, pattern->offset.n, pattern->offset.u},
                         pattern->scale,
                         {pattern->middle[0], pattern->middle[1]}};
    if (pattern->scale == 0 && obl_residual_length(pattern->offset) == 0)
        return;
    OblLocalFrame frame = middle_frame(work);
    bool is_vertical = pattern->offset.e == 0 && pattern->offset.n == 0 && pattern->scale == 0;
    for (guint i = 0; i < work->count && obl_work_goes_on(work, i, 0.6, 0.9); i++) {
        Sample sample = sample_of(work, i, is_vertical ? NULL : pattern->grid, &frame);
        work->rows[i].left =
            (OblEnu){left_along(&model, &sample, 0), left_along(&model, &sample, 1),
                     left_along(&model, &sample, 2)};
    }
    g_autofree char *scale = pattern->scale != 0 ? scale_text(work, pattern) : NULL,
                    *offset = offset_text(work, pattern);
    if (scale)
        obl_work_add_finding(work, "scale", pattern->ground_side != 0, scale);
    if (*offset)
        obl_work_add_finding(work, "offset", 1, offset);
}
