/* Whether two positions are the same point. Lengths are in metres. */
#pragma once

#include "display-numbers.h"
#include "reading.h"

typedef struct {
    OblReference reference;
    double tolerance;              /* on the distance; 0 to take it from the digits */
    OblUnit unit;                  /* of the lengths in sentences; metres if it is left out */
    const OblOperation *operation; /* the user's own, which is tried before EPSG's; or NULL */
    OblMotion motion;              /* between sides that state different epochs */
    /* With either, the two are judged apart; one that is 0 falls back on `tolerance`. */
    double tolerance_horizontal, tolerance_vertical;
} OblCheckSetup;

/* A position with the worth of one unit in each value's last place. */
typedef struct {
    OblPosition position;
    double resolution[3]; /* in the values' units; infinite for a height that was not given */
} OblMeasured;

typedef struct {
    bool agree;
    bool out_of_range[2];
    bool is_nowhere[2]; /* out of range on a grid: it is no place, and every gap is NaN */
    OblEnu enu;         /* B about A */
    OblEcef ecef;       /* B less A */
    double distance;

    /* What is judged: along X, Y and Z if both are ECEF, else east, north and up. */
    OblFrame axes;
    double gap[3], tolerance[3]; /* the tolerance is infinite where nothing is judged */
    double judged_distance;
    bool by_digits;
    OblUnit unit; /* the setup's */

    /* Horizontal and vertical are judged apart. Then `by_digits` holds for the horizontal, which
     * is else judged as a distance, by the first tolerance. */
    bool is_split, height_by_digits;
} OblComparison;

OblMeasured obl_measured(const OblReading *reading);

/* Whether it is the centre of an MGRS square, which is spelt by its corner. The digits tell, since
 * a stored point keeps those, and not the reader's notes. */
bool obl_is_square(const OblReading *reading);

/* Whether the digits on that axis are those of the value: not a corner's, nor a height above sea.
 */
bool obl_spells_value(const OblReading *reading, int axis);

OblComparison obl_compare(const OblCheckSetup *setup, const OblMeasured *a, const OblMeasured *b);

/* The same for sides that are solved under the setup's reference. */
OblComparison obl_compare_solved(const OblCheckSetup *setup, const OblMeasured *a,
                                 const OblMeasured *b, const OblSolution solutions[2]);

typedef enum { OBL_FAILS_HORIZONTAL = 1 << 0, OBL_FAILS_VERTICAL = 1 << 1 } OblFailure;

/* OblFailure flags; none where they agree. Without separate tolerances, the larger part fails
 * where neither does alone. */
unsigned obl_failures(const OblComparison *comparison);

/* Judges again, with that much more allowed in height. */
bool obl_agrees_with_leeway(const OblComparison *comparison, double leeway);

/* About three digits. Metres, unlike other units, turn into millimetres or kilometres to suit. */
OblProse obl_prose_gap(double metres, OblUnit unit);

/* The gap that decides, for g_free(): "127 m", or "1.2 m in height" where only that is too wide. */
char *obl_gap_text(const OblComparison *comparison);

/* Sentences for g_free(). */
char *obl_verdict_text(const OblComparison *comparison);
char *obl_tolerance_text(const OblComparison *comparison);

/* What to say when they disagree and no mistake fits. */
const char *obl_no_cause_text(const OblComparison *comparison);
