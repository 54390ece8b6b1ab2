#include "point-form.h"

#include "editing.h"
#include "grid-fields.h"
#include "grid-values.h"
#include "point-datums.h"
#include "point-edits.h"

#include <glib/gi18n.h>
#include <math.h>

static bool is_above_sea(const OblReading *side) {
    return (side->notes & OBL_NOTE_SEA_LEVEL) && side->position.frame != OBL_FRAME_ECEF;
}

/* The ellipsoidal height at which the shown one is 0; NaN beyond the geoid's edge. */
static double height_of_zero(const OblPointForm *form, const OblReading *side) {
    if (!is_above_sea(side))
        return 0;
    OblReference reference = form->reference;
    OblSolution solution = obl_reference_solve(&reference, side->position);
    double undulation;
    if (!obl_reference_undulation(&reference, solution.geodetic.lat, solution.geodetic.lon,
                                  &undulation, NULL))
        return NAN;
    if (!(reference.grid = side->position.grid))
        return undulation;
    OblPosition shown;
    obl_grid_fields_get((OblGridFields){&reference, &solution, true}, &shown, NULL);
    return side->position.value[2] - shown.value[2];
}

OblPointForm obl_point_form(OblPoint *point, const OblReference *reference,
                            const OblFormat *format) {
    OblPointForm form = {point, obl_point_reference(point, reference), *format, 6};
    if (!obl_point_pair(point, form.sides)) {
        form.n_fields = 3;
        form.sides[0] = obl_point_reading(point);
    }
    if (isnan(height_of_zero(&form, &form.sides[0])))
        form.sides[0].notes = 0;
    for (int field = 0; field < form.n_fields; field++) {
        const OblReading *side = &form.sides[field / 3];
        const int axis = field % 3;
        const OblFormat own = obl_format_for(format, side->position.frame);
        if (axis < 2 || !(side->notes & OBL_NOTE_NO_HEIGHT))
            obl_write_typed_value(form.texts[field], obl_frame_kind(side->position.frame, axis),
                                  side->position.value[axis] -
                                      (axis == 2 ? height_of_zero(&form, side) : 0),
                                  &side->spellings[axis], &own);
    }
    return form;
}

char *obl_point_form_title(const OblPointForm *form, int field) {
    const OblReading *side = &form->sides[field / 3];
    const int axis = field % 3;
    const char *name = axis == 2 && is_above_sea(side)
                           ? _("Height above sea level")
                           : obl_position_axis_title(&side->position, axis),
               *unit = obl_position_unit_symbol(
                   &side->position,
                   obl_format_unit(&form->format, obl_frame_kind(side->position.frame, axis)));
    return g_strdup_printf(*unit ? "%s (%s)" : "%s%s", name, unit);
}

static bool read_field(const OblPointForm *form, const char *text, int axis, OblReading *side,
                       GError **error) {
    const OblGrid *grid = side->position.grid;
    const OblReadOptions options = {.angles = form->format.angles,
                                    .lengths = form->format.lengths,
                                    .reference = &form->reference};
    OblValueReading value = {0};
    bool has_no_height =
        axis == 2 && side->position.frame != OBL_FRAME_ECEF && !text[strspn(text, " ")];
    if (!has_no_height &&
        !obl_read_slot(text, (OblSlot){side->position.frame, axis}, options, &value, error))
        return false;
    OblReading typed = {side->position};
    typed.position.value[axis] = value.value;
    typed.spellings[axis] = value.spelling;
    if (grid && !obl_place_on_grid(&typed, grid, OBL_ORDER_KNOWN, &options, error))
        return false;
    side->position = typed.position;
    side->spellings[axis] = typed.spellings[axis];
    if (axis == 2)
        side->notes = has_no_height ? OBL_NOTE_NO_HEIGHT : side->notes & OBL_NOTE_SEA_LEVEL;
    return true;
}

/* A height above sea level stays that as the point moves. */
static bool read_side(const OblPointForm *form, int first, const char *const *texts,
                      OblReading *side, int *bad_field, GError **error) {
    side->position.value[2] -= height_of_zero(form, side);
    for (int field = first; field < first + 3; field++) {
        *bad_field = field;
        if (!g_str_equal(texts[field], form->texts[field]) &&
            !read_field(form, texts[field], field % 3, side, error))
            return false;
    }
    side->position.value[2] += height_of_zero(form, side);
    return isfinite(side->position.value[2]) ||
           obl_refuse(error, INVALID, _("The geoid does not reach this place"));
}

OblPoint *obl_point_form_apply(const OblPointForm *form, const char *name, const char *const *texts,
                               int *bad_field, GError **error) {
    OblReading sides[2] = {form->sides[0], form->sides[1]}, own = obl_point_reading(form->point);
    bool differs[2] = {false};
    for (int field = 0; field < form->n_fields; field++)
        differs[field / 3] |= !g_str_equal(texts[field], form->texts[field]);
    for (int i = 0; i < 2; i++)
        if (differs[i] && !read_side(form, 3 * i, texts, &sides[i], bad_field, error))
            return NULL;
    g_autoptr(OblPoint) named = g_str_equal(name, form->point->texts)
                                    ? obl_point_ref(form->point)
                                    : obl_point_renamed(form->point, name);
    if (!differs[0] && !differs[1])
        return g_steal_pointer(&named);
    if (differs[0] && !obl_position_equal(&own.position, &form->sides[0].position)) {
        *bad_field = 0;
        (void)obl_refuse(error, INVALID,
                         _("This row was converted on reading; correct it in its file"));
        return NULL;
    }
    g_autofree char *pair = form->n_fields > 3 ? obl_pack_pair(&sides[0], &sides[1]) : NULL;
    return obl_point_moved(named, differs[0] ? &sides[0] : &own, pair ? pair : "");
}
