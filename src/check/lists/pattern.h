/* An offset and a scale that the rows of a list have in common. */
#pragma once

#include "list-work.h"

typedef struct {
    OblEnu offset; /* at the middle of the points; 0 in a part that is not significant */
    double scale, scale_deviation; /* of B's horizontal distances, less 1; 0 likewise */
    double combined;               /* the grid's factor at the middle, or NaN */
    int ground_side;               /* the list that has ground coordinates, or -1 */
    const OblGrid *grid;           /* in whose plane it is measured, or NULL */
    double middle[2];
    double noise; /* the median of what is left; infinite if the rows are too few to tell */
} OblPattern;

/* From a sample. */
OblPattern obl_measure_pattern(OblListWork *work);

/* Takes it off all rows, and lists what there is to say of it. */
void obl_list_pattern(OblListWork *work, const OblPattern *pattern);
