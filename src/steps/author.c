#include "author.h"

#include <glib/gi18n.h>
#include <math.h>

void obl_author_give(OblAuthor *author, const char *symbol, OblMeasure measure, double value) {
    OblVariable variable = {symbol, measure, value, {"?"}};
    /* A digit more than the panes, so that a hand calculation from these lands on their last. */
    int precision = author->precision;
    if (!isfinite(value)) {
        g_strlcpy(variable.result.text, _("no value"), sizeof variable.result.text);
    } else if (measure == OBL_MEASURE_METRES) {
        precision += g_str_equal(symbol, "p");
        variable.text = obl_prose_trimmed(value, precision);
        variable.result = obl_prose_metres(value, precision);
    } else if (measure == OBL_MEASURE_DEGREES) {
        variable.text = obl_prose_trimmed(value, MIN(precision + 6, 13));
        g_strlcat(variable.text.text, "°", sizeof variable.text.text);
        variable.result = obl_prose_degrees(value, MIN(precision + 6, 13));
    } else {
        bool is_direction = strchr(symbol, '_');
        variable.text = obl_prose_trimmed(value, MIN(precision + (is_direction ? 8 : 10), 16));
        variable.result = is_direction ? variable.text : obl_prose_trimmed(value, 17);
    }
    g_array_append_val(author->sheet->variables, variable);
}

OblStep *obl_author_step(OblAuthor *author, const char *title, const char *symbol,
                         const char *formula, OblMeasure measure, double value) {
    GArray *steps = author->sheet->steps;
    OblStep step = {.title = g_strdup(title),
                    .symbol = symbol,
                    .formula = formula ? obl_formula(formula) : NULL};
    obl_author_give(author, symbol, measure, value);
    g_array_append_val(steps, step);
    return &g_array_index(steps, OblStep, steps->len - 1);
}
