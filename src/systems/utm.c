#include "utm.h"

#include "degrees.h"
#include "proj-library.h"

#include <glib/gi18n.h>
#include <math.h>

static int utm_zone(double lat, double lon) {
    int degree = (int)floor(lon);
    if (lat >= 56 && lat < 64 && degree >= 3 && degree < 12)
        return 32;
    if (lat >= 72 && degree >= 0 && degree < 42)
        return 31 + 2 * ((degree + 3) / 12);
    return (degree + 180) / 6 % 60 + 1;
}

/* One projection serves all zones: it is given the longitude from the central meridian. */
static PJ *utm_projection(const OblEllipsoid *ellipsoid) {
    static PJ *projection;
    static OblEllipsoid made_for;
    if (projection && obl_ellipsoid_equal(ellipsoid, &made_for))
        return projection;
    char a[G_ASCII_DTOSTR_BUF_SIZE], f[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *definition = g_strdup_printf("+proj=tmerc +k=0.9996 +x_0=500000 +a=%s +f=%s",
                                                  g_ascii_dtostr(a, sizeof a, ellipsoid->a),
                                                  g_ascii_dtostr(f, sizeof f, ellipsoid->f));
    PROJ(proj_destroy)(projection);
    made_for = *ellipsoid;
    return projection = PROJ(proj_create)(obl_proj_context(), definition);
}

bool obl_utm_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm,
                           GError **error) {
    if (ellipsoid->body != OBL_BODY_EARTH || ellipsoid->f > 0.01)
        return obl_system_fail(error, NOT_OFFERED,
                               _("UTM is defined only for ellipsoids of the Earth"));
    if (point.lat > 84 || point.lat < -80)
        return obl_system_fail(
            error, OUTSIDE,
            _("UTM ends at 84° N and 80° S; nearer the poles, maps use the polar grid UPS"));

    if (!obl_proj_load(error))
        return false;
    int zone = utm_zone(point.lat, point.lon);
    PJ_COORD place = obl_proj_radians(point.lat, obl_wrap_longitude(point.lon - (6 * zone - 183)));
    OBL_PROJ_LOCKED;
    PJ *projection = utm_projection(ellipsoid);
    PJ_XY grid = projection ? PROJ(proj_trans)(projection, PJ_FWD, place).xy : (PJ_XY){NAN, NAN};
    if (!isfinite(grid.x))
        return obl_system_fail(error, FAILED, _("PROJ cannot project this point"));
    PJ_FACTORS factors = PROJ(proj_factors)(projection, place);
    *utm = (OblUtm){zone,
                    point.lat < 0 ? 'S' : 'N',
                    grid.x,
                    grid.y + (point.lat < 0 ? 1e7 : 0),
                    factors.meridian_convergence * OBL_DEGREES_PER_RADIAN,
                    factors.meridional_scale};
    return true;
}
