#include "shift-worksheet.h"

#include "lessons-helmert.h"
#include "radii.h"
#include "shift-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define METRES OBL_MEASURE_METRES
#define DEGREES OBL_MEASURE_DEGREES
#define SPEED OBL_MEASURE_METRES_A_YEAR

static void give_start(OblShiftAuthor *self, const OblShift *shift, bool from_ecef) {
    const OblChange *change = &shift->change;
    OblGeodetic place = obl_geodetic_from_ecef(&change->ellipsoid, shift->before);
    self->start =
        (OblPlace){0, from_ecef, !from_ecef, false, shift->before, place, change->ellipsoid};
    self->place = &self->start;
    obl_author_give(&self->author, "pi", OBL_MEASURE_NUMBER, G_PI);
    obl_shift_use_ellipsoid(self, &change->ellipsoid);
    if (from_ecef) {
        obl_shift_give(self, "[X, Y, Z]", METRES, OBL_XYZ(shift->before));
    } else {
        obl_shift_give(self, "[phi, lambda]", DEGREES, OBL_VALUES(place.lat, place.lon));
        obl_author_state(&self->author, self->givens, false, "h", METRES, place.h);
    }
    if (change->motion.kind != OBL_MOTION_NONE)
        obl_shift_give(self, "[t_s, t]", OBL_MEASURE_YEARS,
                       OBL_VALUES(change->epoch, change->to_epoch));
    else if (change->operation && change->operation->needs_epoch)
        obl_shift_give(self, "[t]", OBL_MEASURE_YEARS, &change->to_epoch);
}

static void add_velocity(OblShiftAuthor *self, const OblShift *shift) {
    const OblMotion *motion = &shift->change.motion;
    OblEcef rate = {0};
    if (motion->kind == OBL_MOTION_ECEF) {
        obl_shift_give(self, "[v_x, v_y, v_z]", SPEED, motion->velocity);
    } else if (motion->kind == OBL_MOTION_ENU) {
        obl_shift_give(self, "[v_e, v_n, v_u]", SPEED, motion->velocity);
        obl_shift_need_geodetic(self, &shift->change.ellipsoid);
        obl_shift_step(self, _("The velocity along the axes"), "[v_x, v_y, v_z]",
                       "[(v_u*cos(phi) - v_n*sin(phi))*cos(lambda) - v_e*sin(lambda),"
                       " (v_u*cos(phi) - v_n*sin(phi))*sin(lambda) + v_e*cos(lambda),"
                       " v_u*sin(phi) + v_n*cos(phi)]",
                       SPEED, OBL_XYZ(shift->velocity));
    } else {
        obl_plate_rotation(motion->plate, &rate, NULL); /* the shift has read it already */
        obl_shift_give(self, "[omega_x, omega_y, omega_z]", OBL_MEASURE_ARCSECONDS_A_YEAR,
                       OBL_XYZ(rate));
        obl_shift_step(self, _("The velocity on the plate"), "[v_x, v_y, v_z]",
                       "[(omega_y*Z - omega_z*Y)*pi/648000, (omega_z*X - omega_x*Z)*pi/648000,"
                       " (omega_x*Y - omega_y*X)*pi/648000]",
                       SPEED, OBL_XYZ(shift->velocity))
            ->note = g_strdup_printf(_("v = ω × x: the plate “%s” turns about an axis through the "
                                       "centre. π/648000 makes radians of arcseconds."),
                                     _(motion->plate->name));
    }
}

static void add_move(OblShiftAuthor *self, const OblShift *shift) {
    obl_shift_need_ecef(self);
    add_velocity(self, shift);
    obl_shift_step(self, _("Years between the epochs"), "dt", "t - t_s", OBL_MEASURE_YEARS,
                   OBL_VALUES(shift->change.to_epoch - shift->change.epoch));
    obl_shift_advance(self, _("Move to the other epoch"), "[X + v_x*dt, Y + v_y*dt, Z + v_z*dt]",
                      shift->moved);
}

static char *offset_note(const OblLeg *leg, bool backwards) {
    if (!leg->grid_file)
        return g_strdup_printf(_("PROJ finds the offsets by the method “%s”."), leg->method);
    return backwards ? g_strdup_printf(_("The grid %s is made for the other direction, so the "
                                         "offsets are those that lead back, found by iteration."),
                                       leg->grid_file)
                     : g_strdup_printf(_("The offsets are interpolated between the nodes of the "
                                         "grid %s around the point."),
                                       leg->grid_file);
}

static void add_offsets(OblShiftAuthor *self, const OblLeg *leg, bool backwards, OblEcef result) {
    const OblEllipsoid *to = &(backwards ? leg->from : leg->to)->ellipsoid;
    obl_shift_need_geodetic(self, &(backwards ? leg->to : leg->from)->ellipsoid);
    OblGeodetic before = self->place->geodetic, after = obl_geodetic_from_ecef(to, result);
    obl_shift_give(
        self, "[dphi_g#, dlambda_g#]", OBL_MEASURE_ARCSECONDS,
        OBL_VALUES((after.lat - before.lat) * 3600, remainder(after.lon - before.lon, 360) * 3600));
    if (!leg->keeps_height)
        obl_author_state(&self->author, self->givens, false, obl_shift_symbol(self, "dh_g#"),
                         METRES, after.h - before.h);
    obl_shift_step(self, _("Add the offsets"), "[phi>, lambda>]",
                   "[phi< + dphi_g#/3600, lambda< + dlambda_g#/3600]", DEGREES,
                   OBL_VALUES(after.lat, after.lon))
        ->note = offset_note(leg, backwards);
    obl_shift_step(self, leg->keeps_height ? _("The height stays") : _("Ellipsoidal height"), "h>",
                   leg->keeps_height ? "h<" : "h< + dh_g#", METRES, &after.h);
    self->later = (OblPlace){self->place->number + 1, false, true, false, result, after, *to};
    self->place = &self->later;
}

static void add_leg(OblShiftAuthor *self, const OblShift *shift, int index) {
    const OblOperation *operation = shift->change.operation;
    const OblLeg *leg = operation->legs[index].leg;
    bool backwards = operation->legs[index].backwards;
    g_autofree char *name =
        leg->code ? g_strdup_printf("%s [%s]", leg->name, leg->code) : g_strdup(leg->name);
    g_string_append_c(self->givens, '\n');
    g_string_append_printf(self->givens, backwards ? _("%s, run backwards:") : _("%s:"), name);
    self->leg = operation->n_legs > 1 ? index + 1 : 0;
    if (leg->kind != OBL_LEG_BY_PROJ)
        obl_shift_need_ecef(self);

    GArray *steps = self->author.sheet->steps;
    guint first = steps->len;
    if (leg->kind == OBL_LEG_HELMERT) {
        obl_lesson_helmert(self, &leg->helmert, backwards, shift->change.to_epoch);
    } else if (leg->kind == OBL_LEG_BY_PROJ) {
        add_offsets(self, leg, backwards, shift->legs[index]);
    } else {
        g_string_append_printf(self->givens, " %s", _("all parameters are zero"));
        obl_shift_advance(self, _("Null shift"), "[X<, Y<, Z<]", shift->legs[index])->note =
            g_strdup(_("This operation takes the two datums for one, and changes nothing."));
    }
    for (guint i = first; self->leg > 0 && i < steps->len; i++) {
        OblStep *step = &g_array_index(steps, OblStep, i);
        g_autofree char *title = step->title;
        step->title = g_strdup_printf("%s (%s)", title, leg->code);
    }
}

static void add_local_shift(OblShiftAuthor *self, const OblShift *shift) {
    const OblEllipsoid *first = &shift->change.ellipsoid;
    OblPlace *end = self->place;
    self->place = &self->start;
    obl_shift_need_geodetic(self, first);
    obl_shift_need_radius(self);
    self->place = end;
    obl_shift_step(self, _("Change of longitude"), "dlambda", "lambda< - lambda", DEGREES,
                   OBL_VALUES(remainder(end->geodetic.lon - self->start.geodetic.lon, 360)));
    obl_shift_step(self, _("Prime vertical radius of the first ellipsoid, at the new latitude"),
                   "N_n", "a / sqrt(1 - e2*sin(phi<)^2)", METRES,
                   OBL_VALUES(obl_prime_vertical_radius(first, end->geodetic.lat)));
    obl_shift_step(self, _("The shift in east, north and up"), "[east, north, up]",
                   "[(N_n + h<)*cos(phi<)*sin(dlambda),"
                   " (N_n + h<)*(sin(phi<)*cos(phi) - cos(phi<)*sin(phi)*cos(dlambda))"
                   " - e2*cos(phi)*(N_n*sin(phi<) - N*sin(phi)), h< - h]",
                   METRES, OBL_VALUES(shift->enu.e, shift->enu.n, shift->enu.u))
        ->note = g_strdup(_("This is how far off the new numbers land if they are taken for the "
                            "old ones’ datum and epoch."));
}

OblWorksheet *obl_shift_worksheet_new(const OblShift *shift, OblFrame source, int precision) {
    const OblOperation *operation = shift->change.operation;
    OblWorksheet *sheet = obl_worksheet_new_empty();
    sheet->shift = g_memdup2(shift, sizeof *shift);
    sheet->title = obl_shift_title(shift);

    OblShiftAuthor self = {{sheet, NULL, precision}, g_string_new(NULL)};
    give_start(&self, shift, source == OBL_FRAME_ECEF);
    if (shift->change.motion.kind != OBL_MOTION_NONE)
        add_move(&self, shift);
    for (int i = 0; operation && i < operation->n_legs; i++)
        add_leg(&self, shift, i);
    if (self.place == &self.start) {
        obl_shift_need_ecef(&self);
        obl_shift_advance(&self, _("The point stays"), "[X, Y, Z]", shift->after);
    }
    obl_shift_need_geodetic(&self, &shift->to_ellipsoid);
    add_local_shift(&self, shift);
    sheet->givens = g_string_free(self.givens, FALSE);

    g_autofree char *text = obl_shift_text(shift), *cautions = obl_shift_cautions(shift);
    sheet->verdict = g_strjoin(" ", text, cautions, NULL);
    return sheet;
}

char *obl_shift_title(const OblShift *shift) {
    g_autofree char *from = obl_shift_end_title(shift, false);
    g_autofree char *to = obl_shift_end_title(shift, true);
    return g_strdup_printf("%s → %s", from, to);
}

char *obl_shift_end_title(const OblShift *shift, bool is_second) {
    const OblChange *change = &shift->change;
    bool is_timed = change->motion.kind != OBL_MOTION_NONE ||
                    (!is_second && change->operation && change->operation->needs_epoch);
    return is_second
               ? obl_datum_title(change->to, &shift->to_ellipsoid, is_timed ? change->to_epoch : 0)
               : obl_datum_title(change->from, &change->ellipsoid, is_timed ? change->epoch : 0);
}
