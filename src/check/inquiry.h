/* One mistake tried on one side of a comparison. */
#pragma once

#include "causes.h"

typedef struct OblMistake OblMistake;

typedef struct {
    const OblCheckSetup *setup;
    const OblMistake *mistake;
    const OblReading *written; /* the side under suspicion, as written */
    OblMeasured suspect, other;
    int side;
    const char *name; /* "A" or "B" */
    double leeway;    /* metres of height that this mistake may leave over */
    OblDiagnosis *diagnosis;
} OblInquiry;

struct OblMistake {
    const char *id;
    const char *title; /* untranslated; it stands within a sentence */
    unsigned frames;   /* a bit for each frame of the suspect that it can happen in */
    double rarity;     /* roughly minus the logarithm of how often it happens */
    /* Undoes each form of the mistake, and calls obl_propose() with the result. */
    void (*undo)(OblInquiry *inquiry);
};

bool obl_would_agree(const OblInquiry *inquiry, const OblMeasured *corrected,
                     OblComparison *comparison);

/* Lists the cause if `corrected` agrees with the other side. `format` gives a clause. */
void obl_propose(OblInquiry *inquiry, const OblMeasured *corrected, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
