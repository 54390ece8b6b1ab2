/* A few rows are diagnosed with tolerances that leave room for noise. Each correction that they
 * suggest is tried on a sample, and the best on all rows. */
#include "shared-mistake.h"

#include "diagnosis.h"
#include "remedy.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_TRIED 41
#define MOST_DIAGNOSED 5
/* Metres. */
#define MOST_NOISE 0.3
#define GEOID_LEEWAY 1.5
#define LOOSE_LEEWAY 6.0

typedef struct {
    OblListWork *work;
    double gap, rival, digits; /* medians */
    bool is_strict;
    OblRemedy best;
    double best_cost;
} Search;

static bool is_sea_level(const OblCause *cause) {
    return g_str_equal(cause->id, "sea-level-height");
}

/* What counts against a correction: national heights and transformations stray from Oblate's. */
static double unexplained(const OblCause *cause, OblEnu left) {
    if (cause->slip.is_loose || (is_sea_level(cause) && fabs(left.u) <= GEOID_LEEWAY + MOST_NOISE))
        left.u = NAN;
    return obl_residual_length(left);
}

static double allowance(const Search *self, const OblCause *cause) {
    if (cause->slip.is_loose)
        return self->is_strict ? 0 : fmin(LOOSE_LEEWAY, self->gap / 3);
    return fmin(fmin(2.5 * self->rival, MOST_NOISE) + self->digits, self->gap / 3);
}

static void try_remedy(Search *self, const OblRemedy *remedy) {
    double sizes[MOST_TRIED], wholes[MOST_TRIED];
    guint count = obl_sample_size(self->work, MOST_TRIED), n_mended = 0;
    for (guint i = 0; i < count; i++) {
        OblPointPair pair;
        OblEnu left =
            obl_remedy_apply(remedy, self->work, obl_sample_row(self->work, MOST_TRIED, i), &pair);
        sizes[i] = unexplained(&remedy->cause, left);
        wholes[i] = obl_residual_length(left);
        n_mended += sizes[i] <= allowance(self, &remedy->cause);
    }
    /* The fit of the whole sample counts for more than the rank in one row. */
    double cost = 4 * log(obl_median(wholes, count) + self->digits + 1e-6) + remedy->cause.cost / 4;
    if (2 * n_mended > count && cost < self->best_cost - 0.1) {
        self->best = *remedy;
        self->best_cost = cost;
    }
}

static void try_row(Search *self, guint row, double noise, bool tries_datums) {
    const OblReading *readings[2];
    OblDiagnosis diagnosis;
    obl_work_readings(self->work, row, readings);
    OblCheckSetup setup = obl_meeting_pair_setup(&self->work->meeting, readings);
    setup.tolerance = 0;
    setup.tolerance_horizontal = setup.tolerance_vertical = noise;
    if (tries_datums)
        obl_diagnose(&setup, readings[0], readings[1], &diagnosis);
    else
        obl_diagnose_at_once(&setup, readings[0], readings[1], &diagnosis);
    for (int i = 0; i < diagnosis.n_causes; i++) {
        const OblCause *cause = &diagnosis.causes[i];
        if (g_str_equal(cause->id, "digit-slip"))
            continue;
        OblRemedy remedy = obl_remedy_of(cause, row, &readings[cause->side]->position);
        try_remedy(self, &remedy);
    }
}

/* A tight tolerance tells datums apart, and a wide one lets the noise through. */
static void try_rows(Search *self, bool tries_datums) {
    double widest = fmin(3 * self->rival, MOST_NOISE) + self->digits;
    for (int step = 0; step < 2 && isinf(self->best_cost); step++)
        for (guint i = 0; i < obl_sample_size(self->work, MOST_DIAGNOSED) &&
                          !g_cancellable_is_cancelled(self->work->cancellable);
             i++)
            try_row(self, obl_sample_row(self->work, MOST_DIAGNOSED, i),
                    fmin(step ? widest : widest / 2.5, self->gap / 4), tries_datums);
}

/* The median of the tolerances that the digits alone would give. */
static double digits_of(OblListWork *work) {
    double sizes[MOST_TRIED];
    guint count = obl_sample_size(work, MOST_TRIED);
    for (guint i = 0; i < count; i++) {
        const OblReading *readings[2];
        obl_work_readings(work, obl_sample_row(work, MOST_TRIED, i), readings);
        OblMeasured first = obl_measured(readings[0]), second = obl_measured(readings[1]);
        OblComparison plain =
            obl_compare(&(OblCheckSetup){work->check->setup.reference}, &first, &second);
        sizes[i] = fmax(fmax(plain.tolerance[0], plain.tolerance[1]),
                        isinf(plain.tolerance[2]) ? 0 : plain.tolerance[2]);
    }
    return fmax(obl_median(sizes, count), 0);
}

static bool verify(Search *self) {
    OblListWork *work = self->work;
    const OblCause *cause = &self->best.cause;
    g_autofree OblRowWork *mended = g_memdup2(work->rows, work->count * sizeof *mended);
    guint n_mended = 0;
    for (guint i = 0; i < work->count; i++) {
        if (!obl_work_goes_on(work, i, 0.6, 0.9))
            return false;
        mended[i].left = obl_remedy_apply(&self->best, work, i, &mended[i].met);
        n_mended += unexplained(cause, mended[i].left) <= allowance(self, cause);
    }
    if (2 * n_mended <= work->count)
        return false;
    memcpy(work->rows, mended, work->count * sizeof *mended);
    g_autofree char *text =
        g_strdup_printf(_("The rows share a mistake. At %s: %s"),
                        obl_list_row(work->check, self->best.row)->name, cause->text);
    obl_work_add_finding(work, cause->id, cause->side, text);
    return true;
}

bool obl_find_shared_mistake(OblListWork *work, double rival, bool is_strict) {
    double gaps[MOST_TRIED];
    guint count = obl_sample_size(work, MOST_TRIED);
    if (work->count < 2 || 2 * work->check->n_agree >= work->count)
        return false;
    for (guint i = 0; i < count; i++)
        gaps[i] = obl_residual_length(work->rows[obl_sample_row(work, MOST_TRIED, i)].left);
    Search self = {work,      obl_median(gaps, count), rival, digits_of(work),
                   is_strict, .best_cost = INFINITY};
    if (self.gap < 3 * fmin(rival, MOST_NOISE)) /* mere noise */
        return false;
    try_rows(&self, false);
    if (isinf(self.best_cost))
        try_rows(&self, true);
    return isfinite(self.best_cost) && verify(&self);
}
