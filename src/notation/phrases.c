#include "phrases.h"

#include "capture.h"
#include "normalise.h"

#define LONGEST_PHRASE 200 /* bytes */

/* What would fall apart into words of another meaning. */
static const char *const IDIOMS[][2] = {
    {"dd\\.mmss+", " ddmmss "},
    {"d?ddmm\\.m+", " ddmmmm "},
    {"us[-_ ]?(?:survey[-_ ]?)?(?:ft|feet|foot)|ft[-_ ]?us(?![a-z])", " usft "},
    {"[°d]'\"|(?<![a-z])d m s(?![a-z])", " dms "},
    {"°", " deg "},
    {"(?<![a-z])(?:n ?/ ?s|e ?/ ?w)(?![a-z])", " "},
    {"vertical[-_ ]?(?:datum|crs|reference)|height[-_ ]?(?:type|kind|system)", " height datum "},
    {"vertical[-_ ]?units?", " height unit "},
    {"(?<=itude|lat|lon|lng)_?e7(?!\\d)", " "},
    {"[(\\[]'[)\\]]", " min "},
    {"[(\\[]\"[)\\]]", " sec "},
    {"(?:geocentric|reduced|parametric|magnetic|solar)[-_ ]?(?=lat)", " nongeodetic "},
    /* Inches and factors must not pass for no unit at all. */
    {"[(\\[]in[)\\]]|(?:[(\\[*×]|(?<=[(\\[ _])x) ?(?:0\\.0*1|10+|1e[-+]?\\d+)(?!\\d)", " unknown "},
    {"^(?:the_geom|wkb_geometry)$", " geom "},
    {"^point[-_ ](?=[xyz]$)", " "},
    {"(?<![a-z])(?:[xy] ?/ ?(?=lat|lon)|z ?/ ?(?=alt|height|elev))", " "},
    {"lat(?:itudes?)? ?(?:/|and) ?lon(?:gitudes?)?(?= (?:are )?in )", " angles "},
    {"坐标(?!系)", " 坐标 "},
    {"above[-_ ]?(?:the[-_ ]?)?geoid", " msl "},
    {"(?<![a-z])el[._ ]+(?=hgt|ht|height)", " ellipsoidal "},
    {"spatial[-_ ]?reference|(?:coord(?:inate)?|reference)[-_ ]?(?:sys(?:tem)?|frame)", " crs "},
};

static char *replace_idioms(const char *text) {
    static GRegex *cache[G_N_ELEMENTS(IDIOMS)];
    char *result = g_strdup(text);
    for (size_t i = 0; i < G_N_ELEMENTS(IDIOMS); i++) {
        if (g_once_init_enter(&cache[i]))
            g_once_init_leave(&cache[i], g_regex_new(IDIOMS[i][0], G_REGEX_CASELESS, 0, NULL));
        g_autofree char *before = result;
        result = g_regex_replace_literal(cache[i], before, -1, 0, IDIOMS[i][1], 0, NULL);
    }
    return result;
}

/* Between the words of altHAE and GPSLatitude, and where Latin script meets Chinese. */
static bool begins_word(gunichar before, gunichar character, gunichar after) {
    return g_unichar_iswide(character) != g_unichar_iswide(before) ||
           (g_unichar_isupper(character) &&
            (g_unichar_islower(before) || g_unichar_islower(after)));
}

/* Two letters are a word by chance too often, as in "latin"; one only as an axis, as in "xecef". */
static bool may_be_joined(const OblWord *word, const char *text, size_t length) {
    return length >= 3 || (length == 2 && (word->is_unit || !g_ascii_strncasecmp(text, "dd", 2))) ||
           (word->label >= OBL_LABEL_X && word->label <= OBL_LABEL_Z);
}

/* Adds the words that `text` consists of, the longest first; or none. */
static bool add_joined_words(GPtrArray *words, const char *text, size_t size, int most) {
    for (const char *end = text + size; end > text && most > 0; end = g_utf8_prev_char(end)) {
        size_t length = (size_t)(end - text);
        const OblWord *word = obl_word(text, length);
        if (!word || !may_be_joined(word, text, length) || (length == 1 && size == 2))
            continue;
        g_ptr_array_add(words, (gpointer)word);
        if (length == size || add_joined_words(words, end, size - length, most - 1))
            return true;
        g_ptr_array_remove_index(words, words->len - 1);
    }
    return false;
}

typedef struct {
    GPtrArray *words; /* OblWord */
    int n_unknown;
    int n_long_labels; /* "lat" rather than "B" */
} Words;

static void add_word(Words *words, const char *text, size_t size) {
    const OblWord *word = obl_word(text, size);
    guint first = words->words->len;
    if (word)
        g_ptr_array_add(words->words, (gpointer)word);
    else if (!add_joined_words(words->words, text, size, 3))
        words->n_unknown++;
    for (guint i = first; i < words->words->len && g_utf8_strlen(text, (gssize)size) > 1; i++)
        words->n_long_labels += ((const OblWord *)words->words->pdata[i])->label != OBL_LABEL_NONE;
}

static void add_run_of_letters(Words *words, const char *start, const char *end) {
    bool is_one_word = obl_word(start, (size_t)(end - start));
    for (const char *at = g_utf8_next_char(start); at < end && !is_one_word;
         at = g_utf8_next_char(at)) {
        if (begins_word(g_utf8_get_char(g_utf8_prev_char(at)), g_utf8_get_char(at),
                        g_utf8_get_char(g_utf8_next_char(at)))) {
            add_word(words, start, (size_t)(at - start));
            start = at;
        }
    }
    add_word(words, start, (size_t)(end - start));
}

static void split_words(const char *text, Words *words) {
    for (const char *at = text, *start = text;; at = g_utf8_next_char(at)) {
        if (g_unichar_isalpha(g_utf8_get_char(at)))
            continue;
        if (at > start)
            add_run_of_letters(words, start, at);
        if (!*at)
            return;
        start = g_utf8_next_char(at);
    }
}

/* "East longitude" is a longitude. False where the two cannot stand together. */
static bool add_label(OblPhrase *phrase, OblLabel label) {
    OblLabel low = MIN(phrase->label, label), high = MAX(phrase->label, label);
    bool fits = !low || low == high || (low == OBL_LABEL_LAT && high == OBL_LABEL_NORTH) ||
                (low == OBL_LABEL_LON && high == OBL_LABEL_EAST) ||
                (low == OBL_LABEL_HEIGHT && high == OBL_LABEL_ELEVATION);
    bool names_grid_axis =
        (low == OBL_LABEL_X || low == OBL_LABEL_Y) &&
        (high == OBL_LABEL_EAST || high == OBL_LABEL_NORTH); /* as "X (north)" does */
    phrase->is_grid_axis |= names_grid_axis;
    phrase->label = low && !names_grid_axis ? low : high;
    return fits || names_grid_axis;
}

/* What a word says of a latitude or longitude. In "lat_s" it is both south and seconds. */
static bool qualify_angle(OblPhrase *phrase, const OblWord *word) {
    bool fits =
        word->hemisphere && strchr(phrase->label == OBL_LABEL_LAT ? "NS" : "EW", word->hemisphere);
    if (fits)
        phrase->hemisphere = word->hemisphere;
    if (word->mark > OBL_MARK_DEGREES)
        phrase->part = word->mark;
    return fits || word->mark > OBL_MARK_DEGREES;
}

static bool qualify(OblPhrase *phrase, const OblWord *word) {
    if ((phrase->label == OBL_LABEL_LAT || phrase->label == OBL_LABEL_LON) &&
        qualify_angle(phrase, word))
        return true;
    if (word->is_unit || (word->mark == OBL_MARK_DEGREES && word->label != phrase->label)) {
        OblUnit unit = word->is_unit ? word->unit : OBL_UNIT_DEG;
        phrase->mixes_units |=
            phrase->has_unit && obl_unit_is_angle(unit) != obl_unit_is_angle(phrase->unit);
        phrase->unit = unit;
        return phrase->has_unit = true;
    }
    if (word->sense == OBL_SENSE_GRID && word->hemisphere)
        phrase->hemisphere = word->hemisphere;
    phrase->says_ecef |= word->is_frame && word->frame == OBL_FRAME_ECEF;
    return word->label || word->is_frame || (word->sense && word->sense != OBL_SENSE_NAME);
}

/* "d" is degrees beside another label. */
static bool take_labels(OblPhrase *phrase, const GPtrArray *words) {
    bool fit = true;
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < words->len; i++) {
            const OblWord *word = words->pdata[i];
            if (word->label && (pass == 0 ? !word->mark : !phrase->label))
                fit &= add_label(phrase, word->label);
        }
    }
    return fit;
}

/* Of a heading with `count` words and no label, such as "UTM zone number". */
static OblZonePart zone_part(const int *senses, int count) {
    int own = senses[OBL_SENSE_ZONE] + senses[OBL_SENSE_BAND] + senses[OBL_SENSE_HEMISPHERE];
    if (own == 0 || own + senses[OBL_SENSE_GRID] + senses[OBL_SENSE_NAME] < count)
        return OBL_ZONE_NONE;
    return senses[OBL_SENSE_HEMISPHERE] ? OBL_ZONE_HEMISPHERE
           : senses[OBL_SENSE_BAND]     ? OBL_ZONE_BAND
                                        : OBL_ZONE_ITSELF;
}

/* "Alt (HAE, MSL)" heads two values, of which the first is read. */
static OblSense first_kind_of_height(const GPtrArray *words) {
    for (guint i = 0; i < words->len; i++) {
        OblSense sense = ((const OblWord *)words->pdata[i])->sense;
        if (sense == OBL_SENSE_ELLIPSOIDAL || sense == OBL_SENSE_SEA_LEVEL)
            return sense;
    }
    return OBL_SENSE_NONE;
}

static OblPhrase interpret(const Words *words) {
    OblPhrase phrase = {0};
    int senses[OBL_SENSE_COUNT] = {0}, count = (int)words->words->len + words->n_unknown,
        best_name = 0;
    bool understood = take_labels(&phrase, words->words) && words->n_unknown == 0;
    for (guint i = 0; i < words->words->len; i++) {
        const OblWord *word = words->words->pdata[i];
        senses[word->sense]++;
        best_name = MAX(best_name, word->rank);
        understood &= qualify(&phrase, word);
    }
    if (senses[OBL_SENSE_NO_COORDINATE])
        return (OblPhrase){OBL_ROLE_EXTRA, .is_no_coordinate = true};
    if (count == 1 && words->n_unknown == 0 &&
        ((const OblWord *)words->words->pdata[0])->mark > OBL_MARK_DEGREES)
        phrase.part = ((const OblWord *)words->words->pdata[0])->mark;
    if (count > 0 && senses[OBL_SENSE_NAME] == count)
        return (OblPhrase){OBL_ROLE_NAME, .rank = best_name};
    if (count == 1 && (senses[OBL_SENSE_POSITION] || (senses[OBL_SENSE_GRID] && best_name)))
        return (OblPhrase){OBL_ROLE_POSITION, .rank = -best_name};
    if (senses[OBL_SENSE_SYSTEM] && !phrase.label)
        return (OblPhrase){
            senses[OBL_SENSE_SYSTEM] + senses[OBL_SENSE_NAME] + senses[OBL_SENSE_FILLER] == count
                ? OBL_ROLE_SYSTEM
                : OBL_ROLE_EXTRA};
    bool describes =
        senses[OBL_SENSE_UNIT] || (senses[OBL_SENSE_SYSTEM] && phrase.label == OBL_LABEL_HEIGHT &&
                                   !senses[OBL_SENSE_SEA_LEVEL]);
    if (understood && (describes || phrase.label))
        phrase.role = describes ? OBL_ROLE_UNIT : OBL_ROLE_COORDINATE;
    phrase.zone_part = zone_part(senses, count);
    bool is_of_grid = phrase.is_grid_axis || senses[OBL_SENSE_GRID] || senses[OBL_SENSE_ZONE];
    phrase.is_grid_axis = is_of_grid && phrase.role == OBL_ROLE_COORDINATE;
    if (phrase.is_grid_axis || senses[OBL_SENSE_BAND])
        phrase.role = OBL_ROLE_EXTRA;
    phrase.is_understood = understood && !phrase.mixes_units;
    OblSense kind = first_kind_of_height(words->words);
    phrase.ellipsoidal = kind == OBL_SENSE_ELLIPSOIDAL;
    phrase.sea_level = kind == OBL_SENSE_SEA_LEVEL;
    phrase.rank =
        MIN(words->n_long_labels, 1) + (phrase.ellipsoidal ? 4 : 0) - (phrase.sea_level ? 8 : 0);
    return phrase;
}

int obl_phrase_axis(const OblPhrase *phrase, OblFrame frame) {
    bool is_angle =
        phrase->label == OBL_LABEL_ELEVATION && phrase->has_unit && obl_unit_is_angle(phrase->unit);
    return is_angle && frame != OBL_FRAME_AER ? -1 : obl_label_axis(phrase->label, frame);
}

bool obl_take_zone(char *text, char zone[OBL_ZONE_TEXT_SIZE]) {
    static GRegex *pattern;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(&pattern, g_regex_new("utm[-_ :]*(?:zone)?[-_ :]*(\\d{1,2}(?: "
                                                "?(?:north|south|nord|[ns])|[c-x]))(?![a-z\\d])",
                                                G_REGEX_CASELESS, 0, NULL));
    g_autoptr(GMatchInfo) match = NULL;
    int start, end;
    if (!g_utf8_validate(text, -1, NULL) || !g_regex_match(pattern, text, 0, &match) ||
        !g_match_info_fetch_pos(match, 1, &start, &end))
        return false;
    g_strlcpy(zone, text + start, (gsize)MIN(end - start + 1, OBL_ZONE_TEXT_SIZE));
    memset(text + start, ' ', (size_t)(end - start));
    return true;
}

GPtrArray *obl_phrase_words(const char *text, int *n_unknown) {
    g_autofree char *plain = replace_idioms(text);
    Words words = {g_ptr_array_new()};
    split_words(plain, &words);
    *n_unknown = words.n_unknown;
    return words.words;
}

OblPhrase obl_read_phrase(const char *text) {
    g_autofree char *normal = strlen(text) < LONGEST_PHRASE ? obl_normalise(text, NULL) : NULL;
    if (!normal)
        return (OblPhrase){0};
    size_t start, end;
    const OblSystem *system = obl_system_mentioned(normal, &start, &end);
    if (system)
        memset(normal + start, ' ', end - start);
    char zone[OBL_ZONE_TEXT_SIZE] = "";
    obl_take_zone(normal, zone);
    g_autofree char *plain = replace_idioms(normal);
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    Words words = {list};
    split_words(plain, &words);
    OblPhrase phrase = interpret(&words);
    phrase.system = system;
    memcpy(phrase.zone, zone, sizeof zone);
    /* "Station" goes before "SiteName". */
    if (phrase.role == OBL_ROLE_NAME && list->len > 1 && obl_matches_with("^\\p{L}+$", normal, 0))
        phrase.rank = 0;
    /* Geodesists write h for the ellipsoidal height, and H for that above sea level. */
    if (phrase.role == OBL_ROLE_COORDINATE && normal[0] == 'h' && !g_ascii_isalpha(normal[1]))
        phrase.rank += 2;
    /* "Altitude WGS84" beside "Altitude". */
    phrase.rank += phrase.label == OBL_LABEL_HEIGHT && system &&
                   system->kind == OBL_SYSTEM_GEOGRAPHIC && !system->sea_level;
    return phrase;
}
