#include "editing.h"

#include "degrees.h"
#include "normalise.h"
#include "plausibility.h"
#include "read.h"

#include <glib/gi18n.h>
#include <math.h>

static double step_size(OblUnit unit, bool fine) {
    if (unit == OBL_UNIT_DM || unit == OBL_UNIT_DMS || unit == OBL_UNIT_DD_MMSS)
        return fine ? 1.0 / 60 : 1;
    return obl_unit_size(unit) * (unit == OBL_UNIT_RAD ? 0.01 : 1) * (fine ? 0.01 : 1);
}

static double within_range(OblKind kind, double value) {
    if (kind == OBL_KIND_LONGITUDE)
        return obl_wrap_longitude(value);
    if (kind == OBL_KIND_AZIMUTH)
        return obl_wrap_azimuth(value);
    return fmin(fmax(value, kind == OBL_KIND_RANGE ? 0 : -obl_kind_limit(kind)),
                obl_kind_limit(kind));
}

void obl_model_move(OblModel *self, OblSlot slot, double value, gconstpointer editor) {
    OblValueReading reading = {.value = within_range(obl_frame_kind(slot.frame, slot.axis), value) +
                                        0.0};
    obl_model_set_value(self, slot, &reading, editor);
}

void obl_model_step(OblModel *self, OblSlot slot, int count, bool fine, gconstpointer editor) {
    OblUnit unit =
        obl_format_unit(obl_model_get_format(self), obl_frame_kind(slot.frame, slot.axis));
    obl_model_move(self, slot, obl_model_get_value(self, slot) + count * step_size(unit, fine),
                   editor);
}

double obl_round_dragged(double metres) {
    if (fabs(metres) < 0.05)
        return 0;
    double step = pow(10, floor(log10(fabs(metres))) - 1);
    return step < 1 ? round(metres / step) / round(1 / step) : round(metres / step) * step;
}

const char *obl_convention_note(const OblSolution *solution, OblSlot slot) {
    OblKind kind = obl_frame_kind(slot.frame, slot.axis);
    OblEcef point = solution->ecef;
    double p = hypot(point.x, point.y);
    if (slot.is_origin)
        return kind == OBL_KIND_LONGITUDE && fabs(solution->origin.lat) == 90
                   ? _("At a pole, this longitude chooses which way is north.")
                   : NULL;
    if (kind == OBL_KIND_LONGITUDE && p == 0)
        return _("On the polar axis, any longitude gives this point.");
    if (kind == OBL_KIND_LATITUDE && p == 0 && point.z == 0)
        return _("At the centre, latitude is a convention.");
    if (kind == OBL_KIND_LATITUDE && point.z == 0 && solution->source.frame != OBL_FRAME_LLA &&
        solution->geodetic.lat > 0)
        return _("North and south are equally near; north is chosen.");
    if (kind == OBL_KIND_AZIMUTH && solution->enu.e == 0 && solution->enu.n == 0)
        return _("With no horizontal offset, azimuth is a convention.");
    return NULL;
}

/* Degrees are written with more decimals than the height beside them; offsets are written alike. */
static bool is_written_like_offsets(const OblReading *reading) {
    return obl_spelling_resolution(&reading->spellings[0]) * 10 >=
               obl_spelling_resolution(&reading->spellings[2]) ||
           reading->position.frame == OBL_FRAME_AER;
}

/* Whether text is meant in the pane's frame. `by_itself` is how it reads elsewhere, or NULL. */
static bool suits_pane(const OblReading *in_pane, const OblReading *by_itself,
                       const OblReference *reference) {
    const double *value = in_pane->position.value;
    OblFrame frame = in_pane->position.frame;
    if (!by_itself)
        return frame != OBL_FRAME_LLA &&
               (frame != OBL_FRAME_ECEF || !obl_looks_like_map_grid(value));
    if (by_itself->position.frame == frame)
        return false;
    if (obl_frame_is_local(frame))
        return by_itself->position.frame == OBL_FRAME_LLA && is_written_like_offsets(in_pane);
    /* Small numbers are degrees rather than a point near the centre, unless they are on the axis.
     */
    return frame == OBL_FRAME_LLA || (value[0] == 0 && value[1] == 0) ||
           obl_is_plausible_ecef((OblEcef){value[0], value[1], value[2]}, reference);
}

bool obl_read_pasted(OblModel *self, const char *text, const OblSlot *slot, OblReading *reading,
                     GError **error) {
    OblReadOptions options = obl_model_read_options(self);
    g_autoptr(GError) refusal = NULL;
    bool read = obl_read_position(text, &options, reading, &refusal);

    /* The pane that it lands in suggests the frame. Unlike --from, it does not end all doubt. */
    options.frame_known = true;
    options.frame = slot ? slot->frame : OBL_FRAME_LLA;
    OblReading in_pane;
    if (slot && obl_read_position(text, &options, &in_pane, NULL) &&
        suits_pane(&in_pane, read ? reading : NULL, options.reference)) {
        *reading = in_pane;
        reading->notes |= obl_doubts(&reading->position, options.reference);
        return true;
    }
    if (!read)
        g_propagate_error(error, g_steal_pointer(&refusal));
    return read;
}

bool obl_paste_is_position(OblModel *self, const char *text, OblSlot slot) {
    OblReadOptions options = obl_model_read_options(self);
    OblValueReading value;
    OblReading position;
    bool is_position = obl_read_pasted(self, text, &slot, &position, NULL);
    /* 100 200 300 is a number in groups, but in the local pane more likely three. */
    if (obl_read_value(text, slot.frame, slot.axis, &options, &value, NULL))
        return is_position && obl_frame_is_local(position.position.frame);
    if (is_position || strlen(text) > OBL_MAX_POSITION_BYTES || strstr(text, "://"))
        return true;
    const char *gap = strpbrk(text + strcspn(text, "0123456789"), " \t\n;");
    return gap && strpbrk(gap, "0123456789");
}

OblReading obl_model_get_reading(OblModel *self) {
    OblReading reading = {obl_model_get_solution(self)->source,
                          .notes = obl_model_get_height_kind(self, false)};
    for (int axis = 0; axis < 3; axis++)
        reading.spellings[axis] =
            *obl_model_get_spelling(self, (OblSlot){reading.position.frame, axis, false});
    return reading;
}

void obl_model_move_over(OblModel *self, bool is_origin, double lat, double lon,
                         gconstpointer editor) {
    OblSlot height = {OBL_FRAME_LLA, 2, is_origin};
    OblReading place = {
        {OBL_FRAME_LLA,
         {CLAMP(lat, -90, 90), obl_wrap_longitude(lon), obl_model_get_value(self, height)}}};
    place.notes = obl_model_get_height_kind(self, is_origin);
    place.spellings[2] = *obl_model_get_spelling(self, height);
    (is_origin ? obl_model_set_origin : obl_model_set_point)(self, &place, editor);
}
