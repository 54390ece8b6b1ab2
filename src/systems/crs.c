#include "crs.h"

#include "intern.h"

#include <math.h>

void obl_pj_free(PJ *object) {
    PROJ(proj_destroy)(object);
}

PJ *obl_crs_object_named(const char *name, PJ_TYPE type) {
    PJ_OBJ_LIST *list =
        PROJ(proj_create_from_name)(obl_proj_context(), "EPSG", name, &type, 1, 0, 1, NULL);
    PJ *crs = list && PROJ(proj_list_get_count)(list) > 0
                  ? PROJ(proj_list_get)(obl_proj_context(), list, 0)
                  : NULL;
    PROJ(proj_list_destroy)(list);
    return crs;
}

PJ *obl_crs_create(const char *text) {
    PJ_CONTEXT *context = obl_proj_context();
    if (*text && !text[strspn(text, "0123456789+")]) {
        g_autofree char *code = g_strconcat("EPSG:", text, NULL);
        PJ *crs = PROJ(proj_create)(context, code);
        return crs ? crs
                   : PROJ(proj_create_from_database)(context, "ESRI", text, PJ_CATEGORY_CRS, 0,
                                                     NULL);
    }
    if (strstr(text, "+proj=")) {
        g_autofree char *definition = g_strconcat(text, " +type=crs", NULL);
        return PROJ(proj_create)(context, definition);
    }
    bool is_identifier = g_regex_match_simple("^(?:urn:|https?:|epsg:|esri:|ogc:|\\w+\\[)", text,
                                              G_REGEX_CASELESS, 0);
    if (is_identifier)
        return PROJ(proj_create)(context, text);
    const char *plus = strstr(text, " + ");
    g_autofree char *first = plus ? g_strndup(text, (gsize)(plus - text)) : NULL;
    PJ *horizontal = obl_crs_object_named(plus ? first : text, PJ_TYPE_CRS);
    if (!plus || !horizontal)
        return horizontal;
    PJ *vertical = obl_crs_object_named(plus + 3, PJ_TYPE_CRS);
    PJ *both =
        vertical ? PROJ(proj_create_compound_crs)(context, text, horizontal, vertical) : NULL;
    PROJ(proj_destroy)(horizontal);
    PROJ(proj_destroy)(vertical);
    return both;
}

PJ *obl_crs_horizontal(const PJ *crs) {
    PJ_TYPE type = PROJ(proj_get_type)(crs);
    if (type != PJ_TYPE_COMPOUND_CRS && type != PJ_TYPE_BOUND_CRS)
        return PROJ(proj_clone)(obl_proj_context(), crs);
    g_autoptr(PJ) part = type == PJ_TYPE_BOUND_CRS
                             ? PROJ(proj_get_source_crs)(obl_proj_context(), crs)
                             : PROJ(proj_crs_get_sub_crs)(obl_proj_context(), crs, 0);
    return part ? obl_crs_horizontal(part) : NULL;
}

const char *obl_crs_text(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    return obl_intern(valid);
}

OblCrsAxis obl_crs_axis(const PJ *crs, int index) {
    OblCrsAxis axis = {.unit = 1};
    g_autoptr(PJ) axes = PROJ(proj_crs_get_coordinate_system)(obl_proj_context(), crs);
    if (axes)
        PROJ(proj_cs_get_axis_info)
    (obl_proj_context(), axes, index, &axis.name, &axis.abbreviation, &axis.direction, &axis.unit,
     &axis.unit_name, NULL, NULL);
    return (OblCrsAxis){obl_crs_text(axis.name), obl_crs_text(axis.abbreviation),
                        obl_crs_text(axis.direction), obl_crs_text(axis.unit_name), axis.unit};
}

bool obl_crs_ellipsoid(const PJ *crs, OblEllipsoid *ellipsoid) {
    g_autoptr(PJ) shape = PROJ(proj_get_ellipsoid)(obl_proj_context(), crs);
    double a = 0, inverse_f = 0;
    if (!shape ||
        !PROJ(proj_ellipsoid_get_parameters)(obl_proj_context(), shape, &a, NULL, NULL, &inverse_f))
        return false;
    for (size_t i = 0; i < obl_ellipsoid_count(); i++) {
        *ellipsoid = obl_ellipsoid_at(i);
        if (ellipsoid->a == a && fabs(ellipsoid->inverse_f - inverse_f) < 1e-8)
            return true;
    }
    if (!obl_ellipsoid_custom(a, inverse_f, ellipsoid))
        return false;
    const char *title = PROJ(proj_get_name)(shape);
    ellipsoid->title = title && !g_str_has_prefix(title, "unknown") ? obl_crs_text(title) : NULL;
    return true;
}

double obl_crs_prime_meridian(const PJ *crs) {
    g_autoptr(PJ) meridian = PROJ(proj_get_prime_meridian)(obl_proj_context(), crs);
    double longitude = 0, radians = 0;
    if (meridian)
        PROJ(proj_prime_meridian_get_parameters)
    (obl_proj_context(), meridian, &longitude, &radians, NULL);
    return longitude * radians * 180 / G_PI;
}

bool obl_crs_area(const PJ *object, OblArea *area, const char **name) {
    OblArea found;
    const char *text = NULL;
    if (!PROJ(proj_get_area_of_use)(obl_proj_context(), object, &found.west, &found.south,
                                    &found.east, &found.north, &text) ||
        found.west < -180)
        return false;
    *area = found;
    *name = obl_crs_text(text);
    return true;
}
