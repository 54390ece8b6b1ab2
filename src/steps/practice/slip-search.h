/* Looks for the slip that leads to a wrong answer. */
#pragma once

#include "answer.h"

typedef struct {
    const OblQuiz *quiz;
    const OblQuestion *question;
    OblAnswer answer;
    const double *values; /* that the student worked with */
    const bool *answered; /* by slot */
} OblAttempt;

typedef struct {
    const char *slip;
    char *text;   /* for g_free() */
    double value; /* what the slip gives, unrounded */
} OblFinding;

/* From `value` to the answer; for an angle, the shorter way round. */
double obl_attempt_gap(const OblAttempt *attempt, double value);

/* Whether `value` rounds to the answer, give or take `spread`. */
bool obl_attempt_gives(const OblAttempt *attempt, double value, double spread);

/* In the order to try them: in the step's own formula, by rounding or stopping too soon, and in an
 * earlier step that has no answer. */
bool obl_find_slip(const OblAttempt *attempt, OblFinding *finding);
bool obl_find_haste(const OblAttempt *attempt, OblFinding *finding);
bool obl_find_earlier_slip(const OblAttempt *attempt, OblFinding *finding);

/* That the value in `slot` had too few digits to give `value`. */
OblFinding obl_rounded_early(const OblQuiz *quiz, guint slot, double value);
