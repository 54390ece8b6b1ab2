/* Brings the two sides of each row onto one datum, with one operation for all that it covers. */
#pragma once

#include "comparison.h"
#include "held-shifts.h"

typedef struct {
    const OblCheckSetup *setup;
    bool ignores_labels; /* the values are taken as they stand */
    OblHeldShifts held;
    char *refusal; /* why the first row that could not be shifted was not */

    /* For the rows last seen. */
    struct {
        const OblSystem *system;
        const OblGrid *grid;
        double epoch;
    } labels[2];
    bool has_labels, shifts;
    OblCheckSetup own[2];
    OblChange change; /* from B to A */
} OblMeeting;

void obl_meeting_clear(OblMeeting *self);

/* Takes the datums and epochs of a row, for the calls below. */
void obl_meeting_prepare(OblMeeting *self, const OblReading *const readings[2]);

/* The position on its side's own datum; NaN if it is no place. */
OblSolution obl_meeting_locate(OblMeeting *self, int side, OblPosition position);

/* A point of B on the datum of A. It stays as it is where no operation is found. */
OblSolution obl_meeting_bring(OblMeeting *self, const OblSolution *second);

/* The setup under which a check of the row alone meets as the list does. */
OblCheckSetup obl_meeting_pair_setup(const OblMeeting *self, const OblReading *const readings[2]);
