#include "projector.h"

#include "degrees.h"

#include <glib/gi18n.h>
#include <math.h>

struct OblProjector {
    PJ *conversion; /* from the base system's angles to the grid's axes, each in its own order and
                       unit */
    int lat_index, east_index;
    double degrees; /* in the base system's unit */
    double prime_meridian;
};

/* Round the poles both axes point north or south, so the name comes first. */
static bool runs_east_or_west(OblCrsAxis axis, bool *is_reversed) {
    g_autofree char *name = g_ascii_strdown(axis.name, -1);
    const char *word =
        g_regex_match_simple("east|west|north|south", name, 0, 0) ? name : axis.direction;
    *is_reversed = strstr(word, "west") || strstr(word, "south");
    return strstr(word, "east") || strstr(word, "west");
}

static const char *symbol_of(OblCrsAxis axis) {
    if (axis.unit == 1)
        return "m";
    if (fabs(axis.unit - 1200.0 / 3937) < 1e-12)
        return "ftUS";
    return axis.unit == 0.3048 ? "ft" : axis.unit_name;
}

/* Returns the definition's index of the easting, or -1. */
static int sort_axes(OblGrid *grid, const PJ *crs) {
    static const char *const NAMES[2][2] = {{N_("Easting"), N_("Westing")},
                                            {N_("Northing"), N_("Southing")}};
    int east_index = -1;
    for (int index = 0; index < 2; index++) {
        OblCrsAxis axis = obl_crs_axis(crs, index);
        bool is_reversed;
        int place = !runs_east_or_west(axis, &is_reversed);
        grid->axes[place] = (OblGridAxis){NAMES[place][is_reversed],
                                          g_ascii_toupper(*axis.abbreviation), is_reversed};
        grid->unit = axis.unit;
        grid->unit_name = axis.unit_name;
        grid->unit_symbol = symbol_of(axis);
        east_index = place == 0 ? index : east_index;
    }
    return grid->axes[0].name && grid->axes[1].name ? east_index : -1;
}

/* In radians or metres; NaN if there is none. */
static double parameter(const PJ *conversion, const char *name) {
    int index = PROJ(proj_coordoperation_get_param_index)(obl_proj_context(), conversion, name);
    double value = NAN, size = 1;
    if (index >= 0)
        PROJ(proj_coordoperation_get_param)
    (obl_proj_context(), conversion, index, NULL, NULL, NULL, &value, NULL, &size, NULL, NULL, NULL,
     NULL);
    return value * size;
}

/* Most conversions are one projection behind two steps that put degrees in order and into radians.
 * Alone, it takes a fifth less time. */
static void leave_out_plain_steps(struct OblProjector *self) {
    static const char STEPS[] = "+proj=pipeline +step +proj=axisswap +order=2,1 "
                                "+step +proj=unitconvert +xy_in=deg +xy_out=rad +step ";
    const char *text =
        PROJ(proj_as_proj_string)(obl_proj_context(), self->conversion, PJ_PROJ_5, NULL);
    if (!text || !g_str_has_prefix(text, STEPS) || strstr(text + strlen(STEPS), "+step") ||
        strstr(text, "+pm=") || strstr(text, "+inv"))
        return;
    PJ *projection = PROJ(proj_create)(obl_proj_context(), text + strlen(STEPS));
    if (!projection)
        return;
    obl_pj_free(self->conversion);
    self->conversion = projection;
    self->lat_index = 1;
    self->degrees = OBL_DEGREES_PER_RADIAN;
}

bool obl_projector_set_up(OblGrid *grid, const PJ *crs, GError **error) {
    PJ_CONTEXT *context = obl_proj_context();
    g_autoptr(PJ) conversion = PROJ(proj_crs_get_coordoperation)(context, crs);
    g_autoptr(PJ) base = PROJ(proj_crs_get_geodetic_crs)(context, crs);
    const char *method = NULL;
    int east_index = sort_axes(grid, crs);
    if (conversion)
        PROJ(proj_coordoperation_get_method_info)(context, conversion, &method, NULL, NULL);
    method = obl_crs_text(method);
    if (!conversion || !base || east_index < 0 ||
        !PROJ(proj_coordoperation_is_instantiable)(context, conversion))
        return obl_system_fail(error, NOT_OFFERED, _("PROJ cannot run the projection “%s” of %s"),
                               method, grid->name);
    /* PROJ takes the sphere's formulas for it. */
    if (g_str_equal(method, "Equidistant Cylindrical") && grid->ellipsoid.f > 0)
        return obl_system_fail(
            error, NOT_OFFERED,
            _("PROJ’s results for the grid %s are kilometres off, so it is not offered"),
            grid->name);

    OblCrsAxis first = obl_crs_axis(base, 0);
    double degrees = first.unit * OBL_DEGREES_PER_RADIAN, meridian = obl_crs_prime_meridian(base);
    bool is_zone = g_str_equal(method, "Transverse Mercator") &&
                   parameter(conversion, "False easting") == 500e3;
    grid->central_meridian =
        is_zone ? parameter(conversion, "Longitude of natural origin") * OBL_DEGREES_PER_RADIAN
                : (double)NAN;
    grid->has_scale_of_utm =
        fabs(parameter(conversion, "Scale factor at natural origin") - 0.9996) < 1e-9;
    grid->projector = g_new(struct OblProjector, 1);
    *grid->projector =
        (struct OblProjector){g_steal_pointer(&conversion), !g_str_equal(first.direction, "north"),
                              east_index, fabs(degrees - 1) < 1e-12 ? 1 : degrees, meridian};
    leave_out_plain_steps(grid->projector);
    return true;
}

void obl_projector_free(struct OblProjector *self) {
    obl_pj_free(self->conversion);
    g_free(self);
}

void obl_projector_forward(const struct OblProjector *self, double lat, double lon,
                           double plane[2]) {
    PJ_COORD place = {.v = {0, 0, 0, HUGE_VAL}};
    place.v[self->lat_index] = lat / self->degrees;
    place.v[!self->lat_index] = obl_wrap_longitude(lon - self->prime_meridian) / self->degrees;
    place = PROJ(proj_trans)(self->conversion, PJ_FWD, place);
    plane[0] = place.v[self->east_index];
    plane[1] = place.v[!self->east_index];
}

void obl_projector_inverse(const struct OblProjector *self, const double plane[2], double *lat,
                           double *lon) {
    PJ_COORD place = {.v = {0, 0, 0, HUGE_VAL}};
    place.v[self->east_index] = plane[0];
    place.v[!self->east_index] = plane[1];
    place = PROJ(proj_trans)(self->conversion, PJ_INV, place);
    *lat = place.v[self->lat_index] * self->degrees;
    *lon = obl_wrap_longitude(place.v[!self->lat_index] * self->degrees + self->prime_meridian);
}
