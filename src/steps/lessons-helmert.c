#include "lessons-helmert.h"

#include <glib/gi18n.h>

#define METRES OBL_MEASURE_METRES

typedef struct {
    const OblHelmert *helmert;
    OblHelmertWork work;
    bool turns, scales, has_pivot; /* a part that does nothing gets no step */
} Leg;

static void give_fixed_parameters(OblShiftAuthor *self, const Leg *leg) {
    const OblHelmertValues *values = &leg->work.values;
    obl_shift_give(self, "[T_x#, T_y#, T_z#]", METRES, OBL_XYZ(values->translation));
    if (leg->turns)
        obl_shift_give(self, "[r_x#, r_y#, r_z#]", OBL_MEASURE_ARCSECONDS,
                       OBL_XYZ(values->rotation));
    if (leg->scales)
        obl_shift_give(self, "[s#]", OBL_MEASURE_PPM, &values->scale);
}

static void add_parameters_at_epoch(OblShiftAuthor *self, const Leg *leg) {
    const OblHelmertValues *values = &leg->helmert->values, *rates = &leg->helmert->rates,
                           *now = &leg->work.values;
    obl_shift_give(self, "[t_0#]", OBL_MEASURE_YEARS, &leg->helmert->epoch);
    obl_shift_give(self, "[T_x0#, T_y0#, T_z0#]", METRES, OBL_XYZ(values->translation));
    obl_shift_give(self, "[Tdot_x#, Tdot_y#, Tdot_z#]", OBL_MEASURE_METRES_A_YEAR,
                   OBL_XYZ(rates->translation));
    obl_shift_step(self, _("The translation at the epoch"), "[T_x#, T_y#, T_z#]",
                   "[T_x0# + Tdot_x#*(t - t_0#), T_y0# + Tdot_y#*(t - t_0#),"
                   " T_z0# + Tdot_z#*(t - t_0#)]",
                   METRES, OBL_XYZ(now->translation))
        ->note = g_strdup(_("The frames drift apart, so each parameter is published for one epoch, "
                            "with its change in a year."));
    if (leg->turns) {
        obl_shift_give(self, "[r_x0#, r_y0#, r_z0#]", OBL_MEASURE_ARCSECONDS,
                       OBL_XYZ(values->rotation));
        obl_shift_give(self, "[rdot_x#, rdot_y#, rdot_z#]", OBL_MEASURE_ARCSECONDS_A_YEAR,
                       OBL_XYZ(rates->rotation));
        obl_shift_step(self, _("The rotations at the epoch"), "[r_x#, r_y#, r_z#]",
                       "[r_x0# + rdot_x#*(t - t_0#), r_y0# + rdot_y#*(t - t_0#),"
                       " r_z0# + rdot_z#*(t - t_0#)]",
                       OBL_MEASURE_ARCSECONDS, OBL_XYZ(now->rotation));
    }
    if (leg->scales) {
        obl_shift_give(self, "[s_0#]", OBL_MEASURE_PPM, &values->scale);
        obl_shift_give(self, "[sdot#]", OBL_MEASURE_PPM_A_YEAR, &rates->scale);
        obl_shift_step(self, _("The change of scale at the epoch"), "s#", "s_0# + sdot#*(t - t_0#)",
                       OBL_MEASURE_PPM, &now->scale);
    }
}

static void add_radians(OblShiftAuthor *self, const Leg *leg) {
    bool turns_point = leg->helmert->convention == OBL_POSITION_VECTOR;
    obl_shift_step(self, _("The rotations in radians"), "[rho_x#, rho_y#, rho_z#]",
                   turns_point ? "[r_x#*pi/648000, r_y#*pi/648000, r_z#*pi/648000]"
                               : "[-r_x#*pi/648000, -r_y#*pi/648000, -r_z#*pi/648000]",
                   OBL_MEASURE_RADIANS, OBL_XYZ(leg->work.radians))
        ->note = g_strdup(turns_point ? _("Position vector convention: the rotations turn the "
                                          "point, so they keep their signs.")
                                      : _("Coordinate frame convention: the rotations turn the "
                                          "axes, so the point turns the other way."));
}

static void go_forwards(OblShiftAuthor *self, const Leg *leg, OblEcef end) {
    if (leg->turns) {
        add_radians(self, leg);
        obl_shift_advance(self, _("Rotate"),
                          "[X< - rho_z#*Y< + rho_y#*Z<, Y< + rho_z#*X< - rho_x#*Z<,"
                          " Z< - rho_y#*X< + rho_x#*Y<]",
                          leg->work.stages[0])
            ->note =
            g_strdup(_("The angles are so small that sin ρ is taken as ρ, and cos ρ as 1."));
    }
    if (leg->scales)
        obl_shift_advance(self, _("Scale"),
                          "[X<*(1 + s#/1000000), Y<*(1 + s#/1000000), Z<*(1 + s#/1000000)]",
                          leg->work.stages[1]);
    obl_shift_advance(self, _("Translate"), "[X< + T_x#, Y< + T_y#, Z< + T_z#]", end);
}

static void go_backwards(OblShiftAuthor *self, const Leg *leg, OblEcef end) {
    obl_shift_advance(self, _("Undo the translation"), "[X< - T_x#, Y< - T_y#, Z< - T_z#]",
                      leg->work.stages[0])
        ->note = g_strdup(_("The parameters are published for the other direction, so each part "
                            "is undone, the last one first."));
    if (leg->scales)
        obl_shift_advance(self, _("Undo the scale"),
                          "[X</(1 + s#/1000000), Y</(1 + s#/1000000), Z</(1 + s#/1000000)]",
                          leg->work.stages[1]);
    if (!leg->turns)
        return;
    OblEcef rho = leg->work.radians;
    add_radians(self, leg);
    obl_shift_step(self, _("The point’s part along the axis of rotation"), "k#",
                   "rho_x#*X< + rho_y#*Y< + rho_z#*Z<", METRES,
                   OBL_VALUES(obl_ecef_dot(rho, leg->work.stages[1])));
    obl_shift_step(self, _("The determinant of the rotation"), "D#",
                   "1 + rho_x#^2 + rho_y#^2 + rho_z#^2", OBL_MEASURE_NUMBER,
                   OBL_VALUES(1 + obl_ecef_dot(rho, rho)));
    obl_shift_advance(self, _("Undo the rotation"),
                      "[(X< + rho_z#*Y< - rho_y#*Z< + rho_x#*k#)/D#,"
                      " (Y< - rho_z#*X< + rho_x#*Z< + rho_y#*k#)/D#,"
                      " (Z< + rho_y#*X< - rho_x#*Y< + rho_z#*k#)/D#]",
                      end)
        ->note = g_strdup(_("This is the exact inverse. Merely changing the angles’ signs leaves "
                            "out k and D, which matter by a millimetre at 2.5″."));
}

void obl_lesson_helmert(OblShiftAuthor *self, const OblHelmert *helmert, bool backwards,
                        double epoch) {
    OblEcef point = self->place->ecef;
    Leg leg = {helmert, obl_helmert_work(helmert, backwards, epoch, point)};
    leg.turns = obl_ecef_length(leg.work.values.rotation) > 0 ||
                obl_ecef_length(helmert->rates.rotation) > 0;
    leg.scales = leg.work.values.scale != 0 || helmert->rates.scale != 0;
    leg.has_pivot = obl_ecef_length(helmert->pivot) > 0;
    if (helmert->epoch != 0)
        add_parameters_at_epoch(self, &leg);
    else
        give_fixed_parameters(self, &leg);
    if (leg.has_pivot) {
        obl_shift_give(self, "[P_x#, P_y#, P_z#]", METRES, OBL_XYZ(helmert->pivot));
        obl_shift_advance(self, _("From the pivot"), "[X< - P_x#, Y< - P_y#, Z< - P_z#]",
                          obl_ecef_difference(point, helmert->pivot))
            ->note = g_strdup(_("This transformation turns and scales about a point in its area, "
                                "not about the centre."));
    }
    (backwards ? go_backwards : go_forwards)(self, &leg,
                                             obl_ecef_difference(leg.work.result, helmert->pivot));
    if (leg.has_pivot)
        obl_shift_advance(self, _("From the centre again"), "[X< + P_x#, Y< + P_y#, Z< + P_z#]",
                          leg.work.result);
}
