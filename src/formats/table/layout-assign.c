/* The frame of a table, by its headings. */
#include "grid-columns.h"

#include "grid-values.h"

#include <glib/gi18n.h>

static unsigned axes_named(const OblPhrase *headings, int count, OblFrame frame) {
    unsigned axes = 0;
    for (int i = 0; i < count; i++)
        axes |= obl_heading_axis(&headings[i], frame) >= 0
                    ? 1u << obl_heading_axis(&headings[i], frame)
                    : 0;
    return axes;
}

static int find_role(const OblPhrase *headings, int count, OblRole role) {
    int best = -1;
    for (int i = 0; i < count; i++)
        if (headings[i].role == role && (best < 0 || headings[i].rank > headings[best].rank))
            best = i;
    return best;
}

bool obl_headings_suffice(const OblPhrase *headings, int count) {
    for (OblFrame frame = 0; frame < OBL_FRAME_COUNT; frame++)
        if ((axes_named(headings, count, frame) & 3) == 3)
            return true;
    return find_role(headings, count, OBL_ROLE_POSITION) >= 0 ||
           obl_headings_name_grid(headings, count);
}

/* As GIS programs export it. */
static bool take_x_for_longitude(const OblAssignment *job, const OblColumnSet *xyz,
                                 GError **error) {
    OblColumnSet *set = &job->layout->sets[job->layout->n_sets++];
    if (!obl_gather_axes(job, OBL_FRAME_LLA, set, error))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        set->axes[axis] = xyz->axes[1 - axis];
        obl_qualify_axis(job, set, axis);
    }
    job->layout->x_is_longitude = true;
    return obl_find_height(job, set, true, error);
}

static bool assign_local(const OblAssignment *job, bool *found, GError **error) {
    const OblFileOptions *options = job->import->options;
    OblLayout *layout = job->layout;
    for (OblFrame frame = OBL_FRAME_ENU; obl_frame_is_local(frame) && !*found; frame++) {
        if (axes_named(job->headings, layout->n_columns, frame) != 7 ||
            (options->frame_known && options->frame != frame))
            continue;
        *found = true;
        return obl_gather_axes(job, frame, &layout->sets[layout->n_sets++], error);
    }
    return true;
}

/* X, Y and Z may be ECEF, degrees, a map grid, or whatever the user says. */
static bool assign_xyz(const OblAssignment *job, const OblColumnSet *xyz, OblLikeness likeness,
                       GError **error) {
    const OblFileOptions *options = job->import->options;
    OblLayout *layout = job->layout;
    bool certain = options->frame_known || job->headings[xyz->axes[0].first].says_ecef;
    bool in_metres = job->headings[xyz->axes[0].first].has_unit &&
                     !obl_unit_is_angle(job->headings[xyz->axes[0].first].unit);
    if (options->frame_known ? options->frame == OBL_FRAME_LLA
                             : !certain && !in_metres && likeness == OBL_LIKE_DEGREES)
        return take_x_for_longitude(job, xyz, error);

    if (xyz->axes[2].count == 0 || (!certain && likeness != OBL_LIKE_ECEF && job->rows->len > 0))
        return obl_refuse_likeness(error);
    if (options->frame_known && options->frame > OBL_FRAME_NED)
        return obl_refuse(error, FRAME,
                          _("The headings name no %s position; name the columns with --columns"),
                          obl_frame_title(options->frame));
    layout->sets[layout->n_sets++] = *xyz;
    layout->sets[0].frame = options->frame_known ? options->frame : OBL_FRAME_ECEF;
    layout->frame_guessed = !certain;
    return true;
}

/* Without the user's word, and without latitude and longitude beside them. */
static bool are_xy_on_grid(const OblAssignment *job, const OblColumnSet *xyz,
                           OblLikeness likeness) {
    const OblLayout *layout = job->layout;
    if (job->headings[xyz->axes[0].first].says_ecef)
        return false;
    bool is_named = obl_file_names_grid(job->import, &layout->stated) ||
                    (xyz->system && xyz->system->kind == OBL_SYSTEM_PROJECTED);
    return is_named || likeness == OBL_LIKE_MAP_GRID ||
           (likeness == OBL_LIKE_NOTHING &&
            (layout->system.count ||
             obl_sample_lies_in_grid(job->import, job->rows, xyz, &layout->stated)));
}

static bool assign_coordinates(const OblAssignment *job, GError **error) {
    const OblFileOptions *options = job->import->options;
    OblLayout *layout = job->layout;
    bool wants_local = options->frame_known && obl_frame_is_local(options->frame), found = false;
    bool has_xy = (axes_named(job->headings, layout->n_columns, OBL_FRAME_ECEF) & 3) == 3;
    bool has_angles = (axes_named(job->headings, layout->n_columns, OBL_FRAME_LLA) & 3) == 3;
    if ((wants_local || (!has_xy && !has_angles)) && !assign_local(job, &found, error))
        return false;
    OblColumnSet xyz, geodetic;
    if (found || (has_xy && !obl_gather_axes(job, OBL_FRAME_ECEF, &xyz, error)))
        return found;
    OblLikeness likeness = has_xy
                               ? obl_columns_likeness(job->import, job->rows, &xyz, &layout->stated)
                               : OBL_LIKE_NOTHING;
    bool wants_ecef = options->frame_known && options->frame == OBL_FRAME_ECEF;
    bool has_ecef =
        has_xy && xyz.axes[2].count > 0 &&
        (likeness == OBL_LIKE_ECEF || wants_ecef || job->headings[xyz.axes[0].first].says_ecef);

    if (has_angles && !wants_local && (has_ecef || !wants_ecef)) {
        if (!obl_gather_axes(job, OBL_FRAME_LLA, &geodetic, error) ||
            !obl_find_height(job, &geodetic, !has_ecef, error))
            return false;
        bool ecef_first = has_ecef && (wants_ecef || !options->frame_known);
        layout->sets[ecef_first] = geodetic;
        if (has_ecef)
            layout->sets[!ecef_first] = xyz;
        layout->n_sets = 1 + has_ecef;
        return true;
    }
    if (has_xy && !options->frame_known &&
        (are_xy_on_grid(job, &xyz, likeness) ||
         (!has_ecef && likeness != OBL_LIKE_DEGREES &&
          obl_headings_name_grid(job->headings, layout->n_columns))))
        return obl_assign_grid(job, true, &found, error);
    if (has_xy)
        return assign_xyz(job, &xyz, likeness, error);
    int position = find_role(job->headings, layout->n_columns, OBL_ROLE_POSITION);
    if (position >= 0 && (job->headings[position].rank >= 0 ||
                          !obl_headings_name_grid(job->headings, layout->n_columns))) {
        layout->position = obl_span_at(job, position);
        layout->sets[0].frame = options->frame_known ? options->frame : OBL_FRAME_LLA;
        return true;
    }
    if (options->frame_known)
        return obl_refuse(error, FRAME,
                          _("The headings name no %s position; name the columns with --columns"),
                          obl_frame_title(options->frame));
    return obl_assign_grid(job, false, &found, error) && (found || obl_refuse_likeness(error));
}

/* For a check, the grid's columns and those of one other frame are compared. */
static bool assign_with_grid(const OblAssignment *job, GError **error) {
    const OblFileOptions *options = job->import->options;
    OblLayout *layout = job->layout;
    bool found = false, wants_pair = options->for_checking && !options->keeps_grid_columns;
    bool has_angles = (axes_named(job->headings, layout->n_columns, OBL_FRAME_LLA) & 3) == 3;
    if (!options->frame_known || options->frame != OBL_FRAME_GRID) {
        if (!assign_coordinates(job, error))
            return false;
        OblFrame frame = layout->sets[0].frame;
        if (!wants_pair || layout->n_sets != 1 || frame > OBL_FRAME_LLA)
            return true;
        if (!obl_assign_grid(job, has_angles, &found, NULL))
            layout->n_sets = 1;
        return true;
    }
    if (!obl_assign_grid(job, true, &found, error))
        return false;
    if (!found) {
        int position = find_role(job->headings, layout->n_columns, OBL_ROLE_POSITION);
        layout->position = position >= 0 ? obl_span_at(job, position) : (OblSpan){0};
        layout->sets[0].frame = OBL_FRAME_GRID;
        return position >= 0 ||
               obl_refuse(error, FRAME,
                          _("The headings name no %s position; name the columns with --columns"),
                          obl_frame_title(OBL_FRAME_GRID));
    }
    bool has_ecef = layout->grid.names == OBL_AXES_NAMED &&
                    axes_named(job->headings, layout->n_columns, OBL_FRAME_ECEF) == 7;
    if (!wants_pair || (!has_angles && !has_ecef))
        return true;
    return obl_gather_axes(job, has_angles ? OBL_FRAME_LLA : OBL_FRAME_ECEF,
                           &layout->sets[layout->n_sets++], error);
}

/* MGRS has no height, and UTM and WKT often have none, so that has a column of its own. */
static bool assign_height_of_positions(const OblAssignment *job, GError **error) {
    OblLayout *layout = job->layout;
    OblReadOptions options = OBL_READ_DEFAULTS;
    options.letter_is_hemisphere = true;
    bool is_awaited = false;
    OblReading reading;
    for (guint row = 0; row < job->rows->len && layout->position.count && !is_awaited; row++) {
        const char *cell = obl_sample_cell(job->rows, row, layout->position.first);
        is_awaited = cell && obl_read_position(obl_cell_text(cell), &options, &reading, NULL) &&
                     obl_awaits_height(&reading);
    }
    if (!is_awaited)
        return true;
    if (!obl_gather_axes(job, reading.position.frame, &layout->sets[0], error))
        return false;
    layout->sets[0].axes[0] = layout->sets[0].axes[1] = (OblSpan){0};
    bool has_z = axes_named(job->headings, layout->n_columns, OBL_FRAME_ECEF) == 4;
    return !has_z || obl_find_height(job, &layout->sets[0], true, error);
}

bool obl_assign_columns(const OblImport *import, const OblPhrase *headings, const GPtrArray *rows,
                        bool by_user, OblLayout *layout, GError **error) {
    OblAssignment job = {import, headings, rows, by_user, layout};
    int name = find_role(headings, layout->n_columns, OBL_ROLE_NAME);
    if (name >= 0 && (headings[name].rank > 0 || by_user || !import->options->carries_weak_names))
        layout->name = obl_span_at(&job, name);
    else if (layout->ruler.count > 0 && !*(char *)layout->titles->pdata[0]) /* a row's index */
        layout->name = (OblSpan){0, 1};
    int system = find_role(headings, layout->n_columns, OBL_ROLE_SYSTEM);
    if (system >= 0)
        layout->system = (OblSpan){system, 1};
    return assign_with_grid(&job, error) && assign_height_of_positions(&job, error);
}

bool obl_columns_check(const char *list, GError **error) {
    g_auto(GStrv) entries = g_strsplit(list, ",", OBL_MAX_COLUMNS);
    OblPhrase headings[OBL_MAX_COLUMNS];
    int count = 0;
    for (; entries[count]; count++)
        headings[count] = obl_read_phrase(g_strdelimit(entries[count], "=", '\0'));
    return obl_headings_suffice(headings, count) ||
           obl_refuse(error, INVALID,
                      _("The columns “%s” name no position; give a list such as name,lat,lon,h or "
                        "x=2,y=3,z=4"),
                      list);
}
