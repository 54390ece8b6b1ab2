#include "stated.h"

#include "layout.h"
#include "statements.h"

#define LONGEST_STATEMENT 2000 /* bytes */

typedef enum {
    FACTOR,
    NEXT_MATRIX,
    DEFINITION,
    OTHER_MATTER,
    FREE_NUMBER,
    FRAME_KEY,
    N_PATTERNS
} Pattern;

static const GRegex *regex_for(Pattern pattern) {
    static const char *const PATTERNS[N_PATTERNS] = {
        [FACTOR] = "^1(?:\\.0*)?e[-+]?\\d{1,3}\\s*\\*$",
        [NEXT_MATRIX] = "^\\w+\\s*=$",
        [DEFINITION] = "^(?:\\+proj=|urn:ogc|(?:geog|proj|geoc|geod)cr?s\\[)",
        [OTHER_MATTER] = ("\\b(?:utm|scale(?:d|[ _]?factor)|multipl(?:y|ied)|positive west|"
                          "west positive)\\b|^(?:ellipsoid|spheroid|scale|factor)\\s*[:=]"),
        [FREE_NUMBER] = "(?<![a-z\\d])\\d",
        [FRAME_KEY] = "\\b(?:geodetic datum|reference frame) *: *(\\S+(?: \\S+)*)",
    };
    static GRegex *cache[N_PATTERNS];
    if (g_once_init_enter(&cache[pattern]))
        g_once_init_leave(&cache[pattern],
                          g_regex_new(PATTERNS[pattern], G_REGEX_CASELESS, 0, NULL));
    return cache[pattern];
}

static bool matches(Pattern pattern, const char *text) {
    return g_regex_match(regex_for(pattern), text, 0, NULL);
}

static bool is_of_height(const OblPhrase *phrase) {
    return phrase->label == OBL_LABEL_HEIGHT || phrase->label == OBL_LABEL_ELEVATION;
}

static void take_unit(const OblPhrase *phrase, OblStated *stated) {
    if (obl_unit_is_angle(phrase->unit)) {
        stated->has_angles = true;
        stated->angles = phrase->unit;
    } else if (is_of_height(phrase)) {
        stated->has_heights = true;
        stated->heights = phrase->unit;
    } else {
        stated->has_lengths = true;
        stated->lengths = phrase->unit;
    }
}

/* A system that is only mentioned in a sentence may be the one that the rows were converted from.
 */
static OblStatement take_system(const OblSystem *system, bool is_certain, OblStated *stated) {
    if (!is_certain && !obl_require_readable_system(system, NULL))
        return OBL_STATES_VAGUELY;
    if (!is_certain && stated->has_keyed_system)
        return OBL_STATES_CLEARLY;
    stated->system = system;
    if (system->kind == OBL_SYSTEM_PROJECTED)
        *stated->zone = '\0';
    return OBL_STATES_CLEARLY;
}

/* "WGS84 UTM 32N" or "Projection: UTM zone 32N", but not a sentence that mentions a zone. */
static bool take_zone(const char *text, OblStated *stated) {
    const char *value = text + strcspn(text, ":=");
    g_autofree char *key = g_strndup(text, (gsize)(value - text));
    value = *value && obl_read_phrase(key).role == OBL_ROLE_SYSTEM ? value + 1 : text;
    OblPhrase phrase = obl_read_phrase(value);
    if (!*phrase.zone || !(phrase.is_understood || phrase.role == OBL_ROLE_POSITION))
        return false;
    const OblSystem *named = phrase.system ? obl_system_named(value) : NULL;
    if (named && named->kind == OBL_SYSTEM_PROJECTED) {
        take_system(named, true, stated);
        return true;
    }
    if (phrase.system || (stated->system && stated->system->kind == OBL_SYSTEM_PROJECTED))
        stated->system = phrase.system;
    memcpy(stated->zone, phrase.zone, sizeof stated->zone);
    if (phrase.has_unit)
        take_unit(&phrase, stated);
    return true;
}

static OblStatement read_clause(const char *text, OblStated *stated) {
    if (take_zone(text, stated))
        return OBL_STATES_CLEARLY;
    const char *value = text + strcspn(text, ":=");
    g_autofree char *key_text = g_strndup(text, (gsize)(*value ? value - text : 0));
    OblPhrase key = obl_read_phrase(key_text), phrase = obl_read_phrase(text);
    bool gives_unit = phrase.has_unit, gives_kind = phrase.sea_level || phrase.ellipsoidal;
    if (key.role == OBL_ROLE_SYSTEM && value[1] && !(phrase.is_understood && gives_kind)) {
        const OblSystem *system = obl_system_in_cell(value + 1 + strspn(value + 1, " \t"));
        return system ? take_system(system, true, stated) : OBL_STATES_NOTHING;
    }
    OblStatement result = phrase.system ? take_system(phrase.system, phrase.is_understood, stated)
                                        : OBL_STATES_NOTHING;
    bool is_measurement = !phrase.system && matches(FREE_NUMBER, text);
    if (is_measurement)
        return result;
    if (phrase.is_understood && (gives_unit || gives_kind)) {
        if (gives_unit)
            take_unit(&phrase, stated);
        stated->sea_level = gives_kind ? phrase.sea_level : stated->sea_level;
        stated->ellipsoidal = gives_kind ? !phrase.sea_level : stated->ellipsoidal;
        return MAX(result, OBL_STATES_CLEARLY);
    }
    bool has_unusual_unit = gives_unit && phrase.unit != OBL_UNIT_M && phrase.unit != OBL_UNIT_DEG;
    bool is_unknown_value = (key.role == OBL_ROLE_UNIT || is_of_height(&key)) && !phrase.system;
    return has_unusual_unit || is_unknown_value || phrase.sea_level || phrase.mixes_units
               ? OBL_STATES_VAGUELY
               : result;
}

/* A row's cell may say "ft" too, but not of the other rows. */
static bool is_row(const char *text) {
    int n_words = 0;
    for (const char *at = text; *at; at++)
        n_words += g_ascii_isalpha(at[0]) && !g_ascii_isalpha(at[1]);
    return obl_count_fractions(text) >= 2 || obl_count_numbers(text) > MAX(n_words, 1);
}

/* A spreadsheet has the key and its value in two cells: "Datum,Tokyo,,". */
static void join_key_and_value(char *text) {
    char *gap = text + strcspn(text, ",;\t");
    if (!*gap)
        return;
    char *end = gap + 1 + strcspn(gap + 1, ",;\t");
    g_autofree char *key = g_strndup(text, (gsize)(gap - text));
    if (end == gap + 1 || end[strspn(end, ",;\t ")] || obl_read_phrase(key).role != OBL_ROLE_SYSTEM)
        return;
    *gap = strpbrk(key, ":=") ? ' ' : ':';
    *end = '\0';
}

/* Programs print it after a title, or beside other keys. */
static bool take_keyed_frame(const char *text, OblStated *stated) {
    g_autoptr(GMatchInfo) match = NULL;
    if (strpbrk(text, ",;") || !g_regex_match(regex_for(FRAME_KEY), text, 0, &match))
        return false;
    g_autofree char *name = g_match_info_fetch(match, 1);
    const OblSystem *system = obl_system_in_cell(name);
    if (system)
        take_system(system, true, stated);
    stated->has_keyed_system |= system != NULL;
    return system != NULL;
}

OblStatement obl_read_statement(const char *line, OblStated *stated) {
    if (strlen(line) > LONGEST_STATEMENT)
        return OBL_STATES_NOTHING;
    size_t sign = obl_comment_length(line);
    g_autofree char *text = g_strstrip(g_strdup(line + sign));
    if (matches(FACTOR, text)) {
        stated->exponent = (int)g_ascii_strtoll(strpbrk(text, "eE") + 1, NULL, 10);
        return OBL_STATES_CLEARLY;
    }
    if (stated->exponent != 0 && matches(NEXT_MATRIX, text)) {
        stated->exponent = 0;
        return OBL_STATES_CLEARLY;
    }
    size_t start, end;
    if (matches(DEFINITION, text) ||
        (obl_system_mentioned(text, &start, &end) && start == 0 && !text[end])) {
        stated->order_is_open = sign == 0 && strpbrk(text, ":=[");
        return take_system(obl_system_named(text), true, stated);
    }
    if (!strpbrk(text, ",;") && take_zone(text, stated))
        return OBL_STATES_CLEARLY;
    if (take_keyed_frame(text, stated))
        return OBL_STATES_CLEARLY;
    if (sign == 0 && is_row(text))
        return OBL_STATES_NOTHING;
    OblStatement result = OBL_STATES_NOTHING;
    join_key_and_value(text);
    g_auto(GStrv) clauses = g_strsplit_set(text, ",;", -1);
    for (char **clause = clauses; *clause; clause++) {
        OblStatement said = *g_strstrip(*clause) ? read_clause(*clause, stated) : result;
        bool names_grid = said == OBL_STATES_CLEARLY && *obl_read_phrase(*clause).zone;
        if (!names_grid && matches(OTHER_MATTER, *clause))
            said = OBL_STATES_VAGUELY;
        result = MAX(result, said);
    }
    return result;
}

const OblSystem *obl_system_in_cell(const char *text) {
    /* Datum is German for date. */
    bool is_code = !text[strspn(text, "0123456789+")] && strcspn(text, "+") <= 6;
    if (obl_cell_is_missing(text) || (g_ascii_isdigit(*text) && !is_code))
        return NULL;
    const OblSystem *system = obl_system_named(text);
    size_t start, end;
    const OblSystem *mentioned = obl_system_mentioned(text, &start, &end);
    bool may_say_more =
        obl_read_phrase(text).has_unit || matches(OTHER_MATTER, text) || strpbrk(text, "/+");
    return system->kind == OBL_SYSTEM_UNKNOWN && mentioned && !may_say_more ? mentioned : system;
}

void obl_stated_unit(const OblStated *stated, OblFrame frame, int axis, OblUnit *unit) {
    bool is_height = obl_frame_has_height(frame) && axis == 2;
    if (obl_kind_is_angle(obl_frame_kind(frame, axis)))
        *unit = stated->has_angles ? stated->angles : *unit;
    else if (is_height && stated->has_heights)
        *unit = stated->heights;
    else if (stated->has_lengths)
        *unit = stated->lengths;
    else if (is_height && stated->system && (frame == OBL_FRAME_LLA || stated->system->sea_level))
        *unit = obl_system_height_unit(stated->system);
}

OblUnit obl_column_unit(const OblFileOptions *options, OblKind kind, const OblPhrase *heading) {
    bool is_angle = obl_kind_is_angle(kind);
    if (is_angle ? options->angles_known : options->lengths_known)
        return is_angle ? options->angles : options->lengths;
    if (heading && heading->has_unit)
        return heading->unit; /* one of the wrong kind has each row refused */
    return is_angle ? OBL_UNIT_DEG : OBL_UNIT_M;
}

void obl_set_column_unit(const OblFileOptions *options, const OblStated *stated,
                         const OblPhrase *heading, OblColumnSet *set, int axis) {
    OblKind kind = obl_frame_kind(set->frame, axis);
    set->units[axis] = obl_column_unit(options, kind, heading);
    set->unit_is_given[axis] =
        (heading && heading->has_unit) ||
        (obl_kind_is_angle(kind) ? options->angles_known : options->lengths_known);
    if (!set->unit_is_given[axis])
        obl_stated_unit(stated, set->frame, axis, &set->units[axis]);
}
