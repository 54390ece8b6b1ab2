#include "slip-search.h"

#include "slips.h"

#include <glib/gi18n.h>
#include <math.h>

/* The more ways a search tries, the likelier one fits a near miss by chance. So each needs the
 * answer to be off by this many units in its last place. */
#define LEAST_MISS_FOR_SLIP 3
#define LEAST_MISS_FOR_ROUNDING 30
#define LEAST_MISS_FOR_EARLIER_SLIP 3000

#define MOST_DECIMALS 10

/* What doubles lose in a formula, where lengths of the Earth's size cancel. */
static double noise_of(const OblVariable *variable) {
    if (variable->measure == OBL_MEASURE_METRES)
        return 5e-8;
    return variable->measure == OBL_MEASURE_DEGREES ? 1e-12 : 1e-13 * fabs(variable->value) + 1e-18;
}

double obl_attempt_gap(const OblAttempt *attempt, double value) {
    double gap = attempt->answer.value - value;
    return attempt->question->variable->measure == OBL_MEASURE_DEGREES ? remainder(gap, 360) : gap;
}

bool obl_attempt_gives(const OblAttempt *attempt, double value, double spread) {
    return fabs(obl_attempt_gap(attempt, value)) <=
           attempt->answer.resolution / 2 + noise_of(attempt->question->variable) +
               1e-14 * fabs(attempt->answer.value) + spread;
}

static bool misses_by(const OblAttempt *attempt, double units) {
    double right = obl_quiz_work(attempt->quiz, attempt->question, attempt->values, NULL);
    return !obl_attempt_gives(attempt, right, (units - 1) * attempt->answer.resolution);
}

static char *describe(const OblSlip *slip, const OblNode *part) {
    g_autofree char *shown = obl_formula_text(part, NULL, NULL);
    GString *text = g_string_new(_(slip->text));
    g_string_replace(text, "%s", shown, 1);
    return g_string_free(text, FALSE);
}

/* Makes the slip in the formula of `source`. Returns whether it concerns any part at `place`. */
static bool try_slip(const OblAttempt *attempt, const OblQuestion *source, const OblSlip *slip,
                     int place, OblFinding *finding) {
    OblAlteration alteration = {slip->alter, slip->amount, place};
    double value = obl_quiz_work(attempt->quiz, source, attempt->values, &alteration);
    if (!alteration.altered)
        return false;
    if (source != attempt->question)
        value = obl_quiz_work_from(attempt->quiz, attempt->question, attempt->values, source->slot,
                                   value, attempt->answered);
    if (obl_attempt_gives(attempt, value, 0))
        *finding = (OblFinding){slip->id, describe(slip, alteration.altered), value};
    return true;
}

static bool find_slip_in(const OblAttempt *attempt, const OblQuestion *source,
                         OblFinding *finding) {
    *finding = (OblFinding){0};
    for (const OblSlip *slip = OBL_SLIPS; slip->id && !finding->slip; slip++) {
        for (int place = 0; (slip->reach & OBL_SLIP_ONCE) && !finding->slip; place++)
            if (!try_slip(attempt, source, slip, place, finding))
                break;
        if (!finding->slip && (slip->reach & OBL_SLIP_THROUGHOUT))
            try_slip(attempt, source, slip, OBL_EVERYWHERE, finding);
        if (!finding->slip && (slip->reach & OBL_SLIP_IN_RESULT))
            try_slip(attempt, source, slip, OBL_AT_RESULT, finding);
    }
    return finding->slip;
}

bool obl_find_slip(const OblAttempt *attempt, OblFinding *finding) {
    return misses_by(attempt, LEAST_MISS_FOR_SLIP) &&
           find_slip_in(attempt, attempt->question, finding);
}

static char *name_of(const OblVariable *variable) {
    return obl_formula_text(obl_formula(variable->symbol), NULL, NULL);
}

static void note_inputs(const OblQuestion *question, bool *is_needed) {
    for (guint i = 0; i < question->inputs->len; i++)
        is_needed[g_array_index(question->inputs, guint, i)] = true;
}

bool obl_find_earlier_slip(const OblAttempt *attempt, OblFinding *finding) {
    if (!misses_by(attempt, LEAST_MISS_FOR_EARLIER_SLIP))
        return false;
    g_autofree bool *is_needed = g_new0(bool, attempt->quiz->n_slots);
    note_inputs(attempt->question, is_needed);
    for (const OblQuestion *source = attempt->question; source > attempt->quiz->questions;) {
        source--;
        if (!is_needed[source->slot] || attempt->answered[source->slot])
            continue;
        note_inputs(source, is_needed);
        if (!find_slip_in(attempt, source, finding))
            continue;
        g_autofree char *name = name_of(source->variable), *text = finding->text;
        finding->text = g_strdup_printf(_("The slip is in step %u, which finds %s. %s"),
                                        source->step + 1, name, text);
        return true;
    }
    return false;
}

OblFinding obl_rounded_early(const OblQuiz *quiz, guint slot, double value) {
    g_autofree char *name = name_of(obl_quiz_variable(quiz, slot));
    return (OblFinding){"rounded-early",
                        g_strdup_printf(_("%s was rounded too early. Carry all its digits."), name),
                        value};
}

/* The values that are found from the rounded one may have been worked before or after. */
static bool find_rounded_input(const OblAttempt *attempt, guint slot, OblFinding *finding) {
    const OblQuiz *quiz = attempt->quiz;
    g_autofree double *values = g_memdup2(attempt->values, quiz->n_slots * sizeof(double));
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        values[slot] = obl_round_to(attempt->values[slot], decimals);
        if (values[slot] == attempt->values[slot] || values[slot] == 0)
            continue;
        double value = obl_quiz_work(quiz, attempt->question, values, NULL);
        if (!obl_attempt_gives(attempt, value, 0))
            value = obl_quiz_work_from(quiz, attempt->question, attempt->values, slot, values[slot],
                                       attempt->answered);
        if (obl_attempt_gives(attempt, value, 0)) {
            *finding = obl_rounded_early(quiz, slot, value);
            return true;
        }
    }
    return false;
}

static double work_with_rounded(const OblAttempt *attempt, int decimals, bool only_ratios) {
    const OblQuestion *question = attempt->question;
    g_autofree double *values = g_memdup2(attempt->values, attempt->quiz->n_slots * sizeof(double));
    for (guint i = 0; i < question->inputs->len; i++) {
        guint slot = g_array_index(question->inputs, guint, i);
        if (!only_ratios || obl_quiz_variable(attempt->quiz, slot)->measure == OBL_MEASURE_NUMBER)
            values[slot] = obl_round_to(values[slot], decimals);
    }
    return obl_quiz_work(attempt->quiz, question, values, NULL);
}

static bool find_rounded_throughout(const OblAttempt *attempt, OblFinding *finding) {
    for (int decimals = 2; decimals <= MOST_DECIMALS; decimals++) {
        double value = work_with_rounded(attempt, decimals, false);
        const char *text = _("The values were rounded too early. Carry all their digits.");
        if (!obl_attempt_gives(attempt, value, 0))
            value = work_with_rounded(attempt, decimals, true);
        if (!obl_attempt_gives(attempt, value, 0)) {
            value = obl_quiz_work(attempt->quiz, attempt->question, attempt->values,
                                  &(OblAlteration){obl_round_functions, decimals, OBL_EVERYWHERE});
            text = _("A sine, cosine or root was rounded too early. Carry all its digits.");
        }
        if (obl_attempt_gives(attempt, value, 0)) {
            *finding = (OblFinding){"rounded-early", g_strdup(text), value};
            return true;
        }
    }
    return false;
}

static bool find_early_stop(const OblAttempt *attempt, OblFinding *finding) {
    for (int n_rounds = 1; n_rounds < attempt->question->n_rounds; n_rounds++) {
        double value = obl_quiz_work(attempt->quiz, attempt->question, attempt->values,
                                     &(OblAlteration){.n_rounds = n_rounds});
        if (obl_attempt_gives(attempt, value, 0)) {
            *finding = (OblFinding){
                "stopped-early",
                g_strdup_printf(_("This is round %d. Go on until the value stands still."),
                                n_rounds),
                value};
            return true;
        }
    }
    return false;
}

bool obl_find_haste(const OblAttempt *attempt, OblFinding *finding) {
    const OblQuestion *question = attempt->question;
    if (find_early_stop(attempt, finding))
        return true;
    bool is_far = misses_by(attempt, LEAST_MISS_FOR_ROUNDING);
    for (guint i = 0; i < question->inputs->len; i++) {
        guint slot = g_array_index(question->inputs, guint, i);
        /* The usual cause of a near miss: the Earth's radius magnifies an angle's last digits. */
        bool is_magnified =
            obl_quiz_variable(attempt->quiz, slot)->measure == OBL_MEASURE_DEGREES &&
            question->variable->measure == OBL_MEASURE_METRES &&
            misses_by(attempt, LEAST_MISS_FOR_SLIP);
        if ((is_far || is_magnified) && find_rounded_input(attempt, slot, finding))
            return true;
    }
    return is_far && find_rounded_throughout(attempt, finding);
}
