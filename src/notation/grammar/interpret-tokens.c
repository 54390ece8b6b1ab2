#include "interpret-tokens.h"

#include "grid-values.h"
#include "item-value.h"
#include "plausibility.h"

#include <glib/gi18n.h>
#include <math.h>

static bool is_angle(const OblItem *item) {
    return item->hemisphere || item->n_parts > 1 ||
           (item->has_unit && obl_unit_is_angle(item->unit));
}

/* Whether something other than a space shows where `before` ends and `after` begins. */
static bool is_firm_boundary(const OblItem *before, const OblItem *after) {
    return after->separated || after->label || after->hemisphere_first || before->closed ||
           (before->hemisphere && !before->hemisphere_first);
}

static bool all_boundaries_firm(const OblDivision *division) {
    for (int i = 1; i < division->n_items; i++)
        if (!is_firm_boundary(&division->items[i - 1], &division->items[i]))
            return false;
    return true;
}

static bool is_grid_sized(const OblItem *item) {
    return item->n_parts == 1 && g_ascii_strtod(item->parts[0]->digits, NULL) > 18000;
}

/* As in 49 N 8 E 5. East and north label lengths, and then all values have labels,
 * except perhaps a map grid's height. */
static bool takes_hemisphere_for_label(const OblDivision *division) {
    bool compass = false, unfit = false;
    for (int i = 0; i < division->n_items; i++) {
        const OblItem *item = &division->items[i];
        compass |= item->label == OBL_LABEL_EAST || item->label == OBL_LABEL_NORTH;
        unfit |=
            (!item->label && !(i == 2 && is_grid_sized(&division->items[0]))) || is_angle(item);
    }
    return compass && unfit;
}

/* As in 49d 30m 8d, with 30 m for the height. */
static bool has_length_between_angles(const OblDivision *division) {
    const OblItem *items = division->items;
    return division->n_items == 3 && is_angle(&items[0]) && !is_angle(&items[1]) &&
           !items[1].label && is_angle(&items[2]);
}

/* People write latitude and longitude alike, and separate all values alike. */
int obl_division_doubt(const OblDivision *division) {
    const OblItem *first = &division->items[0], *second = &division->items[1];
    int doubt = 0;
    for (int i = 0; i < division->n_items; i++)
        doubt += division->items[i].doubt;
    if (division->n_items == 1)
        return doubt;
    if (takes_hemisphere_for_label(division) || has_length_between_angles(division))
        return -1;

    bool spaced = first->joint == OBL_JOINT_SPACE || second->joint == OBL_JOINT_SPACE;
    if (first->n_parts != second->n_parts || first->joint != second->joint) {
        if (spaced && !all_boundaries_firm(division))
            return -1;
        doubt++;
    } else if (first->n_parts > 1 && first->closed != second->closed) {
        doubt++;
    }
    if (!first->hemisphere != !second->hemisphere)
        doubt += 3;
    else if (first->hemisphere_first != second->hemisphere_first)
        doubt += 2;
    if (division->n_items == 3) {
        const OblItem *third = &division->items[2];
        if (third->joint == OBL_JOINT_SPACE && !third->label && !third->hemisphere)
            return -1;
        doubt += is_firm_boundary(first, second) != is_firm_boundary(second, third) &&
                 second->separated != third->separated && !third->closed;
    }
    return doubt;
}

/* On a grid, X and Y are sorted out later. */
static int labelled_axis(OblLabel label, OblFrame frame) {
    int axis = obl_label_axis(label, frame);
    return axis < 0 && frame == OBL_FRAME_GRID ? obl_label_axis(label, OBL_FRAME_ECEF) : axis;
}

static bool assign_axes(const OblDivision *division, OblFrame frame, const OblItem *by_axis[3],
                        GError **error) {
    for (int i = 0; i < division->n_items; i++) {
        const OblItem *item = &division->items[i];
        int axis = item->label ? labelled_axis(item->label, frame) : -1;
        if (item->label && axis < 0)
            return obl_refuse(error, INVALID, _("The labels do not all belong to %s"),
                              obl_frame_title(frame));
        if (!item->label && item->hemisphere && frame == OBL_FRAME_LLA)
            axis = strchr("NS", item->hemisphere->word->hemisphere) ? 0 : 1;
        if (axis < 0)
            continue;
        if (by_axis[axis] && frame == OBL_FRAME_LLA && axis < 2)
            return obl_refuse(error, INVALID, "%s",
                              axis == 0
                                  ? _("Two latitudes and no longitude; mark one value E or W")
                                  : _("Two longitudes and no latitude; mark one value N or S"));
        if (by_axis[axis])
            return obl_refuse(error, INVALID, _("%s is given twice"), obl_axis_title(frame, axis));
        by_axis[axis] = item;
    }
    for (int i = 0, axis = 0; i < division->n_items; i++) {
        const OblItem *item = &division->items[i];
        if (item == by_axis[0] || item == by_axis[1] || item == by_axis[2])
            continue;
        while (axis < 2 && by_axis[axis])
            axis++;
        by_axis[axis] = item;
    }
    return true;
}

/* In 5130.000,N,7.500,W the longitude is minutes that have lost their zeros, or degrees. */
static bool has_one_compact_angle(const OblItem *const by_axis[3], const OblReading *reading) {
    bool are_bare = true;
    for (int axis = 0; axis < 2; axis++)
        are_bare &= by_axis[axis]->n_parts == 1 && !by_axis[axis]->has_unit;
    return are_bare && (reading->spellings[0].n_parts > 1) != (reading->spellings[1].n_parts > 1);
}

static bool read_in_frame(const OblDivision *division, OblFrame frame,
                          const OblReadOptions *options, OblReading *reading, GError **error) {
    const OblItem *by_axis[3] = {0};
    if (!assign_axes(division, frame, by_axis, error))
        return false;
    *reading = (OblReading){.position.frame = frame};
    for (int axis = 0; axis < 3; axis++) {
        if (!by_axis[axis] && obl_frame_has_height(frame) && axis == 2) {
            reading->notes |= OBL_NOTE_NO_HEIGHT;
            reading->spellings[axis].unit = options->lengths;
            continue;
        }
        if (!by_axis[axis])
            return obl_refuse(error, INVALID, _("%s is missing from this %s position"),
                              obl_axis_title(frame, axis), obl_frame_title(frame));
        OblValueReading value;
        if (!obl_item_as_value(by_axis[axis], obl_frame_kind(frame, axis), options, &value, error))
            return false;
        reading->position.value[axis] = value.value;
        reading->spellings[axis] = value.spelling;
        reading->notes |= value.notes;
    }
    if (has_one_compact_angle(by_axis, reading))
        return obl_refuse(error, AMBIGUOUS,
                          _("One angle has its degrees and minutes run together, and the other may "
                            "have too; write its leading zeros, or add marks"));
    if (frame == OBL_FRAME_ECEF && obl_looks_like_degrees(reading->position.value))
        reading->notes |= OBL_NOTE_LIKE_DEGREES;
    return true;
}

/* East and north are offsets only with up or down, or in a local frame. X and Y need Z for ECEF. */
static bool is_plane(const OblDivision *division, const OblReadOptions *options) {
    bool horizontal = false, has_compass = false, has_z = false,
         vertical = options->frame_known && options->frame != OBL_FRAME_GRID;
    for (int i = 0; i < division->n_items; i++) {
        const OblItem *item = &division->items[i];
        bool is_x_or_y = item->label == OBL_LABEL_X || item->label == OBL_LABEL_Y;
        horizontal |= item->label == OBL_LABEL_EAST || item->label == OBL_LABEL_NORTH ||
                      (is_x_or_y && is_grid_sized(item));
        has_compass |= item->label == OBL_LABEL_NORTH && is_grid_sized(item);
        has_z |= item->label == OBL_LABEL_Z;
        vertical |= item->label == OBL_LABEL_UP || item->label == OBL_LABEL_DOWN;
    }
    return horizontal && !vertical && (!has_z || has_compass);
}

/* The frame that the heading, labels, letters or marks show; OBL_FRAME_COUNT if none does. */
static OblFrame frame_shown(const OblDivision *division, const OblReadOptions *options) {
    if (division->heading)
        return division->heading->frame;
    unsigned fitting = (1u << OBL_FRAME_COUNT) - 1;
    bool labelled = false, angular = false;
    for (int i = 0; i < division->n_items; i++) {
        const OblItem *item = &division->items[i];
        angular |= is_angle(item);
        labelled |= item->label || item->hemisphere;
        for (OblFrame frame = 0; frame < OBL_FRAME_COUNT; frame++)
            if ((item->label && obl_label_axis(item->label, frame) < 0) ||
                (item->hemisphere && frame != OBL_FRAME_LLA))
                fitting &= ~(1u << frame);
    }
    if (angular)
        fitting &= 1u << OBL_FRAME_LLA | 1u << OBL_FRAME_AER;
    if (!labelled && !angular)
        return OBL_FRAME_COUNT;
    bool is_x_y_on_grid = options->frame == OBL_FRAME_GRID && fitting & 1u << OBL_FRAME_ECEF;
    if (options->frame_known && (fitting & 1u << options->frame || is_x_y_on_grid))
        return options->frame;
    if (!angular && is_plane(division, options))
        return OBL_FRAME_GRID;
    return fitting ? (OblFrame)g_bit_nth_lsf(fitting, -1) : OBL_FRAME_LLA;
}

static bool looks_like_ddmm(const double *values) {
    return fmax(fabs(values[0]), fabs(values[1])) > 360 && fabs(values[0]) <= 9000 &&
           fabs(values[1]) <= 18000 && fmod(fabs(values[0]), 100) < 60 &&
           fmod(fabs(values[1]), 100) < 60;
}

/* Says what numbers that are neither geodetic nor ECEF may be. Takes over `*geodetic_error`. */
static bool refuse_with_advice(const OblDivision *division, const OblReadOptions *options,
                               GError **geodetic_error, GError **error) {
    double values[3] = {0};
    bool plain = true;
    for (int i = 0; i < division->n_items; i++) {
        const OblItem *item = &division->items[i];
        values[i] =
            g_ascii_strtod(item->parts[0]->digits, NULL) * (item->parts[0]->sign == '-' ? -1 : 1);
        plain &= !is_angle(item) && !item->label;
    }
    const char *cause = (*geodetic_error)->message;
    bool out_of_range = (*geodetic_error)->code == OBL_READ_ERROR_RANGE;
    if (out_of_range && fabs(values[0]) > 90 && fabs(values[0]) <= 360 && fabs(values[1]) <= 90 &&
        !division->items[0].label && !division->items[0].hemisphere)
        return obl_refuse(error, RANGE,
                          _("%s; latitude and longitude may be swapped: latitude comes first"),
                          cause);
    if (out_of_range && plain && strcspn(division->items[0].parts[0]->digits, ".") == 4 &&
        looks_like_ddmm(values))
        return obl_refuse(error, FRAME,
                          _("%s; if these are degrees and minutes run together, add N and E, or "
                            "use --input-angles ddmm.mm"),
                          cause);

    OblEcef point = {values[0], values[1], values[2]};
    bool undecided =
        plain && !options->frame_known && division->n_items == 3 &&
        (fabs(values[0]) > 90 || fabs(values[1]) > 360 || division->items[0].has_unit) &&
        obl_ecef_length(point) < OBL_MAX_LENGTH;
    double depth = undecided ? -obl_height_as_ecef(point, options->reference) / 1000 : 0;
    const OblGrid *chosen = obl_reference_or_default(options->reference)->grid;
    if (obl_looks_like_map_grid(values) && plain && chosen && chosen->kind != OBL_GRID_AUTOMATIC)
        return obl_refuse(error, GRID,
                          _("These look like map-grid coordinates, but lie outside the area of %s; "
                            "name their grid with --grid, or insist with --from"),
                          chosen->name);
    if (obl_looks_like_map_grid(values) && depth > 0)
        return obl_refuse(error, GRID,
                          _("As ECEF this is %.0f km underground, and it looks like a map grid. "
                            "Name the grid with --grid, or the frame with --from or with labels"),
                          depth);
    if (obl_looks_like_map_grid(values))
        return obl_refuse(error, GRID,
                          _("These are the coordinates of a map grid; name it with --grid"));
    if (depth > 0)
        return obl_refuse(
            error, FRAME,
            _("These are not latitude and longitude, and as ECEF they are %.0f km underground. "
              "Name the frame with --from, or write ECEF or ENU before them"),
            depth);
    g_propagate_error(error, g_steal_pointer(geodetic_error));
    return false;
}

static bool read_geodetic_or_ecef(const OblDivision *division, const OblReadOptions *options,
                                  bool may_be_ecef, OblReading *reading, GError **error) {
    g_autoptr(GError) geodetic_error = NULL;
    OblReadOptions strict = *options;
    strict.any_range = false;
    if (read_in_frame(division, OBL_FRAME_LLA, &strict, reading, &geodetic_error))
        return true;

    g_autoptr(GError) ecef_error = NULL;
    const double *value = reading->position.value;
    if (may_be_ecef && read_in_frame(division, OBL_FRAME_ECEF, options, reading, &ecef_error)) {
        OblEcef point = {value[0], value[1], value[2]};
        bool far_off = fmax(fabs(value[0]), fabs(value[1])) > 1e5;
        if (obl_is_plausible_ecef(point, options->reference) &&
            !(options->any_range && !far_off && fabs(value[2]) < 1e6)) {

            return true;
        }
        if (options->any_range && far_off)
            return true;
    }
    if (ecef_error && ecef_error->code == OBL_READ_ERROR_RANGE) {
        g_propagate_error(error, g_steal_pointer(&ecef_error));
        return false;
    }
    if (options->any_range && read_in_frame(division, OBL_FRAME_LLA, options, reading, NULL))
        return true;
    return refuse_with_advice(division, options, &geodetic_error, error);
}

static bool read_on_grid(const OblDivision *division, const OblReadOptions *options,
                         OblReading *reading, GError **error) {
    OblReadOptions bare = *options;
    bare.lengths = OBL_UNIT_M;
    const OblItem *by_axis[3] = {0};
    if (!read_in_frame(division, OBL_FRAME_GRID, &bare, reading, error) ||
        !assign_axes(division, OBL_FRAME_GRID, by_axis, error) || !by_axis[0] || !by_axis[1])
        return false;
    for (int axis = 0; axis < 3; axis++)
        if (!by_axis[axis] || !by_axis[axis]->has_unit)
            reading->spellings[axis].unit = OBL_UNIT_OF_GRID;
    if (options->north_first && !by_axis[0]->label && !by_axis[1]->label)
        obl_exchange_first_two(reading);
    return options->leaves_grid_open ||
           obl_place_on_grid(reading, obl_reference_or_default(options->reference)->grid,
                             by_axis[0]->label == OBL_LABEL_X ? OBL_ORDER_X_Y : OBL_ORDER_KNOWN,
                             options, error);
}

/* Numbers that make no sense otherwise are on the chosen grid, if they fall in its area. */
static bool fits_chosen_grid(const OblDivision *division, const OblReadOptions *options,
                             OblReading *reading) {
    const OblGrid *grid = obl_reference_or_default(options->reference)->grid;
    OblReading on_grid;
    if (!grid || options->frame_known || !read_on_grid(division, options, &on_grid, NULL))
        return false;
    double h = on_grid.position.value[2] * grid->unit;
    if (!obl_is_height_on_land(h) || (on_grid.notes & OBL_NOTE_OUTSIDE_GRID && !options->any_range))
        return false;
    *reading = on_grid;
    return true;
}

static bool fits_chosen_grid_exchanged(const OblDivision *division, const OblReadOptions *options) {
    OblReadOptions other = *options;
    other.north_first = !options->north_first;
    other.any_range = false;
    OblReading unused;
    return fits_chosen_grid(division, &other, &unused);
}

/* Where neither the user nor the text has said that the numbers are no map grid. */
static bool read_perhaps_on_grid(const OblDivision *division, OblFrame frame,
                                 const OblReadOptions *options, OblReading *reading,
                                 GError **error) {
    g_autoptr(GError) refusal = NULL;
    OblReadOptions strict = *options;
    strict.any_range &=
        !obl_reference_or_default(options->reference)->grid || !is_grid_sized(&division->items[0]);
    bool read = frame == OBL_FRAME_ECEF
                    ? read_in_frame(division, frame, &strict, reading, &refusal)
                    : read_geodetic_or_ecef(division, &strict, true, reading, &refusal);
    bool is_doubtful = !read || (reading->position.frame == OBL_FRAME_ECEF &&
                                 obl_doubts(&reading->position, options->reference) &
                                     ~(unsigned)OBL_NOTE_LIKE_DEGREES);
    if (is_doubtful && fits_chosen_grid(division, options, reading))
        return true;
    if (is_doubtful && fits_chosen_grid_exchanged(division, options))
        return obl_refuse(error, GRID,
                          _("These values fit %s only in the other order; label them with E and N, "
                            "or use --grid-order"),
                          options->reference->grid->name);
    if (read && reading->position.frame == OBL_FRAME_ECEF &&
        obl_is_surely_map_grid(reading->position.value, options->reference))
        return obl_refuse(error, GRID,
                          _("This looks like a map grid with its zone before the easting. Name the "
                            "grid with --grid, or say that it is ECEF"));
    if (!read)
        g_propagate_error(error, g_steal_pointer(&refusal));
    return read;
}

/* Plain spaces also separate values, so they group digits only where nothing else is likely. */
static bool groups_are_credible(const OblDivision *division, OblFrame frame) {
    int most = 0;
    for (int i = 0; i < division->n_items; i++)
        most = MAX(most, division->items[i].parts[0]->plain_spaces);
    return most == 0 || all_boundaries_firm(division) ||
           ((frame == OBL_FRAME_ECEF || frame == OBL_FRAME_GRID) && most >= 2);
}

bool obl_division_as_position(const OblDivision *division, const OblReadOptions *options,
                              OblReading *reading, GError **error) {
    OblFrame frame = frame_shown(division, options);
    if (frame != OBL_FRAME_COUNT && options->frame_known && frame != options->frame)
        return obl_refuse(error, INVALID, _("The text is written as %s, but %s was asked for"),
                          obl_frame_title(frame), obl_frame_title(options->frame));
    if (options->frame_known)
        frame = options->frame;

    bool is_open = !options->frame_known && !division->heading &&
                   (frame == OBL_FRAME_COUNT || frame == OBL_FRAME_ECEF);
    bool read = is_open ? read_perhaps_on_grid(division, frame, options, reading, error)
                : frame == OBL_FRAME_GRID ? read_on_grid(division, options, reading, error)
                : frame == OBL_FRAME_LLA
                    ? read_geodetic_or_ecef(division, options, false, reading, error)
                    : read_in_frame(division, frame, options, reading, error);
    if (read && !groups_are_credible(division, reading->position.frame))
        return obl_refuse(error, AMBIGUOUS,
                          _("Spaces may separate values or groups of digits here; put semicolons "
                            "between the values"));
    return read;
}
