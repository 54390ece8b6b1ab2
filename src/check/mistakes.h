/* The table of known mistakes, and what its entries work with. */
#pragma once

#include "diagnosis.h"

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
    unsigned frames; /* a bit for each frame of the suspect that it can happen in */
    double rarity;   /* roughly minus the logarithm of how often it happens */
    /* Undoes each form of the mistake, and calls obl_propose() with the result. */
    void (*undo)(OblInquiry *inquiry);
};

extern const OblMistake OBL_MISTAKES[OBL_MAX_CAUSES];

bool obl_would_agree(const OblInquiry *inquiry, const OblMeasured *corrected,
                     OblComparison *comparison);

/* Lists the cause if `corrected` agrees with the other side. `format` gives a clause. */
void obl_propose(OblInquiry *inquiry, const OblMeasured *corrected, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

void obl_undo_packed_dms(OblInquiry *inquiry);
void obl_undo_digit_slip(OblInquiry *inquiry);
