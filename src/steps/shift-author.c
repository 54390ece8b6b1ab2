#include "shift-author.h"

#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

#define METRES OBL_MEASURE_METRES
#define DEGREES OBL_MEASURE_DEGREES

/* Metres. Within it Bowring's one step is as good as exact, and can be done by hand. */
#define NEGLIGIBLE 1e-6

const char *obl_shift_symbol(const OblShiftAuthor *self, const char *pattern) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = pattern; *at; at++) {
        int number = *at == '#' ? self->leg : self->place->number + (*at == '>');
        if (!strchr("<>#&", *at))
            g_string_append_c(text, *at);
        else if (*at == '&' && self->ellipsoid > 0)
            g_string_append_printf(text, "_%c", 'A' + self->ellipsoid);
        else if (*at != '&' && number > 0)
            g_string_append_printf(text, "%d", number);
    }
    return g_intern_string(text->str);
}

void obl_shift_give(OblShiftAuthor *self, const char *symbols, OblMeasure measure,
                    const double *values) {
    const OblNode *list = obl_formula(obl_shift_symbol(self, symbols));
    for (int i = 0; i < list->n_children; i++)
        obl_author_state(&self->author, self->givens, i == 0, list->children[i]->text, measure,
                         values[i]);
}

OblStep *obl_shift_step(OblShiftAuthor *self, const char *title, const char *symbol,
                        const char *formula, OblMeasure measure, const double *values) {
    const OblNode *list = obl_formula(obl_shift_symbol(self, symbol));
    bool is_list = list->type == OBL_NODE_LIST;
    OblStep *step =
        obl_author_step(&self->author, title, (is_list ? list->children[0] : list)->text,
                        formula ? obl_shift_symbol(self, formula) : NULL, measure, values[0]);
    for (int i = 1; i < list->n_children; i++)
        obl_author_give(&self->author, list->children[i]->text, measure, values[i]);
    step->lines = is_list ? list : NULL;
    return step;
}

OblStep *obl_shift_advance(OblShiftAuthor *self, const char *title, const char *formulas,
                           OblEcef result) {
    OblStep *step = obl_shift_step(self, title, "[X>, Y>, Z>]", formulas, METRES, OBL_XYZ(result));
    self->later = (OblPlace){self->place->number + 1, .has_ecef = true, .ecef = result};
    self->place = &self->later;
    return step;
}

void obl_shift_use_ellipsoid(OblShiftAuthor *self, const OblEllipsoid *ellipsoid) {
    for (self->ellipsoid = 0; self->ellipsoid < self->n_ellipsoids; self->ellipsoid++)
        if (obl_ellipsoid_equal(&self->ellipsoids[self->ellipsoid], ellipsoid))
            return;
    self->ellipsoids[self->n_ellipsoids++] = *ellipsoid;
    const char *name = obl_ellipsoid_title(ellipsoid), *f = obl_shift_symbol(self, "f&");
    g_autofree char *f_text = obl_formula_text(obl_formula(f), NULL, NULL);
    g_string_append_printf(self->givens, "%s%s", self->givens->len ? "\n" : "", name);
    obl_author_state(&self->author, self->givens, false, obl_shift_symbol(self, "a&"), METRES,
                     ellipsoid->a);
    obl_author_give(&self->author, f, OBL_MEASURE_NUMBER, ellipsoid->f);
    g_string_append_printf(
        self->givens, "    %s\u00a0=\u00a0%s%s", f_text, ellipsoid->f > 0 ? "1/" : "",
        obl_prose_trimmed(ellipsoid->f > 0 ? fmin(ellipsoid->inverse_f, 1e15) : 0, 9).text);
    g_autofree char *title = g_strdup_printf(_("First eccentricity squared of %s"), name);
    obl_shift_step(self, title, "e2&", "f&*(2 - f&)", OBL_MEASURE_NUMBER,
                   OBL_VALUES(ellipsoid->e2));
}

void obl_shift_need_radius(OblShiftAuthor *self) {
    OblPlace *place = self->place;
    obl_shift_use_ellipsoid(self, &place->ellipsoid);
    if (!place->has_radius)
        obl_shift_step(
            self, _("Prime vertical radius"), "N<", "a& / sqrt(1 - e2&*sin(phi<)^2)", METRES,
            OBL_VALUES(obl_prime_vertical_radius(&place->ellipsoid, place->geodetic.lat)));
    place->has_radius = true;
}

void obl_shift_need_ecef(OblShiftAuthor *self) {
    OblPlace *place = self->place;
    if (place->has_ecef)
        return;
    obl_shift_need_radius(self);
    g_autofree char *title =
        g_strdup_printf(_("To ECEF, from %s"), obl_ellipsoid_title(&place->ellipsoid));
    obl_shift_step(self, title, "[X<, Y<, Z<]",
                   "[(N< + h<)*cos(phi<)*cos(lambda<), (N< + h<)*cos(phi<)*sin(lambda<),"
                   " (N<*(1 - e2&) + h<)*sin(phi<)]",
                   METRES, OBL_XYZ(place->ecef));
    place->has_ecef = true;
}

static void add_latitude(OblShiftAuthor *self, const OblBowring *work) {
    const OblEllipsoid *ellipsoid = &self->place->ellipsoid;
    double lat = self->place->geodetic.lat;
    g_autofree char *title =
        g_strdup_printf(_("Geodetic latitude on %s"), obl_ellipsoid_title(ellipsoid));
    if (fabs(work->result.lat - lat) * G_PI / 180 * ellipsoid->a < NEGLIGIBLE) {
        obl_shift_step(self, _("Estimate of the parametric latitude"), "theta<",
                       "atan2(Z<, (1 - f&)*p<)", DEGREES, OBL_VALUES(work->theta));
        obl_shift_step(self, title, "phi<",
                       "atan2(Z< + e2&*a&*sin(theta<)^3/(1 - f&), p< - e2&*a&*cos(theta<)^3)",
                       DEGREES, OBL_VALUES(lat));
        return;
    }
    obl_shift_step(self, _("Parametric latitude of the nearest surface point"), "beta<", NULL,
                   DEGREES, OBL_VALUES(obl_parametric_latitude(ellipsoid, lat)))
        ->note = g_strdup(_("Found by Newton’s method: this far from the surface, Bowring’s one "
                            "step would miss."));
    obl_shift_step(self, title, "phi<", "atan2(sin(beta<), (1 - f&)*cos(beta<))", DEGREES,
                   OBL_VALUES(lat));
}

void obl_shift_need_geodetic(OblShiftAuthor *self, const OblEllipsoid *ellipsoid) {
    if (self->place->has_geodetic && obl_ellipsoid_equal(&self->place->ellipsoid, ellipsoid))
        return;
    if (self->place->has_geodetic) {
        obl_shift_need_ecef(self);
        obl_shift_advance(self, _("The same place, for another ellipsoid"), "[X<, Y<, Z<]",
                          self->place->ecef);
    }
    OblPlace *place = self->place;
    place->has_geodetic = true;
    place->ellipsoid = *ellipsoid;
    place->geodetic = obl_geodetic_from_ecef(ellipsoid, place->ecef);
    OblBowring work = obl_bowring(ellipsoid, place->ecef);
    obl_shift_use_ellipsoid(self, ellipsoid);
    obl_shift_step(self, _("Longitude"), "lambda<", "atan2(Y<, X<)", DEGREES,
                   OBL_VALUES(place->geodetic.lon));
    obl_shift_step(self, _("Distance from the polar axis"), "p<", "sqrt(X<^2 + Y<^2)", METRES,
                   OBL_VALUES(work.p));
    add_latitude(self, &work);
    obl_shift_need_radius(self);
    obl_shift_step(self, _("Ellipsoidal height"), "h<", "p<*cos(phi<) + Z<*sin(phi<) - a&^2/N<",
                   METRES, OBL_VALUES(place->geodetic.h));
}
