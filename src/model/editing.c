#include "editing.h"

#include "degrees.h"
#include "find.h"
#include "geoid.h"
#include "grid-values.h"
#include "normalise.h"
#include "plausibility.h"
#include "point-uncertainty.h"
#include "read.h"
#include "statements.h"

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
    OblFormat format = obl_format_for(obl_model_get_format(self), slot.frame);
    OblUnit unit = obl_format_unit(&format, obl_frame_kind(slot.frame, slot.axis));
    double value = obl_model_get_value(self, slot);
    if (isfinite(value))
        obl_model_move(self, slot, value + count * step_size(unit, fine), editor);
}

bool obl_model_shows_sea_level(OblModel *self, GError **error) {
    const OblSolution *solution = obl_model_get_solution(self);
    double unused;
    return obl_model_get_sea_level(self) &&
           obl_reference_undulation(obl_model_get_reference(self), solution->geodetic.lat,
                                    solution->geodetic.lon, &unused, error);
}

bool obl_read_slot(const char *text, OblSlot slot, OblReadOptions options, OblValueReading *reading,
                   GError **error) {
    if (slot.frame != OBL_FRAME_GRID)
        return obl_read_value(text, slot.frame, slot.axis, &options, reading, error);
    options.lengths = OBL_UNIT_M;
    if (!obl_read_value(text, slot.frame, slot.axis, &options, reading, error))
        return false;
    /* A bare number follows the default unit, and is then in the grid's own. */
    OblValueReading in_feet;
    options.lengths = OBL_UNIT_FT;
    if (obl_read_value(text, slot.frame, slot.axis, &options, &in_feet, NULL) &&
        in_feet.spelling.unit != reading->spelling.unit)
        reading->spelling.unit = OBL_UNIT_OF_GRID;
    return true;
}

bool obl_read_field(OblModel *self, const char *text, OblSlot slot, OblValueReading *reading,
                    GError **error) {
    return obl_read_slot(text, slot, obl_model_read_options(self), reading, error);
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
    if (frame == OBL_FRAME_GRID)
        return !(in_pane->notes & OBL_NOTE_OUTSIDE_GRID) &&
               (by_itself->position.frame != OBL_FRAME_LLA || is_written_like_offsets(in_pane));
    if (obl_frame_is_local(frame))
        return by_itself->position.frame == OBL_FRAME_LLA && is_written_like_offsets(in_pane);
    /* Small numbers are degrees rather than a point near the centre, unless they are on the axis.
     */
    return frame == OBL_FRAME_LLA || (value[0] == 0 && value[1] == 0) ||
           obl_is_plausible_ecef((OblEcef){value[0], value[1], value[2]}, reference);
}

/* A height on a grid is of the kind that the Grid pane shows, unless the text says otherwise. */
static bool read_as_shown(OblModel *self, const char *text, OblReadOptions options,
                          OblReading *reading, char **remark, GError **error) {
    if (!obl_find_position(text, &options, reading, remark, error))
        return false;
    options.sea_level = reading->position.grid && obl_model_shows_sea_level(self, NULL);
    return !options.sea_level || obl_find_position(text, &options, reading, remark, error);
}

bool obl_read_pasted(OblModel *self, const char *text, const OblSlot *slot, OblReading *reading,
                     char **remark, GError **error) {
    OblReadOptions options = obl_model_read_options(self);
    OblReference reference = *options.reference;
    OblPosition shown;
    /* In the Grid pane, UTM without a zone is in the zone that stands there. */
    if (slot && slot->frame == OBL_FRAME_GRID &&
        obl_model_get_position(self, OBL_FRAME_GRID, &shown, NULL))
        reference.grid = shown.grid;
    options.reference = &reference;
    g_autoptr(GError) refusal = NULL;
    bool read = read_as_shown(self, text, options, reading, remark, &refusal);

    /* The pane that it lands in suggests the frame. Unlike --from, it does not end all doubt. */
    options.frame_known = true;
    options.frame = slot ? slot->frame : OBL_FRAME_LLA;
    OblReading in_pane;
    g_autofree char *taken = NULL;
    if (slot && !g_error_matches(refusal, OBL_READ_ERROR, OBL_READ_ERROR_SEVERAL) &&
        read_as_shown(self, text, options, &in_pane, &taken, NULL) &&
        suits_pane(&in_pane, read ? reading : NULL, options.reference)) {
        *reading = in_pane;
        if (remark) {
            g_free(*remark);
            *remark = g_steal_pointer(&taken);
        }
        reading->notes |= obl_doubts(&reading->position, options.reference);
        return true;
    }
    if (!read)
        g_propagate_error(error, g_steal_pointer(&refusal));
    return read;
}

bool obl_paste_needs_grid(OblModel *self, const char *text, const OblSlot *slot,
                          OblReading *numbers) {
    OblReading reading;
    g_autoptr(GError) refusal = NULL;
    if (obl_read_pasted(self, text, slot, &reading, NULL, &refusal) &&
        (!(reading.notes & OBL_NOTE_OUTSIDE_GRID) || (slot && slot->frame == OBL_FRAME_GRID)))
        return false;
    /* Numbers that miss the chosen grid's area are more likely on another. */
    OblReadOptions options = obl_model_read_options(self);
    OblReference without_grid = *options.reference;
    without_grid.grid = NULL;
    options.reference = &without_grid;
    g_clear_error(&refusal);
    obl_read_position(text, &options, &reading, &refusal);
    return g_error_matches(refusal, OBL_READ_ERROR, OBL_READ_ERROR_GRID) &&
           obl_read_grid_numbers(text, numbers, NULL);
}

bool obl_take_on_grid(OblModel *self, OblReading *numbers, const OblGrid *grid, bool north_first,
                      double unit, GError **error) {
    if (north_first)
        obl_exchange_first_two(numbers);
    for (int axis = 0; axis < 3 && unit != grid->unit; axis++) {
        OblSpelling *spelling = &numbers->spellings[axis];
        if (spelling->n_parts == 0 || spelling->unit != OBL_UNIT_OF_GRID)
            continue;
        numbers->position.value[axis] *= unit;
        spelling->unit = unit == 1                            ? OBL_UNIT_M
                         : unit == obl_unit_size(OBL_UNIT_FT) ? OBL_UNIT_FT
                                                              : OBL_UNIT_US_FT;
    }
    OblReadOptions options = obl_model_read_options(self);
    return obl_place_on_grid(numbers, grid, OBL_ORDER_KNOWN, &options, error) &&
           (!obl_model_shows_sea_level(self, NULL) ||
            obl_obey_sea_level(numbers, obl_model_get_reference(self), error));
}

bool obl_paste_is_position(OblModel *self, const char *text, OblSlot slot) {
    OblValueReading value;
    OblReading position;
    bool is_position = obl_read_pasted(self, text, &slot, &position, NULL, NULL);
    /* 100 200 300 is a number in groups, but in the local pane more likely three. */
    if (obl_read_field(self, text, slot, &value, NULL))
        return is_position && obl_frame_is_local(position.position.frame);
    if (is_position || strlen(text) > OBL_MAX_POSITION_BYTES || strstr(text, "://"))
        return true;
    const char *gap = strpbrk(text + strcspn(text, "0123456789"), " \t\n;");
    return gap && strpbrk(gap, "0123456789");
}

OblReading obl_model_get_reading(OblModel *self) {
    OblReading reading = {obl_model_get_solution(self)->source,
                          .notes = obl_model_get_height_kind(self, false),
                          .uncertainty = *obl_model_get_uncertainty(self)};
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
    place.uncertainty = *obl_model_get_uncertainty(self);
    place.spellings[2] = *obl_model_get_spelling(self, height);
    (is_origin ? obl_model_set_origin : obl_model_set_point)(self, &place, editor);
}
