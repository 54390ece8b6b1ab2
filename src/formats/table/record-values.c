/* From a row's cells to its position. */
#include "record.h"

#include "grid-columns.h"
#include "grid-values.h"

#include <glib/gi18n.h>
#include <math.h>

/* In semi-major axes from the centre: no point between these is in doubt for its height. */
#define NEAREST_SURE 0.9985
#define FARTHEST_SURE 3.0

/* Spares most ECEF rows the conversion that the test of plausibility needs. */
static bool is_beyond_doubt(const double *value, const OblEllipsoid *ellipsoid) {
    double squared = (value[0] * value[0] + value[1] * value[1]) / (ellipsoid->a * ellipsoid->a) +
                     value[2] * value[2] / (ellipsoid->b * ellipsoid->b);
    return squared > NEAREST_SURE * NEAREST_SURE && squared < FARTHEST_SURE * FARTHEST_SURE &&
           !obl_looks_like_map_grid(value);
}

bool obl_record_test_plausibility(const OblRecord *record, OblReading *reading, GError **error) {
    const OblReference *reference = obl_reference_or_default(record->options->reference);
    const double *value = reading->position.value;
    bool is_ecef = reading->position.frame == OBL_FRAME_ECEF;
    if (record->options->frame_known || (is_ecef && is_beyond_doubt(value, &reference->ellipsoid)))
        return true;
    reading->notes |= obl_doubts(&reading->position, reference);
    OblEcef point = {value[0], value[1], value[2]};
    if (!is_ecef || !record->layout->frame_guessed || obl_is_plausible_ecef(point, reference))
        return true;
    return obl_refuse(error, FRAME,
                      _("The other rows are ECEF, but this one would be %.0f km underground; if it "
                        "is, say --from ecef"),
                      -obl_height_as_ecef(point, reference) / 1000);
}

/* 2,850 in a file of decimal points, or 2.850 in one of decimal commas. */
static bool has_doubtful_mark(const char *text, char decimal_mark) {
    const char *mark = decimal_mark ? strchr(text, decimal_mark == '.' ? ',' : '.') : NULL;
    size_t lead = strspn(text, "+-");
    return mark && !strchr(text, decimal_mark) && strspn(mark + 1, "0123456789") == 3 &&
           !strchr(mark + 1, *mark) && mark - text - (ptrdiff_t)lead <= 3 && text[lead] != '0';
}

/* Letters beyond ASCII may be a word for the metre. Wide digits, spaces and signs are not. */
static bool may_name_metres(const char *text) {
    for (; *text; text = g_utf8_next_char(text))
        if (*text & 0x80 ? g_unichar_isalpha(g_utf8_get_char(text)) : g_ascii_tolower(*text) == 'm')
            return true;
    return false;
}

static bool read_cell(const OblRecord *record, const OblColumnSet *set, int axis, const char *text,
                      OblUnit unit, OblReading *reading, GError **error) {
    OblKind kind = obl_frame_kind(set->frame, axis);
    OblReadOptions options = OBL_READ_DEFAULTS;
    OblValueReading value;
    options.any_range = record->options->for_checking && record->layout->n_sets == 2;
    bool in_unit_of_grid = set->frame == OBL_FRAME_GRID && unit == OBL_UNIT_OF_GRID;
    *(obl_kind_is_angle(kind) ? &options.angles : &options.lengths) =
        in_unit_of_grid ? OBL_UNIT_M : unit;
    bool read = obl_read_value(text, set->frame, axis, &options, &value, error);
    const bool *is_sure = record->options->points_are_decimal;
    bool is_stored_number = is_sure && *is_sure && !strchr(text, ',');
    if (read && !obl_kind_is_angle(kind) && !is_stored_number &&
        has_doubtful_mark(text, record->layout->decimal_mark))
        read = obl_refuse(error, AMBIGUOUS,
                          _("The file has another decimal mark, so this may be a thousands mark"));
    /* The message on an angle's range names it already. */
    if (!read && error && obl_kind_is_angle(kind) && (*error)->code == OBL_READ_ERROR_RANGE &&
        !strpbrk(text, " :'\""))
        return false;
    if (!read) {
        g_autofree char *excerpt = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 30));
        g_prefix_error(error, "%s “%s”: ", obl_axis_title(set->frame, axis),
                       g_strdelimit(excerpt, "\n\r\x1b", ' '));
        return false;
    }
    reading->position.value[axis] = value.value;
    reading->spellings[axis] = value.spelling;
    if (in_unit_of_grid && value.spelling.unit == OBL_UNIT_M && !may_name_metres(text))
        reading->spellings[axis].unit = OBL_UNIT_OF_GRID;
    reading->notes |=
        value.notes & ~(record->layout->decimal_mark == ',' ? (unsigned)OBL_NOTE_DECIMAL_COMMA : 0);
    return true;
}

/* The row's own system, else that of the headings, else that of the file. */
static const OblSystem *system_of(OblRecord *record, const OblColumnSet *set) {
    const char *text = obl_record_text(record, record->layout->system);
    if (*text && g_strcmp0(text, record->system_text) != 0) {
        g_free(record->system_text);
        record->system_text = g_strdup(text);
        record->system = obl_system_in_cell(text);
    }
    return *text && record->system ? record->system
           : set->system           ? set->system
                                   : record->layout->stated.system;
}

/* What a column of units says of an axis in this row. */
static bool obey_unit_cell(const char *text, OblUnit *unit, bool *sea_level, GError **error) {
    OblPhrase phrase = obl_read_phrase(text);
    bool gives_kind = phrase.sea_level || phrase.ellipsoidal;
    if (!phrase.is_understood || !(phrase.has_unit || gives_kind || phrase.system)) {
        g_autofree char *excerpt = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 30));
        return obl_refuse(error, INVALID, _("“%s” is no unit or kind of height that Oblate knows"),
                          g_strdelimit(excerpt, "\n\r\x1b", ' '));
    }
    *unit = phrase.has_unit ? phrase.unit : *unit;
    *sea_level = gives_kind ? phrase.sea_level : *sea_level;
    return true;
}

/* The value with the hemisphere or the factor that stands elsewhere, for g_free(); NULL for none.
 */
static char *complete_value(const OblRecord *record, const char *text, const char *hemisphere,
                            bool is_angle) {
    if (*hemisphere)
        return g_strjoin(" ", text, hemisphere, NULL);
    int exponent =
        record->layout->stated.exponent + (is_angle ? record->layout->angle_exponent : 0);
    return exponent != 0 ? g_strdup_printf("%se%d", text, exponent) : NULL;
}

static bool read_axis(OblRecord *record, const OblColumnSet *set, int axis, OblUnit unit,
                      bool *sea_level, OblReading *reading, GError **error) {
    OblSpan span = set->axes[axis];
    if (span.first + span.count > record->cells.count && span.count > 0)
        return obl_refuse(error, INVALID, _("The row ends before %s"),
                          obl_axis_title(set->frame, axis));
    bool is_height = obl_frame_has_height(set->frame) && axis == 2;
    if (span.count == 0 || obl_cell_is_missing(record->cells.at[span.first])) {
        reading->notes |= OBL_NOTE_NO_HEIGHT;
        reading->spellings[2] = (OblSpelling){OBL_UNIT_M};
        return is_height ||
               obl_refuse(error, INVALID, _("%s is missing from this %s position"),
                          obl_axis_title(set->frame, axis), obl_frame_title(set->frame));
    }
    const char *text = obl_record_text(record, span),
               *apart = obl_record_text(record, set->qualifiers[axis]), *hemisphere = "";
    if (set->frame == OBL_FRAME_LLA && axis < 2 &&
        (!*apart || g_utf8_strlen(apart, -1) == 1 || !obl_read_phrase(apart).has_unit)) {
        hemisphere = apart;
    } else if (!obl_cell_is_missing(apart)) {
        OblUnit own = unit;
        if (!obey_unit_cell(apart, &own, sea_level, error))
            return false;
        bool by_user = obl_kind_is_angle(obl_frame_kind(set->frame, axis))
                           ? record->options->angles_known
                           : record->options->lengths_known;
        unit = by_user ? unit : own;
    }
    char counted = axis < 2 ? set->hemispheres[axis] : '\0';
    if (!*hemisphere && (counted == 'S' || counted == 'W') && !strpbrk(text, "NSEW")) {
        hemisphere = counted == 'S' ? "S" : "W";
        if (*text == '-')
            return obl_refuse(
                error, AMBIGUOUS,
                _("Under a heading that says south or west, a minus sign could mean either side"));
    }
    g_autofree char *complete =
        complete_value(record, text, hemisphere, set->frame == OBL_FRAME_LLA && axis < 2);
    return read_cell(record, set, axis, complete ? complete : text, unit, reading, error);
}

/* A map grid that a file names beside columns of latitude and longitude gives only their datum. */
static bool obey_system(const OblRecord *record, const OblSystem *system, OblReading *reading,
                        GError **error) {
    if (!system)
        return true;
    bool is_grid = system->kind == OBL_SYSTEM_PROJECTED;
    bool is_beside_grid =
        is_grid && ((reading->position.frame == OBL_FRAME_LLA && !record->layout->x_is_longitude &&
                     !record->layout->stated.order_is_open) ||
                    record->layout->n_sets == 2);
    obl_note_system(reading, system, record->options->reference);
    if (is_beside_grid || obl_require_readable_system(system, NULL))
        return true;
    reading->notes |= OBL_NOTE_OTHER_SYSTEM;
    return record->options->frame_known || obl_require_readable_system(system, error);
}

/* A bare height is in the feet or metres of the values beside it. */
static OblUnit bare_grid_unit(const OblColumnSet *set, int axis) {
    OblUnit beside = set->units[0];
    bool suits_height = beside == OBL_UNIT_M || beside == OBL_UNIT_FT || beside == OBL_UNIT_US_FT;
    return axis == 2 && set->unit_is_given[0] && suits_height ? beside : OBL_UNIT_OF_GRID;
}

static bool read_set(OblRecord *record, const OblColumnSet *set, OblReading *reading,
                     GError **error) {
    OblStated stated = record->layout->stated;
    stated.system = system_of(record, set);
    bool sea_level = obl_is_above_sea_level(set, &stated);
    reading->position = (OblPosition){set->frame};
    reading->notes = 0;
    reading->system = NULL;
    for (int axis = 0; axis < 3; axis++) {
        OblUnit unit = set->frame == OBL_FRAME_GRID && !set->unit_is_given[axis]
                           ? bare_grid_unit(set, axis)
                           : set->units[axis];
        if (!set->unit_is_given[axis])
            obl_stated_unit(&stated, set->frame, axis, &unit);
        if (!read_axis(record, set, axis, unit, &sea_level, reading, error))
            return false;
    }
    return (set->frame == OBL_FRAME_GRID ? obl_record_place(record, stated.system, reading, error)
                                         : obey_system(record, stated.system, reading, error)) &&
           obl_record_test_plausibility(record, reading, error) &&
           (!sea_level || !obl_frame_has_height(set->frame) ||
            obl_obey_sea_level(reading, record->options->reference, error));
}

/* From a column beside a whole position. */
static bool add_height(OblRecord *record, OblReading *reading, GError **error) {
    const OblColumnSet *set = &record->layout->sets[0];
    bool sea_level = obl_is_above_sea_level(set, &record->layout->stated);
    if (set->axes[2].count == 0 || !obl_awaits_height(reading))
        return true;
    reading->notes &= ~(unsigned)OBL_NOTE_NO_HEIGHT;
    return read_axis(record, set, 2, set->units[2], &sea_level, reading, error) &&
           (!sea_level || obl_obey_sea_level(reading, record->options->reference, error));
}

static bool read_whole(OblRecord *record, const char *text, const OblReadOptions *options,
                       GError **error) {
    OblReading *reading = &record->readings[0];
    OblStated stated = record->layout->stated;
    stated.system = system_of(record, &record->layout->sets[0]);
    *reading = (OblReading){0};
    OblReference reference = *obl_reference_or_default(options->reference);
    OblReadOptions own = *options;
    own.reference = &reference;
    bool names_grid = stated.system && stated.system->kind == OBL_SYSTEM_PROJECTED;
    if (names_grid)
        reference.grid = obl_grid_of_system(stated.system, NULL);
    else if (!reference.grid)
        reference.grid = record->layout->grid.given;
    if (!obl_read_position(text, &own, reading, error) || !add_height(record, reading, error))
        return false;
    bool is_obeyed = reading->system || (names_grid && reading->position.grid);
    if (!obey_system(record, is_obeyed ? NULL : stated.system, reading, error))
        return false;
    return !obl_frame_has_height(reading->position.frame) || options->sea_level ||
           !obl_is_above_sea_level(&record->layout->sets[0], &stated) ||
           obl_obey_sea_level(reading, record->options->reference, error);
}

bool obl_record_read(OblRecord *record, GError **error) {
    const OblLayout *layout = record->layout;
    if (layout->position.count)
        return read_whole(record, obl_record_text(record, layout->position), &record->whole, error);
    for (int i = 0; i < layout->n_sets; i++)
        if (!read_set(record, &layout->sets[i], &record->readings[i], error))
            return false;
    return true;
}

bool obl_record_read_written_out(OblRecord *record, const char *line) {
    const OblLayout *layout = record->layout;
    OblReadOptions options = record->whole;
    options.frame = layout->sets[0].frame;
    options.frame_known = true;
    record->cells.count = 0;
    bool is_list = !layout->header && !record->options->columns && !layout->name.count &&
                   layout->stated.exponent == 0;
    return is_list && line[strspn(line, "0123456789+-., \t;|")] &&
           read_whole(record, line, &options, NULL) &&
           obl_record_test_plausibility(record, &record->readings[0], NULL);
}
