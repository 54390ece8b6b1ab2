/* The slips of a hand calculation, as alterations of whatever formula they fit. */
#pragma once

#include "quiz.h"

typedef enum {
    OBL_SLIP_ONCE = 1 << 0,       /* at any one part that it concerns */
    OBL_SLIP_THROUGHOUT = 1 << 1, /* at all of them */
    OBL_SLIP_IN_RESULT = 1 << 2,
} OblSlipReach;

typedef struct {
    const char *id; /* several ways to slip may share one */
    unsigned reach; /* OblSlipReach flags */
    OblAlterFunc alter;
    double amount;
    const char *text; /* untranslated; a %s in it is the altered part */
} OblSlip;

/* The likeliest first, up to one without an id. */
extern const OblSlip OBL_SLIPS[];

/* Rounds each sine, cosine and root to `amount` decimals. */
bool obl_round_functions(const OblPart *part, double *value);

double obl_round_to(double value, int decimals);
