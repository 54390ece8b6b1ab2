/* Finds the columns of a map grid and of its zones. */
#include "grid-columns.h"

#include "grid-values.h"

#include <glib/gi18n.h>

#define ZONE_NUMBER "(?:0?[1-9]|[1-5]\\d|60)"
#define ZONE_LETTER "(?:north|south|nord|[a-z])"
#define WHOLE_ZONE "^(?:" ZONE_NUMBER " ?" ZONE_LETTER "|[abyz])$"

static bool has_axes(const OblPhrase *headings, int count, OblLabel first, OblLabel second,
                     bool plain_too) {
    unsigned found = 0;
    for (const OblPhrase *heading = headings; heading < headings + count; heading++)
        if (heading->is_grid_axis || (plain_too && heading->role == OBL_ROLE_COORDINATE))
            found |= (heading->label == first ? 1u : 0) | (heading->label == second ? 2u : 0);
    return found == 3;
}

bool obl_headings_name_grid(const OblPhrase *headings, int count) {
    return has_axes(headings, count, OBL_LABEL_EAST, OBL_LABEL_NORTH, true) ||
           has_axes(headings, count, OBL_LABEL_X, OBL_LABEL_Y, false);
}

static bool most_cells_match(const GPtrArray *rows, int column, const char *pattern) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    guint count = 0;
    for (guint row = 0; row < rows->len && column >= 0; row++) {
        const char *cell = obl_sample_cell(rows, row, column);
        count += cell && g_regex_match(regex, obl_cell_text(cell), 0, NULL);
    }
    return count * 2 > rows->len;
}

/* A "zone" may also be one of a site or of a state, so the cells must bear the heading out. */
static void find_zone_columns(const OblAssignment *job, OblGridColumns *grid) {
    OblSpan letter = {0};
    bool needs_letter = false;
    for (int column = job->layout->n_columns - 1; column >= 0; column--) {
        OblZonePart part = job->headings[column].zone_part;
        if (!part)
            continue;
        bool is_number = most_cells_match(job->rows, column, "^" ZONE_NUMBER "$");
        if (part != OBL_ZONE_ITSELF && most_cells_match(job->rows, column, "^" ZONE_LETTER "$")) {
            letter = (OblSpan){column, 1};
            grid->letter_is = part;
        } else if (is_number || most_cells_match(job->rows, column, WHOLE_ZONE)) {
            grid->zone = (OblSpan){column, 1};
            needs_letter = is_number;
        }
    }
    grid->letter = needs_letter ? letter : (OblSpan){0};
}

/* The heading as one of easting, northing and height. `takes_z` is false beside ECEF. */
static OblPhrase on_grid(OblPhrase heading, bool by_xy, bool takes_z) {
    bool is_xy = heading.label == OBL_LABEL_X || heading.label == OBL_LABEL_Y,
         is_east_north = heading.label == OBL_LABEL_EAST || heading.label == OBL_LABEL_NORTH;
    if (heading.is_grid_axis) {
        heading.role = OBL_ROLE_COORDINATE;
        heading.rank += 8 * (is_xy || is_east_north);
    }
    if (by_xy && is_east_north) {
        heading.role = OBL_ROLE_EXTRA;
    } else if (by_xy && is_xy) {
        heading.label = heading.label == OBL_LABEL_X ? OBL_LABEL_EAST : OBL_LABEL_NORTH;
    } else if (heading.label == OBL_LABEL_UP ||
               (heading.label == OBL_LABEL_Z && (takes_z || heading.is_grid_axis))) {
        heading.label = OBL_LABEL_HEIGHT;
        heading.rank--;
    }
    return heading;
}

bool obl_assign_grid(const OblAssignment *job, bool with_xy, bool *found, GError **error) {
    OblLayout *layout = job->layout;
    const int count = layout->n_columns;
    bool by_xy = !has_axes(job->headings, count, OBL_LABEL_EAST, OBL_LABEL_NORTH, true);
    *found = !by_xy || has_axes(job->headings, count, OBL_LABEL_X, OBL_LABEL_Y, with_xy);
    if (!*found)
        return true;
    bool uses_plain_xy = by_xy && !has_axes(job->headings, count, OBL_LABEL_X, OBL_LABEL_Y, false);
    bool takes_z = uses_plain_xy;
    g_autofree OblPhrase *headings = g_new0(OblPhrase, (gsize)count + 1);
    unsigned plain = 0;
    for (int i = 0; i < count; i++)
        plain += obl_heading_axis(&job->headings[i], OBL_FRAME_ECEF) >= 0;
    takes_z |= plain < 3;
    for (int i = 0; i < count; i++)
        headings[i] = on_grid(job->headings[i], by_xy, takes_z);
    OblAssignment own = *job;
    own.headings = headings;
    OblColumnSet *set = &layout->sets[layout->n_sets++];
    if (!obl_gather_axes(&own, OBL_FRAME_GRID, set, error) ||
        !obl_find_height(&own, set, false, error))
        return false;
    layout->grid.names = by_xy ? OBL_AXES_X_Y : OBL_AXES_NAMED;
    for (int axis = 0; axis < 2; axis++) {
        const OblPhrase *heading = &headings[set->axes[axis].first];
        layout->grid.is_reversed[axis] = heading->hemisphere != '\0';
        if (*heading->zone)
            memcpy(layout->grid.headed_zone, heading->zone, sizeof heading->zone);
    }
    find_zone_columns(job, &layout->grid);
    return true;
}

/* Names such as 1C and 2D look like zones too, but their bands do not fit the northings. */
static bool zones_fit(const GPtrArray *rows, const OblColumnSet *set, OblSpan cells) {
    for (guint row = 0; row < rows->len; row++) {
        g_autofree char *zone =
            g_strconcat(obl_sample_cell(rows, row, cells.first),
                        cells.count > 1 ? obl_sample_cell(rows, row, cells.first + 1) : NULL, NULL);
        bool fits = false;
        double northing;
        for (int axis = 0; axis < 2; axis++)
            fits |= obl_cell_value(obl_sample_cell(rows, row, set->axes[axis].first), &northing) &&
                    obl_read_zone(zone, northing, &(OblReadOptions){.letter_is_hemisphere = true},
                                  NULL);
        if (!fits)
            return false;
    }
    return true;
}

void obl_guess_zone_columns(const OblImport *import, const GPtrArray *rows, OblLayout *layout) {
    const OblColumnSet *set = &layout->sets[0];
    const int before = set->axes[0].first - 1,
              after = MAX(set->axes[1].first, set->axes[2].first) + 1;
    const OblSpan places[] = {{before - 1, 2}, {before, 1}, {after, 2}, {after, 1}};
    /* Where a file names its grid, what looks like a zone is rather a name or a code. */
    for (size_t i = 0; i < G_N_ELEMENTS(places) && !obl_file_names_grid(import, &layout->stated);
         i++) {
        OblSpan place = places[i];
        const char *pattern =
            place.count == 2 ? "^" ZONE_NUMBER "$" : "^" ZONE_NUMBER " ?" ZONE_LETTER "$";
        /* A point's number and its code, as in "7,N", need a grid that the user has not named. */
        bool has_rival = place.count == 2 && import->given_grid &&
                         import->given_grid->kind != OBL_GRID_AUTOMATIC && place.first == 0;
        if (has_rival || !most_cells_match(rows, place.first, pattern) ||
            (place.count == 2 && !most_cells_match(rows, place.first + 1, "^" ZONE_LETTER "$")) ||
            !zones_fit(rows, set, place))
            continue;
        layout->grid.zone = (OblSpan){place.first, 1};
        layout->grid.letter = (OblSpan){place.first + 1, place.count - 1};
        return;
    }
    /* Between a name and the easting, such a number is hardly anything else. */
    if (before > 0 && most_cells_match(rows, before, "^" ZONE_NUMBER "$"))
        layout->grid.zone = (OblSpan){before, 1};
}
