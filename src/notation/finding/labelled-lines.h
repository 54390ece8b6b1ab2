/* The labelled values of one line, be it of a report or of a sentence. */
#pragma once

#include "phrases.h"
#include "refusal.h"

#define OBL_MOST_CELLS 12

typedef struct {
    char *key;
    OblPhrase phrase;
    /* The value, and those after it that have no label of their own: sigmas, or other columns. */
    int n_cells;
    char *cells[OBL_MOST_CELLS];
    int ends[OBL_MOST_CELLS]; /* bytes into the line */
    char *doubtful_word; /* that touches a bare value, and may be its unit or hemisphere; or NULL */
    bool begins_list;    /* of numbers: several points, or the parts of an angle */
    bool has_loose_dash; /* before the value, which may be its sign */
} OblLabelled;

/* Of OblLabelled, for g_array_unref(). `line` is normalised. */
GArray *obl_labelled_values(const char *line);
