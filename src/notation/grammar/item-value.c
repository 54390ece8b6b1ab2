#include "item-value.h"

#include <glib/gi18n.h>
#include <math.h>

bool obl_require_range(OblKind kind, double value, const char *text, GError **error) {
    OblValueFault fault = obl_value_check(kind, value);
    if (fault == OBL_VALUE_OK)
        return true;
    if (fault == OBL_VALUE_NOT_FINITE)
        return obl_refuse(error, INVALID, _("“%s” is not a number"), text);
    if (fault == OBL_VALUE_NEGATIVE)
        return obl_refuse(error, RANGE, _("A range cannot be negative, but is %s"), text);
    switch (kind) {
    case OBL_KIND_LATITUDE:
        return obl_refuse(error, RANGE, _("Latitude %s is beyond 90°"), text);
    case OBL_KIND_ELEVATION:
        return obl_refuse(error, RANGE, _("Elevation %s is beyond 90°"), text);
    case OBL_KIND_LONGITUDE:
        return obl_refuse(error, RANGE, _("Longitude %s is beyond 360°"), text);
    case OBL_KIND_AZIMUTH:
        return obl_refuse(error, RANGE, _("Azimuth %s is beyond 360°"), text);
    default:
        return obl_refuse(error, RANGE, _("%s is too large: lengths end at 1e12 m"), text);
    }
}

/* 'N', 'S', 'E' or 'W'; 0 with an error for an O outside a German interface. */
static char hemisphere_of(const OblItem *item, GError **error) {
    char letter = item->hemisphere->word->hemisphere;
    /* Translators: "E" in languages that write O for east, "W" in those that write it for west. */
    const char *meaning = letter == 'O' ? C_("meaning of the letter O", "O") : &letter;
    if (*meaning != 'O')
        return *meaning;
    (void)obl_refuse(error, AMBIGUOUS, _("O is east in German and west in Spanish; write E or W"));
    return 0;
}

static bool apply_hemisphere(const OblItem *item, OblKind kind, OblValueReading *reading,
                             GError **error) {
    char letter = hemisphere_of(item, error);
    if (!letter)
        return false;
    bool names_latitude = letter == 'N' || letter == 'S';
    if (kind != (names_latitude ? OBL_KIND_LATITUDE : OBL_KIND_LONGITUDE))
        return names_latitude
                   ? obl_refuse(error, INVALID,
                                _("%c marks a latitude, which does not belong here"), letter)
                   : obl_refuse(error, INVALID,
                                _("%c marks a longitude, which does not belong here"), letter);
    bool negative = letter == 'S' || letter == 'W';
    char sign = item->parts[0]->sign;
    if (sign && (sign == '-') != negative)
        return obl_refuse(error, AMBIGUOUS, _("The sign %c contradicts the letter %c; remove one"),
                          sign, letter);
    if (sign == '-')
        reading->notes |= OBL_NOTE_SIGN_AND_LETTER;
    reading->spelling.negative = negative;
    return true;
}

/* Beside a hemisphere letter, DDMM and DDMMSS have fixed widths, with DDD for longitude. */
static void split_compact(OblSpelling *spelling, OblKind kind) {
    char digits[OBL_DIGITS_SIZE];
    g_strlcpy(digits, spelling->parts[0], sizeof digits);
    size_t degrees = kind == OBL_KIND_LATITUDE ? 2 : 3, whole = strcspn(digits, ".");
    if (strchr(digits, 'e') || (whole != degrees + 2 && whole != degrees + 4))
        return;
    bool seconds = whole == degrees + 4;
    spelling->unit = seconds ? OBL_UNIT_DMS : OBL_UNIT_DM;
    spelling->n_parts = seconds ? 3 : 2;
    g_strlcpy(spelling->parts[0], digits, degrees + 1);
    g_strlcpy(spelling->parts[1], digits + degrees, seconds ? 3 : OBL_DIGITS_SIZE);
    g_strlcpy(spelling->parts[2], seconds ? digits + degrees + 2 : "", OBL_DIGITS_SIZE);
}

static OblUnit unit_of(const OblItem *item, OblKind kind, const OblReadOptions *options) {
    if (item->n_parts > 1)
        return item->n_parts == 2 ? OBL_UNIT_DM : OBL_UNIT_DMS;
    if (item->has_unit)
        return item->unit;
    if (!obl_kind_is_angle(kind))
        return options->lengths;
    return obl_unit_has_marks(options->angles) ? OBL_UNIT_DEG : options->angles;
}

static bool check_range(OblKind kind, const OblReadOptions *options, OblValueReading *reading,
                        GError **error) {
    const OblSpelling *spelling = &reading->spelling;
    /* π/2 rounded up is still the pole. */
    double excess = fabs(reading->value) - obl_kind_limit(kind);
    if (spelling->unit == OBL_UNIT_RAD && excess > 0 &&
        excess <= fmin(obl_spelling_resolution(spelling) / 2, 1e-3))
        reading->value = copysign(obl_kind_limit(kind), reading->value);
    if (!obl_value_check(options->any_range ? OBL_KIND_LENGTH : kind, reading->value))
        return true;
    g_autofree char *text = obl_spelling_text(spelling);
    return obl_require_range(kind, reading->value, text, error);
}

bool obl_item_as_value(const OblItem *item, OblKind kind, const OblReadOptions *options,
                       OblValueReading *reading, GError **error) {
    const OblToken *number = item->parts[0];
    OblUnit unit = unit_of(item, kind, options);
    if (obl_unit_is_angle(unit) && !obl_kind_is_angle(kind))
        return obl_refuse(error, INVALID, _("An angle stands where a length belongs"));
    if (!obl_unit_is_angle(unit) && obl_kind_is_angle(kind))
        return obl_refuse(error, INVALID, _("A length stands where an angle belongs"));

    *reading = (OblValueReading){.spelling = {unit, number->sign == '-', item->n_parts, {""}}};
    for (int i = 0; i < item->n_parts; i++)
        g_strlcpy(reading->spelling.parts[i], item->parts[i]->digits, OBL_DIGITS_SIZE);
    /* No angle runs into thousands. */
    if (number->doubtful_comma && !obl_kind_is_angle(kind))
        reading->notes |= OBL_NOTE_DECIMAL_COMMA;
    if (item->hemisphere && !apply_hemisphere(item, kind, reading, error))
        return false;
    if (item->hemisphere && unit == OBL_UNIT_DEG && !item->has_unit)
        split_compact(&reading->spelling, kind);
    /* With only spaces between its parts, the ranges are all that shows an angle to be one. */
    bool any_range = options->any_range && item->joint != OBL_JOINT_SPACE;
    return obl_spelling_value(&reading->spelling, any_range, &reading->value, error) &&
           check_range(kind, options, reading, error);
}
