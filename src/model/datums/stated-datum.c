#include "stated-datum.h"

#include "datum-choices.h"
#include "model-state.h"
#include "point-datums.h"
#include "shift-text.h"

#include <glib/gi18n.h>

#define WGS84 "EPSG:4326"

static void place(OblState *state, const OblReading *reading, bool is_origin) {
    OblReading placed = *reading;
    if (is_origin && reading->position.frame != OBL_FRAME_LLA)
        placed =
            (OblReading){obl_position_from_geodetic(
                             obl_reference_solve(&state->reference, reading->position).geodetic),
                         .notes = reading->position.grid ? reading->notes & OBL_HEIGHT_KIND : 0};
    *(is_origin ? &state->origin : &state->point) = placed;
    *(is_origin ? &state->rounded_origin : &state->rounded_point) = 0;
}

/* Where the origin would have been before the shift, so that another operation can be tried. */
static OblGeodetic origin_before(const OblReference *reference, const OblShift *shift) {
    OblChange back = {shift->change.to, shift->change.from, .epoch = shift->change.epoch,
                      .operation = obl_operation_reversed(shift->change.operation)};
    OblShift way;
    return obl_shift_point(&back, obl_ecef_from_geodetic(&reference->ellipsoid, reference->origin),
                           &way, NULL)
               ? obl_geodetic_from_ecef(&way.to_ellipsoid, way.after)
               : reference->origin;
}

static char *place_shifted(OblState *state, const OblReading *reading, bool is_origin,
                           const OblReference *stated, GError **error) {
    OblChange change = obl_reference_change(stated, &state->reference);
    OblShift shift;
    if (!obl_shift_point(&change, obl_reference_solve(stated, reading->position).ecef, &shift,
                         error))
        return NULL;
    OblPosition position =
        reading->position.frame == OBL_FRAME_ECEF
            ? obl_position_from_ecef(shift.after)
            : obl_position_from_geodetic(obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after));
    place(state,
          &(OblReading){position, .notes = reading->notes & OBL_HEIGHT_KIND,
                        .uncertainty = reading->uncertainty},
          is_origin);
    if (is_origin) {
        g_autofree char *text = obl_shift_text(&shift), *cautions = obl_shift_cautions(&shift);
        return g_strjoin(" ", text, cautions, NULL);
    }
    state->reference.epoch = shift.change.to_epoch;
    state->shift = shift;
    obl_state_follow_shift(state);
    state->origin_before = origin_before(&state->reference, &shift);
    return g_strdup_printf(_("It was shifted from %s to %s."), shift.change.from->name,
                           shift.change.to->name);
}

bool obl_model_take_stated(OblModel *self, OblReading *reading, bool is_origin, char **remark,
                           GError **error) {
    const OblReference before = *obl_model_get_reference(self);
    const OblDatum *datum = obl_stated_datum(reading, before.datum);
    OblReference stated = datum ? obl_reference_on(before, datum) : before;
    bool is_other = stated.datum != before.datum;
    if (is_other)
        obl_reference_reach_geoid_by(&stated, NULL, NULL);
    if (stated.datum && (is_other || (reading->epoch != 0 && !is_origin)))
        stated.epoch = reading->epoch;
    if (datum)
        reading->notes &= ~(unsigned)OBL_NOTE_OTHER_SYSTEM;
    *remark = NULL;
    if (!is_other && stated.epoch == before.epoch) {
        (is_origin ? obl_model_set_origin : obl_model_set_point)(self, reading, NULL);
        return true;
    }

    OblState next = *obl_model_get_state(self);
    g_autoptr(GError) failure = NULL;
    if (is_other && datum && before.datum)
        *remark = place_shifted(&next, reading, is_origin, &stated, &failure);
    g_autofree char *why = failure ? obl_shift_trouble_text(failure) : NULL;
    if (failure && is_origin)
        return obl_system_fail(error, FAILED, "%s", why);
    if (!*remark) {
        g_autofree char *title = obl_datum_title(stated.datum, &stated.ellipsoid, stated.epoch);
        g_autofree char *taken =
            g_strdup_printf(_("The window is on %s, as the text states."), title);
        *remark = g_strjoin(" ", taken, why, NULL);
        next.reference = stated;
        place(&next, reading, is_origin);
    }
    obl_model_set_state(self, &next, NULL);
    return true;
}

char *obl_text_with_reference(OblModel *self, OblFrame frame) {
    static const char *const KEYS[][3] = {{"lat", "lon", "h"}, {"x", "y", "z"}};
    const OblReference *reference = obl_model_get_reference(self);
    const OblDatum *datum = reference->datum;
    OblPosition position = obl_solution_in(obl_model_get_solution(self),
                                           frame == OBL_FRAME_ECEF ? frame : OBL_FRAME_LLA);
    OblFormat format = OBL_FORMAT_DEFAULTS;
    format.precision = obl_model_get_format(self)->precision;
    GString *text = g_string_new(NULL);
    char value[OBL_VALUE_SIZE];
    for (int axis = 0; axis < 3; axis++) {
        obl_write_value(value, obl_frame_kind(position.frame, axis), position.value[axis], &format);
        g_string_append_printf(text, "%s%s=%s", axis ? ", " : "",
                               KEYS[frame == OBL_FRAME_ECEF][axis], value);
    }
    if (datum) {
        bool name_will_do =
            !strpbrk(datum->name, " ,") && obl_system_datum(obl_system_named(datum->name)) == datum;
        g_string_append_printf(text, ", datum=%s", name_will_do ? datum->name : datum->code);
    }
    obl_decimal_write_exact(value, reference->epoch);
    if (reference->epoch != 0)
        g_string_append_printf(text, ", epoch=%s", value);
    return g_string_free(text, FALSE);
}

bool obl_model_get_on_wgs84(OblModel *self, OblPosition *position, GError **error) {
    const OblReference *reference = obl_model_get_reference(self);
    obl_model_get_position(self, OBL_FRAME_LLA, position, NULL);
    if (!reference->datum || g_str_equal(reference->datum->code, WGS84))
        return true;
    OblChange change = {reference->datum, obl_datum_find(WGS84, error), .epoch = reference->epoch};
    OblShift shift;
    if (!change.to || !obl_shift_point(&change, obl_model_get_solution(self)->ecef, &shift, error))
        return false;
    *position =
        obl_position_from_geodetic(obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after));
    return true;
}
