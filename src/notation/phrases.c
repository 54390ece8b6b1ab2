#include "headings.h"

#include "normalise.h"

/* Lists of lower-case words, each between bars. */
#define BEST_NAMES "|name|pointname|punktname|点名|名称|站名|测站名|nom|nombre|"
#define NAMES                                                                                      \
    "|id|point|pt|punkt|pkt|pnr|punktnummer|punktnr|pointid|station|site|marker|label|"            \
    "bezeichnung|点号|编号|测站|"
#define WEAK_NAMES "|nr|no|number|nummer|"
#define POSITIONS "|wkt|geometry|position|coordinates|koordinaten|坐标|"
#define ELLIPSOIDAL                                                                                \
    "|ellipsoid|ellipsoidal|ellipsoidisch|ellipsoidische|ellip|ellips|ell|hae|ellh|大地高|椭球高|"
#define SEA_LEVEL "|msl|amsl|asl|sea|orthometric|ortho|orthometrische|nhn|nn|"
#define SEA_LEVEL_HEIGHTS "|海拔|海拔高度|正高|正常高|标高|標高|normalhöhe|meereshöhe|"
#define FILLERS                                                                                       \
    "|in|of|above|über|ü|mean|level|wgs|etrs|itrf|gda|cgcs|nad|grs|gps|gnss|geodetic|geodätische|" \
    "geographic|geographische|geografische|geogr|decimal|dezimal|dd|coord|coordinate|koordinate|"     \
    "pos|position|坐标|baseline|"

static const struct {
    const char *words;
    OblUnit unit;
} MORE_UNITS[] = {
    {"|dms|gms|度分秒|", OBL_UNIT_DMS}, {"|dm|", OBL_UNIT_DM},
    {"|dezimalgrad|", OBL_UNIT_DEG},    {"|ddmmss|", OBL_UNIT_DD_MMSS},
    {"|ddmmmm|", OBL_UNIT_DDMM_MM},
};

/* Units and phrases that would fall apart into words. */
static const char *const PHRASES[][2] = {
    {"dd.mmss", " ddmmss "},
    {"ddmm.mm", " ddmmmm "},
    {"us-ft", " usft "},
    {"us ft", " usft "},
    {"us_ft", " usft "},
    {"us survey feet", " usft "},
    {"us survey foot", " usft "},
    {"°'\"", " dms "},
    {"d'\"", " dms "},
    {"°", " deg "},
    {"坐标", " 坐标 "},
};

static bool is_among(const char *word, const char *list) {
    g_autofree char *barred = g_strconcat("|", word, "|", NULL);
    return strstr(list, barred) != NULL;
}

/* In lower case. A word ends at any sign or digit, and where Latin script meets Chinese. */
static GStrv split_words(const char *text) {
    g_autoptr(GString) lower = g_string_new(NULL), spaced = g_string_new(NULL);
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        g_string_append_unichar(lower, g_unichar_tolower(g_utf8_get_char(at)));
    for (size_t i = 0; i < G_N_ELEMENTS(PHRASES); i++)
        g_string_replace(lower, PHRASES[i][0], PHRASES[i][1], 0);
    bool was_wide = false;
    for (const char *at = lower->str; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (g_unichar_iswide(character) != was_wide)
            g_string_append_c(spaced, ' ');
        was_wide = g_unichar_iswide(character);
        g_string_append_unichar(spaced, g_unichar_isalpha(character) ? character : ' ');
    }
    return g_strsplit(spaced->str, " ", -1);
}

static OblLabel label_of(const char *word, const OblWord *known) {
    if (known)
        return known->label;
    if (g_str_has_prefix(word, "latitud"))
        return OBL_LABEL_LAT;
    if (g_str_has_prefix(word, "longitud"))
        return OBL_LABEL_LON;
    return is_among(word, SEA_LEVEL_HEIGHTS "altura|altitud|hauteur|") ? OBL_LABEL_HEIGHT
                                                                       : OBL_LABEL_NONE;
}

static bool take_unit(const char *word, const OblWord *known, OblHeading *heading) {
    for (size_t i = 0; i < G_N_ELEMENTS(MORE_UNITS); i++) {
        if (is_among(word, MORE_UNITS[i].words)) {
            heading->unit = MORE_UNITS[i].unit;
            return heading->has_unit = true;
        }
    }
    if (!known || known->label || !(known->is_unit || known->mark == OBL_MARK_DEGREES))
        return false;
    heading->unit = known->is_unit ? known->unit : OBL_UNIT_DEG;
    return heading->has_unit = true;
}

/* "East longitude" is a longitude. False where the two cannot stand together. */
static bool add_label(OblHeading *heading, OblLabel label) {
    OblLabel low = MIN(heading->label, label), high = MAX(heading->label, label);
    bool fits = !low || low == high || (low == OBL_LABEL_LAT && high == OBL_LABEL_NORTH) ||
                (low == OBL_LABEL_LON && high == OBL_LABEL_EAST) ||
                (low == OBL_LABEL_HEIGHT && high == OBL_LABEL_ELEVATION);
    heading->label = low ? low : high;
    return fits;
}

static int name_rank(const char *word) {
    if (is_among(word, BEST_NAMES))
        return 3;
    return is_among(word, NAMES) ? 2 : is_among(word, WEAK_NAMES);
}

OblHeading obl_read_heading(const char *text) {
    OblHeading heading = {0};
    g_autofree char *normal = strlen(text) < 200 ? obl_normalise(text, NULL) : NULL;
    g_auto(GStrv) words = split_words(normal ? normal : "");
    int n_words = 0, n_names = 0, n_positions = 0, best_name = 0;
    bool understood = true, ellipsoidal = false;
    for (char **at = words; *at; at++) {
        const char *word = *at;
        if (!*word)
            continue;
        const OblWord *known = obl_lexicon_find(word, strlen(word));
        OblLabel label = label_of(word, known);
        n_words++;
        n_names += name_rank(word) > 0;
        best_name = MAX(best_name, name_rank(word));
        n_positions += is_among(word, POSITIONS);
        ellipsoidal |= is_among(word, ELLIPSOIDAL);
        heading.sea_level |= is_among(word, SEA_LEVEL) || is_among(word, SEA_LEVEL_HEIGHTS);
        heading.says_ecef |= known && known->is_frame && known->frame == OBL_FRAME_ECEF;
        if (label)
            understood &= add_label(&heading, label);
        else if (!take_unit(word, known, &heading))
            understood &=
                (known && known->is_frame) || is_among(word, FILLERS ELLIPSOIDAL SEA_LEVEL);
        heading.rank += label && g_utf8_strlen(word, -1) > 1; /* "lat" rather than "B" */
    }
    if (n_words > 0 && n_names == n_words)
        return (OblHeading){OBL_ROLE_NAME, .rank = best_name};
    if (n_words == 1 && n_positions == 1)
        return (OblHeading){OBL_ROLE_POSITION};
    if (heading.label && understood)
        heading.role = OBL_ROLE_COORDINATE;
    /* Geodesists write h for the ellipsoidal height, and H for that above sea level. */
    if (ellipsoidal || (normal && normal[0] == 'h' && !g_ascii_isalpha(normal[1])))
        heading.rank += ellipsoidal ? 4 : 2;
    heading.rank -= heading.sea_level ? 8 : 0;
    return heading;
}
