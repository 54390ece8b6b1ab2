#include "utm.h"

#include "degrees.h"
#include "proj-library.h"

#include <glib/gi18n.h>
#include <math.h>

#define BANDS "CDEFGHJKLMNPQRSTUVWX"
#define FALSE_NORTHING 1e7

OblZone obl_zone_at(double lat, double lon) {
    int degree = (int)floor(obl_wrap_longitude(lon)), number = (degree + 180) / 6 % 60 + 1;
    if (lat > 84 || lat < -80)
        number = OBL_UPS;
    else if (lat >= 56 && lat < 64 && degree >= 3 && degree < 12)
        number = 32;
    else if (lat >= 72 && degree >= 0 && degree < 42)
        number = 31 + 2 * ((degree + 3) / 12);
    return (OblZone){number, lat >= 0};
}

char obl_band_at(double lat, double lon) {
    if (lat > 84 || lat < -80)
        return (lat > 0 ? "YZ" : "AB")[obl_wrap_longitude(lon) >= 0 || fabs(lat) == 90];
    return BANDS[MIN((int)floor(lat / 8) + 10, 19)];
}

bool obl_band_limits(char band, double *south, double *north) {
    const char *place = band ? strchr(BANDS, band) : NULL;
    if (!place)
        return false;
    *south = 8.0 * (double)(place - BANDS) - 80;
    *north = *south + (band == 'X' ? 12 : 8);
    return true;
}

/* One projection serves all zones of UTM: it is given the longitude from the central meridian. */
static PJ *projection_for(const OblEllipsoid *ellipsoid, OblZone zone, GError **error) {
    static const char *const KINDS[] = {"+proj=ups +south", "+proj=ups",
                                        "+proj=tmerc +k=0.9996 +x_0=500000"};
    static struct {
        PJ *projection;
        OblEllipsoid ellipsoid;
    } made[G_N_ELEMENTS(KINDS)];
    int kind = zone.number == OBL_UPS ? zone.north : 2;
    if (made[kind].projection && obl_ellipsoid_equal(ellipsoid, &made[kind].ellipsoid))
        return made[kind].projection;
    if (ellipsoid->body != OBL_BODY_EARTH || ellipsoid->f > 0.01) {
        (void)obl_system_fail(error, NOT_OFFERED,
                              _("UTM is defined only for ellipsoids of the Earth"));
        return NULL;
    }
    if (!obl_proj_load(error))
        return NULL;
    char a[G_ASCII_DTOSTR_BUF_SIZE], f[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *definition =
        g_strdup_printf("%s +a=%s +f=%s", KINDS[kind], g_ascii_dtostr(a, sizeof a, ellipsoid->a),
                        g_ascii_dtostr(f, sizeof f, ellipsoid->f));
    PROJ(proj_destroy)(made[kind].projection);
    made[kind].ellipsoid = *ellipsoid;
    made[kind].projection = PROJ(proj_create)(obl_proj_context(), definition);
    if (!made[kind].projection)
        (void)obl_system_fail(error, FAILED, _("PROJ cannot project this point"));
    return made[kind].projection;
}

static double central_meridian(OblZone zone) {
    return zone.number == OBL_UPS ? 0 : 6 * zone.number - 183;
}

static double false_northing(OblZone zone) {
    return zone.number == OBL_UPS || zone.north ? 0 : FALSE_NORTHING;
}

static PJ_COORD in_zone(OblZone zone, double lat, double lon) {
    return obl_proj_radians(lat, obl_wrap_longitude(lon - central_meridian(zone)));
}

bool obl_zone_project(const OblEllipsoid *ellipsoid, OblZone zone, double lat, double lon,
                      double plane[2], GError **error) {
    OBL_PROJ_LOCKED;
    PJ *projection = projection_for(ellipsoid, zone, error);
    if (!projection)
        return false;
    PJ_XY place = PROJ(proj_trans)(projection, PJ_FWD, in_zone(zone, lat, lon)).xy;
    plane[0] = place.x;
    plane[1] = place.y + false_northing(zone);
    return true;
}

bool obl_zone_unproject(const OblEllipsoid *ellipsoid, OblZone zone, const double plane[2],
                        double *lat, double *lon, GError **error) {
    OBL_PROJ_LOCKED;
    PJ *projection = projection_for(ellipsoid, zone, error);
    if (!projection)
        return false;
    PJ_LP place =
        PROJ(proj_trans)(projection, PJ_INV,
                         (PJ_COORD){.v = {plane[0], plane[1] - false_northing(zone), 0, 0}})
            .lp;
    *lat = place.phi * OBL_DEGREES_PER_RADIAN;
    *lon = obl_wrap_longitude(place.lam * OBL_DEGREES_PER_RADIAN + central_meridian(zone));
    return true;
}

bool obl_utm_place(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm, GError **error) {
    OblZone zone = obl_zone_at(point.lat, point.lon);
    double plane[2];
    if (!obl_zone_project(ellipsoid, zone, point.lat, point.lon, plane, error))
        return false;
    if (zone.number == OBL_UPS)
        return obl_system_fail(
            error, OUTSIDE,
            _("UTM ends at 84° N and 80° S; nearer the poles, maps use the polar grid UPS"));
    if (!isfinite(plane[0]))
        return obl_system_fail(error, FAILED, _("PROJ cannot project this point"));
    *utm = (OblUtm){zone.number, zone.north ? 'N' : 'S', plane[0], plane[1], NAN, NAN};
    return true;
}

bool obl_utm_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm,
                           GError **error) {
    OblZone zone = obl_zone_at(point.lat, point.lon);
    OBL_PROJ_LOCKED;
    if (!obl_utm_place(ellipsoid, point, utm, error))
        return false;
    PJ_FACTORS factors = PROJ(proj_factors)(projection_for(ellipsoid, zone, NULL),
                                            in_zone(zone, point.lat, point.lon));
    utm->convergence = factors.meridian_convergence * OBL_DEGREES_PER_RADIAN;
    utm->scale = factors.meridional_scale;
    return true;
}
