/* What the stages of a comparison of lists share. */
#pragma once

#include "list-result.h"
#include "meeting.h"

#include <gio/gio.h>

/* What is known of a row beside what it shows. */
typedef struct {
    OblGeodetic own[2]; /* each side on its own datum; a missing height is the other's */
    OblPointPair met;   /* on the datum of A, and with a shared mistake undone */
    OblEcef own_second;
    OblEnu left; /* what the findings so far leave of the residual */
    bool is_explained;
} OblRowWork;

typedef struct {
    OblListCheck *check;
    OblList lists[2];
    guint count;
    OblRowWork *rows;
    OblMeeting meeting;
    GCancellable *cancellable;
    void (*progress)(double done, gpointer data);
    gpointer data;
} OblListWork;

/* Also prepares the meeting for that row. */
void obl_work_readings(OblListWork *work, guint row, const OblReading *readings[2]);

/* Tells of the progress at `row` of a stage that spans that part of the whole. False if cancelled.
 */
bool obl_work_goes_on(const OblListWork *work, guint row, double from, double to);

/* The number of rows in an even sample of at most `most`, and each of them. */
static inline guint obl_sample_size(const OblListWork *work, guint most) {
    return MIN(work->count, most);
}
static inline guint obl_sample_row(const OblListWork *work, guint most, guint index) {
    return (guint)((guint64)index * work->count / obl_sample_size(work, most));
}

/* The text lasts as long as the check. */
const char *obl_work_printf(OblListWork *work, const char *format, ...) G_GNUC_PRINTF(2, 3);

OblProse obl_work_length(const OblListWork *work, double metres);

/* Of those that are not NaN, or else NaN. It reorders them. */
double obl_median(double *values, guint count);

/* Without a part that is NaN in `u`; infinite where there is no residual. */
double obl_residual_length(OblEnu residual);

/* Horizontal and vertical sizes. */
typedef struct {
    double across, up;
} OblSpread;

/* The median size of what is left in the rows. */
OblSpread obl_work_spread(const OblListWork *work);

/* Whether what is left of the row is beyond both its tolerance and the list's noise. */
bool obl_work_stands_out(const OblListWork *work, guint row, OblSpread spread);

/* Lists a finding for the rows that fail and do not stand out, which get its id as their cause. */
void obl_work_add_finding(OblListWork *work, const char *id, int side, const char *sentences);
