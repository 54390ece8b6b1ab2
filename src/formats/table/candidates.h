/* The readings that fit a table without a header, and the evidence for each. */
#pragma once

#include "layout.h"

#define OBL_SMALLEST_GRID_VALUE 1e4

/* What most rows have in a column. */
typedef struct {
    bool is_empty, is_value, has_minus;
    bool is_integer;   /* in every row, perhaps after a hemisphere letter */
    bool is_mixed;     /* a third or more are whole numbers, and the others not */
    bool is_counter;   /* 1, 2, 3 */
    bool is_unit;      /* of length in every row, and not always metres */
    bool is_time;      /* a part of 2024 05 01 12 00 00 */
    bool is_date;      /* or a time of day, in any form; so it is no height */
    bool may_be_date;  /* every row would do as a decimal year, as 240301 or as 235959 */
    bool has_minutes;  /* such as 17', which is no value by itself */
    bool is_letter;    /* a hemisphere and nothing else */
    char letter;       /* 'N' for N or S, 'E' for E or W, alone or on the value; or 0 */
    int decimals;      /* the most in any row */
    double low, high;  /* of the magnitudes */
    guint below_one;   /* rows */
    guint beyond_pole; /* rows over 90 */
} OblColumn;

typedef struct {
    const OblImport *import;
    const OblStated *stated;
    const GPtrArray *rows; /* those of the usual width */
    int n_columns, n_values, first_value;
    OblColumn columns[OBL_MAX_COLUMNS];
} OblSample;

typedef struct {
    OblColumnSet set;
    OblLikeness likeness; /* the frame that the values suggest */
    int first, n_values;  /* its first column, and how many numbers it takes */
    int parts;            /* numbers in each angle: 3 for 48 08 13.2 */
    bool has_letters;
    bool lies_in_grid; /* in the area of the one that is known */
    int score;
} OblCandidate;

/* Fills in the sample's columns from its rows. */
void obl_study_columns(OblSample *sample);

/* Whether the first number of each row is its name. */
bool obl_rows_are_numbered(const OblSample *sample);

/* The sum of the evidence. A reading needs this much, and this much more than any other. */
int obl_weigh_candidate(const OblSample *sample, const OblCandidate *candidate);
#define OBL_CLEAR_LEAD 2
