#include "build-up-parts.h"

#include "display-numbers.h"
#include "radii.h"

#include <math.h>

#define ROOMY 170.0     /* pixels for a, from which values stay once found */
#define LEAST_MISS 1e-7 /* metres; less is rounding */

bool obl_symbol_is_among(const char *symbol, const char *symbols) {
    g_autofree char *word = g_strdup_printf(" %s ", symbol);
    return strstr(symbols, word) != NULL;
}

bool obl_is_found_within(const OblWorksheet *sheet, guint steps, const char *symbol) {
    for (guint i = 0; i < MIN(steps, sheet->steps->len); i++)
        if (g_strcmp0(obl_worksheet_step(sheet, i)->symbol, symbol) == 0)
            return true;
    return false;
}

bool obl_build_up_has(const OblBuildUp *self, const char *symbol) {
    return obl_is_found_within(self->sheet, self->stage.steps, symbol);
}

bool obl_build_up_is_at(const OblBuildUp *self, const char *symbols) {
    return obl_symbol_is_among(self->newest, symbols);
}

OblPen obl_build_up_pen(const OblBuildUp *self, OblInk ink, double width, const char *symbols) {
    bool is_newest = obl_build_up_is_at(self, symbols);
    return (OblPen){ink, is_newest ? fmax(width, 2.25) : width, is_newest ? OBL_NEWEST : 0};
}

static OblProse value_at_a_glance(const OblVariable *variable) {
    return variable->measure == OBL_MEASURE_DEGREES
               ? obl_prose_degrees(variable->value, 4)
               : obl_prose_metres(variable->value, fabs(variable->value) < 1e5 ? 3 : 0);
}

void obl_build_up_label(const OblBuildUp *self, OblLabelWish wish, const char *name,
                        const char *symbol, bool lasts) {
    bool is_roomy = self->scale >= ROOMY && fmin(self->area.width, self->area.height) >= 2 * ROOMY,
         is_newest = wish.quantity == OBL_NEWEST,
         has_value = g_str_equal(symbol, self->newest) || (lasts && is_roomy);
    const OblVariable *variable = has_value ? obl_worksheet_variable(self->sheet, symbol) : NULL;
    has_value = variable && fabs(variable->value) < 1e12;
    wish.optional |= !is_roomy && !is_newest;
    /* Weight singles it out: coloured text is hard to read on the highlight. */
    wish.quantity = OBL_QUANTITY_NONE;
    wish.gap += is_newest ? 3 : 0;
    obl_scene_label(self->scene, wish, "<span weight='%s'><i>%s</i>%s%s</span>",
                    is_newest ? "bold" : "normal", name, has_value ? " = " : "",
                    has_value ? value_at_a_glance(variable).text : "");
    /* The first label has the first choice of a place. */
    OblFigureLabel *labels = (OblFigureLabel *)self->scene->labels->data;
    for (guint i = self->scene->labels->len - 1; is_newest && i > 0; i--) {
        OblFigureLabel later = labels[i];
        labels[i] = labels[i - 1];
        labels[i - 1] = later;
    }
}

void obl_build_up_angle(const OblBuildUp *self, OblPen pen, OblXY vertex, double radius,
                        double degrees, const char *name, const char *symbol) {
    OblXY middle = obl_scene_angle(self->scene, pen, vertex, radius, 0, degrees);
    OblLabelWish wish = {pen.ink,
                         pen.quantity,
                         {middle, obl_xy_along(vertex, obl_xy_at_angle(degrees / 5), radius)},
                         2,
                         obl_xy_at_angle(degrees / 2)};
    obl_build_up_label(self, wish, name, symbol, g_str_equal(symbol, "phi"));
}

int obl_missing_rounds(const OblSolution *solution, double misses[OBL_MAX_DRAWN_ROUNDS]) {
    OblIteration work = obl_iterate(&solution->ellipsoid, solution->ecef);
    int count = 0;
    for (; count < MIN(work.n_rounds, OBL_MAX_DRAWN_ROUNDS); count++) {
        misses[count] = (work.lat[count] - solution->geodetic.lat) * G_PI / 180 *
                        obl_meridian_radius(&solution->ellipsoid, work.lat[count]);
        if (!(fabs(misses[count]) > LEAST_MISS))
            break;
    }
    return count;
}
