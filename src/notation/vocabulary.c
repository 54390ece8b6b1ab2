#include "lexicon.h"

#define UNIT(name) .is_unit = true, .unit = OBL_UNIT_##name
#define FRAME(name) .is_frame = true, .frame = OBL_FRAME_##name

static const OblWord WORDS[] = {
    {"|°|deg|degree|degrees|grad|度|", .mark = OBL_MARK_DEGREES},
    {"|d|", .mark = OBL_MARK_DEGREES, .label = OBL_LABEL_DOWN},
    {"|'|min|minute|minutes|minuten|分|", .mark = OBL_MARK_MINUTES},
    {"|m|", .mark = OBL_MARK_MINUTES, UNIT(M)},
    {"|\"|sec|second|seconds|sek|sekunden|秒|", .mark = OBL_MARK_SECONDS},
    {"|s|", .mark = OBL_MARK_SECONDS, .hemisphere = 'S'},

    {"|n|north|nord|北|", .hemisphere = 'N', .label = OBL_LABEL_NORTH},
    {"|e|east|ost|东|東|", .hemisphere = 'E', .label = OBL_LABEL_EAST},
    {"|北纬|北緯|", .hemisphere = 'N'},
    {"|东经|東經|東経|", .hemisphere = 'E'},
    {"|south|süd|南|南纬|南緯|", .hemisphere = 'S'},
    {"|w|west|西|西经|西經|西経|", .hemisphere = 'W'},
    {"|o|", .hemisphere = 'O'},

    {"|metre|metres|meter|meters|米|", UNIT(M)},
    {"|km|kilometre|kilometres|kilometer|kilometers|千米|公里|", UNIT(KM)},
    {"|ft|ift|foot|feet|fuß|英尺|", UNIT(FT)},
    {"|us-ft|usft|us ft|ftus|sft|us survey feet|us survey foot|", UNIT(US_FT)},
    {"|gon|gons|ᵍ|", UNIT(GON)},
    {"|rad|radian|radians|弧度|", UNIT(RAD)},

    {"|x|", .label = OBL_LABEL_X},
    {"|y|", .label = OBL_LABEL_Y},
    {"|z|", .label = OBL_LABEL_Z},
    {"|lat|latitude|φ|phi|b|breite|breitengrad|纬度|緯度|大地纬度|", .label = OBL_LABEL_LAT},
    {"|lon|long|lng|longitude|λ|lambda|l|länge|laenge|längengrad|经度|經度|経度|大地经度|",
     .label = OBL_LABEL_LON},
    {"|h|height|hight|hgt|ht|hae|ellh|ellip ht|ellipsoidal height|ellipsoid height|alt|altitude|"
     "ele|höhe|hoehe|高|高度|高程|大地高|椭球高|",
     .label = OBL_LABEL_HEIGHT},
    {"|easting|rechtswert|东向|", .label = OBL_LABEL_EAST},
    {"|northing|hochwert|北向|", .label = OBL_LABEL_NORTH},
    {"|u|up|oben|天|天向|", .label = OBL_LABEL_UP},
    {"|down|unten|地向|", .label = OBL_LABEL_DOWN},
    {"|az|azimuth|azimut|方位角|", .label = OBL_LABEL_AZIMUTH},
    {"|el|elev|elevation|höhenwinkel|高度角|仰角|", .label = OBL_LABEL_ELEVATION},
    {"|r|range|distance|entfernung|斜距|距离|", .label = OBL_LABEL_RANGE},

    {"|ecef|xyz|", FRAME(ECEF)},
    {"|lla|llh|blh|", FRAME(LLA)},
    {"|enu|", FRAME(ENU)},
    {"|ned|", FRAME(NED)},
    {"|aer|", FRAME(AER)},
};

static GHashTable *index_words(void) {
    GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        g_autofree char **spellings = g_strsplit(WORDS[i].spellings, "|", -1);
        for (char **spelling = spellings; *spelling; spelling++) {
            if (**spelling)
                g_hash_table_insert(index, *spelling, (gpointer)&WORDS[i]);
            else
                g_free(*spelling);
        }
    }
    return index;
}

const OblWord *obl_lexicon_find(const char *text, size_t length) {
    static GHashTable *index;
    if (g_once_init_enter(&index))
        g_once_init_leave(&index, index_words());

    char lower[64];
    size_t used = 0;
    if (length >= sizeof lower / 2)
        return NULL;
    /* Not g_utf8_strdown(), which follows the locale: Turkish has another lower-case I. */
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at))
        used += (size_t)g_unichar_to_utf8(g_unichar_tolower(g_utf8_get_char(at)), lower + used);
    lower[used] = '\0';
    return g_hash_table_lookup(index, lower);
}

bool obl_lexicon_has_prefix(const char *text, bool after_number) {
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_autofree char *start = g_strconcat("|", lower, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++)
        if (strstr(WORDS[i].spellings, start) &&
            (!after_number || WORDS[i].mark || WORDS[i].hemisphere || WORDS[i].is_unit))
            return true;
    return false;
}

int obl_label_axis(OblLabel label, OblFrame frame) {
    static const OblLabel AXES[OBL_FRAME_COUNT][3] = {
        [OBL_FRAME_ECEF] = {OBL_LABEL_X, OBL_LABEL_Y, OBL_LABEL_Z},
        [OBL_FRAME_LLA] = {OBL_LABEL_LAT, OBL_LABEL_LON, OBL_LABEL_HEIGHT},
        [OBL_FRAME_ENU] = {OBL_LABEL_EAST, OBL_LABEL_NORTH, OBL_LABEL_UP},
        [OBL_FRAME_NED] = {OBL_LABEL_NORTH, OBL_LABEL_EAST, OBL_LABEL_DOWN},
        [OBL_FRAME_AER] = {OBL_LABEL_AZIMUTH, OBL_LABEL_ELEVATION, OBL_LABEL_RANGE},
    };
    if (label == OBL_LABEL_ELEVATION && frame == OBL_FRAME_LLA)
        return 2;
    for (int axis = 0; axis < 3; axis++)
        if (AXES[frame][axis] == label)
            return axis;
    return -1;
}
