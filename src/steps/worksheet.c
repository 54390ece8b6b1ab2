#include "worksheet.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
    const char *id, *title;
} METHODS[OBL_METHOD_COUNT] = {
    {"exact", N_("Exact")},
    {"bowring", N_("Bowring")},
    {"iteration", N_("Iteration")},
    {"tangent-plane", N_("Tangent plane")},
    {"meridian-radius", N_("Meridian radius")},
};

const char *obl_method_id(OblMethod method) {
    return METHODS[method].id;
}

bool obl_method_from_id(const char *id, OblMethod *method) {
    for (*method = 0; *method < OBL_METHOD_COUNT; (*method)++)
        if (g_ascii_strcasecmp(id, METHODS[*method].id) == 0)
            return true;
    return false;
}

const char *obl_method_title(OblMethod method) {
    return _(METHODS[method].title);
}

const char *obl_method_breakdown(OblMethod method, const OblSolution *solution) {
    if (obl_method_needs_origin(method))
        return fabs(solution->origin.lat) == 90
                   ? _("The shortcut breaks down at a pole: the parallel has no radius there, so "
                       "the offset in longitude divides by zero.")
                   : _("The shortcut breaks down here: the offset carries the latitude past the "
                       "pole.");
    return fabs(obl_bowring(&solution->ellipsoid, solution->ecef).result.lat) > 90
               ? _("Bowring’s method breaks down this near the centre: several normals pass "
                   "through the point, and the latitude comes out beyond 90°.")
               : _("Bowring’s height breaks down at a pole: p and cos φ are both zero there, so "
                   "p/cos φ has no value.");
}

const OblStep *obl_worksheet_step(const OblWorksheet *sheet, guint index) {
    return &g_array_index(sheet->steps, OblStep, index);
}

const OblVariable *obl_worksheet_variable(const OblWorksheet *sheet, const char *symbol) {
    for (guint i = 0; i < sheet->variables->len; i++)
        if (g_str_equal(g_array_index(sheet->variables, OblVariable, i).symbol, symbol))
            return &g_array_index(sheet->variables, OblVariable, i);
    g_error("A formula uses %s before it has a value", symbol);
}

void obl_worksheet_remove_extras(OblWorksheet *sheet, const char *const *kept) {
    sheet->n_samples = 0;
    for (guint i = sheet->steps->len; i-- > 0;) {
        const OblStep *step = obl_worksheet_step(sheet, i);
        if (step->is_extra && !(kept && g_strv_contains(kept, step->symbol)))
            g_array_remove_index(sheet->steps, i);
    }
}

const char *obl_worksheet_value_text(gconstpointer sheet, const char *symbol) {
    return obl_worksheet_variable(sheet, symbol)->text.text;
}

int obl_step_lines(const OblStep *step, OblEquation equations[OBL_MAX_EQUATIONS]) {
    equations[0] = (OblEquation){step->symbol, step->formula};
    for (int i = 0; step->lines && i < step->lines->n_children; i++)
        equations[i] = (OblEquation){step->lines->children[i]->text, step->formula->children[i]};
    return step->lines ? step->lines->n_children : 1;
}

int obl_step_equations(const OblStep *step, OblEquation equations[OBL_MAX_EQUATIONS]) {
    if (!step->cells)
        return obl_step_lines(step, equations);
    for (int cell = 0; cell < OBL_MAX_EQUATIONS; cell++)
        equations[cell] = (OblEquation){step->cells->children[cell / 3]->children[cell % 3]->text,
                                        step->formula->children[cell / 3]->children[cell % 3]};
    return OBL_MAX_EQUATIONS;
}

static void clear_step(gpointer data) {
    OblStep *step = data;
    g_free(step->title);
    g_free(step->note);
    g_clear_pointer(&step->table, g_ptr_array_unref);
}

OblWorksheet *obl_worksheet_new_empty(void) {
    OblWorksheet *sheet = g_new0(OblWorksheet, 1);
    sheet->variables = g_array_new(FALSE, FALSE, sizeof(OblVariable));
    sheet->steps = g_array_new(FALSE, FALSE, sizeof(OblStep));
    g_array_set_clear_func(sheet->steps, clear_step);
    return sheet;
}

void obl_worksheet_free(OblWorksheet *sheet) {
    g_free(sheet->shift);
    g_free(sheet->title);
    g_free(sheet->givens);
    g_free(sheet->verdict);
    g_array_unref(sheet->variables);
    g_array_unref(sheet->steps);
    g_free(sheet);
}

OblDisclosure obl_step_disclosure(const OblWorksheet *sheet, guint index, guint revealed) {
    /* The first step is only about the ellipsoid. */
    if (index == 0 || index < revealed)
        return OBL_SHOW_RESULT;
    return index == revealed && !obl_worksheet_step(sheet, index)->table ? OBL_SHOW_NUMBERS
                                                                         : OBL_SHOW_FORMULA;
}
