#include "read.h"

#include "capture.h"
#include "decimal.h"
#include "embedded-positions.h"
#include "grid-references.h"
#include "keyed-values.h"
#include "normalise.h"
#include "search.h"
#include "statements.h"
#include "usual-values.h"
#include "vocabulary.h"

#include <glib/gi18n.h>

/* Text that the strict reader refuses may still be a grid with letters, or keys and values; if not,
 * its refusal stands. */
static bool read_plain_position(const char *text, const OblReadOptions *options,
                                OblReading *reading, GError **error) {
    g_autoptr(GError) refusal = NULL;
    if (obl_search_position(text, options, reading, &refusal))
        return true;
    g_autofree char *labelled = obl_grid_letters_as_labels(text);
    if (labelled)
        return obl_search_position(labelled, options, reading, error);
    g_autoptr(OblKeyedValues) values = obl_keyed_lines(text);
    if (values)
        return obl_keyed_read(values, options, reading, error);
    g_propagate_error(error, g_steal_pointer(&refusal));
    return false;
}

bool obl_says_ellipsoidal(const char *text) {
    return obl_matches("ellip|ell?[. _]*hg?t|ellh|hae|大地高|椭球高|楕円体高", text);
}

/* A datum's name before or after the numbers. */
static bool read_beside_datum(const char *text, const OblReadOptions *options,
                              OblReading *reading) {
    size_t start, end;
    const OblSystem *system = obl_system_mentioned(text, &start, &end);
    if (!system || (start > 0 && text[end + strspn(text + end, " ")]) ||
        !obl_require_readable_system(system, NULL) || !obl_system_datum(system))
        return false;
    g_autofree char *rest =
        g_strstrip(start > 0 ? g_strndup(text, start) : g_strdup(text + end + (text[end] == ':')));
    if (!read_plain_position(rest, options, reading, NULL) || reading->system ||
        reading->position.grid)
        return false;
    obl_note_system(reading, system, options->reference);
    return true;
}

static bool read_named_position(const char *text, const OblReadOptions *options,
                                OblReading *reading, GError **error) {
    g_autoptr(GError) refusal = NULL;
    if (read_plain_position(text, options, reading, &refusal) ||
        read_beside_datum(text, options, reading))
        return true;
    g_propagate_error(error, g_steal_pointer(&refusal));
    return false;
}

bool obl_read_position(const char *text, const OblReadOptions *options, OblReading *reading,
                       GError **error) {
    if (!options->sea_level && obl_read_usual_position(text, options, reading)) {
        reading->notes |=
            options->frame_known ? 0 : obl_doubts(&reading->position, options->reference);
        return true;
    }
    double epoch = 0;
    g_autofree char *undated = strstr(text, "://") ? NULL : obl_take_epoch(text, &epoch);
    g_autofree char *normal = obl_normalise(undated ? undated : text, error);
    if (!normal)
        return false;
    OblPositionReader embedded = obl_embedded_reader(normal);
    OblReadOptions standard = *options;
    standard.angles = OBL_UNIT_DEG;
    standard.lengths = embedded == obl_read_geoid_row ? options->lengths : OBL_UNIT_M;
    if (!(embedded ? embedded(normal, &standard, reading, error)
                   : read_named_position(normal, options, reading, error)))
        return false;
    reading->epoch = epoch;
    if (!options->frame_known)
        reading->notes |= obl_doubts(&reading->position, options->reference);
    bool has_height = obl_frame_has_height(reading->position.frame) && !options->leaves_grid_open;
    return !options->sea_level || !has_height || obl_says_ellipsoidal(normal) ||
           obl_obey_sea_level(reading, options->reference, error);
}

bool obl_read_grid_numbers(const char *text, OblReading *reading, GError **error) {
    return obl_read_position(
        text,
        &(OblReadOptions){true, OBL_FRAME_GRID, OBL_UNIT_DEG, OBL_UNIT_M, .leaves_grid_open = true},
        reading, error);
}

bool obl_read_value(const char *text, OblFrame frame, int axis, const OblReadOptions *options,
                    OblValueReading *reading, GError **error) {
    if (obl_read_usual_value(text, obl_frame_kind(frame, axis), options, reading))
        return true;
    return obl_search_value(text, frame, axis, options, reading, error);
}

/* The text without a last word that is the beginning of a known one; for g_free(). */
static char *without_word_begun(const char *text, OblKind kind) {
    const char *start = text + strlen(text);
    while (start > text && (g_ascii_isalpha(start[-1]) ||
                            (start[-1] == '-' && start > text + 1 && g_ascii_isalpha(start[-2]))))
        start--;
    const OblWord *whole = obl_position_word(start, strlen(start));
    if (whole && whole->hemisphere && obl_kind_is_angle(kind) && whole->mark == OBL_MARK_NONE)
        return g_strdup(text); /* the wrong hemisphere, which no more typing mends */
    return *start && obl_position_word_begins(start, strpbrk(text, "0123456789"))
               ? g_strndup(text, (gsize)(start - text))
               : g_strdup(text);
}

bool obl_value_is_unfinished(const char *text, OblFrame frame, int axis,
                             const OblReadOptions *options) {
    static const char *const ENDINGS[] = {"",   "0",  "00", "000", "N", "E",
                                          "0N", "0E", "N)", "E)",  ")"};
    if (!g_utf8_validate(text, -1, NULL) || strlen(text) > OBL_MAX_POSITION_BYTES)
        return false;
    g_autofree char *shortened = without_word_begun(text, obl_frame_kind(frame, axis));
    const char *const beginnings[] = {text, shortened};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(ENDINGS); i++) {
        g_autofree char *completed = g_strconcat(beginnings[i % 2], ENDINGS[i / 2], NULL);
        OblValueReading reading;
        /* Letters would excuse any latitude of three digits as the start of DDMM. */
        bool compact =
            g_ascii_isalpha(*ENDINGS[i / 2] == '0' ? ENDINGS[i / 2][1] : *ENDINGS[i / 2]) &&
            !strchr(text, '(') && text[0] != '0' && strspn(text, "0123456789") < 4;
        if (!compact && obl_read_value(completed, frame, axis, options, &reading, NULL))
            return true;
    }
    return false;
}

bool obl_require_ellipsoid(double a, double inverse_f, OblEllipsoid *ellipsoid, GError **error) {
    if (obl_ellipsoid_custom(a, inverse_f, ellipsoid))
        return true;
    if (!(a >= OBL_MIN_SEMI_MAJOR_AXIS && a <= OBL_MAX_LENGTH))
        return obl_refuse(error, RANGE,
                          _("The semi-major axis must be between 0.001 m and 1e12 m"));
    return obl_refuse(error, RANGE,
                      _("The inverse flattening must be at least 2, or 0 for a sphere"));
}

bool obl_read_ellipsoid(const char *text, OblEllipsoid *ellipsoid, GError **error) {
    if (obl_ellipsoid_find(text, ellipsoid))
        return true;
    char *comma, *end = NULL;
    double a = g_ascii_strtod(text, &comma);
    double inverse_f = comma != text && *comma == ',' ? g_ascii_strtod(comma + 1, &end) : 0;
    if (end && end != comma + 1 && !*end)
        return obl_require_ellipsoid(a, inverse_f, ellipsoid, error);
    return obl_refuse(error, INVALID,
                      _("Unknown ellipsoid “%s”; give a name from “oblate-cli ellipsoids”, or "
                        "A,INVERSE_FLATTENING"),
                      text);
}

char *obl_ellipsoid_id(const OblEllipsoid *ellipsoid) {
    if (ellipsoid->name)
        return g_strdup(ellipsoid->name);
    char a[OBL_VALUE_SIZE], inverse_f[OBL_VALUE_SIZE];
    obl_decimal_write_exact(a, ellipsoid->a);
    obl_decimal_write_exact(inverse_f, ellipsoid->inverse_f);
    return g_strconcat(a, ",", inverse_f, NULL);
}

bool obl_read_packed(const char *packed, OblFrame frame, int axis, OblValueReading *reading) {
    g_auto(GStrv) words = g_strsplit(packed, " ", 2);
    OblUnit unit;
    return g_strv_length(words) == 2 && obl_unit_from_id(words[0], &unit) &&
           obl_read_value(words[1], frame, axis,
                          &(OblReadOptions){.angles = unit, .lengths = unit, .any_range = true},
                          reading, NULL);
}

bool obl_read_tolerance_text(const char *text, OblUnit unit, OblValueReading *reading,
                             GError **error) {
    if (!obl_read_value(text, OBL_FRAME_ECEF, 0, &(OblReadOptions){.lengths = unit}, reading,
                        error))
        return false;
    return reading->value > 0 || obl_refuse(error, RANGE, _("The tolerance must be above 0"));
}
