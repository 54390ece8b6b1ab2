#include "list-check.h"

#include "diagnosis.h"
#include "exchanged-names.h"
#include "matching.h"
#include "pattern.h"
#include "shared-mistake.h"
#include "stated-datums.h"

#include <glib/gi18n.h>
#include <math.h>

/* Looking for a mistyped digit takes milliseconds, and the first search for a datum half a second.
 */
#define LONG_LIST 5000
#define MOST_DIAGNOSED 200
#define MOST_DIAGNOSED_IF_LONG 25

#define LEAST_FOR_OUTLIERS 4
#define N_LABELS_TRIED 5
#define NULL_SHIFT 5e-4 /* metres */

static const OblEnu NO_RESIDUAL = {NAN, NAN, NAN};

static OblListCheck *new_check(const OblCheckSetup *setup, const OblList lists[2]) {
    OblListCheck *check = g_new0(OblListCheck, 1);
    check->setup = *setup;
    check->rows =
        g_array_sized_new(FALSE, FALSE, sizeof(OblListRow), MIN(lists[0].count, lists[1].count));
    for (int side = 0; side < 2; side++) {
        check->counts[side] = lists[side].count;
        check->unmatched[side] = g_array_new(FALSE, FALSE, sizeof(OblUnmatched));
    }
    check->remarks = g_ptr_array_new();
    check->operations = g_ptr_array_new();
    check->findings = g_array_new(FALSE, FALSE, sizeof(OblListFinding));
    check->outliers = g_ptr_array_new();
    check->strings = g_string_chunk_new(4096);
    return check;
}

void obl_list_check_free(OblListCheck *check) {
    if (!check)
        return;
    g_array_unref(check->rows);
    g_array_unref(check->unmatched[0]);
    g_array_unref(check->unmatched[1]);
    g_ptr_array_unref(check->remarks);
    g_ptr_array_unref(check->operations);
    g_array_unref(check->findings);
    g_ptr_array_unref(check->outliers);
    g_string_chunk_free(check->strings);
    g_free(check);
}

static void sum_up(OblListCheck *check) {
    OblEnu sum = {0}, squares = {0};
    for (guint i = 0; i < check->rows->len; i++) {
        const OblListRow *row = obl_list_row(check, i);
        OblEnu gap = row->residual;
        check->n_agree += row->comparison.agree;
        check->n_tested += row->significance.n_axes > 0;
        check->n_significant += row->significance.is_significant;
        check->n_placed += !isnan(gap.e);
        check->n_heights += !isnan(gap.u);
        if (isnan(gap.e))
            continue;
        gap.u = isnan(gap.u) ? 0 : gap.u;
        sum = (OblEnu){sum.e + gap.e, sum.n + gap.n, sum.u + gap.u};
        squares = (OblEnu){squares.e + gap.e * gap.e, squares.n + gap.n * gap.n,
                           squares.u + gap.u * gap.u};
    }
    double placed = check->n_placed > 0 ? check->n_placed : (double)NAN,
           heights = check->n_heights > 0 ? check->n_heights : (double)NAN;
    check->mean = (OblEnu){sum.e / placed, sum.n / placed, sum.u / heights};
    check->rms =
        (OblEnu){sqrt(squares.e / placed), sqrt(squares.n / placed), sqrt(squares.u / heights)};
}

static void compare_row(OblListWork *work, guint index) {
    OblListRow *row = obl_list_row(work->check, index);
    OblMeeting *meeting = &work->meeting;
    const OblReading *readings[2];
    obl_work_readings(work, index, readings);
    OblMeasured sides[] = {obl_measured(readings[0]), obl_measured(readings[1])};
    OblSolution own[] = {obl_meeting_locate(meeting, 0, sides[0].position),
                         obl_meeting_locate(meeting, 1, sides[1].position)};
    for (int side = 0; side < 2; side++) {
        if (!isinf(sides[side].resolution[2]) || isnan(own[!side].geodetic.h))
            continue;
        own[side].geodetic.h = own[!side].geodetic.h;
        own[side].ecef = obl_ecef_from_geodetic(&own[side].ellipsoid, own[side].geodetic);
    }
    const OblSolution met[] = {own[0], obl_meeting_bring(meeting, &own[1])};
    if (meeting->shifts && !obl_frame_has_height(sides[1].position.frame))
        sides[1].position = obl_solution_in(&met[1], sides[1].position.frame);
    row->comparison = obl_compare_solved(&meeting->own[0], &sides[0], &sides[1], met);
    row->significance =
        obl_significance(&meeting->own[0].reference, &row->comparison, readings[0], readings[1]);
    row->place = own[0].geodetic;
    row->residual = row->comparison.enu;
    row->after_fit = NO_RESIDUAL;
    if (row->comparison.out_of_range[0] || row->comparison.out_of_range[1])
        row->residual = NO_RESIDUAL;
    if (isinf(row->comparison.tolerance[2]))
        row->residual.u = NAN;
    work->rows[index] = (OblRowWork){
        {own[0].geodetic, own[1].geodetic}, {met[0].ecef, met[1].ecef}, own[1].ecef, row->residual};
}

static double median_of_few(OblListWork *work, bool ignores_labels) {
    double gaps[N_LABELS_TRIED];
    guint count = obl_sample_size(work, N_LABELS_TRIED);
    work->meeting = (OblMeeting){&work->check->setup, ignores_labels};
    for (guint i = 0; i < count; i++) {
        guint row = obl_sample_row(work, N_LABELS_TRIED, i);
        compare_row(work, row);
        gaps[i] = hypot(work->rows[row].left.e, work->rows[row].left.n);
    }
    obl_meeting_clear(&work->meeting);
    return obl_median(gaps, count);
}

static bool states_datum(const OblReading *reading) {
    return reading->system || (reading->position.grid && reading->position.grid->datum);
}

/* Where only one list states a datum, the other is on WGS 84, unless its values fit far better as
 * they stand, or the shift changes nothing. */
static bool fits_as_it_stands(OblListWork *work) {
    const OblReading *readings[2];
    if (work->count == 0 || work->check->setup.reference.datum)
        return false;
    obl_work_readings(work, 0, readings);
    if (!work->meeting.shifts || (states_datum(readings[0]) && states_datum(readings[1])))
        return false;
    double standing = median_of_few(work, true), shifted = median_of_few(work, false);
    return standing < shifted / 3 || fabs(standing - shifted) < NULL_SHIFT;
}

static void choose_meeting(OblListWork *work) {
    bool ignores_labels = fits_as_it_stands(work);
    work->meeting = (OblMeeting){&work->check->setup, ignores_labels};
    if (ignores_labels)
        g_ptr_array_add(
            work->check->remarks,
            _("Only one list states a datum, and the other is taken as being on it too."));
}

static void list_operations(OblListWork *work) {
    const OblMeeting *meeting = &work->meeting;
    GPtrArray *operations = work->check->operations;
    g_autofree char *news = obl_held_shifts_news(&work->meeting.held);
    if (news)
        g_ptr_array_add(
            operations,
            (gpointer)obl_work_printf(
                work, _("The lists were brought onto one datum and epoch. At the first point: %s"),
                news));
    if (meeting->refusal)
        g_ptr_array_add(operations,
                        (gpointer)obl_work_printf(work, _("B could not be shifted to meet A. %s."),
                                                  meeting->refusal));
    g_autofree char *epochs =
        obl_epochs_remark(meeting->setup, &meeting->own[0].reference, &meeting->own[1].reference);
    if (epochs)
        g_ptr_array_add(operations, (gpointer)obl_work_printf(work, "%s", epochs));
    guint n_flat = work->check->n_placed - work->check->n_heights;
    if (n_flat > 0)
        g_ptr_array_add(
            work->check->remarks,
            (gpointer)obl_work_printf(
                work,
                ngettext("%u point lacks a height in A or B, and is compared only horizontally.",
                         "%u points lack a height in A or B, and are compared only horizontally.",
                         n_flat),
                n_flat));
}

/* Each list on its own datum, so that the parameters lead from the one to the other. */
static void fit_rows(OblListWork *work, OblFitKind kind) {
    OblListCheck *check = work->check;
    g_autofree OblPointPair *pairs = g_new(OblPointPair, work->count);
    g_autofree bool *is_outlier = g_new0(bool, work->count);
    g_autoptr(GError) error = NULL;
    guint count = 0;
    double least = INFINITY;
    for (guint i = 0; i < work->count; i++) {
        const OblListRow *row = obl_list_row(check, i);
        if (isnan(row->residual.u))
            continue;
        pairs[count++] = (OblPointPair){work->rows[i].met.a, work->rows[i].own_second};
        least = fmin(least, fmin(row->comparison.tolerance[0], row->comparison.tolerance[2]));
    }
    if (!obl_fit(kind, pairs, count, least, &check->fit, is_outlier, &error)) {
        check->fit = (OblFit){OBL_FIT_NONE};
        check->fit_refusal = obl_work_printf(work, "%s.", error->message);
        return;
    }
    for (int side = 0; side < 2; side++)
        check->fit_references[side] = work->meeting.own[side].reference;
    for (guint i = 0, pair = 0; i < work->count; i++) {
        OblListRow *row = obl_list_row(check, i);
        if (isnan(row->residual.u))
            continue;
        OblLocalFrame frame = obl_local_frame(&check->setup.reference.ellipsoid, row->place);
        frame.origin = (OblEcef){0};
        row->after_fit = obl_enu_from_ecef(
            &frame, obl_adjustment_residual(&check->fit.adjustment, &pairs[pair]));
        row->is_outlier = is_outlier[pair++];
    }
}

static void list_outliers(OblListWork *work) {
    OblSpread spread = obl_work_spread(work);
    for (guint i = 0; i < work->count; i++) {
        OblListRow *row = obl_list_row(work->check, i);
        if (work->check->fit.kind == OBL_FIT_NONE)
            row->is_outlier =
                work->count >= LEAST_FOR_OUTLIERS && obl_work_stands_out(work, i, spread);
        if (row->is_outlier)
            g_ptr_array_add(work->check->outliers, (gpointer)row->name);
    }
}

static void diagnose_row(OblListWork *work, guint index, OblSpread spread) {
    OblListRow *row = obl_list_row(work->check, index);
    const OblReading *readings[2];
    OblDiagnosis diagnosis;
    obl_work_readings(work, index, readings);
    OblCheckSetup setup = obl_meeting_pair_setup(&work->meeting, readings);
    if (work->count < LONG_LIST)
        obl_diagnose(&setup, readings[0], readings[1], &diagnosis);
    else
        obl_diagnose_at_once(&setup, readings[0], readings[1], &diagnosis);
    /* Among gaps of mere noise, some digit fits by chance. */
    bool is_noise = work->count >= LEAST_FOR_OUTLIERS && !obl_work_stands_out(work, index, spread);
    if (diagnosis.n_causes == 0 || (is_noise && g_str_equal(diagnosis.causes[0].id, "digit-slip")))
        return;
    row->cause = diagnosis.causes[0].id;
    row->cause_residual = diagnosis.causes[0].residual;
    row->cause_side = diagnosis.causes[0].side;
    row->cause_text = obl_work_printf(work, "%s", diagnosis.causes[0].text);
}

/* Those that no finding explains; outliers first. */
static void diagnose_rows(OblListWork *work) {
    OblSpread spread = obl_work_spread(work);
    guint most = work->count < LONG_LIST ? MOST_DIAGNOSED : MOST_DIAGNOSED_IF_LONG, n_open = 0;
    for (int outliers = 1; outliers >= 0; outliers--) {
        for (guint i = 0; i < work->count && !g_cancellable_is_cancelled(work->cancellable); i++) {
            const OblListRow *row = obl_list_row(work->check, i);
            bool is_open = !row->comparison.agree && !work->rows[i].is_explained;
            if (is_open && row->is_outlier == outliers && n_open++ < most)
                diagnose_row(work, i, spread);
        }
    }
    if (n_open > most)
        g_ptr_array_add(
            work->check->remarks,
            (gpointer)obl_work_printf(work,
                                      _("A cause of its own was sought for %u of the %u points "
                                        "that could have one. Check any other singly."),
                                      most, n_open));
}

static void run_stages(OblListWork *work, OblFitKind fit) {
    choose_meeting(work);
    for (guint i = 0; i < work->count; i++) {
        if (!obl_work_goes_on(work, i, 0, 0.6))
            return;
        compare_row(work, i);
    }
    sum_up(work->check);
    list_operations(work);
    if (fit != OBL_FIT_NONE)
        fit_rows(work, fit);
    if (work->check->n_agree < work->count) {
        OblPattern pattern = obl_measure_pattern(work);
        if (!obl_find_shared_mistake(work, pattern.noise, pattern.ground_side >= 0))
            obl_list_pattern(work, &pattern);
        obl_find_exchanged_names(work);
    }
    list_outliers(work);
    diagnose_rows(work);
}

OblListCheck *obl_check_lists(const OblListOptions *options, OblList a, OblList b,
                              GCancellable *cancellable, GError **error) {
    const OblList lists[] = {a, b};
    g_autoptr(OblListCheck) check = new_check(&options->setup, lists);
    obl_match_names(check, lists);
    g_autofree OblRowWork *rows = g_new0(OblRowWork, check->rows->len);
    OblListWork work = {check,           {a, b},      check->rows->len,  rows,
                        {&check->setup}, cancellable, options->progress, options->data};
    run_stages(&work, options->fit);
    obl_meeting_clear(&work.meeting);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (options->progress)
        options->progress(1, options->data);
    return g_steal_pointer(&check);
}
