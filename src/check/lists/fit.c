/* A forward search: it starts from the majority that fits best, and lets in whatever agrees with
 * that. Testing the residuals of all points at once would let two outliers hide each other. */
#include "fit.h"

#include "degrees.h"

#include <glib/gi18n.h>
#include <math.h>

#define FALSE_ALARMS 0.01
#define MAJORITY 0.6
#define N_STARTS 60
#define MOST_SAMPLED 300
#define MOST_ROUNDS 30
#define ARCSECONDS (3600 * OBL_DEGREES_PER_RADIAN)
#define MOST_ROTATION 600.0 /* arcseconds, where the formula for small angles is 4 ppm off */

typedef struct {
    OblFitKind kind;
    const OblPointPair *pairs;
    guint count;
} Problem;

static int by_size(gconstpointer first, gconstpointer second, gpointer unused) {
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static guint majority_of(const Problem *problem, guint count) {
    return MIN(MAX((guint)ceil(MAJORITY * count), problem->kind == OBL_FIT_SIMILARITY ? 3u : 2u),
               count);
}

/* The residual that a majority of an even sample stays within. */
static double majority_residual(const Problem *problem, const OblAdjustment *adjustment) {
    double sizes[MOST_SAMPLED];
    guint count = MIN(problem->count, MOST_SAMPLED);
    for (guint i = 0; i < count; i++)
        sizes[i] = obl_ecef_length(obl_adjustment_residual(
            adjustment, &problem->pairs[(guint64)i * problem->count / count]));
    g_qsort_with_data(sizes, (int)count, sizeof *sizes, by_size, NULL);
    return sizes[majority_of(problem, count) - 1];
}

/* `adjustment` comes as that of all points. The same lists always give the same start. */
static void choose_majority(const Problem *problem, OblAdjustment *adjustment, bool *used) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OblAdjustment best = *adjustment, trial;
    double least = majority_residual(problem, &best);
    for (int start = 0; start < N_STARTS; start++) {
        OblPointPair few[3];
        for (int i = 0; i < 3; i++)
            few[i] = problem->pairs[g_rand_int_range(rand, 0, (gint32)problem->count)];
        double residual = obl_adjust(problem->kind, few, NULL,
                                     problem->kind == OBL_FIT_SIMILARITY ? 3 : 1, &trial)
                              ? majority_residual(problem, &trial)
                              : (double)INFINITY;
        best = residual < least ? trial : best;
        least = fmin(least, residual);
    }
    for (guint i = 0; i < problem->count; i++)
        used[i] =
            obl_ecef_length(obl_adjustment_residual(&best, &problem->pairs[i])) <= least + 1e-8;
    if (obl_adjust(problem->kind, problem->pairs, used, problem->count, &trial))
        *adjustment = trial;
    else
        memset(used, true, problem->count);
}

/* The chance that F with 3 and `freedom` degrees exceeds `ratio`: the incomplete beta function, by
 * Simpson's rule after a change of variable that makes it smooth. */
static double chance_beyond(double ratio, double freedom) {
    enum { STEPS = 400 };
    double start = atan(sqrt(3 * ratio / freedom)),
           end = fmin(G_PI / 2, start + 12 / sqrt(freedom)), sum = 0;
    for (int i = 0; i <= STEPS; i++) {
        double angle = start + (end - start) * i / STEPS;
        sum += (i % STEPS == 0 ? 1 : 2 + 2 * (i % 2)) * pow(sin(angle), 2) *
               pow(fmax(cos(angle), 0), freedom - 1);
    }
    int sign;
    double log_beta =
        lgamma_r(1.5, &sign) + lgamma_r(freedom / 2, &sign) - lgamma_r(1.5 + freedom / 2, &sign);
    return 2 * sum * (end - start) / (3 * STEPS) / exp(log_beta);
}

static double critical_ratio(double chance, double freedom) {
    double low = 0, high = 30; /* logarithms */
    for (int step = 0; step < 20; step++) {
        double middle = (low + high) / 2;
        *(chance_beyond(exp(middle), freedom) > chance ? &low : &high) = middle;
    }
    return exp(high);
}

/* Returns how many came in. */
static guint let_in(const Problem *problem, const OblAdjustment *adjustment, double least_outlier,
                    bool *used) {
    double freedom = obl_adjustment_redundancy(adjustment);
    /* The best few of a short list flatter it, so its test is stricter in proportion. */
    double chance = FALSE_ALARMS / problem->count /
                    (adjustment->count + 1 < problem->count ? MIN(problem->count, 10) : 1);
    double limit = freedom > 0 ? 3 * critical_ratio(chance, freedom) * adjustment->squares / freedom
                               : (double)INFINITY;
    guint added = 0;
    for (guint i = 0; i < problem->count; i++) {
        if (used[i])
            continue;
        OblEcef residual = obl_adjustment_residual(adjustment, &problem->pairs[i]);
        OblCovariance spread = obl_adjustment_cofactor(adjustment, problem->pairs[i].a);
        for (int axis = 0; axis < 3; axis++)
            spread.at[axis][axis] += 1;
        used[i] = obl_chi_squared(&spread, (const double[]){residual.x, residual.y, residual.z},
                                  3) <= fmax(limit, least_outlier * least_outlier);
        added += used[i];
    }
    return added;
}

static OblEcef roots(const OblCovariance *cofactor, double factor) {
    return (OblEcef){factor * sqrt(cofactor->at[0][0]), factor * sqrt(cofactor->at[1][1]),
                     factor * sqrt(cofactor->at[2][2])};
}

static OblFit parameters_of(const OblAdjustment *adjustment) {
    const OblEcef centre = {0};
    guint freedom = obl_adjustment_redundancy(adjustment);
    double sigma = freedom > 0 ? sqrt(adjustment->squares / freedom) : (double)NAN;
    OblCovariance at_centre = obl_adjustment_cofactor(adjustment, centre);
    OblFit fit = {adjustment->kind,
                  {obl_ecef_difference(centre, obl_adjustment_residual(
                                                   adjustment, &(OblPointPair){centre, centre})),
                   obl_ecef_along(centre, adjustment->turn, ARCSECONDS / (1 + adjustment->scale)),
                   adjustment->scale * 1e6},
                  {roots(&at_centre, sigma)},
                  sqrt(adjustment->squares / adjustment->count),
                  adjustment->count,
                  *adjustment};
    if (fit.kind == OBL_FIT_SIMILARITY) {
        fit.deviations.rotation = roots(&adjustment->turn_factor, sigma * ARCSECONDS);
        fit.deviations.scale = sigma / sqrt(adjustment->spread) * 1e6;
    }
    return fit;
}

bool obl_fit(OblFitKind kind, const OblPointPair *pairs, guint count, double least_outlier,
             OblFit *fit, bool *is_outlier, GError **error) {
    Problem problem = {kind, pairs, count};
    OblAdjustment adjustment;
    if (count < (kind == OBL_FIT_SIMILARITY ? 3u : 1u))
        return obl_refuse(
            error, INVALID, "%s",
            kind == OBL_FIT_SIMILARITY
                ? _("Seven parameters need three matched points with heights at least")
                : _("A shift needs a matched point with heights"));
    if (!obl_adjust(kind, pairs, NULL, count, &adjustment))
        return obl_refuse(error, INVALID,
                          _("The points lie on one line, so they cannot tell the rotation about "
                            "it; fit a shift, or add a point to the side"));

    g_autofree bool *used = g_new(bool, count);
    choose_majority(&problem, &adjustment, used);
    for (int round = 0;
         round < MOST_ROUNDS && let_in(&problem, &adjustment, least_outlier, used) > 0; round++)
        obl_adjust(kind, pairs, used, count, &adjustment);
    for (guint i = 0; i < count; i++)
        is_outlier[i] = !used[i];
    *fit = parameters_of(&adjustment);
    if (obl_ecef_length(fit->deviations.rotation) > MOST_ROTATION / 3)
        return obl_refuse(error, INVALID,
                          _("The points are too close together, or too near one line, to tell the "
                            "rotations; fit a shift"));
    return obl_ecef_length(fit->values.rotation) <= MOST_ROTATION ||
           obl_refuse(error, RANGE,
                      _("The lists are turned against each other by more than 10′, which is beyond "
                        "a Helmert transformation"));
}
