#include "residual-layout.h"

#include "local-view.h"
#include <math.h>

#define MEAN_RADIUS 6371000.0
#define MOST_SAMPLED 2000

/* So many times the usual distance from the middle, or the usual residual, set no scale. */
#define FAR_OFF 20.0
#define OUTSIZED 5.0

static const OblEllipsoid *ellipsoid_of(const OblListCheck *check) {
    return &check->setup.reference.ellipsoid;
}

static int compare_doubles(gconstpointer first, gconstpointer second) {
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The lower one, of an even sample of the values that are numbers; 0 without any. */
static double median(const double *values, guint count) {
    g_autoptr(GArray) sample = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < count; i += 1 + count / MOST_SAMPLED)
        if (isfinite(values[i]))
            g_array_append_val(sample, values[i]);
    g_array_sort(sample, compare_doubles);
    return sample->len > 0 ? g_array_index(sample, double, (sample->len - 1) / 2) : 0;
}

/* The largest value that is at most `times` the usual one, or `times` the least. */
static double usual_limit(const double *values, guint count, double times, double least) {
    double usual = fmax(median(values, count), least), largest = least;
    for (guint i = 0; i < count; i++)
        if (isfinite(values[i]) && (values[i] <= times * usual || usual == 0))
            largest = fmax(largest, values[i]);
    return largest;
}

static OblPlanMark *mark_at(const OblPlanLayout *layout, guint index) {
    return &g_array_index(layout->marks, OblPlanMark, index);
}

/* The median along each axis, which a stray point does not move. */
static OblLocalFrame middle_frame(const OblListCheck *check, const OblPlanLayout *layout) {
    double axes[3][MOST_SAMPLED];
    guint count = 0;
    for (guint i = 0; i < layout->marks->len; i += 1 + layout->marks->len / MOST_SAMPLED) {
        OblEcef up = obl_local_frame(ellipsoid_of(check), mark_at(layout, i)->row->place).up;
        axes[0][count] = up.x;
        axes[1][count] = up.y;
        axes[2][count++] = up.z;
    }
    double x = median(axes[0], count), y = median(axes[1], count), z = median(axes[2], count);
    return obl_local_frame(ellipsoid_of(check), (OblGeodetic){atan2(z, hypot(x, y)) * 180 / G_PI,
                                                              atan2(y, x) * 180 / G_PI, 0});
}

/* Metres to the right of the middle and below it. */
static OblXY project(const OblLocalFrame *middle, OblEcef up) {
    double east = obl_ecef_dot(up, middle->east), north = obl_ecef_dot(up, middle->north);
    double sine = hypot(east, north), arc = MEAN_RADIUS * atan2(sine, obl_ecef_dot(up, middle->up));
    return sine > 0 ? (OblXY){arc * east / sine, -arc * north / sine} : (OblXY){0, arc};
}

static void project_marks(const OblListCheck *check, const OblPlanLayout *layout,
                          double *distances) {
    const double step = 1e-6;
    OblLocalFrame middle = middle_frame(check, layout);
    for (guint i = 0; i < layout->marks->len; i++) {
        OblPlanMark *mark = mark_at(layout, i);
        OblLocalFrame own = obl_local_frame(ellipsoid_of(check), mark->row->place);
        OblEcef ahead = {own.up.x + step * own.north.x, own.up.y + step * own.north.y,
                         own.up.z + step * own.north.z};
        mark->at = project(&middle, own.up);
        mark->north = obl_xy_direction(mark->at, project(&middle, ahead));
        distances[i] = hypot(mark->at.x, mark->at.y);
    }
}

static void fit_marks(OblPlanLayout *layout, const double *distances, OblRect area) {
    guint count = layout->marks->len;
    /* Of a few points, none is the odd one. A kilometre is no stray on any site. */
    double reach = count < 4 ? HUGE_VAL : usual_limit(distances, count, FAR_OFF, 1000 / FAR_OFF);
    OblXY low = {HUGE_VAL, HUGE_VAL}, high = {-HUGE_VAL, -HUGE_VAL};
    for (guint i = 0; i < count; i++) {
        OblPlanMark *mark = mark_at(layout, i);
        mark->is_off = distances[i] > reach;
        layout->n_off += mark->is_off;
        if (mark->is_off)
            continue;
        low = (OblXY){fmin(low.x, mark->at.x), fmin(low.y, mark->at.y)};
        high = (OblXY){fmax(high.x, mark->at.x), fmax(high.y, mark->at.y)};
    }
    double scale = fmax((high.x - low.x) / area.width, (high.y - low.y) / area.height);
    layout->metres_per_pixel = scale > 1e-7 ? scale : 0;
    OblXY middle = obl_xy_between(low, high, 0.5),
          centre = {area.x + area.width / 2, area.y + area.height / 2};
    for (guint i = 0; i < count; i++) {
        OblPlanMark *mark = mark_at(layout, i);
        OblXY from = {mark->at.x - middle.x, mark->at.y - middle.y};
        double own = mark->is_off ? fmax(fabs(from.x) / (area.width / 2 + 14),
                                         fabs(from.y) / (area.height / 2 + 14))
                                  : layout->metres_per_pixel;
        mark->at = obl_xy_along(centre, from, own > 0 ? 1 / own : 0);
    }
}

static double residual_scale(const OblPlanLayout *layout, bool is_vertical, double *sizes) {
    for (guint i = 0; i < layout->marks->len; i++) {
        OblEnu residual = mark_at(layout, i)->row->residual;
        sizes[i] = is_vertical ? fabs(residual.u) : hypot(residual.e, residual.n);
    }
    double tolerance = layout->tolerance[is_vertical];
    /* The tolerance takes half the length at most, and rounding is not blown up into a residual. */
    double longest = fmax(usual_limit(sizes, layout->marks->len, OUTSIZED, tolerance),
                          fmax(2 * tolerance, 1e-4));
    return OBL_LONGEST_RESIDUAL * (is_vertical ? 0.7 : 0.99) / longest;
}

OblPlanLayout obl_lay_out_plan(const OblListCheck *check, OblRect area) {
    const OblCheckSetup *setup = &check->setup;
    OblPlanLayout layout = {
        g_array_new(FALSE, FALSE, sizeof(OblPlanMark)),
        .tolerance = {
            setup->tolerance_horizontal > 0 ? setup->tolerance_horizontal : setup->tolerance,
            setup->tolerance_vertical > 0 ? setup->tolerance_vertical : setup->tolerance}};
    for (guint i = 0; i < check->rows->len; i++) {
        OblPlanMark mark = {obl_list_row(check, i)};
        if (isfinite(mark.row->place.lat) && isfinite(mark.row->place.lon))
            g_array_append_val(layout.marks, mark);
    }
    if (layout.marks->len == 0)
        return layout;
    g_autofree double *scratch = g_new0(double, layout.marks->len);
    project_marks(check, &layout, scratch);
    fit_marks(&layout, scratch, area);
    layout.across = residual_scale(&layout, false, scratch);
    layout.up = check->n_heights > 0 ? residual_scale(&layout, true, scratch) : 0;
    return layout;
}
