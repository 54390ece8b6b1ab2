/* The window's two lists with their comparison, which is made in a thread. */
#pragma once

#include "list-check.h"
#include "point-list.h"
#include "report.h"

/* It is counted atomically. */
typedef struct {
    GPtrArray *points[2];
    OblListOptions options;
    int permille; /* set atomically */

    OblListPoint *lists[2]; /* as they were compared */
    bool has_bad_rows[2];
    OblListCheck *check;
} OblCompared;

/* The result is filled in when the task gives true. After cancelling, the task gives an error. */
OblCompared *obl_compare_async(GPtrArray *first, GPtrArray *second, const OblCheckSetup *setup,
                               OblFitKind fit, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer data);
void obl_compared_unref(gpointer compared);

/* The names of the files that the points came from, for g_free(). */
char *obl_list_source_text(const GPtrArray *points);

OblDocument *obl_compared_report(const OblCompared *compared, const OblFormat *format);

/* The fit as a change on the reference that it was made on. */
OblChange obl_compared_fit_change(const OblCompared *compared);

/* List A after that change, with a sentence on it in each batch's description. */
GPtrArray *obl_compared_fitted_list(const OblCompared *compared, GError **error);
