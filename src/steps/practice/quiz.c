#include "quiz.h"

#include "degrees.h"

#include <math.h>

/* An iteration's formula reads the round before as x_i, and starts from x_s. */
#define ROUND_BEFORE "_i"
#define FIRST_GUESS "_s"

typedef struct {
    const OblQuiz *quiz;
    const double *values;
    OblAlteration *alteration;
    int n_concerned;
} Calculator;

static int slot_of(const OblQuiz *quiz, const char *symbol) {
    return GPOINTER_TO_INT(g_hash_table_lookup(quiz->slots, symbol)) - 1;
}

const OblVariable *obl_quiz_variable(const OblQuiz *quiz, guint slot) {
    return &g_array_index(quiz->sheet->variables, OblVariable, slot);
}

static void add_input(const OblQuiz *quiz, const char *symbol, GArray *inputs) {
    int slot = slot_of(quiz, symbol);
    g_assert(slot >= 0);
    for (guint i = 0; i < inputs->len; i++)
        if (g_array_index(inputs, guint, i) == (guint)slot)
            return;
    g_array_append_val(inputs, slot);
}

static void collect_inputs(const OblQuiz *quiz, const OblNode *node, GArray *inputs) {
    if (node->type == OBL_NODE_SYMBOL)
        add_input(quiz, node->text, inputs);
    for (int i = 0; i < node->n_children; i++)
        collect_inputs(quiz, node->children[i], inputs);
}

static OblQuestion new_question(const OblQuiz *quiz, guint index, OblEquation equation) {
    const GPtrArray *table = obl_worksheet_step(quiz->sheet, index)->table;
    guint slot = (guint)slot_of(quiz, equation.symbol);
    /* Besides the rounds, a table has its heading and the first guess. */
    OblQuestion question = {obl_quiz_variable(quiz, slot),
                            equation.formula,
                            index,
                            slot,
                            g_array_new(FALSE, FALSE, sizeof(guint)),
                            table ? (int)table->len / OBL_TABLE_COLUMNS - 2 : 0};
    if (equation.formula)
        collect_inputs(quiz, equation.formula, question.inputs);
    return question;
}

OblQuiz *obl_quiz_new(const OblWorksheet *sheet) {
    OblQuiz *quiz = g_new(OblQuiz, 1);
    *quiz = (OblQuiz){sheet, g_new(OblQuestion, (gsize)sheet->steps->len * OBL_MAX_EQUATIONS), 0,
                      sheet->variables->len, g_hash_table_new(g_str_hash, g_str_equal)};
    for (guint slot = quiz->n_slots; slot > 0; slot--)
        g_hash_table_insert(quiz->slots, (gpointer)obl_quiz_variable(quiz, slot - 1)->symbol,
                            GUINT_TO_POINTER(slot));
    for (guint i = 0; i < sheet->steps->len; i++) {
        OblEquation found[OBL_MAX_EQUATIONS];
        for (int k = 0, n = obl_step_equations(obl_worksheet_step(sheet, i), found); k < n; k++)
            quiz->questions[quiz->n_questions++] = new_question(quiz, i, found[k]);
    }
    return quiz;
}

void obl_quiz_free(OblQuiz *quiz) {
    for (guint i = 0; i < quiz->n_questions; i++)
        g_array_unref(quiz->questions[i].inputs);
    g_free(quiz->questions);
    g_hash_table_unref(quiz->slots);
    g_free(quiz);
}

const OblQuestion *obl_quiz_find(const OblQuiz *quiz, const char *symbol) {
    for (guint i = 0; i < quiz->n_questions; i++)
        if (g_str_equal(quiz->questions[i].variable->symbol, symbol))
            return &quiz->questions[i];
    for (guint i = 0; i < quiz->n_questions; i++) {
        g_autofree char *shown =
            obl_formula_text(obl_formula(quiz->questions[i].variable->symbol), NULL, NULL);
        if (g_str_equal(shown, symbol))
            return &quiz->questions[i];
    }
    return NULL;
}

double *obl_quiz_values(const OblQuiz *quiz) {
    double *values = g_new(double, quiz->n_slots);
    for (guint slot = 0; slot < quiz->n_slots; slot++)
        values[slot] = obl_quiz_variable(quiz, slot)->value;
    return values;
}

double obl_part_value_of(const OblPart *part, const char *symbol) {
    int slot = slot_of(part->quiz, symbol);
    return slot < 0 ? (double)NAN : part->values[slot];
}

static double call(const char *function, double first, double second) {
    if (g_str_equal(function, "sin"))
        return obl_sincos(first).sin;
    if (g_str_equal(function, "cos"))
        return obl_sincos(first).cos;
    if (g_str_equal(function, "sqrt"))
        return sqrt(first);
    if (g_str_equal(function, "atan2"))
        return obl_atan2(first, second);
    g_assert(g_str_equal(function, "atan"));
    return obl_atan2(first, 1);
}

static double operate(const OblNode *node, double first, double second) {
    switch (node->type) {
    case OBL_NODE_NUMBER:
        return g_ascii_strtod(node->text, NULL);
    case OBL_NODE_SUM:
        return first + second;
    case OBL_NODE_DIFFERENCE:
        return first - second;
    case OBL_NODE_PRODUCT:
        return first * second;
    case OBL_NODE_QUOTIENT:
        return first / second;
    case OBL_NODE_NEGATION:
        return -first;
    case OBL_NODE_POWER:
        return pow(first, g_ascii_digit_value(node->text[0]));
    default:
        return isfinite(first + second) ? call(node->text, first, second) : (double)NAN;
    }
}

static double alter(Calculator *self, OblPart *part, bool is_result) {
    OblAlteration *alteration = self->alteration;
    if (!alteration || !alteration->alter || is_result != (alteration->place == OBL_AT_RESULT))
        return part->value;
    double value;
    part->amount = alteration->amount;
    if (!alteration->alter(part, &value) ||
        (alteration->place >= 0 && self->n_concerned++ != alteration->place))
        return part->value;
    alteration->altered = part->node;
    return value;
}

static double evaluate(Calculator *self, const OblNode *node) {
    OblPart part = {self->quiz, self->values, node};
    if (node->type == OBL_NODE_SYMBOL) {
        guint slot = (guint)slot_of(self->quiz, node->text);
        part.variable = obl_quiz_variable(self->quiz, slot);
        part.value = self->values[slot];
    } else {
        part.first = node->n_children > 0 ? evaluate(self, node->children[0]) : 0;
        part.second = node->n_children > 1 ? evaluate(self, node->children[1]) : 0;
        part.value = operate(node, part.first, part.second);
    }
    return alter(self, &part, false);
}

/* Sets each x_i that the question reads to what x is after a round that gave `value`. */
static void begin_round(const OblQuiz *quiz, const OblQuestion *question, double value,
                        double *values) {
    values[question->slot] = value;
    for (guint i = 0; i < question->inputs->len; i++) {
        guint slot = g_array_index(question->inputs, guint, i);
        const char *symbol = obl_quiz_variable(quiz, slot)->symbol;
        if (!g_str_has_suffix(symbol, ROUND_BEFORE))
            continue;
        g_autofree char *stem = g_strndup(symbol, strlen(symbol) - strlen(ROUND_BEFORE));
        const OblQuestion *source = obl_quiz_find(quiz, stem);
        values[slot] = source == question ? value : obl_quiz_work(quiz, source, values, NULL);
    }
}

static double iterate(const Calculator *outer, const OblQuestion *question) {
    const OblQuiz *quiz = outer->quiz;
    g_autofree double *values = g_memdup2(outer->values, quiz->n_slots * sizeof(double));
    g_autofree char *guess = g_strconcat(question->variable->symbol, FIRST_GUESS, NULL);
    int n_rounds = outer->alteration && outer->alteration->n_rounds ? outer->alteration->n_rounds
                                                                    : question->n_rounds;
    double value = values[slot_of(quiz, guess)];
    for (int round = 0; round < n_rounds; round++) {
        begin_round(quiz, question, value, values);
        value = evaluate(&(Calculator){quiz, values, outer->alteration}, question->formula);
    }
    return value;
}

double obl_quiz_work(const OblQuiz *quiz, const OblQuestion *question, const double *values,
                     OblAlteration *alteration) {
    Calculator self = {quiz, values, alteration};
    if (alteration)
        alteration->altered = NULL;
    OblPart result = {quiz, values, obl_formula(question->variable->symbol), question->variable};
    result.value = question->n_rounds > 0
                       ? iterate(&self, question)
                       : evaluate(&self, question->formula ? question->formula : result.node);
    return alter(&self, &result, true);
}

static bool reads_any(const OblQuestion *question, const double *values, const double *before) {
    for (guint i = 0; i < question->inputs->len; i++) {
        guint slot = g_array_index(question->inputs, guint, i);
        if (values[slot] != before[slot])
            return true;
    }
    return false;
}

double obl_quiz_work_from(const OblQuiz *quiz, const OblQuestion *question, const double *values,
                          guint slot, double value, const bool *fixed) {
    g_autofree double *changed = g_memdup2(values, quiz->n_slots * sizeof(double));
    changed[slot] = value;
    for (const OblQuestion *step = quiz->questions; step < question; step++)
        if (!(fixed && fixed[step->slot]) && reads_any(step, changed, values))
            changed[step->slot] = obl_quiz_work(quiz, step, changed, NULL);
    return obl_quiz_work(quiz, question, changed, NULL);
}
