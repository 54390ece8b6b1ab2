#include "transforming.h"

#include "model-state.h"

#define SAME_PLACE 1e-6 /* metres */

static void follow_geoid(OblReading *reading, const OblReference *from, const OblReference *to) {
    if (!(reading->notes & OBL_NOTE_SEA_LEVEL))
        return;
    OblPosition *position = &reading->position;
    OblGeodetic place = obl_reference_solve(from, *position).geodetic;
    double old, new;
    if ((position->grid || position->frame == OBL_FRAME_LLA) &&
        obl_reference_undulation(from, place.lat, place.lon, &old, NULL) &&
        obl_reference_undulation(to, place.lat, place.lon, &new, NULL)) {
        position->value[2] += (new - old) / (position->grid ? position->grid->unit : 1);
        reading->spellings[2] = (OblSpelling){0};
    } else {
        reading->notes &= ~(unsigned)OBL_NOTE_SEA_LEVEL;
    }
}

/* Heights that were given above sea level stay so far above it under `to`. */
static void change_geoid(OblState *state, OblReference to) {
    follow_geoid(&state->point, &state->reference, &to);
    follow_geoid(&state->origin, &state->reference, &to);
    const double *origin = state->origin.position.value;
    state->reference = obl_reference_about(to, (OblGeodetic){origin[0], origin[1], origin[2]});
}

static void reach_geoid_by(OblState *state, const OblDatum *other, const OblOperation *operation) {
    OblReference to = state->reference;
    obl_reference_reach_geoid_by(&to, other, operation);
    if (to.geoid_datum != state->reference.geoid_datum ||
        to.geoid_operation != state->reference.geoid_operation)
        change_geoid(state, to);
}

void obl_state_follow_shift(OblState *state) {
    const OblShift *shift = &state->shift;
    OblReference *reference = &state->reference;
    state->has_shift = true;
    obl_reference_reach_geoid_back(reference, shift);
    if (shift->change.operation && !shift->is_chosen) /* the next point may need another */
        reference->geoid_operation = NULL;
    if (shift->is_chosen && shift->change.from && reference->grid &&
        reference->grid->datum == shift->change.from)
        reference->grid_operation = obl_operation_reversed(shift->change.operation);
}

void obl_model_set_datum(OblModel *self, const OblDatum *datum, double epoch,
                         gconstpointer editor) {
    OblState next = *obl_model_get_state(self);
    if (datum != next.reference.datum)
        obl_reference_reach_geoid_by(&next.reference, NULL, NULL);
    next.reference = obl_reference_on(next.reference, datum);
    next.reference.epoch = epoch;
    obl_model_set_state(self, &next, editor);
}

static bool transform(OblModel *self, OblState next, OblChange change, GError **error) {
    OblReference before = next.reference;
    before = change.from ? obl_reference_on(before, change.from) : before;
    before.epoch = change.epoch != 0 ? change.epoch : before.epoch;
    if (change.to && (change.operation || change.to != before.datum)) {
        next.reference = before;
        reach_geoid_by(&next, change.to, change.operation);
        before = next.reference;
    }
    change.from = before.datum;
    change.ellipsoid = before.ellipsoid;
    change.epoch = before.epoch;

    OblSolution solution;
    OblFrame source = next.point.position.frame;
    if (!obl_reference_locate(&before, next.point.position, &solution, error) ||
        !obl_shift_point(&change, solution.ecef, &next.shift, error))
        return false;
    bool needs_origin = obl_frame_is_local(source);
    if (obl_reference_after(&before, &next.shift, &next.reference, needs_origin ? error : NULL)) {
        next.origin = (OblReading){obl_position_from_geodetic(next.reference.origin),
                                   .notes = next.origin.notes & OBL_HEIGHT_KIND};
        next.rounded_origin = 0;
    } else if (needs_origin) {
        return false;
    } else {
        before.has_origin = false;
        obl_reference_after(&before, &next.shift, &next.reference, NULL);
    }
    obl_state_follow_shift(&next);
    next.origin_before = before.origin;
    next.shift.change.to_ellipsoid = NULL; /* the caller's; the shift has a copy */

    OblEcef after = next.shift.after;
    OblPosition position =
        source == OBL_FRAME_ECEF
            ? obl_position_from_ecef(after)
            : obl_position_from_geodetic(obl_geodetic_from_ecef(&next.reference.ellipsoid, after));
    next.point = (OblReading){position, .notes = next.point.notes & OBL_HEIGHT_KIND,
                              .uncertainty = next.point.uncertainty};
    next.rounded_point = 0;
    obl_model_set_state(self, &next, NULL);
    return true;
}

bool obl_model_transform(OblModel *self, const OblChange *change, GError **error) {
    return transform(self, *obl_model_get_state(self), *change, error);
}

const OblShift *obl_model_get_last_shift(OblModel *self) {
    const OblState *state = obl_model_get_state(self);
    const OblShift *shift = &state->shift;
    bool ends_here =
        state->has_shift && shift->change.to == state->reference.datum &&
        shift->change.to_epoch == state->reference.epoch &&
        obl_ellipsoid_equal(&shift->to_ellipsoid, &state->reference.ellipsoid) &&
        obl_ecef_distance(shift->after, obl_model_get_solution(self)->ecef) < SAME_PLACE;
    return ends_here ? shift : NULL;
}

bool obl_model_get_shift(OblModel *self, OblShift *shift) {
    const OblShift *last = obl_model_get_last_shift(self);
    if (last)
        *shift = *last;
    return last || obl_model_get_grid_shift(self, shift);
}

bool obl_model_get_grid_shift(OblModel *self, OblShift *shift) {
    const OblReference *reference = obl_model_get_reference(self);
    return reference->grid && reference->datum &&
           obl_reference_grid_shift(reference, reference->grid,
                                    obl_model_get_solution(self)->geodetic, shift, NULL) &&
           shift->change.operation;
}

bool obl_model_shift_left_origin(OblModel *self) {
    const OblShift *last = obl_model_get_last_shift(self);
    OblShift unused;
    return last &&
           !obl_shift_point(&last->change,
                            obl_ecef_from_geodetic(&last->change.ellipsoid,
                                                   obl_model_get_state(self)->origin_before),
                            &unused, NULL);
}

bool obl_model_revise_shift(OblModel *self, const OblChange *change, GError **error) {
    const OblShift *last = obl_model_get_last_shift(self);
    g_return_val_if_fail(last, false);
    OblState earlier = *obl_model_get_state(self);
    earlier.reference = obl_reference_about(obl_reference_on(earlier.reference, last->change.from),
                                            earlier.origin_before);
    earlier.reference.ellipsoid = last->change.ellipsoid;
    earlier.reference.epoch = last->change.epoch;
    if (last->change.operation)
        obl_reference_reach_geoid_by(&earlier.reference, last->change.to, last->change.operation);
    earlier.origin.position = obl_position_from_geodetic(earlier.origin_before);
    earlier.point.position = earlier.point.position.frame == OBL_FRAME_ECEF
                                 ? obl_position_from_ecef(last->before)
                                 : obl_position_from_geodetic(obl_geodetic_from_ecef(
                                       &last->change.ellipsoid, last->before));
    return transform(self, earlier, *change, error);
}

void obl_model_set_grid_operation(OblModel *self, const OblOperation *operation) {
    OblState next = *obl_model_get_state(self);
    next.reference.grid_operation = operation;
    const OblDatum *other = next.reference.grid ? next.reference.grid->datum : NULL;
    if (next.point.position.grid) /* its height is above the grid's ellipsoid, and stays */
        obl_reference_reach_geoid_by(&next.reference, other, operation);
    else
        reach_geoid_by(&next, other, operation);
    obl_model_set_state(self, &next, NULL);
}

void obl_model_set_geoid(OblModel *self, const OblGeoid *geoid) {
    OblState next = *obl_model_get_state(self);
    OblReference to = next.reference;
    if (geoid == to.geoid)
        return;
    to.geoid = geoid;
    change_geoid(&next, to);
    obl_model_set_state(self, &next, NULL);
}
