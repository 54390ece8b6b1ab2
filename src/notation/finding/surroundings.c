#include "surroundings.h"

#include "capture.h"
#include "phrases.h"
#include "statements.h"

#include <glib/gi18n.h>
#include <math.h>

/* Five decimals of a degree are about a metre. Prices and sizes have fewer. */
#define COARSEST_OF_A_PLACE 1.1e-4
#define NEAR_LINES 3
#define SMALLEST_EARTH 6.3e6 /* metres */

bool obl_names_a_side(const char *text) {
    return obl_matches(
        "\\b(?:south|west|s[uü]d|zuid|ouest|oeste|ovest|[sö]ö?der|syd|v[eä]st|occident|"
        "ponient|ponente|meridion|z[aá]pad|zach[oó]d|zahod|połud|nyugat|etelä|länsi|"
        "läntis|güney|selatan|barat|запад|захід|юж|півд|δυτ|νότ|negativ|minus|"
        "(?:su[rl]|s[øö]r|sth|ji[hž]\\w*|ju[gh]|južn\\w*|dél|bat[ıi]|юг|[SN]W|SE)\\b)",
        text);
}

bool obl_puts_longitude_first(const char *text) {
    return obl_matches("(?<![a-z])(?:lon(?:g|gitude)?|lng)[\\W_]*(?:and )?lat", text);
}

bool obl_begins_with_name(const char *text) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(&cache, "^(?-i:\\p{Lu}\\p{Ll}{3,})", text);
    if (!parts || obl_names_a_side(text) || obl_puts_longitude_first(text) ||
        obl_matches("^(?:neugrad|grad|radi|bogen|arc|semi|mill?i|micro)", text))
        return false;
    int n_unknown;
    g_ptr_array_unref(obl_phrase_words(parts[0], &n_unknown));
    return n_unknown > 0;
}

bool obl_is_near_zero(const OblReading *reading) {
    const double *value = reading->position.value;
    return reading->position.frame == OBL_FRAME_LLA && fabs(value[0]) < 2 && fabs(value[1]) < 2;
}

bool obl_speaks_for_itself(const OblReading *reading, const OblReadOptions *options) {
    if (reading->position.frame != OBL_FRAME_LLA)
        return !obl_doubts(&reading->position, options->reference);
    for (int axis = 0; axis < 2; axis++)
        if (reading->spellings[axis].n_parts == 1 &&
            obl_spelling_resolution(&reading->spellings[axis]) > COARSEST_OF_A_PLACE)
            return false;
    return !obl_is_near_zero(reading);
}

bool obl_require_usual_angles(const char *line, const OblReadOptions *options, GError **error) {
    static GRegex *meridians, *bodies;
    size_t start, end;
    const OblSystem *system = obl_system_mentioned(line, &start, &end);
    if (system && system->kind == OBL_SYSTEM_DISPLACED)
        return obl_require_readable_system(system, error);
    g_auto(GStrv) meridian = obl_capture(
        &meridians,
        "\\b(?:(?:paris|ferro|rome|madrid|lisbon|oslo|pulkovo|jakarta|monte mario)[ -]meridian|"
        "m[eé]ridi[ae]n (?:of|de|von) (?!greenwich)\\p{L}+|(?:of|von|de) ferro)\\b",
        line);
    g_auto(GStrv) body = obl_capture(
        &bodies, "(?:\\bon |, |\\()\\K(?-i:Mars|Venus|(?:the )?Moon)\\b(?! \\p{Lu})", line);
    bool is_earth = obl_reference_or_default(options->reference)->ellipsoid.a > SMALLEST_EARTH;
    const char *words = meridian ? meridian[0] : body && is_earth ? body[0] : NULL;
    return !words || obl_refuse(error, AMBIGUOUS,
                                _("The text speaks of “%s”, so its angles may not be the Earth’s "
                                  "from Greenwich; if they are, give them alone"),
                                words);
}

bool obl_require_usual_axes(char *const *lines, gint64 number, OblFrame frame, GError **error) {
    static GRegex *inertial, *reversed;
    gint64 count = number;
    while (count < number + NEAR_LINES && lines[count])
        count++;
    for (gint64 i = MAX(number - 1 - NEAR_LINES, 0); i < count; i++) {
        g_auto(GStrv) words = NULL;
        if (frame == OBL_FRAME_ECEF && i < number &&
            !obl_matches("ecef|itr[fs]", lines[number - 1]))
            words = obl_capture(
                &inertial, "\\b(?:inertial|(?-i:ECI|J2000|EME2000|TEME|[GI]CR[FS]))\\b", lines[i]);
        else if (frame == OBL_FRAME_LLA && !strpbrk(lines[i], "0123456789"))
            words = obl_capture(
                &reversed,
                "(?:west|south)\\w* (?:is )?positive|positive (?:to the )?(?:west|south)",
                lines[i]);
        if (words)
            return obl_refuse(error, AMBIGUOUS,
                              _("The text speaks of “%s”, which would give the values another "
                                "meaning; if that does not apply, give them alone"),
                              words[0]);
    }
    return true;
}

bool obl_refuse_unmarked(const char *values, GError **error) {
    return obl_refuse(error, INVALID,
                      _("Nothing marks “%s” as a position; give the values alone, or label them "
                        "as in “lat=49.01 lon=8.41”"),
                      values);
}

bool obl_refuse_touching_word(const char *word, GError **error) {
    return obl_refuse(error, AMBIGUOUS,
                      _("“%s” after a value may be its unit or hemisphere, and is not understood"),
                      word);
}
