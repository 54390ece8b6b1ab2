#include "marking.h"

#include "slip-search.h"

#include <glib/gi18n.h>
#include <math.h>

/* An answer with this many digits may be cut off, or stand for more in the calculator's memory. */
#define MANY_DIGITS 7
#define FEW_DIGITS 4
#define MOST_MIXED_INPUTS 8

/* The student's working so far, by slot. A later step may use a value in either form. */
typedef struct {
    const OblQuiz *quiz;
    double *right;
    double *printed; /* the right values, with the digits that the worksheet shows */
    double *carried; /* the student's, unrounded */
    double *written; /* the student's, as they were typed */
    double *spread;  /* how far `carried` is unknown */
    bool *answered;
    const OblVariable **wrong_since; /* the wrong answer that a value rests on, or NULL */
} Working;

static void clear_working(Working *self) {
    gpointer all[] = {self->right,  self->printed,  self->carried,    self->written,
                      self->spread, self->answered, self->wrong_since};
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
        g_free(all[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Working, clear_working)

static double *printed_values(const OblQuiz *quiz) {
    double *values = obl_quiz_values(quiz);
    for (guint slot = 0; slot < quiz->n_slots; slot++) {
        const char *fraction = strpbrk(obl_quiz_variable(quiz, slot)->text.text, ".,");
        double unit = pow(10, fraction ? (double)strspn(fraction + 1, "0123456789") : 0);
        values[slot] = round(values[slot] * unit) / unit;
    }
    return values;
}

static guint input_of(const OblQuestion *question, guint index) {
    return g_array_index(question->inputs, guint, index);
}

/* Takes the step as the student would have without a slip. */
static void work_on(Working *self, const OblQuestion *question) {
    guint slot = question->slot;
    bool is_rounded = false;
    for (guint i = 0; i < question->inputs->len; i++) {
        guint input = input_of(question, i);
        is_rounded |= self->written[input] != self->right[input];
        if (self->wrong_since[input])
            self->wrong_since[slot] = self->wrong_since[input];
    }
    if (is_rounded)
        self->written[slot] = obl_quiz_work(self->quiz, question, self->written, NULL);
    if (!self->wrong_since[slot])
        return;
    self->carried[slot] = obl_quiz_work(self->quiz, question, self->carried, NULL);
    for (guint i = 0; i < question->inputs->len; i++) {
        guint input = input_of(question, i);
        double before = self->carried[input];
        self->carried[input] += self->spread[input];
        self->spread[slot] +=
            fabs(obl_quiz_work(self->quiz, question, self->carried, NULL) - self->carried[slot]);
        self->carried[input] = before;
    }
}

/* Whether the formula gives the answer with some inputs as written and the rest as carried. If so,
 * `value` is what it gives, and `blamed` the written input that moves it most. */
static bool comes_from_written(const Working *self, const OblAttempt *attempt, double *value,
                               guint *blamed) {
    const OblQuestion *question = attempt->question;
    g_autofree double *values = g_memdup2(self->carried, self->quiz->n_slots * sizeof(double));
    guint slots[MOST_MIXED_INPUTS], count = 0;
    double effects[MOST_MIXED_INPUTS] = {0};
    for (guint i = 0; i < question->inputs->len && count < MOST_MIXED_INPUTS; i++)
        if (self->written[input_of(question, i)] != self->carried[input_of(question, i)])
            slots[count++] = input_of(question, i);
    for (guint mix = 1; mix < 1u << count; mix++) {
        for (guint i = 0; i < count; i++)
            values[slots[i]] = (mix >> i & 1 ? self->written : self->carried)[slots[i]];
        *value = obl_quiz_work(self->quiz, question, values, NULL);
        /* Each input comes up alone before it comes up with others. */
        guint last = (guint)g_bit_nth_msf(mix, -1), most = last;
        if (mix == 1u << last)
            effects[last] = fabs(*value - self->carried[question->slot]);
        if (!obl_attempt_gives(attempt, *value, 0))
            continue;
        for (guint i = 0; i < last; i++)
            if (mix >> i & 1 && effects[i] > effects[most])
                most = i;
        *blamed = slots[most];
        return true;
    }
    return false;
}

static double digits_of(OblAnswer answer) {
    return floor(log10(fabs(answer.value) / answer.resolution + 0.5)) + 1;
}

static bool is_cut_from(const OblAttempt *attempt, double value) {
    double lost = (value - attempt->answer.value) * copysign(1, value);
    return digits_of(attempt->answer) >= MANY_DIGITS && lost > 0 &&
           lost < attempt->answer.resolution * 0.999;
}

/* NULL if the answer is not right. */
static const char *praise(const Working *self, const OblAttempt *attempt) {
    const OblQuestion *question = attempt->question;
    OblMeasure measure = question->variable->measure;
    double right = self->right[question->slot], value;
    guint blamed;
    /* 0 has no digit of a small ratio or rotation. */
    if (attempt->answer.value == 0 && fabs(right) > 1e-15 && measure != OBL_MEASURE_METRES &&
        measure != OBL_MEASURE_DEGREES && attempt->answer.resolution >= 1)
        return NULL;
    if (obl_attempt_gives(attempt, right, 0) ||
        obl_attempt_gives(attempt, obl_quiz_work(self->quiz, question, self->printed, NULL), 0))
        return digits_of(attempt->answer) < FEW_DIGITS && attempt->answer.value != right &&
                       right != 0
                   ? _("Right as far as it goes. Give more digits.")
                   : _("Right.");
    if (is_cut_from(attempt, right))
        return _("Right, though the last digit is cut off rather than rounded.");
    if (!self->wrong_since[question->slot] && digits_of(attempt->answer) >= MANY_DIGITS &&
        obl_attempt_gives(attempt, right, attempt->answer.resolution) &&
        comes_from_written(self, attempt, &value, &blamed))
        return _("Right, but for the last digit, which your rounded values have moved.");
    return NULL;
}

static bool diagnose(const Working *self, OblAttempt attempt, OblFinding *finding) {
    const double *const bases[] = {self->carried, self->written, self->right};
    bool (*const searches[])(const OblAttempt *, OblFinding *) = {obl_find_slip, obl_find_haste,
                                                                  obl_find_earlier_slip};
    for (size_t search = 0; search < G_N_ELEMENTS(searches); search++) {
        for (size_t base = 0; base < G_N_ELEMENTS(bases); base++) {
            attempt.values = bases[base];
            bool is_new = base == 0 || memcmp(bases[base], self->carried,
                                              self->quiz->n_slots * sizeof(double)) != 0;
            if (is_new && searches[search](&attempt, finding))
                return true;
        }
    }
    return false;
}

static char *describe_miss(const Working *self, const OblAttempt *attempt) {
    double right = self->right[attempt->question->slot];
    if (obl_attempt_gives(attempt, right, 0))
        return g_strdup(_("The value is small, but not 0. Give more digits."));
    bool is_close = fabs(obl_attempt_gap(attempt, right)) <
                    fmin(1e-4 * fabs(right), 1000 * attempt->answer.resolution);
    return g_strdup(is_close ? _("Close, but not right to the digits given. Check the numbers "
                                 "that you put in, and carry all their digits.")
                             : _("Not right, and no common slip gives this value."));
}

static OblMark mark_wrong(Working *self, const OblAttempt *attempt, OblFinding finding) {
    guint slot = attempt->question->slot;
    OblAnswer answer = attempt->answer;
    bool is_named = finding.slip || diagnose(self, *attempt, &finding);
    self->carried[slot] = answer.value - (is_named ? obl_attempt_gap(attempt, finding.value) : 0);
    self->spread[slot] = !is_named && digits_of(answer) >= MANY_DIGITS ? answer.resolution / 2 : 0;
    self->wrong_since[slot] = attempt->question->variable;
    return (OblMark){OBL_MARK_WRONG, finding.slip,
                     is_named ? finding.text : describe_miss(self, attempt)};
}

static OblMark mark_answer(Working *self, const OblAttempt *attempt) {
    guint slot = attempt->question->slot, blamed = 0;
    const OblVariable *cause = self->wrong_since[slot];
    double value = self->carried[slot];
    bool is_carried =
        obl_attempt_gives(attempt, value, self->spread[slot]) || is_cut_from(attempt, value);
    const char *praised = praise(self, attempt);
    self->spread[slot] = fmin(self->spread[slot], attempt->answer.resolution);
    if (praised) {
        /* An earlier error may live on in the digits that were not given. */
        if (!is_carried) {
            self->carried[slot] = self->right[slot];
            self->spread[slot] = 0;
            self->wrong_since[slot] = NULL;
        }
        return (OblMark){OBL_MARK_RIGHT, NULL, g_strdup(praised)};
    }
    bool is_written = !is_carried && comes_from_written(self, attempt, &value, &blamed);
    if (!cause || !(is_carried || is_written))
        return mark_wrong(self, attempt,
                          is_written ? obl_rounded_early(self->quiz, blamed, value)
                                     : (OblFinding){0});
    self->carried[slot] = obl_attempt_gives(attempt, value, 0) ? value : attempt->answer.value;
    g_autofree char *name = obl_formula_text(obl_formula(cause->symbol), NULL, NULL);
    return (OblMark){
        OBL_MARK_FOLLOWS, NULL,
        g_strdup_printf(_("Rightly worked, but it follows from your wrong %s."), name)};
}

static void clear_mark(gpointer mark) {
    g_free(((OblMark *)mark)->text);
}

GArray *obl_mark_answers(const OblQuiz *quiz, const OblAnswer *answers) {
    g_auto(Working) working = {quiz,
                               obl_quiz_values(quiz),
                               printed_values(quiz),
                               obl_quiz_values(quiz),
                               obl_quiz_values(quiz),
                               g_new0(double, quiz->n_slots),
                               g_new0(bool, quiz->n_slots),
                               g_new0(const OblVariable *, quiz->n_slots)};
    GArray *marks = g_array_sized_new(FALSE, TRUE, sizeof(OblMark), quiz->n_questions);
    g_array_set_clear_func(marks, clear_mark);
    g_array_set_size(marks, quiz->n_questions);
    for (guint i = 0; i < quiz->n_questions; i++) {
        const OblQuestion *question = &quiz->questions[i];
        work_on(&working, question);
        if (!answers[i].is_given)
            continue;
        g_array_index(marks, OblMark, i) = mark_answer(
            &working, &(OblAttempt){quiz, question, answers[i], working.carried, working.answered});
        working.written[question->slot] = answers[i].value;
        working.answered[question->slot] = true;
    }
    return marks;
}
