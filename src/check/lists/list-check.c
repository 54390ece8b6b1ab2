#include "list-check.h"

#include "diagnosis.h"
#include "matching.h"
#include "stated-datums.h"

#include <math.h>

#define MOST_DIAGNOSED 200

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

OblListCheck *obl_check_lists(const OblListOptions *options, OblList a, OblList b,
                              GCancellable *cancellable, GError **error) {
    const OblList lists[] = {a, b};
    g_autoptr(OblListCheck) check = new_check(&options->setup, lists);
    obl_match_names(check, lists);
    guint n_diagnosed = 0;
    for (guint i = 0; i < check->rows->len; i++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
        if (options->progress && i % 1024 == 0)
            options->progress((double)i / check->rows->len, options->data);
        OblListRow *row = obl_list_row(check, i);
        const OblReading *first = &a.points[row->index[0]].reading,
                         *second = &b.points[row->index[1]].reading;
        OblStandpoint sides[2];
        g_autofree char *remark = NULL;
        obl_take_standpoints(&check->setup, first, second, sides, &remark);
        if (remark && check->operations->len == 0)
            g_ptr_array_add(check->operations, g_string_chunk_insert(check->strings, remark));
        row->comparison = obl_compare(&sides[0].setup, &sides[0].own, &sides[0].other);
        row->place = obl_reference_solve(&sides[0].setup.reference, first->position).geodetic;
        row->residual = row->comparison.enu;
        row->residual.u = isinf(row->comparison.tolerance[2]) ? (double)NAN : row->residual.u;
        row->after_fit = NO_RESIDUAL;
        if (row->comparison.agree || n_diagnosed++ >= MOST_DIAGNOSED)
            continue;
        OblDiagnosis diagnosis;
        obl_diagnose_at_once(&check->setup, first, second, &diagnosis);
        if (diagnosis.n_causes > 0) {
            row->cause = diagnosis.causes[0].id;
            row->cause_text = g_string_chunk_insert(check->strings, diagnosis.causes[0].text);
        }
    }
    sum_up(check);
    return g_steal_pointer(&check);
}
