#include "vocabulary.h"

#define UNIT(name) .is_unit = true, .unit = OBL_UNIT_##name
#define PHRASE .only_in_phrases = true
#define SENSE(name) .sense = OBL_SENSE_##name, PHRASE
#define FRAME(name) .is_frame = true, .frame = OBL_FRAME_##name

static const OblWord WORDS[] = {
    {"|°|deg|degs|degree|degrees|grad|dezimalgrad|grados|degrés|度|", .mark = OBL_MARK_DEGREES},
    {"|d|", .mark = OBL_MARK_DEGREES, .label = OBL_LABEL_DOWN},
    {"|'|min|minute|minutes|minuten|分|", .mark = OBL_MARK_MINUTES},
    {"|m|", .mark = OBL_MARK_MINUTES, UNIT(M)},
    {"|\"|sec|second|seconds|sek|sekunden|秒|", .mark = OBL_MARK_SECONDS},
    {"|s|", .mark = OBL_MARK_SECONDS, .hemisphere = 'S'},

    {"|n|north|nord|norte|с|с.ш.|北|", .hemisphere = 'N', .label = OBL_LABEL_NORTH},
    {"|e|east|ost|est|este|leste|в|в.д.|东|東|", .hemisphere = 'E', .label = OBL_LABEL_EAST},
    {"|北纬|北緯|북위|с. ш.|s. š.|é. sz.|nb|", .hemisphere = 'N'},
    {"|东经|東經|東経|동경|в. д.|v. d.|k. h.|ol|ö|", .hemisphere = 'E'},
    {"|south|süd|sud|sur|sul|ю|ю.ш.|南|南纬|南緯|남위|ю. ш.|j. š.|d. sz.|zb|", .hemisphere = 'S'},
    {"|w|west|ouest|oeste|ovest|з|з.д.|西|西经|西經|西経|서경|з. д.|z. d.|ny. h.|wl|",
     .hemisphere = 'W'},
    {"|o|", .hemisphere = 'O'},

    {"|metre|metres|meter|meters|mtr|mètres|metros|metri|米|", UNIT(M)},
    {"|km|kilometre|kilometres|kilometer|kilometers|千米|公里|", UNIT(KM)},
    {"|cm|centimetre|centimetres|centimeter|centimeters|zentimeter|厘米|", UNIT(CM)},
    {"|mm|millimetre|millimetres|millimeter|millimeters|毫米|", UNIT(MM)},
    {"|ft|ift|foot|feet|fuß|英尺|", UNIT(FT)},
    {"|us-ft|usft|us ft|ftus|sft|us survey feet|us survey foot|", UNIT(US_FT)},
    {"|gon|gons|grads|gradians|ᵍ|", UNIT(GON)},
    {"|rad|radian|radians|弧度|", UNIT(RAD)},

    {"|x|", .label = OBL_LABEL_X},
    {"|y|", .label = OBL_LABEL_Y},
    {"|z|", .label = OBL_LABEL_Z},
    {"|lat|nlat|latitude|latitud|latitudine|широта|위도|φ|phi|b|breite|breitengrad|纬度|緯度|"
     "大地纬度|",
     .label = OBL_LABEL_LAT},
    {"|lon|long|elon|elong|lng|longitude|longitud|longitudine|долгота|경도|λ|lambda|l|länge|laenge|"
     "längengrad|"
     "经度|經度|経度|大地经度|",
     .label = OBL_LABEL_LON},
    {"|h|height|hight|hgt|ht|alt|altitude|altitud|altura|cota|hauteur|ele|höhe|hoehe|высота|高|"
     "高度|"
     "高程|높이|",
     .label = OBL_LABEL_HEIGHT},
    {"|hae|ellh|eht|ehgt|elht|ellip ht|ellipsoidal height|ellipsoid height|大地高|椭球高|楕円体高|",
     .label = OBL_LABEL_HEIGHT, .sense = OBL_SENSE_ELLIPSOIDAL},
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

    {"|heights|altitudes|elevations|höhen|", .label = OBL_LABEL_HEIGHT, PHRASE},
    {"|breedtegraad|breddegrad|szerokość|šířka|leveysaste|enlem|", .label = OBL_LABEL_LAT, PHRASE},
    {"|lengtegraad|lengdegrad|længdegrad|długość|délka|pituusaste|boylam|", .label = OBL_LABEL_LON,
     PHRASE},
    {"|hoogte|høyde|højde|höjd|wysokość|výška|korkeus|yükseklik|quota|altezza|",
     .label = OBL_LABEL_HEIGHT, PHRASE},
    {"|northern|nördliche|nördlicher|", .hemisphere = 'N', PHRASE},
    {"|southern|südliche|südlicher|", .hemisphere = 'S', PHRASE},
    {"|eastern|östliche|östlicher|", .hemisphere = 'E', PHRASE},
    {"|western|westliche|westlicher|", .hemisphere = 'W', PHRASE},
    {"|dms|gms|度分秒|", UNIT(DMS), PHRASE},
    {"|dm|ddm|", UNIT(DM), PHRASE},
    {"|ddmmss|", UNIT(DD_MMSS), PHRASE},
    {"|ddmmmm|", UNIT(DDMM_MM), PHRASE},
    {"|ellipsoid|ellipsoidal|ellipsoidisch|ellipsoidische|ellipsoïdale|elipsoidal|ellip|ellips|"
     "ell|ellipse|",
     SENSE(ELLIPSOIDAL)},
    {"|msl|amsl|asl|sea|orthometric|ortho|orthometrische|nhn|nn|egm|navd|ngvd|dhhn|ahd|odn|nap|",
     SENSE(SEA_LEVEL)},
    {"|海拔|海拔高度|正高|正常高|标高|標高|normalhöhe|meereshöhe|hmsl|masl|oht|",
     .label = OBL_LABEL_HEIGHT, SENSE(SEA_LEVEL)},
    {"|in|of|is|above|über|ü|mean|level|gps|gnss|geodetic|geodätische|geographic|geographische|"
     "geografische|geogr|geo|decimal|dezimal|dec|dd|coord|coordinate|koordinate|pos|baseline|field|"
     "global|value|values|positive|are|all|the|given|angle|angles|angular|linear|"
     "international|abs|absolute|enhanced|esri|exif|",
     SENSE(FILLER)},
    {"|hemisphere|hemi|", SENSE(HEMISPHERE)},
    {"|zone|zona|fuseau|huso|带号|", SENSE(ZONE)},
    {"|band|letter|", SENSE(BAND)},
    {"|utm|", SENSE(GRID), .rank = 1},
    {"|grid|gk|projected|proj|", SENSE(GRID)},
    {"|rechts|rw|ostwert|eastings|横|", .label = OBL_LABEL_EAST, SENSE(GRID)},
    {"|hoch|hw|nordwert|northings|纵|", .label = OBL_LABEL_NORTH, SENSE(GRID)},
    {"|westing|", .label = OBL_LABEL_EAST, .hemisphere = 'W', SENSE(GRID)},
    {"|southing|", .label = OBL_LABEL_NORTH, .hemisphere = 'S', SENSE(GRID)},
    {"|rms|rmse|sigma|sig|sd|std|stdev|stddev|中误差|", SENSE(NO_COORDINATE),
     .statistic = OBL_STATISTIC_SIGMA},
    {"|variance|var|cov|covariance|", SENSE(NO_COORDINATE), .statistic = OBL_STATISTIC_SQUARE},
    {"|corr|", SENSE(NO_COORDINATE), .statistic = OBL_STATISTIC_CORRELATION},
    {"|dev|deviation|err|error|errors|acc|accuracy|"
     "precision|uncertainty|residual|res|delta|diff|difference|"
     "offset|shift|fehler|genauigkeit|abweichung|误差|精度|velocity|vel|speed|rate|antenna|"
     "ant|antenne|antennenhöhe|instrument|rod|pole|target|天线高|base|basis|ref|reference|origin|"
     "home|source|geoid|undulation|sep|separation|agl|ground|terrain|relative|rel|baro|barometric|"
     "pressure|image|pixel|px|grund|takeoff|canopy|galactic|ecliptic|heliographic|"
     "selenographic|geomagnetic|nongeodetic|",
     SENSE(NO_COORDINATE)},
    {"|name|pointname|punktname|点名|名称|站名|测站名|nom|nombre|", SENSE(NAME), .rank = 3},
    {"|id|point|pt|punkt|pkt|pnr|punktnummer|punktnr|pointid|station|site|"
     "marker|label|"
     "bezeichnung|"
     "点号|编号|测站|",
     SENSE(NAME), .rank = 2},
    {"|nr|no|number|nummer|stn|sourcefile|", SENSE(NAME), .rank = 1},
    /* New words go here, so that a file keeps the column of names that it had. */
    {"|имя|название|이름|punto|ponto|sta|", SENSE(NAME)},
    {"|wkt|geometry|position|coordinates|koordinaten|坐标|mgrs|usng|utmref|", SENSE(POSITION)},
    /* Only where the cells bear it out. */
    {"|location|geom|geojson|", SENSE(POSITION), .rank = 1},
    {"|unit|units|uom|einheit|单位|", SENSE(UNIT)},
    {"|crs|srs|srid|epsg|wkid|cs|datum|projection|spatialreference|coordinatesystem|"
     "koordinatensystem|bezugssystem|坐标系|",
     SENSE(SYSTEM)},
};

static GHashTable *index_words(void) {
    GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        g_autofree char **spellings = g_strsplit(WORDS[i].spellings, "|", -1);
        for (char **spelling = spellings; *spelling; spelling++) {
            if (**spelling && !g_hash_table_contains(index, *spelling))
                g_hash_table_insert(index, *spelling, (gpointer)&WORDS[i]);
            else
                g_free(*spelling);
        }
    }
    return index;
}

const OblWord *obl_word(const char *text, size_t length) {
    static GHashTable *index;
    if (g_once_init_enter(&index))
        g_once_init_leave(&index, index_words());

    char lower[96];
    size_t used = 0;
    if (length >= sizeof lower / 2)
        return NULL;
    /* Not g_utf8_strdown(), which follows the locale: Turkish has another lower-case I. */
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at))
        used += (size_t)g_unichar_to_utf8(g_unichar_tolower(g_utf8_get_char(at)), lower + used);
    lower[used] = '\0';
    return g_hash_table_lookup(index, lower);
}

const OblWord *obl_position_word(const char *text, size_t length) {
    const OblWord *word = obl_word(text, length);
    return word && !word->only_in_phrases ? word : NULL;
}

bool obl_position_word_begins(const char *text, bool after_number) {
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_autofree char *start = g_strconcat("|", lower, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++)
        if (strstr(WORDS[i].spellings, start) && !WORDS[i].only_in_phrases &&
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
        [OBL_FRAME_GRID] = {OBL_LABEL_EAST, OBL_LABEL_NORTH, OBL_LABEL_HEIGHT},
    };
    if (label == OBL_LABEL_ELEVATION && (frame == OBL_FRAME_LLA || frame == OBL_FRAME_GRID))
        return 2;
    for (int axis = 0; axis < 3; axis++)
        if (AXES[frame][axis] == label)
            return axis;
    return -1;
}
