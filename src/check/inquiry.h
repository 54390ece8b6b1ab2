/* One mistake tried on one side of a comparison. */
#pragma once

#include "causes.h"

typedef struct OblMistake OblMistake;

typedef struct OblInquiry {
    const OblCheckSetup *setup;
    const OblMistake *mistake;
    const OblReading *written; /* the side under suspicion, as written */
    OblMeasured suspect, other;
    int side;
    const char *name; /* "A" or "B" */
    double leeway;    /* metres of height that this mistake may leave over */
    OblDiagnosis *diagnosis;
    GArray *proposals; /* if set, it gets each proposed OblPosition, and nothing is judged */
} OblInquiry;

struct OblMistake {
    const char *id;
    const char *title; /* untranslated; it stands within a sentence */
    unsigned frames;   /* a bit for each frame of the suspect that it can happen in */
    double rarity;     /* roughly minus the logarithm of how often it happens */
    /* Undoes each form of the mistake, and calls obl_propose() with the result. NULL for those
     * that obl_undo_datums() finds together. */
    void (*undo)(OblInquiry *inquiry);
};

/* Sets of axes. */
#define OBL_FIRST 1u
#define OBL_SECOND 2u
#define OBL_THIRD 4u
#define OBL_ALL_AXES (OBL_FIRST | OBL_SECOND | OBL_THIRD)

/* The suspect with those axes multiplied, or with its values taken from those axes. */
OblMeasured obl_suspect_scaled(const OblInquiry *inquiry, unsigned axes, double factor);
OblMeasured obl_suspect_reordered(const OblInquiry *inquiry, const int from[3]);

/* The other side in the suspect's frame, or on `grid` if that is not NULL. */
bool obl_expected_position(const OblInquiry *inquiry, const OblGrid *grid, OblPosition *expected);

bool obl_would_agree(const OblInquiry *inquiry, const OblMeasured *corrected,
                     OblComparison *comparison);

/* Lists the cause if `corrected` agrees with the other side. `format` gives a clause. */
void obl_propose(OblInquiry *inquiry, const OblMeasured *corrected, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* As much as fits, in whole characters. */
void obl_copy_sentences(char *buffer, const char *text, size_t size);
