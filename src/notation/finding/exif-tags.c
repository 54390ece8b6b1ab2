#include "exif-tags.h"

#include "capture.h"

#include <glib/gi18n.h>

#define TAG(name) "GPS ?" name "\\b['\"]?[ \\t]*[:=]?[ \\t]*"
#define NUMBER "\\d++(?:\\.\\d++)?+"
/* 6.9, 69/10 or (69, 10) */
#define RATIONAL "(" NUMBER "(?:/\\d++)?+|\\(\\d+, ?\\d+\\))"
#define GAP "(?:[,;] ?| +)"
#define TRIPLE "[\\[('\"]?" RATIONAL GAP RATIONAL GAP RATIONAL "(?![ ,;]*\\d)"
#define WORD "(?:b(?=['\"]))?['\"]?([^'\"\\r\\n,}]+)"

enum { LAT, LON, LAT_REF, LON_REF, ALT, ALT_REF, DATUM, N_TAGS };

static const char *const PATTERNS[N_TAGS] = {
    TAG("Latitude") TRIPLE,
    TAG("Longitude") TRIPLE,
    TAG("Latitude ?Ref") "b?['\"]?(N|S|north|south)\\b",
    TAG("Longitude ?Ref") "b?['\"]?(E|W|east|west)\\b",
    TAG("Altitude") "['\"]?(?:" RATIONAL "(?: ?m)?(?=['\"]? *(?:[,}\\r\\n]|$)))?",
    TAG("Altitude ?Ref") "b?['\"]?(?:(?:\\\\x0|0)?([01])\\b|(above|below))?",
    TAG("Map ?Datum") WORD,
};

static double quotient(const char *rational) {
    char *end;
    double numerator = g_ascii_strtod(rational + (*rational == '('), &end);
    return *end ? numerator / g_ascii_strtod(end + 1, NULL) : numerator;
}

static void append_number(GString *out, double value, const char *mark) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(out, "%s%s", g_ascii_formatd(digits, sizeof digits, "%.12g", value),
                           mark);
}

/* Where the degrees or minutes have a fraction, zeros follow. */
static void append_angle(GString *out, char *const *triple) {
    static const char *const MARKS[] = {"°", "'", "\""};
    int count = 3;
    while (count > 1 && quotient(triple[count - 1]) == 0)
        count--;
    for (int i = 0; i < count; i++)
        append_number(out, quotient(triple[i]), MARKS[i]);
}

/* As labelled values, for g_free(). */
static char *spell_out(const GStrv *tags, GError **error) {
    if (!tags[LAT_REF] || !tags[LON_REF]) {
        (void)obl_refuse(error, AMBIGUOUS,
                         _("Exif’s angles have no sign; add GPSLatitudeRef and GPSLongitudeRef"));
        return NULL;
    }
    const GStrv side = tags[ALT_REF];
    if (tags[ALT] && (!*tags[ALT][1] || (side && !*side[1] && !*side[2]))) {
        (void)obl_refuse(error, AMBIGUOUS,
                         _("The key “%s” may be the height, but is not understood"), "GPSAltitude");
        return NULL;
    }
    GString *text = g_string_new("lat: ");
    append_angle(text, tags[LAT] + 1);
    g_string_append_printf(text, "%c; lon: ", g_ascii_toupper(*tags[LAT_REF][1]));
    append_angle(text, tags[LON] + 1);
    g_string_append_c(text, g_ascii_toupper(*tags[LON_REF][1]));
    if (tags[ALT]) {
        bool is_below = side && (*side[1] == '1' || g_ascii_tolower(*side[2]) == 'b');
        g_string_append(text, is_below ? "; alt (MSL): -" : "; alt (MSL): ");
        append_number(text, quotient(tags[ALT][1]), " m");
    }
    if (tags[DATUM])
        g_string_append_printf(text, "; datum: %s", tags[DATUM][1]);
    return g_string_free(text, FALSE);
}

static bool read_tags(const char *text, const GStrv *tags, const OblReadOptions *options,
                      GArray *list, GError **error) {
    if (obl_matches_with("GPS ?Latitude\\b.*GPS ?Latitude\\b", text,
                         G_REGEX_CASELESS | G_REGEX_DOTALL))
        return obl_refuse(error, AMBIGUOUS,
                          _("The text has the Exif tags of several pictures; give those of one"));
    g_autofree char *labelled = spell_out(tags, error);
    OblFound found = {.line = 1};
    if (!labelled || !obl_read_position(labelled, options, &found.reading, error))
        return false;
    found.taken = g_steal_pointer(&labelled);
    obl_found_add(list, found);
    return true;
}

bool obl_find_in_exif(const char *text, const OblReadOptions *options, GArray *list,
                      GError **error) {
    static GRegex *cache[N_TAGS];
    GStrv tags[N_TAGS] = {0};
    for (int i = 0; i < N_TAGS && (i == LAT || tags[LAT]); i++)
        tags[i] = obl_capture(&cache[i], PATTERNS[i], text);
    /* "43 28 2.81 N" is an angle as it stands. */
    bool has_triples = tags[LON] && strpbrk(tags[LAT][0], "/,;");
    bool is_fine = !has_triples || read_tags(text, tags, options, list, error);
    for (int i = 0; i < N_TAGS; i++)
        g_strfreev(tags[i]);
    return is_fine;
}
