#include "grid-references.h"

#include "capture.h"
#include "grid-values.h"
#include "mgrs.h"
#include "search.h"
#include "statements.h"
#include "vocabulary.h"

#include <glib/gi18n.h>
#include <math.h>

#define GAP "[\\s\\x1f,;:=/]*"
#define BIG "\\d{5,8}(?:[.,]\\d+)?"
#define ZONE "(\\d{1,2} ?(?:north|south|nord|[a-z](?![a-z]))?)"
#define WORD_ZONE "(?:utm" GAP "(?:zone)?|zone)" GAP
/* An easting has six digits or more, perhaps in groups or after its label. */
#define BEFORE_VALUES "(?=(?:\\p{L}+" GAP ")?\\d[\\d \\x1f,.']{5})"

static bool wants_grid(const OblReadOptions *options, GError **error) {
    return !options->frame_known || options->frame == OBL_FRAME_GRID ||
           obl_refuse(error, INVALID, _("The text is written as %s, but %s was asked for"),
                      obl_frame_title(OBL_FRAME_GRID), obl_frame_title(options->frame));
}

enum { MGRS_ZONE = 1, MGRS_BAND, MGRS_SQUARE, MGRS_DIGITS, MGRS_MORE_DIGITS };

static GStrv mgrs_parts(const char *text) {
    static GRegex *cache;
    return obl_capture(
        &cache,
        "^(?:(?:mgrs|usng|utmref)" GAP
        ")?(\\d{0,2})[ \\x1f]*([a-z])[ \\x1f]*([a-z]{2})[ \\x1f]*(\\d*)(?:[ \\x1f]+(\\d+))?$",
        text);
}

/* "BLH 49 8" is a frame and two angles, and "12 deg" an angle. */
bool obl_is_mgrs(const char *text) {
    g_auto(GStrv) parts = mgrs_parts(text);
    if (!parts)
        return false;
    g_autofree char *letters = g_strconcat(parts[MGRS_BAND], parts[MGRS_SQUARE], NULL);
    size_t n_digits = strlen(parts[MGRS_DIGITS]) + strlen(parts[MGRS_MORE_DIGITS]);
    bool is_placed = *parts[MGRS_ZONE] || (strchr("ABYZabyz", *letters) && n_digits > 0);
    return is_placed && (n_digits >= 6 || !obl_position_word(letters, 3));
}

bool obl_read_mgrs(const char *text, const OblReadOptions *options, OblReading *reading,
                   GError **error) {
    g_auto(GStrv) parts = mgrs_parts(text);
    g_autofree char *digits = g_strconcat(parts[MGRS_DIGITS], parts[MGRS_MORE_DIGITS], NULL);
    g_autofree char *lower = g_strconcat(parts[MGRS_BAND], parts[MGRS_SQUARE], NULL),
                    *letters = g_ascii_strup(lower, -1);
    int each = (int)strlen(digits) / 2, zone = (int)g_ascii_strtoll(parts[MGRS_ZONE], NULL, 10);
    bool are_even = strlen(digits) % 2 == 0 &&
                    (!*parts[MGRS_MORE_DIGITS] || (int)strlen(parts[MGRS_DIGITS]) == each);
    if (!are_even || each > 8)
        return obl_refuse(error, INVALID,
                          _("MGRS has as many digits east as north, and 8 of each at most"));
    if (*parts[MGRS_ZONE] && zone == 0)
        return obl_refuse(error, INVALID, _("There is no zone %d%c"), zone, *letters);
    g_autoptr(GError) cause = NULL;
    *reading = (OblReading){.notes = OBL_NOTE_NO_HEIGHT | OBL_NOTE_SQUARE_CENTRE,
                            .spellings[2].unit = OBL_UNIT_M};
    if (!obl_mgrs_square(zone, letters, &obl_reference_or_default(options->reference)->ellipsoid,
                         &reading->position, &cause))
        return obl_refuse(error, RANGE, "%s", cause->message);

    /* The spelling is the corner's, whose last digit is the square's size. */
    for (int axis = 0; axis < 2; axis++) {
        OblSpelling *spelling = &reading->spellings[axis];
        *spelling = (OblSpelling){OBL_UNIT_M, false, 1, {""}};
        g_snprintf(spelling->parts[0], OBL_DIGITS_SIZE,
                   each == OBL_MGRS_METRE_DIGITS ? "%d%.*s" : "%d%.*se%d",
                   (int)(reading->position.value[axis] / 1e5), each, digits + axis * each,
                   OBL_MGRS_METRE_DIGITS - each);
        obl_spelling_value(spelling, true, &reading->position.value[axis], NULL);
        reading->position.value[axis] += obl_spelling_resolution(spelling) / 2;
    }
    return wants_grid(options, error);
}

char *obl_grid_letters_as_labels(const char *text) {
    static GRegex *cache, *german_cache;
    g_auto(GStrv) german = obl_capture(
        &german_cache,
        "^r(?:echts)? ?[=:]? ?(" BIG ")" GAP "h(?:och)? ?[=:]? ?(" BIG ")" GAP "(.*)$", text);
    if (german)
        return g_strchomp(g_strdup_printf("E=%s; N=%s; %s", german[1], german[2], german[3]));
    g_auto(GStrv) parts = obl_capture(&cache,
                                      "^(" BIG ") ?(m|ft)?\\.? ?([EN])" GAP "(" BIG
                                      ") ?(m|ft)?\\.? ?([EN])(?![a-z])" GAP "(.*)$",
                                      text);
    return parts ? g_strchomp(g_strdup_printf("%s=%s %s; %s=%s %s; %s", parts[3], parts[1],
                                              parts[2], parts[6], parts[4], parts[5], parts[7]))
                 : NULL;
}

typedef struct {
    char *zone, *values;
    const OblSystem *system; /* a grid, or the datum that stands before a zone */
} Named;

static void clear_named(Named *named) {
    g_free(named->zone);
    g_free(named->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Named, clear_named)

static bool split_zone(const char *text, Named *named) {
    static const struct {
        const char *pattern;
        int zone, values, more_values;
    } FORMS[] = {
        {"^(?:" WORD_ZONE ")?(\\d{1,2} ?[a-z]) ?(0?\\d{6})(\\d{7})$", 1, 2, 3},
        {"^" WORD_ZONE ZONE "(?!\\d\\.)" GAP "(?<!\\d)" BEFORE_VALUES "(.*)$", 1, 2},
        {"^" WORD_ZONE "(\\d{1,2})[\\s,;]+(\\d{6}.*)$", 1, 2},
        {"^(\\d{1,2} ?(?:north|south|nord|[a-z](?![a-z])))" GAP "(?=(?:\\p{L}+" GAP
         ")?(?:\\d{6}|\\d{3}[ \\x1f,']\\d{3}(?!\\d)).*[^\\d.].*\\d{3})(.*)$",
         1, 2},
        /* Within 100 m of the equator. */
        {"^(\\d{1,2} ?(?:north|nord|n))" GAP
         "(0?\\d{6}(?:[.,]\\d+)?(?: ?m ?E?)?[\\s,;]+\\d\\d?(?!\\d).*)$",
         1, 2},
        {"^(?:ups" GAP ")(north|south|[nsabyz](?![a-z]))" GAP "(.*)$", 1, 2},
        {"^([abyz])" GAP "(\\d{6,7}(?:[.,]\\d+)?(?: ?m?E)?[\\s,;]+\\d{6,7}.*)$", 1, 2},
        {"^(.*\\d.*?)" GAP "\\(?" WORD_ZONE ZONE "\\)?$", 2, 1},
        /* M is left out: "32m" is a height. */
        {"^(\\d{6}(?:[.,]\\d+)?[\\s,;]+\\d{7}(?:[.,]\\d+)?)[\\s,;]+(\\d{1,2}[c-ln-x])$", 2, 1},
    };
    static GRegex *cache[G_N_ELEMENTS(FORMS)];
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_auto(GStrv) parts = obl_capture(&cache[i], FORMS[i].pattern, text);
        if (!parts)
            continue;
        named->zone = g_strdup(parts[FORMS[i].zone]);
        named->values = g_strjoin(" ", parts[FORMS[i].values],
                                  FORMS[i].more_values ? parts[FORMS[i].more_values] : NULL, NULL);
        return true;
    }
    return false;
}

/* The system may stand before the values or after them. */
static bool split_name(const char *text, Named *named) {
    static GRegex *has_easting;
    g_auto(GStrv) easting = obl_capture(&has_easting, "\\d{3}[ \\x1f,']?\\d\\d", text);
    size_t start = 0, end = 0;
    if (!easting || !text[strspn(text, "0123456789+-.,; \t")])
        return false;
    named->system = obl_system_mentioned(text, &start, &end);
    bool is_before = named->system && start <= strspn(text, "([ "),
         is_after = named->system && !text[end + strspn(text + end, ")] ")];
    if (!is_before && !is_after) {
        named->system = NULL;
        return split_zone(text, named);
    }
    g_autofree char *rest = is_before ? g_strdup(text + end + strspn(text + end, ")] \t\n,;:/"))
                                      : g_strndup(text, start);
    for (size_t length = strlen(rest);
         is_after && length > 0 && strchr("([ \t\n,;", rest[length - 1]);)
        rest[--length] = '\0';
    if (named->system->kind != OBL_SYSTEM_PROJECTED)
        return split_zone(rest, named);
    named->values = g_steal_pointer(&rest);
    return true;
}

bool obl_names_grid(const char *text) {
    g_auto(Named) named = {0};
    return split_name(text, &named);
}

bool obl_read_named_grid(const char *text, const OblReadOptions *options, OblReading *reading,
                         GError **error) {
    g_auto(Named) named = {0};
    split_name(text, &named);
    g_autofree char *labelled = obl_grid_letters_as_labels(named.values);
    const char *values = labelled ? labelled : named.values;
    OblReference reference = *obl_reference_or_default(options->reference);
    OblReadOptions on_grid = *options;
    on_grid.frame_known = on_grid.leaves_grid_open = true;
    on_grid.frame = OBL_FRAME_GRID;
    on_grid.north_first &= !named.zone;
    on_grid.reference = &reference;
    if (!wants_grid(options, error) || !obl_search_position(values, &on_grid, reading, error))
        return false;

    reference.grid = named.zone
                         ? obl_read_zone(named.zone, reading->position.value[1], options, error)
                         : obl_grid_of_system(named.system, error);
    on_grid.leaves_grid_open = false;
    if (!reference.grid || !obl_search_position(values, &on_grid, reading, error))
        return false;
    if (named.zone)
        obl_note_system(reading, named.system, options->reference);
    return true;
}

enum { ROW_PLACE = 1, ROW_UNDULATION, ROW_HEIGHT };

static GStrv geoid_row_parts(const char *text) {
    static GRegex *cache;
    return obl_capture(
        &cache,
        "^(\\d{1,2}[ns] \\d{3,7}(?:\\.\\d+)? \\d+(?:\\.\\d+)?|\\d{0,2}[a-z]{3}\\d{10}) "
        "(-?\\d{1,3}(?:\\.\\d+)?) (-?\\d+(?:\\.\\d+)?)$",
        text);
}

bool obl_is_geoid_row(const char *text) {
    g_auto(GStrv) parts = geoid_row_parts(text);
    return parts != NULL;
}

bool obl_read_geoid_row(const char *text, const OblReadOptions *options, OblReading *reading,
                        GError **error) {
    g_auto(GStrv) parts = geoid_row_parts(text);
    const char *point = strchr(parts[ROW_UNDULATION], '.');
    bool is_square = obl_is_mgrs(parts[ROW_PLACE]);
    /* As when they are written, only MGRS's heights and --from utm follow the chosen unit. */
    OblUnit unit = is_square || options->letter_is_hemisphere ? options->lengths : OBL_UNIT_M;
    g_auto(GStrv) words = g_strsplit(parts[ROW_PLACE], " ", 3);
    const char *symbol = obl_unit_symbol(unit);
    g_autofree char *place =
        is_square ? g_strdup(words[0])
                  : g_strjoin(" ", words[0], words[1], symbol, words[2], symbol, NULL);
    if (!(is_square ? obl_read_mgrs : obl_read_named_grid)(place, options, reading, error))
        return false;
    double size = obl_unit_size(unit), height = g_ascii_strtod(parts[ROW_HEIGHT], NULL) * size,
           last_digit = (point ? pow(10, 1 - (double)strlen(point)) : 1) * size;
    reading->position.value[2] = height;
    reading->notes &= ~(unsigned)OBL_NOTE_NO_HEIGHT;
    if (!obl_obey_sea_level(reading, options->reference, error))
        return false;
    double undulation = reading->position.value[2] - height;
    return fabs(undulation - g_ascii_strtod(parts[ROW_UNDULATION], NULL) * size) <=
               last_digit + 1e-3 ||
           obl_refuse(error, AMBIGUOUS, _("Two numbers follow the position; keep only the height"));
}
