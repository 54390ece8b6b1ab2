/* A short cut for the rows of a plain layout. It must give what splitting and reading would. */
#include "record.h"

#include "decimal.h"
#include "text-room.h"
#include "usual-values.h"

#include <math.h>

static bool is_plain_axis(const OblLayout *layout, int axis) {
    const OblColumnSet *set = &layout->sets[0];
    OblSpan span = set->axes[axis];
    if (span.count == 0)
        return set->frame == OBL_FRAME_LLA && axis == 2;
    OblUnit unit = set->units[axis];
    if (!set->unit_is_given[axis])
        obl_stated_unit(&layout->stated, set->frame, axis, &unit);
    return span.count == 1 && span.first < layout->n_columns && set->qualifiers[axis].count == 0 &&
           (layout->name.count == 0 || layout->name.first != span.first) &&
           unit ==
               (obl_kind_is_angle(obl_frame_kind(set->frame, axis)) ? OBL_UNIT_DEG : OBL_UNIT_M);
}

bool obl_layout_is_plain(const OblLayout *layout) {
    const OblColumnSet *set = &layout->sets[0];
    const OblStated *stated = &layout->stated;
    bool is_qualified = obl_is_above_sea_level(set, stated) || set->system || stated->system ||
                        layout->system.count || set->hemispheres[0] || set->hemispheres[1] ||
                        stated->exponent != 0 || layout->angle_exponent != 0;
    return layout->n_sets == 1 && set->frame < OBL_FRAME_AER && !is_qualified &&
           layout->position.count == 0 && layout->name.count <= 1 && layout->decimal_mark != ',' &&
           layout->separator != OBL_SEPARATOR_NONE && !layout->commas_are_spaces &&
           layout->ruler.count == 0 && is_plain_axis(layout, 0) && is_plain_axis(layout, 1) &&
           is_plain_axis(layout, 2);
}

/* Copies the cell to `*room` and moves that on. Returns the cell's end; NULL if it is quoted,
 * padded, or empty between spaces. */
static const char *take_text(const char *at, char separator, char **room) {
    const char *start = at;
    char *out = *room;
    for (; *at && *at != separator && *at != '\t'; at++)
        *out++ = *at;
    *out = '\0';
    *room = out + 1;
    bool is_odd = at == start ? separator == OBL_SEPARATOR_SPACES : *start == '"' || at[-1] == ' ';
    return is_odd ? NULL : at;
}

/* False unless it is a minus sign at most, digits and a point. */
static bool spell(OblSpelling *spelling, OblKind kind, const char *at, const char *end) {
    spelling->unit = obl_kind_is_angle(kind) ? OBL_UNIT_DEG : OBL_UNIT_M;
    spelling->negative = *at == '-';
    spelling->n_parts = 1;
    at += spelling->negative;
    size_t length = (size_t)(end - at);
    memcpy(spelling->parts[0], at, length);
    spelling->parts[0][length] = '\0';
    return g_ascii_isdigit(*at) && strspn(spelling->parts[0], "0123456789.") == length;
}

static const char *take_value(OblRecord *record, const char *at, int axis, char separator,
                              char *room) {
    OblPosition *position = &record->readings[0].position;
    OblSpelling *spelling =
        record->options->keeps_digits ? &record->readings[0].spellings[axis] : NULL;
    OblKind kind = obl_frame_kind(position->frame, axis);
    const char *end = obl_decimal_scan(at, &position->value[axis]);
    if (end && (*end == separator || !*end))
        return end[-1] != '.' && end - at < OBL_DIGITS_SIZE - 2 &&
                       fabs(position->value[axis]) <= record->limits[axis] &&
                       (!spelling || spell(spelling, kind, at, end))
                   ? end
                   : NULL;
    OblValueReading angle;
    const char *cell = room;
    if (!obl_kind_is_angle(kind) || !(end = take_text(at, separator, &room)) ||
        !obl_read_usual_value(cell, kind, &OBL_READ_DEFAULTS, &angle))
        return NULL;
    position->value[axis] = angle.value;
    if (spelling)
        *spelling = angle.spelling;
    return end;
}

bool obl_record_scan_plain(OblRecord *record, const char *line) {
    static char nothing[] = "";
    const OblLayout *layout = record->layout;
    OblReading *reading = &record->readings[0];
    char separator = layout->separator;
    /* No comment begins with a value. */
    if (record->axis_of_column[0] < 0 && obl_comment_length(line))
        return false;
    record->text->len = 0;
    char *room = obl_text_room(record->text, strlen(line) + 1);
    reading->position.frame = layout->sets[0].frame;
    reading->position.value[2] = 0;
    reading->spellings[2].n_parts = 0;
    reading->position.grid = NULL;
    reading->notes = layout->sets[0].axes[2].count ? 0 : OBL_NOTE_NO_HEIGHT;
    reading->system = NULL;
    record->cells.count = layout->n_columns;
    for (int column = 0, last = layout->n_columns - 1; column <= last; column++) {
        int axis = record->axis_of_column[column];
        while (*line == ' ')
            line++;
        record->cells.at[column] = axis < 0 ? room : nothing;
        line = axis < 0 ? take_text(line, separator, &room)
                        : take_value(record, line, axis, separator, room);
        if (!line || *line++ != (column < last ? separator : '\0'))
            return false;
    }
    /* Between spaces, whole degrees may be a piece of a neighbour, which only splitting tests. */
    const double *value = reading->position.value;
    if (separator == OBL_SEPARATOR_SPACES && layout->n_columns > 3 &&
        reading->position.frame == OBL_FRAME_LLA &&
        (value[0] == floor(value[0]) || value[1] == floor(value[1])))
        return false;
    return obl_record_test_plausibility(record, reading, NULL);
}
