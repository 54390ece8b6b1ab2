/* Two lists of points, and what their comparison finds. Lengths are in metres. */
#pragma once

#include "comparison.h"
#include "fit.h"
#include "significance.h"

typedef struct {
    const char *name; /* NULL or empty if it has none */
    OblReading reading;
} OblListPoint;

typedef struct {
    const OblListPoint *points;
    guint count;
} OblList;

typedef struct {
    const char *name;  /* as in A; "#3" for the third point where lists are matched in order */
    guint index[2];    /* in A and in B */
    OblGeodetic place; /* of A, on the reference's ellipsoid; NaN if it is no place */
    OblEnu residual;   /* B less A; NaN where not compared, as is `u` without two heights */
    OblComparison comparison; /* with the verdict, `agree` */
    const char *cause;        /* the id of the likeliest, or NULL */
    const char *cause_text;   /* NULL also where a finding says it for the whole list */
    guint finding;            /* the index of that one */
    double cause_residual;
    int cause_side;
    bool is_outlier;
    OblEnu after_fit; /* what the fit leaves; NaN without one */
    OblSignificance significance;
} OblListRow;

typedef enum {
    OBL_UNMATCHED_ALONE,     /* the other list lacks the name */
    OBL_UNMATCHED_DUPLICATE, /* an earlier point of its list has the name */
    OBL_UNMATCHED_NAMELESS,
} OblUnmatchedKind;

typedef struct {
    const char *name; /* "#3" for a third point without one */
    guint index;
    OblUnmatchedKind kind;
} OblUnmatched;

/* What holds for the whole list. */
typedef struct {
    const char *id; /* a mistake's, or "offset", "scale" or "names-exchanged" */
    const char *text;
    double residual; /* the RMS that is left in the rows that it explains */
    guint n_rows;
    int side; /* 0 for A, 1 for B */
} OblListFinding;

typedef struct {
    OblCheckSetup setup;
    guint counts[2];      /* of points in A and in B */
    GArray *rows;         /* of OblListRow, in the order of A */
    GArray *unmatched[2]; /* of OblUnmatched, in A and in B */
    guint n_agree;
    guint n_tested, n_significant; /* rows with an uncertainty */
    guint n_placed, n_heights;     /* the rows that count in east and north, and in up */
    OblEnu mean, rms;              /* NaN where none counts */
    GPtrArray *remarks;    /* sentences on how names were matched, and on what was left out */
    GPtrArray *operations; /* sentences on each shift that ran, or could not */
    GArray *findings;      /* of OblListFinding */
    GPtrArray *outliers;   /* the names of those rows */
    OblFit fit;            /* of the kind OBL_FIT_NONE if not asked for, or refused */
    OblReference fit_references[2]; /* of A and B, between which it leads */
    const char *fit_refusal;        /* why, or NULL */
    GStringChunk *strings;          /* owns all text */
} OblListCheck;

static inline OblListRow *obl_list_row(const OblListCheck *check, guint index) {
    return &g_array_index(check->rows, OblListRow, index);
}
