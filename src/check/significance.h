/* Whether the gap between two positions is more than their uncertainties explain. They are taken as
 * independent and normal, so that the gap's covariance is the sum of theirs. */
#pragma once

#include "comparison.h"

typedef struct {
    int n_axes;              /* 3; 2 where a height or its uncertainty is missing; 0 for no test */
    bool is_significant;     /* at 95 % */
    bool is_exact[2];        /* the side has no uncertainty */
    double chi_squared;      /* infinite for a gap in a direction without variance */
    double limit;            /* of χ² */
    OblEnu gap;              /* B about A */
    OblErrorEllipse ellipse; /* of the gap, at one sigma */
    double sigma_up;
} OblSignificance;

/* `comparison` is that of the two readings under `reference`. Cheap where neither has an
 * uncertainty. */
OblSignificance obl_significance(const OblReference *reference, const OblComparison *comparison,
                                 const OblReading *a, const OblReading *b);

/* Sentences for g_free(); NULL without a test. */
char *obl_significance_text(const OblSignificance *significance);

/* Likewise for many gaps. */
char *obl_significance_count_text(gint64 n_significant, gint64 n_tested);

/* The member "significance" of the open object, if there was a test. */
void obl_json_significance(GString *out, const OblSignificance *significance);
