#include "key-conventions.h"

#include "capture.h"
#include "phrases.h"

#define U_BLOX "^(?=.*\\|h_?msl\\|).*\\|(?:i_?tow|h_?acc)\\|"
#define PX4_OR_MAVLINK "\\|(?:alt_ellipsoid|time_boot_ms|time_usec)\\|"
#define DYNADJUST "\\|const\\|.*\\|h\\((?:ortho|ellipse)\\)\\|"
#define CSRS_PPP "^\\|dir\\|frame\\|stn\\|"
#define ELEVATION "el(?:ev(?:ation)?)?"

#define WHOLE "^[-+]?\\d+$"
#define ABOVE_AIRCRAFT "^(?:[3-9]\\d{4}|[1-9]\\d{5,6})$"
#define SCALED "^[-+]?(?:0|\\d{4,10})$"
#define PACKED "^[-+]?\\d+\\.[0-5]\\d[0-5]\\d+$"
#define UP_TO_90 "^[-+]?(?:[0-8]?\\d(?:[.,]\\d+)?|90(?:[.,]0+)?)$"

const OblConvention OBL_CONVENTIONS[] = {
    {U_BLOX, "^height$", WHOLE, "ellipsoidal height"},
    {U_BLOX, "^(?:height|h_?msl)$", WHOLE, "mm"},
    {U_BLOX, "^(?:lat|lon)$", SCALED},
    {"\\|hmsl\\|", "^(?:height|hmsl)$", ABOVE_AIRCRAFT, "mm"},
    {"^(?=.*\\|i_?tow\\|).*\\|p_?acc\\|", "^ecef_?[xyz]$", WHOLE, "cm"},
    {PX4_OR_MAVLINK, "^alt_ellipsoid$", WHOLE, "ellipsoidal height mm"},
    {PX4_OR_MAVLINK, "^alt$", WHOLE, "height msl mm"},
    {PX4_OR_MAVLINK, "^(?:lat|lon)$", SCALED},
    {"e7\\|", "^(?:lat|lon|lng)\\w*e7$", SCALED},
    {"\\|alt_geom\\|", "^alt_geom$", "", "ellipsoidal height ft"}, /* ADS-B */
    {"\\|callsign\\|position\\|altitude\\|", "^altitude$", WHOLE, "height msl ft"},
    {DYNADJUST, "^(?:latitude|longitude)$", PACKED, "dd.mmss"},
    {CSRS_PPP, "^frame$", "", "datum"},
    {"\\|az(?:imuth)?\\|" ELEVATION "\\|", "^" ELEVATION "$", UP_TO_90, "elevation deg"},
    {"\\|width\\|height\\|", "^height$", "^[1-9]\\d{2,4}$", "image height"},
    {0},
};

bool obl_convention_gives_unit(const OblConvention *convention) {
    OblPhrase meaning = obl_read_phrase(convention->meaning);
    return meaning.role == OBL_ROLE_EXTRA && meaning.has_unit;
}

typedef struct {
    int key_start, key_end, value_start, value_end;
    const char *key, *value; /* the value with a unit that follows it */
    const char *meaning, *unit;
    bool is_scaled;
} Pair;

static GArray *find_pairs(const char *text, GStringChunk *texts) {
    static GRegex *pattern;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(
            &pattern,
            g_regex_new("\\b([A-Za-z]\\w*+)['\"]?(?: *+[:=] *+['\"]?| ++)([-+]?\\d[\\d.:]*+"
                        "(?:,\\d++)?(?: ?(?:[mck]?m|ft|feet|met(?:er|re)s|rad|gon)\\b)?)",
                        G_REGEX_RAW, 0, NULL));
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        Pair pair = {0};
        g_match_info_fetch_pos(match, 1, &pair.key_start, &pair.key_end);
        g_match_info_fetch_pos(match, 2, &pair.value_start, &pair.value_end);
        pair.key =
            g_string_chunk_insert_len(texts, text + pair.key_start, pair.key_end - pair.key_start);
        pair.value = g_string_chunk_insert_len(texts, text + pair.value_start,
                                               pair.value_end - pair.value_start);
        g_array_append_val(pairs, pair);
    }
    return pairs;
}

static void apply(const OblConvention *convention, GArray *pairs) {
    Pair *pair = (Pair *)pairs->data;
    for (guint i = 0; i < pairs->len; i++)
        if (obl_matches(convention->keys, pair[i].key) &&
            !obl_matches_with(convention->values, pair[i].value, 0))
            return;
    bool gives_unit = convention->meaning && obl_convention_gives_unit(convention);
    for (guint i = 0; i < pairs->len; i++) {
        if (!obl_matches(convention->keys, pair[i].key))
            continue;
        if (convention->meaning)
            *(gives_unit ? &pair[i].unit : &pair[i].meaning) = convention->meaning;
        else
            pair[i].is_scaled = true;
    }
}

char *obl_spell_out_conventions(const char *text) {
    g_autoptr(GStringChunk) texts = g_string_chunk_new(256);
    g_autoptr(GArray) pairs = find_pairs(text, texts);
    const Pair *pair = (const Pair *)pairs->data;
    g_autoptr(GString) all = g_string_new("|");
    for (guint i = 0; i < pairs->len; i++)
        g_string_append_printf(all, "%s|", pair[i].key);
    /* Only beside a latitude or ECEF: the units of a local frame are the user's to choose. */
    if (!obl_matches("lat|ecef", all->str))
        return g_strdup(text);
    for (const OblConvention *convention = OBL_CONVENTIONS; convention->program; convention++)
        if (obl_matches(convention->program, all->str))
            apply(convention, pairs);

    GString *out = g_string_new(NULL);
    int done = 0;
    for (guint i = 0; i < pairs->len; done = pair[i++].value_end) {
        g_autofree char *key =
            g_strjoin(" ", pair[i].meaning ? pair[i].meaning : pair[i].key, pair[i].unit, NULL);
        char degrees[G_ASCII_DTOSTR_BUF_SIZE];
        if (pair[i].is_scaled)
            g_ascii_formatd(degrees, sizeof degrees, "%.7f",
                            g_ascii_strtod(pair[i].value, NULL) / 1e7);
        g_string_append_len(out, text + done, pair[i].key_start - done);
        g_string_append(out, g_strdelimit(key, " ", '_'));
        g_string_append_len(out, text + pair[i].key_end, pair[i].value_start - pair[i].key_end);
        g_string_append(out, pair[i].is_scaled ? degrees : pair[i].value);
    }
    return g_string_free(g_string_append(out, text + done), FALSE);
}
