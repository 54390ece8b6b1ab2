#include "author.h"

#include "sigma-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* The decimals beyond those of a metre keep each one's effect on the Earth's surface below them. */
static void write_parameter(OblVariable *variable, int precision) {
    static const struct {
        int decimals;
        const char *unit;
    } FORMS[] = {
        [OBL_MEASURE_ARCSECONDS] = {3, "″"},
        [OBL_MEASURE_RADIANS] = {8, "\u00a0rad"},
        [OBL_MEASURE_PPM] = {2, "\u00a0ppm"},
        [OBL_MEASURE_YEARS] = {1, NULL},
        [OBL_MEASURE_METRES_A_YEAR] = {3, N_("\u00a0m/yr")},
        [OBL_MEASURE_ARCSECONDS_A_YEAR] = {5, N_("″/yr")},
        [OBL_MEASURE_PPM_A_YEAR] = {4, N_("\u00a0ppm/yr")},
    };
    const char *unit = FORMS[variable->measure].unit;
    /* Published parameters keep their digits, however few decimals are asked for. */
    variable->result = variable->text = obl_prose_trimmed(
        variable->value, MIN(MAX(precision, 4) + FORMS[variable->measure].decimals, 17));
    g_strlcat(variable->result.text, unit ? _(unit) : "", sizeof variable->result.text);
}

static void write_statistic(OblVariable *variable) {
    OblMeasure measure = variable->measure;
    variable->result = variable->text = obl_prose_trimmed(
        variable->value,
        measure == OBL_MEASURE_RATIO ? 6 : obl_decimals_to_show(variable->value, 6, 0));
    if (measure != OBL_MEASURE_RATIO)
        g_strlcat(variable->result.text, measure == OBL_MEASURE_VARIANCE ? "\u00a0m²" : "\u00a0m",
                  sizeof variable->result.text);
}

void obl_author_give(OblAuthor *author, const char *symbol, OblMeasure measure, double value) {
    OblVariable variable = {symbol, measure, value, {"?"}};
    /* A digit more than the panes, so that a hand calculation from these lands on their last. */
    int precision = author->precision;
    if (!isfinite(value)) {
        g_strlcpy(variable.result.text, _("no value"), sizeof variable.result.text);
    } else if (measure == OBL_MEASURE_METRES) {
        precision += symbol[0] == 'p';
        variable.text = obl_prose_trimmed(value, precision);
        variable.result = obl_prose_metres(value, precision);
    } else if (measure == OBL_MEASURE_DEGREES) {
        variable.text = obl_prose_trimmed(value, MIN(precision + 6, 13));
        g_strlcat(variable.text.text, "°", sizeof variable.text.text);
        variable.result = obl_prose_degrees(value, MIN(precision + 6, 13));
    } else if (measure >= OBL_MEASURE_DEVIATION) {
        write_statistic(&variable);
    } else if (measure != OBL_MEASURE_NUMBER) {
        write_parameter(&variable, precision);
    } else {
        /* As e_x; a capital marks a second ellipsoid. */
        const char *subscript = strchr(symbol, '_');
        bool is_direction = subscript && g_ascii_islower(subscript[1]);
        variable.text = obl_prose_trimmed(value, MIN(precision + (is_direction ? 8 : 10), 16));
        variable.result = is_direction ? variable.text : obl_prose_trimmed(value, 17);
    }
    g_array_append_val(author->sheet->variables, variable);
}

void obl_author_state(OblAuthor *author, GString *givens, bool on_new_line, const char *symbol,
                      OblMeasure measure, double value) {
    obl_author_give(author, symbol, measure, value);
    g_autofree char *name = obl_formula_text(obl_formula(symbol), NULL, NULL);
    g_string_append_printf(givens, "%s%s\u00a0=\u00a0%s", on_new_line ? "\n" : "    ", name,
                           obl_worksheet_variable(author->sheet, symbol)->result.text);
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
