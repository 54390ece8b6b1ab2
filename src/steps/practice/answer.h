/* A student's value, with the digits that it was given to. */
#pragma once

#include "quiz.h"

typedef struct {
    bool is_given;
    double value;      /* in the step's unit */
    double resolution; /* one unit in its last place */
} OblAnswer;

/* The unit of a bare answer: "m", "°", or "" for none. */
OblProse obl_answer_unit(const OblQuestion *question);

/* A number, with or without an exponent and the step's unit; or a length or angle in any notation
 * of the fields. Errors are in OBL_READ_ERROR. */
bool obl_read_answer(const char *text, const OblQuestion *question, OblAnswer *answer,
                     GError **error);

/* "p=4191611.235; theta=48.915955". One answer for each question, for g_free(). */
OblAnswer *obl_read_answers(const char *text, const OblQuiz *quiz, GError **error);
