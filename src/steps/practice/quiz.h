/* A worksheet as questions, whose formulas can be worked with any values, rightly or with a slip.
 */
#pragma once

#include "worksheet.h"

typedef struct {
    const OblVariable *variable;
    const OblNode *formula; /* NULL for a value that is looked up or solved for */
    guint step;
    guint slot;     /* of its value: the variable's place in the worksheet */
    GArray *inputs; /* guint: the slots that its formula reads */
    int n_rounds;   /* of an iteration; else 0 */
} OblQuestion;

typedef struct {
    const OblWorksheet *sheet; /* which must outlive the quiz */
    OblQuestion *questions;    /* every number that a step finds, in order */
    guint n_questions, n_slots;
    GHashTable *slots;
} OblQuiz;

OblQuiz *obl_quiz_new(const OblWorksheet *sheet);
void obl_quiz_free(OblQuiz *quiz);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblQuiz, obl_quiz_free)

/* By its ASCII symbol, or as it is shown: "phi0" or "φ₀". NULL if no step finds it. */
const OblQuestion *obl_quiz_find(const OblQuiz *quiz, const char *symbol);

const OblVariable *obl_quiz_variable(const OblQuiz *quiz, guint slot);

/* The right value of every slot, for g_free(). */
double *obl_quiz_values(const OblQuiz *quiz);

/* A part of a formula, as it is being worked. */
typedef struct {
    const OblQuiz *quiz;
    const double *values;
    const OblNode *node;
    const OblVariable *variable; /* if the part is a symbol, or the result */
    double first, second, value; /* its operands, and what it rightly gives */
    double amount;               /* the alteration's */
} OblPart;

/* Of another symbol; NaN if the worksheet has none such. */
double obl_part_value_of(const OblPart *part, const char *symbol);

/* Gives a part another value; false for a part that it does not concern. */
typedef bool (*OblAlterFunc)(const OblPart *part, double *value);

/* For OblAlteration.place, which otherwise counts the parts concerned from 0. */
enum { OBL_EVERYWHERE = -1, OBL_AT_RESULT = -2 };

typedef struct {
    OblAlterFunc alter; /* or NULL */
    double amount;
    int place;
    int n_rounds;           /* in place of the question's, if above 0 */
    const OblNode *altered; /* is set: the last part altered, or NULL */
} OblAlteration;

/* What the formula gives for `values`. `alteration` may be NULL. */
double obl_quiz_work(const OblQuiz *quiz, const OblQuestion *question, const double *values,
                     OblAlteration *alteration);

/* The same after `slot` has become `value`, and with it all that is found from it on the way,
 * except the slots that are `fixed` (NULL for none). */
double obl_quiz_work_from(const OblQuiz *quiz, const OblQuestion *question, const double *values,
                          guint slot, double value, const bool *fixed);
