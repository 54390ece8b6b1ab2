/* Two such rows have the same midpoint between A and B, whatever offset the lists have, and
 * opposite residuals. Sorting the midpoints brings them together. */
#include "exchanged-names.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_NOISE 0.3 /* metres */
#define MOST_SCALE 1e-3
#define MOST_NEIGHBOURS 16
#define MOST_LISTED 10

typedef struct {
    double key;
    guint row;
} Entry;

static int by_key(gconstpointer first, gconstpointer second) {
    double difference = ((const Entry *)first)->key - ((const Entry *)second)->key;
    return (difference > 0) - (difference < 0);
}

static OblEcef midpoint(const OblRowWork *row) {
    return obl_ecef_along(row->met.a, obl_ecef_difference(row->met.b, row->met.a), 0.5);
}

static double leeway(const OblRowWork *row) {
    double length = obl_residual_length(row->left);
    return fmin(length / 5, MOST_NOISE + MOST_SCALE * length);
}

/* By how much they miss being exchanged. */
static double miss(const OblRowWork *one, const OblRowWork *other) {
    OblEcef apart = obl_ecef_difference(midpoint(one), midpoint(other));
    if (isnan(one->left.u) || isnan(other->left.u))
        apart =
            obl_ecef_along(apart, one->met.a,
                           -obl_ecef_dot(apart, one->met.a) / obl_ecef_dot(one->met.a, one->met.a));
    double distance = obl_ecef_distance(one->met.a, other->met.a);
    return fmax(obl_ecef_length(apart),
                fabs(obl_residual_length(one->left) - obl_residual_length(other->left)) / 2) +
           (distance < obl_residual_length(one->left) / 2 ? distance + leeway(one) : 0);
}

static void list_pair(OblListWork *work, guint first, guint second, bool is_told) {
    OblListRow *rows[] = {obl_list_row(work->check, first), obl_list_row(work->check, second)};
    OblListFinding finding = {
        "names-exchanged",
        obl_work_printf(work, _("The names %s and %s are exchanged in one of the lists."),
                        rows[0]->name, rows[1]->name),
        miss(&work->rows[first], &work->rows[second]), 2, 1};
    for (int i = 0; i < 2; i++) {
        rows[i]->cause = finding.id;
        rows[i]->cause_text = is_told ? NULL : finding.text;
        rows[i]->finding = work->check->findings->len;
        rows[i]->cause_residual = finding.residual;
        rows[i]->cause_side = finding.side;
    }
    work->rows[first].is_explained = work->rows[second].is_explained = true;
    if (is_told)
        g_array_append_val(work->check->findings, finding);
}

void obl_find_exchanged_names(OblListWork *work) {
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < work->count; i++) {
        const OblRowWork *row = &work->rows[i];
        if (row->is_explained || obl_list_row(work->check, i)->comparison.agree ||
            isnan(row->left.e))
            continue;
        /* By a direction that no row of points is likely to cross squarely, whatever the height. */
        OblEcef middle = midpoint(row);
        Entry entry = {obl_ecef_dot(middle, (OblEcef){0.48, 0.6, 0.64}) / obl_ecef_length(middle),
                       i};
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, by_key);
    guint n_found = 0;
    for (guint i = 0; i < entries->len; i++) {
        guint one = g_array_index(entries, Entry, i).row;
        for (guint j = i + 1;
             j < MIN(entries->len, i + MOST_NEIGHBOURS) && !work->rows[one].is_explained; j++) {
            guint other = g_array_index(entries, Entry, j).row;
            if (!work->rows[other].is_explained &&
                miss(&work->rows[one], &work->rows[other]) < leeway(&work->rows[one]))
                list_pair(work, MIN(one, other), MAX(one, other), n_found++ < MOST_LISTED);
        }
    }
}
