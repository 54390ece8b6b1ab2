/* Worksheets for the terminal, the clipboard, screen readers and scripts. */
#include "worksheet.h"

#include "json-line.h"

#define INDENT "    "

char *obl_finish_plain_text(GString *text) {
    g_string_replace(text, "\u202f", "", 0);
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "−", "-", 0);
    return g_string_free(text, FALSE);
}

static void append_table(GString *text, const GPtrArray *table) {
    static const int WIDTHS[OBL_TABLE_COLUMNS] = {5, 19, 18, 11};
    for (guint i = 0; i < table->len; i++) {
        g_autofree char *cell = obl_finish_plain_text(g_string_new(table->pdata[i]));
        int padding = WIDTHS[i % OBL_TABLE_COLUMNS] - (int)g_utf8_strlen(cell, -1);
        g_string_append_printf(text, "%s%*s%s", i % OBL_TABLE_COLUMNS ? " " : "\n" INDENT,
                               MAX(padding, 0), "", cell);
    }
}

static void append_equation(GString *text, const OblWorksheet *sheet, const OblStep *step,
                            OblEquation line, OblDisclosure disclosure) {
    g_autofree char *symbol = obl_formula_text(obl_formula(line.symbol), NULL, NULL);
    int width = (int)g_utf8_strlen(symbol, -1);
    g_string_append_printf(text, "\n" INDENT "%s = ", symbol);
    for (int with_numbers = 0; line.formula && with_numbers <= (disclosure >= OBL_SHOW_NUMBERS);
         with_numbers++) {
        g_autofree char *formula =
            obl_formula_text(line.formula, with_numbers ? obl_worksheet_value_text : NULL, sheet);
        g_string_append_printf(text, "%s\n" INDENT "%*s = ", formula, width, "");
    }
    g_autofree char *cells =
        step->cells ? obl_formula_text(step->cells, obl_worksheet_value_text, sheet) : NULL;
    g_string_append(text, disclosure != OBL_SHOW_RESULT ? "?"
                          : cells                       ? cells
                                  : obl_worksheet_variable(sheet, line.symbol)->result.text);
}

char *obl_step_text(const OblWorksheet *sheet, guint index, OblDisclosure disclosure) {
    const OblStep *step = obl_worksheet_step(sheet, index);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u. %s", index + 1, step->title);
    OblEquation lines[OBL_MAX_EQUATIONS];
    for (int i = 0, count = obl_step_lines(step, lines); i < count; i++)
        append_equation(text, sheet, step, lines[i], disclosure);
    bool answered = disclosure == OBL_SHOW_RESULT;
    if (step->table && answered)
        append_table(text, step->table);
    if (step->note && (answered || !step->note_tells_answer))
        g_string_append_printf(text, "\n" INDENT "%s", step->note);
    return obl_finish_plain_text(text);
}

char *obl_worksheet_text(const OblWorksheet *sheet, guint revealed) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s\n%s\n", sheet->title, sheet->givens);
    for (guint i = 0; i < sheet->steps->len; i++) {
        g_autofree char *step = obl_step_text(sheet, i, obl_step_disclosure(sheet, i, revealed));
        g_string_append_printf(text, "\n%s\n", step);
    }
    if (revealed >= sheet->steps->len)
        g_string_append_printf(text, "\n%s\n", sheet->verdict);
    return obl_finish_plain_text(text);
}

/* Formulas are given as their ASCII description would be, the same in every language. */
static void append_description(GString *text, const OblNode *node, OblNodeType outer,
                               bool on_right) {
    static const char *const SIGNS[] = {[OBL_NODE_SUM] = " + ",
                                        [OBL_NODE_DIFFERENCE] = " - ",
                                        [OBL_NODE_PRODUCT] = "*",
                                        [OBL_NODE_QUOTIENT] = "/",
                                        [OBL_NODE_CALL] = ", "};
    static const int RANKS[] = {
        [OBL_NODE_NUMBER] = 4,     [OBL_NODE_SYMBOL] = 4,  [OBL_NODE_SUM] = 1,
        [OBL_NODE_DIFFERENCE] = 1, [OBL_NODE_PRODUCT] = 2, [OBL_NODE_QUOTIENT] = 2,
        [OBL_NODE_NEGATION] = 1,   [OBL_NODE_POWER] = 3,   [OBL_NODE_CALL] = 4};
    bool is_call = node->type == OBL_NODE_CALL;
    bool bracketed = outer != OBL_NODE_CALL && RANKS[node->type] < RANKS[outer] + on_right;
    if (node->type != OBL_NODE_POWER)
        g_string_append(text, node->text);
    g_string_append(text, bracketed || is_call ? "(" : "");
    g_string_append(text, node->type == OBL_NODE_NEGATION ? "-" : "");
    for (int i = 0; i < node->n_children; i++) {
        g_string_append(text, i > 0 ? SIGNS[node->type] : "");
        append_description(text, node->children[i], node->type, i > 0);
    }
    if (node->type == OBL_NODE_POWER)
        g_string_append_printf(text, "^%s", node->text);
    g_string_append(text, bracketed || is_call ? ")" : "");
}

static void append_json_step(GString *json, const OblWorksheet *sheet, const char *symbol,
                             const OblNode *formula) {
    static const char *const UNITS[] = {"m",    "deg",       "",       "arcsec", "rad", "ppm", "yr",
                                        "m/yr", "arcsec/yr", "ppm/yr", "m",      "m2",  ""};
    const OblVariable *variable = obl_worksheet_variable(sheet, symbol);
    g_autoptr(GString) description = g_string_new(NULL);
    append_description(description, formula ? formula : obl_formula(symbol), OBL_NODE_CALL, false);
    obl_json_open(json, NULL, '{');
    obl_json_string(json, "symbol", symbol);
    obl_json_string(json, "formula", description->str);
    obl_json_number(json, "value", variable->value);
    obl_json_string(json, "unit", UNITS[variable->measure]);
    obl_json_close(json, '}');
}

static bool is_found_by_a_step(const OblWorksheet *sheet, const char *symbol) {
    OblEquation found[OBL_MAX_EQUATIONS];
    for (guint i = 0; i < sheet->steps->len; i++)
        for (int k = obl_step_equations(obl_worksheet_step(sheet, i), found) - 1; k >= 0; k--)
            if (g_str_equal(found[k].symbol, symbol))
                return true;
    return false;
}

/* With these, a script can evaluate every formula. */
static void append_json_givens(GString *json, const OblWorksheet *sheet) {
    obl_json_open(json, "givens", '[');
    for (guint i = 0; i < sheet->variables->len; i++) {
        const char *symbol = g_array_index(sheet->variables, OblVariable, i).symbol;
        if (!is_found_by_a_step(sheet, symbol))
            append_json_step(json, sheet, symbol, NULL);
    }
    obl_json_close(json, ']');
}

char *obl_worksheet_json(const OblWorksheet *sheet) {
    GString *json = g_string_new("{");
    obl_json_string(json, "method", obl_method_id(sheet->method));
    obl_json_number(json, "miss", obl_enu_length(sheet->miss));
    obl_json_open(json, "miss_enu", '{');
    obl_json_number(json, "e", sheet->miss.e);
    obl_json_number(json, "n", sheet->miss.n);
    obl_json_number(json, "u", sheet->miss.u);
    obl_json_close(json, '}');
    if (sheet->shift)
        obl_json_string(json, "summary", sheet->verdict);
    if (sheet->shift || sheet->has_uncertainty)
        append_json_givens(json, sheet);
    obl_json_open(json, "steps", '[');
    for (guint i = 0; i < sheet->steps->len; i++) {
        OblEquation found[OBL_MAX_EQUATIONS];
        for (int k = 0, count = obl_step_equations(obl_worksheet_step(sheet, i), found); k < count;
             k++)
            append_json_step(json, sheet, found[k].symbol, found[k].formula);
    }
    return g_string_free(g_string_append(json, "]}\n"), FALSE);
}
