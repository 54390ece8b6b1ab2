#include "task-text.h"

#include <glib/gi18n.h>
#include <stdlib.h>

static const struct {
    const char *id, *title, *words;
} KINDS[OBL_TASK_KIND_COUNT] = {
    {"ecef-to-lla", N_("ECEF to geodetic coordinates"),
     N_("A point has the Earth-centred, Earth-fixed coordinates X, Y and Z. Find its geodetic "
        "latitude φ, longitude λ and ellipsoidal height h.")},
    {"lla-to-ecef", N_("Geodetic coordinates to ECEF"),
     N_("A point has the geodetic latitude φ, longitude λ and ellipsoidal height h. Find its "
        "Earth-centred, Earth-fixed coordinates X, Y and Z.")},
    {"geocentric", N_("Geocentric latitude and distance"),
     N_("A point has the geodetic latitude φ, longitude λ and ellipsoidal height h. Find its "
        "geocentric latitude ψ and its distance r from the centre.")},
    {"to-enu", N_("ECEF to east, north and up"),
     N_("A point has the Earth-centred, Earth-fixed coordinates X, Y and Z. Find how far east, "
        "north and up it lies from the origin at φ₀, λ₀ and h₀.")},
    {"from-enu", N_("From east, north and up"),
     N_("A point lies east, north and up of the origin at φ₀, λ₀ and h₀, as given. Find its "
        "Earth-centred, Earth-fixed coordinates X, Y and Z.")},
};

const char *obl_task_kind_id(OblTaskKind kind) {
    return KINDS[kind].id;
}

bool obl_task_kind_from_id(const char *id, OblTaskKind *kind) {
    for (*kind = 0; *kind < OBL_TASK_KIND_COUNT; (*kind)++)
        if (g_ascii_strcasecmp(id, KINDS[*kind].id) == 0)
            return true;
    return false;
}

const char *obl_task_kind_title(OblTaskKind kind) {
    return _(KINDS[kind].title);
}

char *obl_task_words(const OblTask *task) {
    static const char *const HOW[OBL_METHOD_COUNT] = {
        [OBL_METHOD_BOWRING] = N_("Use Bowring’s method."),
        [OBL_METHOD_ITERATION] = N_("Iterate until the latitude stands still."),
        [OBL_METHOD_TANGENT_PLANE] = N_("Use the tangent-plane shortcut, with the radius R₁."),
        [OBL_METHOD_MERIDIAN_RADIUS] = N_("Use the shortcut with the meridian radius M."),
    };
    bool has_method = task->method != OBL_METHOD_EXACT;
    bool seeks_angle = obl_task_sought(task)[0][0] == 'p'; /* phi or psi */
    const char *what = task->kind == OBL_TASK_FROM_ENU && has_method
                           ? _("A point lies east, north and up of the origin at φ₀, λ₀ and h₀, as "
                               "given. Find its geodetic latitude φ, longitude λ and ellipsoidal "
                               "height h.")
                           : _(KINDS[task->kind].words);
    const char *digits = seeks_angle ? _("Carry every digit, then give angles to eight decimals "
                                         "of a degree and lengths to the millimetre.")
                                     : _("Carry every digit, then give lengths to the millimetre.");
    return has_method ? g_strjoin(" ", what, _(HOW[task->method]), digits, NULL)
                      : g_strjoin(" ", what, digits, NULL);
}

static void append_angle(GString *code, int hundredths, const char *letters) {
    g_string_append_printf(code, "%d.%02d%c", abs(hundredths) / 100, abs(hundredths) % 100,
                           letters[hundredths < 0]);
}

char *obl_task_code(const OblTask *task) {
    GString *code = g_string_new(KINDS[task->kind].id);
    if (task->method != OBL_METHOD_EXACT)
        g_string_append_printf(code, "/%s", obl_method_id(task->method));
    g_string_append_printf(code, "/%d/%d", task->seed, task->number);
    if (task->has_place) {
        g_string_append_c(code, '/');
        append_angle(code, task->place_lat, "NS");
        append_angle(code, task->place_lon, "EW");
    }
    if (g_strcmp0(task->ellipsoid.name, obl_ellipsoid_wgs84().name) != 0)
        g_string_append_printf(code, "/%s", task->ellipsoid.name);
    g_string_replace(code, " ", "", 0);
    return g_string_free(code, FALSE);
}

static bool read_whole(const char *part, int lowest, int highest, int *value) {
    gint64 read;
    if (!part || !g_ascii_string_to_signed(part, 10, lowest, highest, &read, NULL))
        return false;
    *value = (int)read;
    return true;
}

/* Returns its end, or NULL. */
static const char *read_angle(const char *text, const char *letters, double limit, double *angle) {
    const char *end = text && g_ascii_isdigit(*text) ? obl_decimal_scan(text, angle) : NULL;
    if (!end || !*end || !strchr(letters, g_ascii_toupper(*end)) || *angle > limit)
        return NULL;
    if (g_ascii_toupper(*end) == letters[1])
        *angle = -*angle;
    return end + 1;
}

static bool read_place(const char *part, OblTask *task) {
    double lat, lon;
    const char *end = read_angle(read_angle(part, "NS", 90, &lat), "EW", 180, &lon);
    if (!end || *end)
        return false;
    obl_task_set_place(task, lat, lon);
    return true;
}

/* What is wrong with them, or NULL. */
static const char *read_parts(char **part, OblTask *task) {
    OblTaskKind kind;
    if (!*part || !obl_task_kind_from_id(*part++, &kind))
        return _("A task code starts with the task, as in ecef-to-lla/bowring/2025/7.");
    *task = obl_task(kind, 0, 1);
    if (*part && obl_method_from_id(*part, &task->method))
        part++;
    else
        task->method = OBL_METHOD_EXACT;
    if (!obl_task_allows(kind, task->method))
        return _("The code’s method does not fit its task.");
    if (!read_whole(*part++, 0, OBL_MAX_SEED, &task->seed) ||
        !read_whole(*part++, 1, OBL_MAX_SHEETS, &task->number))
        return _("A task code needs a seed and a sheet number, as in ecef-to-lla/bowring/2025/7.");
    if (read_place(*part, task))
        part++;
    if (*part && obl_ellipsoid_find(*part, &task->ellipsoid))
        part++;
    return *part ? _("The end of the code is neither a place nor an ellipsoid.") : NULL;
}

bool obl_task_from_code(const char *code, OblTask *task, GError **error) {
    g_autoptr(GString) bare = g_string_new(code);
    g_string_replace(bare, " ", "", 0);
    g_auto(GStrv) parts = g_strsplit(g_strstrip(bare->str), "/", 8);
    OblTask read;
    const char *fault = read_parts(parts, &read);
    if (fault)
        g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, fault);
    else
        *task = read;
    return !fault;
}
