#include "class-set.h"

#include "json-line.h"
#include "radii.h"
#include "task-text.h"

OblTask obl_class_set_task(const OblClassSet *set, int index) {
    OblTask task = set->first;
    task.number += index;
    return task;
}

static void add_value(GArray *values, const OblVariable *variable, OblRole role) {
    int decimals = variable->measure == OBL_MEASURE_METRES    ? (role == OBL_ROLE_GIVEN ? 3 : 4)
                   : variable->measure == OBL_MEASURE_DEGREES ? (role == OBL_ROLE_GIVEN ? 6 : 10)
                                                              : 14;
    OblTaskValue value = {variable->symbol, variable->measure, role, variable->value, decimals};
    g_array_append_val(values, value);
}

/* Near the surface each round gains two digits or more, so five reach the key's last. */
static void add_rounds(GArray *values, const OblTask *task) {
    static const char *const SYMBOLS[] = {"phi1", "phi2", "phi3", "phi4", "phi5"};
    OblIteration work = obl_iterate(&task->ellipsoid, obl_task_solve(task).ecef);
    for (int i = 0; i < (int)G_N_ELEMENTS(SYMBOLS); i++)
        add_value(
            values,
            &(OblVariable){SYMBOLS[i], OBL_MEASURE_DEGREES, work.lat[MIN(i + 1, work.n_rounds)]},
            OBL_ROLE_WORKING);
}

GArray *obl_task_values(const OblTask *task) {
    g_autoptr(OblWorksheet) sheet = obl_task_worksheet(task);
    GArray *values = g_array_new(FALSE, FALSE, sizeof(OblTaskValue));
    /* A worksheet defines its givens first. */
    for (int i = 0; i < (obl_task_has_origin(task->kind) ? 6 : 3); i++)
        add_value(values, &g_array_index(sheet->variables, OblVariable, i), OBL_ROLE_GIVEN);
    for (guint i = 0; i < sheet->steps->len; i++) {
        const OblStep *step = obl_worksheet_step(sheet, i);
        OblEquation found[OBL_MAX_EQUATIONS];
        if (step->table)
            add_rounds(values, task);
        for (int k = 0, count = obl_step_equations(step, found); k < count; k++)
            if (!g_strv_contains(obl_task_sought(task), found[k].symbol))
                add_value(values, obl_worksheet_variable(sheet, found[k].symbol), OBL_ROLE_WORKING);
    }
    for (const char *const *symbol = obl_task_sought(task); *symbol; symbol++)
        add_value(values, obl_worksheet_variable(sheet, *symbol), OBL_ROLE_SOUGHT);
    return values;
}

OblProse obl_task_value_text(const OblTaskValue *value) {
    if (value->measure == OBL_MEASURE_METRES)
        return obl_prose_metres(value->value, value->decimals);
    return value->measure == OBL_MEASURE_DEGREES ? obl_prose_degrees(value->value, value->decimals)
                                                 : obl_prose_trimmed(value->value, value->decimals);
}

char *obl_class_set_text(const OblClassSet *set) {
    const OblEllipsoid *ellipsoid = &set->first.ellipsoid;
    g_autofree char *words = obl_task_words(&set->first);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s\n%s    a = %s m    f = %s%s\n\n", words, ellipsoid->name,
                    obl_prose_trimmed(ellipsoid->a, 4).text, ellipsoid->f > 0 ? "1/" : "",
                    obl_prose_trimmed(ellipsoid->inverse_f, 9).text);
    for (int i = 0; i < set->count; i++) {
        OblTask task = obl_class_set_task(set, i);
        g_autofree char *code = obl_task_code(&task);
        g_autoptr(GArray) values = obl_task_values(&task);
        g_string_append(text, code);
        for (const OblTaskValue *value = &g_array_index(values, OblTaskValue, 0);
             value->role == OBL_ROLE_GIVEN; value++) {
            g_autofree char *name = obl_formula_text(obl_formula(value->symbol), NULL, NULL);
            g_string_append_printf(text, "    %s = %s", name, obl_task_value_text(value).text);
        }
        g_string_append_c(text, '\n');
    }
    return obl_finish_plain_text(text);
}

char *obl_class_set_csv(const OblClassSet *set) {
    GString *csv = g_string_new("number,code");
    for (int i = 0; i < set->count; i++) {
        OblTask task = obl_class_set_task(set, i);
        g_autofree char *code = obl_task_code(&task);
        g_autoptr(GArray) values = obl_task_values(&task);
        for (guint k = 0; i == 0 && k < values->len; k++)
            g_string_append_printf(csv, ",%s", g_array_index(values, OblTaskValue, k).symbol);
        g_string_append_printf(csv, "\n%d,%s", task.number, code);
        for (guint k = 0; k < values->len; k++) {
            const OblTaskValue *value = &g_array_index(values, OblTaskValue, k);
            char digits[OBL_VALUE_SIZE];
            obl_decimal_write(digits, value->value, value->decimals);
            g_string_append_printf(csv, ",%s", digits);
        }
    }
    return g_string_free(g_string_append_c(csv, '\n'), FALSE);
}

static void append_given(GString *json, const OblTask *task, const OblSolution *solution) {
    obl_json_open(json, "given", '{');
    obl_json_position(json, solution->source);
    if (obl_task_has_origin(task->kind)) {
        obl_json_open(json, "origin", '{');
        obl_json_number(json, "lat", solution->origin.lat);
        obl_json_number(json, "lon", solution->origin.lon);
        obl_json_number(json, "h", solution->origin.h);
        obl_json_close(json, '}');
    }
    obl_json_close(json, '}');
}

static void append_answer(GString *json, const OblTask *task, const OblSolution *solution) {
    OblGeodetic by_method;
    obl_method_apply(task->method, solution, &by_method);
    obl_json_open(json, "answer", '{');
    obl_json_position(json, obl_solution_in(solution, OBL_FRAME_ECEF));
    obl_json_position(json, obl_position_from_geodetic(by_method));
    obl_json_open(json, "geocentric", '{');
    obl_json_number(json, "lat", obl_geocentric_latitude(solution->ecef));
    obl_json_number(json, "radius", obl_ecef_length(solution->ecef));
    obl_json_close(json, '}');
    if (obl_task_has_origin(task->kind))
        obl_json_position(json, obl_solution_in(solution, OBL_FRAME_ENU));
    obl_json_close(json, '}');
}

char *obl_class_set_json(const OblClassSet *set) {
    GString *lines = g_string_new(NULL);
    for (int i = 0; i < set->count; i++) {
        OblTask task = obl_class_set_task(set, i);
        OblSolution solution = obl_task_solve(&task);
        g_autofree char *code = obl_task_code(&task);
        g_autoptr(GString) json = g_string_new("{");
        obl_json_number(json, "number", task.number);
        obl_json_string(json, "code", code);
        append_given(json, &task, &solution);
        append_answer(json, &task, &solution);
        g_string_append_printf(lines, "%s}\n", json->str);
    }
    return g_string_free(lines, FALSE);
}
