#include "nmea-sentence.h"

#include "statements.h"

#include <glib/gi18n.h>

#define GARMIN_DATUM "$PGRMM"

/* The numbers of the fields; 0 for one that the sentence lacks. */
typedef struct {
    const char *name;
    int needed, time, lat, status, quality, satellites, hdop, altitude, separation;
    bool has_units; /* after the altitude and the separation */
} Layout;

static const Layout LAYOUTS[] = {
    [OBL_NMEA_DATUM] = {"DTM"},
    [OBL_NMEA_GLL] = {"GLL", 5, .time = 5, .lat = 1, .status = 6, .quality = 7},
    [OBL_NMEA_RMC] = {"RMC", 7, .time = 1, .lat = 3, .status = 2, .quality = 12},
    [OBL_NMEA_GNS] = {"GNS", 11, 1, 2, 0, 6, 7, 8, 9, 10},
    [OBL_NMEA_GGA] = {"GGA", 13, 1, 2, 0, 6, 7, 8, 9, 11, true},
};

typedef struct {
    char **at;
    int count;
} Fields;

static const char *field(const Fields *fields, int index) {
    return index > 0 && index < fields->count ? fields->at[index] : "";
}

/* Satellite receivers, and the integrated systems of ships and inertial units. */
const char *obl_nmea_find(const char *text) {
    for (const char *at = strchr(text, '$'); at; at = strchr(at + 1, '$'))
        if (at[1] && (strchr("GBIQ", at[1]) || g_str_has_prefix(at, GARMIN_DATUM)) &&
            strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 5 && at[6] == ',')
            return at;
    return NULL;
}

OblNmeaType obl_nmea_type(const char *sentence) {
    for (OblNmeaType type = OBL_NMEA_DATUM; type <= OBL_NMEA_GGA; type++)
        if (strncmp(sentence + 3, LAYOUTS[type].name, 3) == 0)
            return type;
    return strncmp(sentence, GARMIN_DATUM, 6) == 0 ? OBL_NMEA_DATUM : OBL_NMEA_OTHER;
}

static const char *end_of(const char *sentence) {
    return sentence + 1 + strcspn(sentence + 1, "*$\r\n");
}

bool obl_nmea_verify(const char *sentence, GError **error) {
    const char *star = end_of(sentence);
    if (*star != '*' || !g_ascii_isxdigit(star[1]) || !g_ascii_isxdigit(star[2]))
        return obl_refuse(error, INVALID,
                          _("The sentence has no checksum, so it may be cut short"));
    unsigned sum = 0,
             given = (unsigned)(g_ascii_xdigit_value(star[1]) * 16 + g_ascii_xdigit_value(star[2]));
    for (const char *at = sentence + 1; at < star; at++)
        sum ^= (guchar)*at;
    return sum == given ||
           obl_refuse(error, INVALID, _("The checksum is %02X, but the sentence sums to %02X"),
                      given, sum);
}

static const OblSystem *datum_named(const char *code, bool is_garmin) {
    static const char *const NAMES[][2] = {{"W72", "WGS 72"}, {"P90", "PZ-90"}, {"PE90", "PZ-90"}};
    g_autofree char *unknown = g_strconcat(is_garmin ? "" : "DTM ", code, NULL);
    const char *name = unknown;
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        name = g_str_equal(code, NAMES[i][0]) ? NAMES[i][1] : name;
    return !*code || g_str_equal(code, is_garmin ? "WGS 84" : "W84") ? NULL
                                                                     : obl_system_named(name);
}

/* A value, with the letter in the field after it. NMEA's letter for feet is F. */
static bool read_field(const Fields *fields, int index, bool has_letter, int axis,
                       OblValueReading *value, GError **error) {
    const char *letter = has_letter ? field(fields, index + 1) : "";
    if (axis < 2 && !*letter)
        return obl_refuse(error, INVALID, _("The hemisphere is missing"));
    g_autofree char *text = g_strconcat(field(fields, index), " ",
                                        g_ascii_strcasecmp(letter, "F") == 0 ? "ft" : letter, NULL);
    return obl_read_value(text, OBL_FRAME_LLA, axis,
                          &(OblReadOptions){.angles = OBL_UNIT_DDMM_MM, .lengths = OBL_UNIT_M},
                          value, error);
}

static bool read_position(const Fields *fields, const Layout *layout, const OblReference *reference,
                          OblNmeaFix *fix, GError **error) {
    OblReading *reading = &fix->reading;
    OblValueReading value;
    for (int axis = 0; axis < 3; axis++) {
        int index = axis == 2 ? layout->altitude : layout->lat + 2 * axis;
        if (axis == 2 && !*field(fields, index)) {
            reading->notes |= OBL_NOTE_NO_HEIGHT;
            reading->spellings[2].unit = OBL_UNIT_M;
            return true;
        }
        if (!read_field(fields, index, axis < 2 || layout->has_units, axis, &value, error))
            return false;
        reading->position.value[axis] = value.value;
        reading->spellings[axis] = value.spelling;
    }
    if (!*field(fields, layout->separation)) {
        fix->doubts |= OBL_NMEA_NO_SEPARATION;
        return obl_obey_sea_level(reading, reference, error);
    }
    if (!read_field(fields, layout->separation, layout->has_units, 2, &value, error))
        return false;
    fix->doubts |= value.value == 0 ? OBL_NMEA_ZERO_SEPARATION : 0;
    reading->position.value[2] += value.value;
    reading->spellings[2] = (OblSpelling){OBL_UNIT_M};
    return true;
}

/* GGA has a digit for its quality; the others have a letter, GNS one for each constellation. */
static bool has_fix(const Fields *fields, const Layout *layout) {
    const char *quality = field(fields, layout->quality);
    if (!*quality && layout->status)
        return *field(fields, layout->status) != 'V' && *field(fields, layout->lat);
    return *field(fields, layout->status) != 'V' && quality[strspn(quality, "0N")];
}

bool obl_nmea_read(const char *sentence, const OblReference *reference, const OblSystem **datum,
                   OblNmeaFix *fix, GError **error) {
    *fix = (OblNmeaFix){.reading.position.frame = OBL_FRAME_LLA};
    if (!obl_nmea_verify(sentence, error))
        return false;
    g_autofree char *body = g_strndup(sentence, (gsize)(end_of(sentence) - sentence));
    g_auto(GStrv) parts = g_strsplit(body, ",", -1);
    Fields fields = {parts};
    while (parts[fields.count])
        g_strstrip(parts[fields.count++]);
    const Layout *layout = &LAYOUTS[obl_nmea_type(sentence)];
    if (!layout->lat) {
        *datum = datum_named(field(&fields, 1), g_str_has_prefix(body, GARMIN_DATUM));
        return true;
    }
    g_strlcpy(fix->time, field(&fields, layout->time), OBL_NMEA_FIELD_SIZE);
    g_strlcpy(fix->quality, field(&fields, layout->quality), OBL_NMEA_FIELD_SIZE);
    g_strlcpy(fix->satellites, field(&fields, layout->satellites), OBL_NMEA_FIELD_SIZE);
    g_strlcpy(fix->hdop, field(&fields, layout->hdop), OBL_NMEA_FIELD_SIZE);
    if (fields.count > MIN(layout->quality, layout->needed - 1) && !has_fix(&fields, layout))
        return true;
    if (fields.count < layout->needed)
        return obl_refuse(error, INVALID, _("The sentence has too few fields"));
    if (!read_position(&fields, layout, reference, fix, error))
        return false;
    if (*fix->quality && !fix->quality[strspn(fix->quality, "678EMSN")])
        fix->doubts |= OBL_NMEA_NOT_MEASURED;
    /* The standard has four digits before the point of a latitude; degrees have two at most. */
    if (strcspn(field(&fields, layout->lat), ".") <= 2)
        fix->doubts |= OBL_NMEA_LIKE_DEGREES;
    obl_note_system(&fix->reading, *datum, reference);
    return fix->has_fix = true;
}

const char *obl_nmea_doubt_text(OblNmeaDoubt doubt) {
    if (doubt == OBL_NMEA_NOT_MEASURED)
        return _("Positions of quality 6, 7 or 8, or of mode E, M or S, as here, are estimated, "
                 "typed in or simulated.");
    if (doubt == OBL_NMEA_LIKE_DEGREES)
        return _("Angles with so few digits, as here, were read as degrees and minutes, but "
                 "may be decimal degrees, which NMEA does not allow.");
    if (doubt == OBL_NMEA_ZERO_SEPARATION)
        return _("Where the geoid separation is 0, as here, the altitude is taken as ellipsoidal.");
    return _("Where a sentence has no geoid separation, as here, EGM96 is used.");
}
