/* Marks a student's working, each value in the light of those before it. */
#pragma once

#include "answer.h"

typedef enum {
    OBL_MARK_NONE,    /* not answered */
    OBL_MARK_RIGHT,   /* to the digits given */
    OBL_MARK_FOLLOWS, /* rightly, from an earlier wrong answer */
    OBL_MARK_WRONG,
} OblMarkVerdict;

typedef struct {
    OblMarkVerdict verdict;
    const char *slip; /* its id, or NULL */
    char *text;       /* for the student; it never tells the right value */
} OblMark;

/* `answers` and the result, an array of OblMark, have an element for each question. */
GArray *obl_mark_answers(const OblQuiz *quiz, const OblAnswer *answers);

/* How many there are of each verdict, for g_free(). */
char *obl_marks_tally(const GArray *marks);

/* A line for each answer, and the tally. For g_free(). */
char *obl_marks_text(const OblQuiz *quiz, const GArray *marks);

/* Adds "marks":[…] to an open object. */
void obl_marks_append_json(GString *json, const OblQuiz *quiz, const GArray *marks);
