#include "meeting.h"

#include "stated-datums.h"

#include <math.h>

void obl_meeting_clear(OblMeeting *self) {
    obl_held_shifts_clear(&self->held);
    g_clear_pointer(&self->refusal, g_free);
}

static const OblDatum *grid_datum(const OblReading *reading) {
    return reading->position.grid ? reading->position.grid->datum : NULL;
}

void obl_meeting_prepare(OblMeeting *self, const OblReading *const readings[2]) {
    bool is_same = self->has_labels;
    for (int side = 0; side < 2; side++) {
        const OblReading *reading = readings[side];
        is_same = is_same && self->labels[side].system == reading->system &&
                  self->labels[side].grid == reading->position.grid &&
                  self->labels[side].epoch == reading->epoch;
        self->labels[side].system = reading->system;
        self->labels[side].grid = reading->position.grid;
        self->labels[side].epoch = reading->epoch;
    }
    if (is_same)
        return;
    self->has_labels = true;
    self->shifts = false;
    self->own[0] = self->own[1] = *self->setup;
    /* Unlike a pair, lists show whether they are on the datums that their grids name. */
    bool grids_tell =
        !self->setup->reference.datum && grid_datum(readings[0]) != grid_datum(readings[1]);
    if (self->ignores_labels || !(grids_tell || obl_sides_are_labelled(readings[0], readings[1])))
        return;
    for (int side = 0; side < 2; side++)
        self->own[side].reference = obl_own_reference(&self->setup->reference, readings[side]);
    self->change = obl_change_between(&self->own[1], &self->own[0].reference);
    self->shifts =
        obl_sides_need_shift(self->setup, &self->own[0].reference, &self->own[1].reference);
}

OblSolution obl_meeting_locate(OblMeeting *self, int side, OblPosition position) {
    const OblReference *reference = &self->own[side].reference;
    OblSolution solution;
    OblShift shift;
    return obl_held_locate(&self->held, reference, position, &solution, &shift, NULL)
               ? solution
               : obl_reference_solve(reference, position);
}

OblSolution obl_meeting_bring(OblMeeting *self, const OblSolution *second) {
    OblShift shift;
    g_autoptr(GError) error = NULL;
    if (!self->shifts || isnan(second->geodetic.lat))
        return *second;
    if (obl_held_shift(&self->held, &self->change, second->ecef, &shift, &error))
        return obl_reference_solve(&self->own[0].reference, obl_position_from_ecef(shift.after));
    if (!self->refusal)
        self->refusal = g_strdup(error->message);
    return obl_reference_solve(&self->own[0].reference,
                               second->source.frame == OBL_FRAME_ECEF
                                   ? second->source
                                   : obl_position_from_geodetic(second->geodetic));
}

OblCheckSetup obl_meeting_pair_setup(const OblMeeting *self, const OblReading *const readings[2]) {
    OblCheckSetup setup = *self->setup;
    for (int side = 0; side < 2 && !setup.reference.datum; side++) {
        const OblDatum *datum =
            self->shifts ? self->own[side].reference.datum : grid_datum(readings[side]);
        /* A pair is shifted from a grid's datum only to one that the reference has. */
        bool is_home = self->shifts
                           ? grid_datum(readings[!side]) != NULL
                           : datum && obl_system_is_on(&(OblSystem){.ellipsoid = datum->ellipsoid},
                                                       &setup.reference.ellipsoid);
        if (is_home)
            setup.reference = obl_reference_on(setup.reference, datum);
    }
    return setup;
}
