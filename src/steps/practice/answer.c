#include "answer.h"

#include "read.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_ANSWER 200 /* bytes */

OblProse obl_answer_unit(const OblQuestion *question) {
    const OblVariable *variable = question->variable;
    OblProse unit = {""};
    const char *at = variable->result.text + strlen(variable->result.text);
    while (at > variable->result.text && !g_ascii_isdigit(at[-1]))
        at--;
    if (isfinite(variable->value))
        g_strlcpy(unit.text, g_str_has_prefix(at, "\u00a0") ? g_utf8_next_char(at) : at,
                  sizeof unit.text);
    return unit;
}

static bool read_number(const char *text, const char *unit, OblAnswer *answer) {
    static GRegex *number;
    if (!number)
        number = g_regex_new("^([-+]?(?:\\d{1,3}(?: \\d{3})+|\\d+|(?=[.,]\\d)))"
                             "(?:[.,]((?:\\d{3} )*\\d*))?"
                             "(?: ?(?:[eE]|[x×*·] ?10\\^)([-+]?\\d{1,3}))? ?(.*)$",
                             0, 0, NULL);
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "−", "-", 0);
    g_string_replace(plain, "\u202f", " ", 0);
    g_string_replace(plain, "\u00a0", " ", 0);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(number, g_strstrip(plain->str), 0, &match))
        return false;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    const char *whole = parts[1], *fraction = parts[2], *exponent = parts[3], *rest = parts[4];
    if (*rest && !g_str_equal(rest, unit))
        return false;
    g_autoptr(GString) digits = g_string_new(NULL);
    g_string_printf(digits, "%s.%se%s", whole, fraction, *exponent ? exponent : "0");
    g_string_replace(digits, " ", "", 0);
    double decimals = (double)strcspn(strchr(digits->str, '.') + 1, "e");
    *answer = (OblAnswer){true, g_ascii_strtod(digits->str, NULL),
                          pow(10, g_ascii_strtod(exponent, NULL) - decimals)};
    return isfinite(answer->value) && isfinite(answer->resolution);
}

/* As a field reads it, with minutes and seconds, hemispheres and other units. */
static bool read_coordinate(const char *text, const OblVariable *variable, OblAnswer *answer,
                            GError **error) {
    OblReadOptions options = OBL_READ_DEFAULTS;
    OblValueReading reading;
    options.any_range = true;
    bool is_angle = variable->measure == OBL_MEASURE_DEGREES;
    int axis = is_angle && strstr(variable->symbol, "lambda");
    if (!obl_read_value(text, is_angle ? OBL_FRAME_LLA : OBL_FRAME_ECEF, axis, &options, &reading,
                        error))
        return false;
    *answer = (OblAnswer){true, reading.value, obl_spelling_resolution(&reading.spelling)};
    return true;
}

bool obl_read_answer(const char *text, const OblQuestion *question, OblAnswer *answer,
                     GError **error) {
    OblMeasure measure = question->variable->measure;
    OblAnswer read;
    if (!isfinite(question->variable->value))
        return obl_refuse(error, INVALID, _("This step has no value here"));
    if (strlen(text) > LONGEST_ANSWER || !g_utf8_validate(text, -1, NULL))
        return obl_refuse(error, INVALID, _("This is not a number"));
    if (read_number(text, obl_answer_unit(question).text, &read)) {
        *answer = read;
        return true;
    }
    if (measure == OBL_MEASURE_DEGREES || measure == OBL_MEASURE_METRES ||
        measure == OBL_MEASURE_DEVIATION)
        return read_coordinate(text, question->variable, answer, error);
    return obl_refuse(error, INVALID, _("Give a number, such as 0.0067 or 6.7e-3"));
}

static bool refuse_symbol(const char *symbol, const OblQuiz *quiz, GError **error) {
    g_autoptr(GString) known = g_string_new(NULL);
    for (guint i = 0; i < quiz->n_questions; i++)
        g_string_append_printf(known, "%s%s", i ? ", " : "", quiz->questions[i].variable->symbol);
    return obl_refuse(error, INVALID, _("No step finds “%s”. The steps find %s"), symbol,
                      known->str);
}

static bool read_pair(char *pair, const OblQuiz *quiz, OblAnswer *answers, GError **error) {
    char *value = strchr(pair, '=');
    if (!value || !value[1])
        return obl_refuse(error, INVALID, _("“%s” is not of the form SYMBOL=VALUE"), pair);
    *value++ = '\0';
    const OblQuestion *question = obl_quiz_find(quiz, g_strchomp(pair));
    if (!question)
        return refuse_symbol(pair, quiz, error);
    OblAnswer *answer = &answers[question - quiz->questions];
    if (answer->is_given)
        return obl_refuse(error, INVALID, _("%s is answered twice"), pair);
    if (strchr(value, '='))
        return obl_refuse(error, INVALID, _("Put a semicolon between the answers"));
    if (obl_read_answer(value, question, answer, error))
        return true;
    g_prefix_error(error, "%s: ", pair);
    return false;
}

OblAnswer *obl_read_answers(const char *text, const OblQuiz *quiz, GError **error) {
    g_autofree OblAnswer *answers = g_new0(OblAnswer, quiz->n_questions);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) pairs = g_strsplit_set(valid, ";\n", -1);
    bool has_any = false;
    for (char **pair = pairs; *pair; pair++) {
        if (!*g_strstrip(*pair))
            continue;
        if (!read_pair(*pair, quiz, answers, error))
            return NULL;
        has_any = true;
    }
    if (has_any)
        return g_steal_pointer(&answers);
    (void)obl_refuse(error, INVALID, _("Give at least one answer, as SYMBOL=VALUE"));
    return NULL;
}
