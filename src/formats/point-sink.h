/* What a reader of files is told, and where it sends what it finds. */
#pragma once

#include "row.h"

/* What the user says of a file. Zero leaves a matter to the file. */
typedef struct {
    const char *encoding, *columns;
    bool frame_known, angles_known, lengths_known;
    OblFrame frame;
    OblUnit angles, lengths;
    const OblReference *reference; /* NULL for the default */
    bool values_only;              /* the rows need no spellings */
    bool keeps_digits;             /* yet they get them, and by the same short cut */
    bool for_checking;             /* in a row with two frames, let values out of range pass */
    bool north_first;              /* of values on a grid that have no headings */
    bool order_known;              /* `north_first` is the user's word even where it is false */
    bool keeps_grid_columns;       /* beside another frame they stay extras, even for checking */
    bool carries_weak_names;       /* "Sta" or "SiteName" stays an extra, as scripts expect */
    bool sea_level;                /* heights without a word on their kind are above it */
    bool letter_is_hemisphere;     /* the S of zone 17S, which may else be a band */
    bool grid_is_meant;         /* values on a grid are on the reference's, even outside its area */
    const char *member, *sheet; /* of an archive and a workbook: a name, or a number from 1 */
    /* Set by a workbook: true while its only decimal points are those of stored numbers. */
    const bool *points_are_decimal;
} OblFileOptions;

typedef struct {
    OblFrame frame; /* of the file; a row may differ */
    bool has_names, has_second;
    const char *const *extra_titles; /* the columns that are no coordinates; NULL ends them */
    const OblReference *reference;   /* that the file states, or NULL */
    const char *description;         /* what was decided, in sentences */
    const char *columns;             /* for a table, as in OblFileOptions; else NULL */
    bool is_plain;                   /* nothing had to be decided but the frame */
    unsigned losses;                 /* OblLoss flags known at the start */
    bool implies_wgs84;              /* by its format, unless a row states otherwise */
} OblFileInfo;

/* What is passed is valid only during the call. A function that returns false sets `error`, and
 * ends the reading. */
typedef struct OblPointSink OblPointSink;
struct OblPointSink {
    /* Once, before any row. */
    bool (*begin)(OblPointSink *self, const OblFileInfo *info, GError **error);
    bool (*row)(OblPointSink *self, const OblRow *row, GError **error);
    /* A row that is left out, or else a remark on one that is kept. `line` may be 0. */
    void (*report)(OblPointSink *self, gint64 line, const char *text, bool is_fault);
    /* Before each wait for more input; `done` is in [0, 1]. May be NULL. */
    bool (*pause)(OblPointSink *self, double done, GError **error);
    /* OblLoss flags, which the reader adds to until the file ends. */
    unsigned losses;
    /* After OBL_READ_ERROR_GRID: a row's numbers in the file's order, for obl_identify_grid(). */
    double grid_numbers[3];
    /* Set by the sink, at the latest in the first row: it puts rows on the datum that they state.
     */
    bool obeys_datum;
};

/* An OblPauseFunc for a sink that has `pause`. */
static inline bool obl_pause_sink(gpointer sink, double done, GError **error) {
    return ((OblPointSink *)sink)->pause(sink, done, error);
}
