#include "datum-of-crs.h"

#include "mentions.h"

#include <glib/gi18n.h>
#include <math.h>

/* EPSG also calls WGS 72 and the like dynamic, but no operation on them uses an epoch. */
#define FIRST_DYNAMIC_EPOCH 1988

/* The IGS aligns each of its frames to an ITRF, with no transformation between them. */
static const char *const IGS_FRAMES[][2] = {
    {"^ig[sb] ?97$", "ITRF97"},   {"^ig[sb] ?00$", "ITRF2000"}, {"^igs ?05$", "ITRF2005"},
    {"^ig[sb] ?08$", "ITRF2008"}, {"^ig[sb] ?14$", "ITRF2014"}, {"^ig[sbc] ?20$", "ITRF2020"}};

static const char *itrf_of(const char *text) {
    for (size_t i = 0; i < G_N_ELEMENTS(IGS_FRAMES); i++)
        if (g_regex_match_simple(IGS_FRAMES[i][0], text, G_REGEX_CASELESS, 0))
            return IGS_FRAMES[i][1];
    return NULL;
}

char *obl_datum_stand_in_remark(const char *text) {
    const char *itrf = g_utf8_validate(text, -1, NULL) ? itrf_of(text) : NULL;
    return itrf ? g_strdup_printf(_("%s is taken as %s, to which it is aligned."), text, itrf)
                : NULL;
}

/* The plainest of a datum's geographic systems: latitude first, and the lowest code. */
static PJ *geographic_system(const char *datum_code) {
    PJ_CONTEXT *context = obl_proj_context();
    PJ_OBJ_LIST *list = PROJ(proj_query_geodetic_crs_from_datum)(context, "EPSG", "EPSG",
                                                                 datum_code, "geographic 2D");
    PJ *best = NULL;
    double lowest = INFINITY;
    for (int i = 0; list && i < PROJ(proj_list_get_count)(list); i++) {
        g_autoptr(PJ) crs = PROJ(proj_list_get)(context, list, i);
        double rank =
            g_ascii_strtod(PROJ(proj_get_id_code)(crs, 0), NULL) +
            (PROJ(proj_is_deprecated)(crs) || !g_str_equal(obl_crs_axis(crs, 0).direction, "north")
                 ? 1e9
                 : 0);
        if (rank < lowest) {
            lowest = rank;
            obl_pj_free(best);
            best = g_steal_pointer(&crs);
        }
    }
    PROJ(proj_list_destroy)(list);
    return best;
}

static const OblDatum *make_datum(const PJ *frame, const char *datum_code) {
    g_autoptr(PJ) crs = geographic_system(datum_code);
    OblDatum datum = {.area = OBL_WHOLE_WORLD, .area_name = ""};
    if (!crs || !obl_crs_ellipsoid(crs, &datum.ellipsoid))
        return NULL;
    datum.code = g_strconcat("EPSG:", PROJ(proj_get_id_code)(crs, 0), NULL);
    datum.name = obl_crs_text(PROJ(proj_get_name)(crs));
    obl_crs_area(crs, &datum.area, &datum.area_name);
    datum.is_dynamic = PROJ(proj_get_type)(frame) == PJ_TYPE_DYNAMIC_GEODETIC_REFERENCE_FRAME &&
                       PROJ(proj_dynamic_datum_get_frame_reference_epoch)(
                           obl_proj_context(), frame) >= FIRST_DYNAMIC_EPOCH;
    return g_memdup2(&datum, sizeof datum);
}

/* WKT may name the datum without its code. */
static PJ *with_code(PJ *frame) {
    if (!frame || g_strcmp0(PROJ(proj_get_id_auth_name)(frame, 0), "EPSG") == 0)
        return frame;
    PJ *named = obl_crs_object_named(PROJ(proj_get_name)(frame), PJ_TYPE_GEODETIC_REFERENCE_FRAME);
    obl_pj_free(frame);
    return named;
}

const OblDatum *obl_datum_of_crs(const PJ *crs) {
    static GHashTable *known;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(PJ) geodetic = crs && PROJ(proj_is_crs)(crs)
                                 ? PROJ(proj_crs_get_geodetic_crs)(obl_proj_context(), crs)
                                 : NULL;
    g_autoptr(PJ) frame =
        geodetic ? with_code(PROJ(proj_crs_get_datum_forced)(obl_proj_context(), geodetic)) : NULL;
    const char *code = frame ? PROJ(proj_get_id_code)(frame, 0) : NULL;
    const OblDatum *datum = code ? g_hash_table_lookup(known, code) : NULL;
    if (code && !datum && (datum = make_datum(frame, code)))
        g_hash_table_insert(known, g_strdup(code), (gpointer)datum);
    return datum;
}

static const OblDatum *look_up(const char *text) {
    g_autoptr(PJ) crs = obl_crs_create(text);
    if (crs && PROJ(proj_is_crs)(crs))
        return obl_datum_of_crs(crs);
    /* By the datum's own name, such as "European Datum 1950". */
    g_autoptr(PJ) frame = obl_crs_object_named(text, PJ_TYPE_GEODETIC_REFERENCE_FRAME);
    g_autoptr(PJ) geographic = frame ? geographic_system(PROJ(proj_get_id_code)(frame, 0)) : NULL;
    return obl_datum_of_crs(geographic);
}

const OblDatum *obl_datum_find(const char *text, GError **error) {
    static GHashTable *known;
    if (!obl_proj_load(error))
        return NULL;
    g_autofree char *key = g_strstrip(g_utf8_make_valid(text, -1));
    OBL_PROJ_LOCKED;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    const OblDatum *datum = g_hash_table_lookup(known, key);
    if (datum)
        return datum;
    int start = 0, end = 0;
    g_autofree char *mention = obl_find_mention(key, &start, &end);
    const char *name = mention && start == 0 && !key[end] ? mention : key;
    if (!(datum = look_up(itrf_of(name) ? itrf_of(name) : name))) {
        g_autofree char *shown = g_utf8_substring(key, 0, MIN(g_utf8_strlen(key, -1), 80));
        (void)obl_system_fail(error, FAILED,
                              _("There is no datum “%s” in the EPSG database; give a name such as "
                                "ITRF2020 or OSGB36, or a code"),
                              shown);
        return NULL;
    }
    g_hash_table_insert(known, g_steal_pointer(&key), (gpointer)datum);
    return datum;
}

static double year_of(int year, double day_from_0) {
    return year + day_from_0 / (g_date_is_leap_year((GDateYear)CLAMP(year, 1, 9999)) ? 366 : 365);
}

/* Whether the text has the form, in which 9 stands for any digit. A file's every row may ask. */
static bool has_form(const char *text, const char *form) {
    for (; *form; text++, form++)
        if (*form == '9' ? !g_ascii_isdigit(*text) : *text != *form)
            return false;
    return !*text;
}

static double read_date(const char *text) {
    if (has_form(text, "99:999:99999") || has_form(text, "9999:999:99999")) {
        g_auto(GStrv) parts = g_strsplit(text, ":", -1);
        int year = (int)g_ascii_strtoll(parts[0], NULL, 10);
        double day = g_ascii_strtod(parts[1], NULL);
        return day < 1 || day > 366 ? 0
                                    : year_of(year + (year > 99   ? 0
                                                      : year > 50 ? 1900
                                                                  : 2000),
                                              day - 1 + g_ascii_strtod(parts[2], NULL) / 86400);
    }
    g_autofree char *whole = g_strconcat(text,
                                         strlen(text) <= 10   ? "T00:00:00"
                                         : strlen(text) == 16 ? ":00"
                                                              : "",
                                         NULL);
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
    g_autoptr(GDateTime) date = strchr(text, '-') ? g_date_time_new_from_iso8601(whole, utc) : NULL;
    return date ? year_of(g_date_time_get_year(date), g_date_time_get_day_of_year(date) - 1 +
                                                          g_date_time_get_hour(date) / 24.0 +
                                                          g_date_time_get_minute(date) / 1440.0)
                : 0;
}

bool obl_read_epoch(const char *text, double *epoch, GError **error) {
    g_autofree char *plain = g_strstrip(g_utf8_make_valid(text, -1));
    bool is_year =
        strspn(plain, "0123456789") == 4 &&
        (!plain[4] || (strchr(".,", plain[4]) && !plain[5 + strspn(plain + 5, "0123456789")]));
    *epoch = is_year ? g_ascii_strtod(g_strdelimit(plain, ",", '.'), NULL) : read_date(plain);
    return (*epoch >= 1900 && *epoch <= 2200) ||
           obl_system_fail(error, FAILED,
                           _("“%s” is no epoch; give a year from 1900 to 2200, such as 2024.5, or "
                             "a date such as 2024-07-01"),
                           plain);
}

char *obl_take_epoch(const char *text, double *epoch) {
    static GRegex *regex;
    if (!(strchr(text, '@') || strstr(text, "poch") || strstr(text, "POCH")) ||
        !g_utf8_validate(text, -1, NULL))
        return NULL;
    if (g_once_init_enter(&regex))
        g_once_init_leave(
            &regex,
            g_regex_new("(?:[,;] ?)?(\\()?(?:@|\\b(?:at )?epoche? ?[:=]?) ?"
                        "(\\d{4}(?:-\\d\\d-\\d\\d(?:T[\\d:]+Z?)?|\\.\\d+|,\\d+(?=\\s|\\)|$))?)"
                        "(?![-\\d./])(?(1)\\))[,;:]?",
                        G_REGEX_CASELESS, 0, NULL));
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NULL;
    g_autofree char *digits = g_match_info_fetch(match, 2);
    double found;
    int start, end;
    if (!obl_read_epoch(digits, &found, NULL))
        return NULL;
    *epoch = found;
    g_match_info_fetch_pos(match, 0, &start, &end);
    return g_strdup_printf("%.*s %s", start, text, text + end);
}
