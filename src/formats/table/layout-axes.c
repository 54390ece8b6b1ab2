/* The columns that make up each coordinate, by their headings. */
#include "assignment.h"

#include <glib/gi18n.h>
#include <math.h>

/* Minutes or seconds are no coordinate by themselves; but "lat (S)" alone is south. */
int obl_heading_axis(const OblPhrase *heading, OblFrame frame) {
    bool is_part = heading->part && !heading->hemisphere;
    return heading->role == OBL_ROLE_COORDINATE && !is_part ? obl_phrase_axis(heading, frame) : -1;
}

/* Whether most cells are one of `letters` as a hemisphere or, without letters, a unit. */
static bool holds_words(const OblAssignment *job, int column, const char *letters) {
    guint filled = 0;
    for (guint row = 0; row < job->rows->len && column < job->layout->n_columns; row++) {
        const char *cell = obl_sample_cell(job->rows, row, column);
        const OblWord *word = cell ? obl_position_word(cell, strlen(cell)) : NULL;
        filled += word &&
                  (letters ? word->hemisphere && strchr(letters, word->hemisphere) : word->is_unit);
    }
    return filled * 2 > job->rows->len;
}

static int find_words(const OblAssignment *job, const char *letters) {
    for (int column = 0; column < job->layout->n_columns && !job->layout->labels_trail; column++)
        if (job->headings[column].role != OBL_ROLE_NAME && holds_words(job, column, letters))
            return column;
    return -1;
}

bool obl_holds_numbers(const OblAssignment *job, int column, bool whole) {
    guint count = 0;
    double value;
    for (guint row = 0; row < job->rows->len; row++)
        count += obl_cell_value(obl_sample_cell(job->rows, row, column), &value) &&
                 (!whole || value == floor(value));
    return count * 2 > job->rows->len;
}

typedef enum { NO_UNITS, USUAL_UNITS, OTHER_UNITS } Units;

/* "Unit" may also be that of a temperature, or a part of an army. */
static Units units_in(const OblAssignment *job, int column, bool of_angles) {
    Units units = NO_UNITS;
    for (guint row = 0; row < job->rows->len; row++) {
        const char *cell = obl_sample_cell(job->rows, row, column);
        OblPhrase value = obl_read_phrase(cell ? cell : "");
        if (value.is_understood && value.has_unit && obl_unit_is_angle(value.unit) == of_angles)
            units =
                MAX(units, value.unit == OBL_UNIT_M || value.unit == OBL_UNIT_DEG ? USUAL_UNITS
                                                                                  : OTHER_UNITS);
    }
    return units;
}

/* The column of units for an axis: its own, else one for all. Else -1. */
static int find_unit_column(const OblAssignment *job, const OblColumnSet *set, int axis) {
    int found = -1;
    bool is_angle = obl_kind_is_angle(obl_frame_kind(set->frame, axis));
    for (int column = 0; column < job->layout->n_columns; column++) {
        const OblPhrase *heading = &job->headings[column];
        if (heading->role != OBL_ROLE_UNIT || obl_holds_numbers(job, column, false))
            continue;
        if (heading->label && obl_label_axis(heading->label, set->frame) == axis)
            return column;
        if (!heading->label && !set->unit_is_given[axis] && units_in(job, column, is_angle))
            found = column;
    }
    return found;
}

/* In "h,depth,unit", the feet may be those of the depth alone. */
static bool may_serve_another(const OblAssignment *job, const OblColumnSet *set, int column) {
    const OblPhrase *before = &job->headings[MAX(column - 1, 0)];
    bool is_own = obl_heading_axis(before, set->frame) >= 0 ||
                  (obl_frame_has_height(set->frame) && column - 1 == set->axes[2].first);
    return column > 0 && !job->headings[column].label && !is_own && before->role != OBL_ROLE_NAME &&
           obl_holds_numbers(job, column - 1, false);
}

static bool any_cell_matches(const OblAssignment *job, int column, const GRegex *pattern) {
    for (guint row = 0; row < job->rows->len; row++) {
        const char *cell = obl_sample_cell(job->rows, row, column);
        if (cell && g_regex_match(pattern, cell, 0, NULL))
            return true;
    }
    return false;
}

/* Under any heading, a column that says what the heights count from. Else -1. */
static int find_height_references(const OblAssignment *job) {
    g_autoptr(GRegex) pattern = g_regex_new("^(?:(?:above|below) sea level|relative_?to_?\\w+)$",
                                            G_REGEX_CASELESS, 0, NULL);
    for (int column = 0; column < job->layout->n_columns; column++)
        if (any_cell_matches(job, column, pattern))
            return column;
    return -1;
}

/* A column of hemispheres for one axis only. It may be a map grid's, so it counts only where the
 * angles have no side of their own. Else -1. */
static int find_lone_hemispheres(const OblAssignment *job, OblSpan angle, const char *letters) {
    g_autoptr(GRegex) side = g_regex_new("^[-−+]|[NSEW]", 0, 0, NULL),
                      negative = g_regex_new("^[SW]", G_REGEX_CASELESS, 0, NULL);
    int column = find_words(job, letters);
    bool counts = column >= 0 && job->headings[column].is_understood &&
                  any_cell_matches(job, column, negative) &&
                  !any_cell_matches(job, angle.first, side);
    return counts ? column : -1;
}

void obl_qualify_axis(const OblAssignment *job, OblColumnSet *set, int axis) {
    static const char *const LETTERS[] = {"NS", "EWO"};
    OblSpan *span = &set->axes[axis];
    const OblPhrase *heading = span->count ? &job->headings[span->first] : NULL;
    obl_set_column_unit(job->import->options, &job->layout->stated, heading, set, axis);
    if (!heading)
        return;
    set->system = heading->system ? heading->system : set->system;
    bool is_geodetic = set->frame == OBL_FRAME_LLA, has_hemisphere = is_geodetic && axis < 2;
    int apart = find_unit_column(job, set, axis);
    if (apart >= 0 && may_serve_another(job, set, apart)) {
        if (units_in(job, apart, obl_unit_is_angle(set->units[axis])) == OTHER_UNITS)
            set->unapplied_units = (OblSpan){apart, 1};
        apart = -1;
    }
    set->carries_qualifier[axis] =
        apart >= 0 && units_in(job, apart, obl_unit_is_angle(set->units[axis])) == USUAL_UNITS;
    if (has_hemisphere) {
        set->hemispheres[axis] = heading->hemisphere;
        if (find_words(job, LETTERS[0]) >= 0 && find_words(job, LETTERS[1]) >= 0)
            apart = find_words(job, LETTERS[axis]);
        else if (apart < 0)
            apart = find_lone_hemispheres(job, *span, LETTERS[axis]);
    } else if (obl_frame_has_height(set->frame) && axis == 2) {
        if (apart < 0 && !heading->ellipsoidal && !job->by_user)
            apart = find_height_references(job);
        set->sea_level = heading->sea_level;
        set->ellipsoidal = heading->ellipsoidal;
    }
    if (holds_words(job, span->first + span->count, has_hemisphere ? LETTERS[axis] : NULL))
        span->count++;
    else if (apart >= 0)
        set->qualifiers[axis] = (OblSpan){apart, 1};
}

OblSpan obl_span_at(const OblAssignment *job, int column) {
    const OblPhrase *heading = &job->headings[column];
    OblSpan span = {column, 1};
    while (job->by_user && column + span.count < job->layout->n_columns &&
           heading[span.count].role == heading->role &&
           heading[span.count].label == heading->label && heading[span.count].rank == heading->rank)
        span.count++;
    /* lat_deg, lat_min, lat_sec */
    for (OblMark part = OBL_MARK_MINUTES;
         span.count == (int)part - 1 && column + span.count < job->layout->n_columns; part++) {
        const OblPhrase *next = &heading[span.count];
        span.count += next->part == part && (!next->label || next->label == heading->label) &&
                      (heading->label == OBL_LABEL_LAT || heading->label == OBL_LABEL_LON) &&
                      obl_holds_numbers(job, column, true);
    }
    return span;
}

/* How many columns after whole degrees could be their minutes and seconds. */
static int count_parts(const OblAssignment *job, OblSpan span) {
    int count = 0;
    for (int column = span.first + 1;
         span.count == 1 && count < 2 && column < job->layout->n_columns; column++, count++) {
        const OblPhrase *heading = &job->headings[column];
        if (heading->role != OBL_ROLE_EXTRA || heading->is_no_coordinate ||
            !obl_holds_numbers(job, column - 1, true) || !obl_holds_numbers(job, column, false))
            break;
    }
    return count;
}

/* Parts under headings that the vocabulary lacks: LATDD LATMN LATSS, or one heading over three. */
static bool join_parts(const OblAssignment *job, OblColumnSet *set, GError **error) {
    int count = MIN(count_parts(job, set->axes[0]), count_parts(job, set->axes[1]));
    for (int axis = 0; axis < 2 && !job->by_user; axis++) {
        const char *const *titles =
            (const char *const *)job->layout->titles->pdata + set->axes[axis].first;
        for (int part = 1; part <= count; part++)
            if (*titles[part] && g_ascii_strncasecmp(titles[part], titles[0], 3) != 0)
                return obl_refuse(
                    error, FRAME,
                    _("Column “%s” may hold minutes or seconds; name the columns with --columns"),
                    titles[part]);
        set->axes[axis].count += count;
    }
    return true;
}

bool obl_gather_axes(const OblAssignment *job, OblFrame frame, OblColumnSet *set, GError **error) {
    const OblPhrase *headings = job->headings;
    *set = (OblColumnSet){frame};
    int rivals[3] = {-1, -1, -1};
    for (int column = 0; column < job->layout->n_columns;
         column += obl_span_at(job, column).count) {
        int axis = obl_heading_axis(&headings[column], frame);
        if (axis < 0)
            continue;
        OblSpan *span = &set->axes[axis];
        if (span->count == 0 || headings[column].rank > headings[span->first].rank) {
            *span = obl_span_at(job, column);
            rivals[axis] = -1;
        } else if (headings[column].rank == headings[span->first].rank) {
            rivals[axis] = column;
        }
    }
    if (frame == OBL_FRAME_LLA && !join_parts(job, set, error))
        return false;
    for (int axis = 0; axis < 3; axis++) {
        OblSpan *span = &set->axes[axis];
        if (rivals[axis] >= 0)
            return obl_refuse(
                error, FRAME,
                _("Columns %d and %d could both be %s; name the columns with --columns"),
                span->first + 1, rivals[axis] + 1, obl_axis_title(frame, axis));
        obl_qualify_axis(job, set, axis);
    }
    return true;
}

static int find_label(const OblAssignment *job, OblLabel label, OblRole role) {
    for (int column = 0; column < job->layout->n_columns; column++)
        if (job->headings[column].label == label && job->headings[column].role == role)
            return column;
    return -1;
}

/* A height of 0 must not stand in for one whose heading was merely not understood. */
bool obl_find_height(const OblAssignment *job, OblColumnSet *set, bool z_is_free, GError **error) {
    if (set->axes[2].count > 0)
        return true;
    int column = z_is_free ? find_label(job, OBL_LABEL_Z, OBL_ROLE_COORDINATE) : -1;
    if (column >= 0) {
        set->axes[2] = (OblSpan){column, 1};
        obl_qualify_axis(job, set, 2);
        return true;
    }
    column = MAX(find_label(job, OBL_LABEL_HEIGHT, OBL_ROLE_EXTRA),
                 find_label(job, OBL_LABEL_ELEVATION, OBL_ROLE_EXTRA));
    int described =
        find_label(job, OBL_LABEL_HEIGHT, OBL_ROLE_UNIT); /* as "height above datum" is */
    if (described >= 0 && obl_holds_numbers(job, described, false))
        column = described;
    if (column < 0 || job->by_user)
        return true;
    return obl_refuse(error, FRAME,
                      _("Column “%s” may be the height, but its heading is not understood; name "
                        "the columns with --columns"),
                      (const char *)job->layout->titles->pdata[column]);
}
