#include "earth.h"

#include "degrees.h"
#include "proj-library.h"

#include <glib/gi18n.h>
#include <math.h>

G_DEFINE_QUARK(obl_earth_error, obl_earth_error)

#define fail(error, code, ...)                                                                     \
    (g_set_error(error, OBL_EARTH_ERROR, OBL_EARTH_ERROR_##code, __VA_ARGS__), false)

/* PROJ's objects belong to one thread at a time. */
static GMutex lock;

static PJ *create(const OblProj *proj, const char *definition) {
    static PJ_CONTEXT *context;
    if (!context) {
        context = proj->proj_context_create();
        proj->proj_context_set_enable_network(context, 0);
        proj->proj_log_level(context, PJ_LOG_NONE);
    }
    return proj->proj_create(context, definition);
}

static PJ_COORD in_radians(double lat, double lon) {
    return (PJ_COORD){.v = {lon * OBL_RADIANS_PER_DEGREE, lat * OBL_RADIANS_PER_DEGREE, 0, 0}};
}

/* Naming the grid outright makes its absence an error. Between two reference systems, PROJ would
 * quietly leave heights as they are; the probe guards against anything of that kind. */
static PJ *open_geoid(const OblProj *proj) {
    static const char *const NAMES[] = {"egm96_15.gtx", "us_nga_egm96_15.tif"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autofree char *definition =
            g_strdup_printf("+proj=vgridshift +grids=%s +multiplier=1", NAMES[i]);
        PJ *grid = create(proj, definition);
        double lowest = grid ? proj->proj_trans(grid, PJ_FWD, in_radians(4.7, 78.8)).lpz.z : 0;
        if (lowest < -100 && lowest > -110)
            return grid;
        proj->proj_destroy(grid);
    }
    return NULL;
}

bool obl_geoid_undulation(const OblEllipsoid *ellipsoid, double lat, double lon, double *undulation,
                          GError **error) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    if (fabs(ellipsoid->a - wgs84.a) > 0.01 || fabs(ellipsoid->b - wgs84.b) > 0.01)
        return fail(error, NOT_OFFERED, _("The EGM96 geoid fits only WGS 84, GRS 80 and CGCS2000"));

    const OblProj *proj = obl_proj(error);
    if (!proj)
        return false;
    static PJ *grid;
    static bool tried;
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);
    if (!tried)
        grid = open_geoid(proj);
    tried = true;
    if (!grid)
        return fail(error, FAILED,
                    _("The EGM96 grid egm96_15.gtx is missing; install the package proj-data"));
    *undulation = proj->proj_trans(grid, PJ_FWD, in_radians(lat, obl_wrap_longitude(lon))).lpz.z;
    return isfinite(*undulation) || fail(error, FAILED, _("The EGM96 grid has no value here"));
}

bool obl_geoid_if_known(const OblEllipsoid *ellipsoid, double lat, double lon, double *undulation) {
    return obl_geoid_undulation(ellipsoid, lat, lon, undulation, NULL);
}

static int utm_zone(double lat, double lon) {
    int degree = (int)floor(lon);
    if (lat >= 56 && lat < 64 && degree >= 3 && degree < 12)
        return 32;
    if (lat >= 72 && degree >= 0 && degree < 42)
        return 31 + 2 * ((degree + 3) / 12);
    return (degree + 180) / 6 % 60 + 1;
}

/* One projection serves all zones: it is given the longitude from the central meridian. */
static PJ *utm_projection(const OblProj *proj, const OblEllipsoid *ellipsoid) {
    static PJ *projection;
    static OblEllipsoid made_for;
    if (projection && obl_ellipsoid_equal(ellipsoid, &made_for))
        return projection;
    char a[G_ASCII_DTOSTR_BUF_SIZE], f[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *definition = g_strdup_printf("+proj=tmerc +k=0.9996 +x_0=500000 +a=%s +f=%s",
                                                  g_ascii_dtostr(a, sizeof a, ellipsoid->a),
                                                  g_ascii_dtostr(f, sizeof f, ellipsoid->f));
    proj->proj_destroy(projection);
    made_for = *ellipsoid;
    return projection = create(proj, definition);
}

bool obl_utm_from_geodetic(const OblEllipsoid *ellipsoid, OblGeodetic point, OblUtm *utm,
                           GError **error) {
    if (ellipsoid->body != OBL_BODY_EARTH || ellipsoid->f > 0.01)
        return fail(error, NOT_OFFERED, _("UTM is defined only for ellipsoids of the Earth"));
    if (point.lat > 84 || point.lat < -80)
        return fail(
            error, OUTSIDE,
            _("UTM ends at 84° N and 80° S; nearer the poles, maps use the polar grid UPS"));

    const OblProj *proj = obl_proj(error);
    if (!proj)
        return false;
    int zone = utm_zone(point.lat, point.lon);
    PJ_COORD place = in_radians(point.lat, obl_wrap_longitude(point.lon - (6 * zone - 183)));
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);
    PJ *projection = utm_projection(proj, ellipsoid);
    PJ_XY grid = projection ? proj->proj_trans(projection, PJ_FWD, place).xy : (PJ_XY){NAN, NAN};
    if (!isfinite(grid.x))
        return fail(error, FAILED, _("PROJ cannot project this point"));
    PJ_FACTORS factors = proj->proj_factors(projection, place);
    *utm = (OblUtm){zone,
                    point.lat < 0 ? 'S' : 'N',
                    grid.x,
                    grid.y + (point.lat < 0 ? 1e7 : 0),
                    factors.meridian_convergence * OBL_DEGREES_PER_RADIAN,
                    factors.meridional_scale};
    return true;
}

bool obl_baseline(const OblSolution *solution, OblBaseline *baseline, GError **error) {
    const OblProj *proj = obl_proj(error);
    if (!proj)
        return false;
    OblGeodetic from = solution->origin, to = solution->geodetic;
    *baseline = (OblBaseline){.slope = obl_enu_length(solution->enu),
                              .horizontal = hypot(solution->enu.e, solution->enu.n),
                              .up_less_height_change = solution->enu.u - (to.h - from.h)};
    struct geod_geodesic surface;
    proj->geod_init(&surface, solution->ellipsoid.a, solution->ellipsoid.f);
    proj->geod_inverse(&surface, from.lat, from.lon, to.lat, to.lon, &baseline->geodesic,
                       &baseline->azimuth, NULL);
    baseline->azimuth = baseline->geodesic == 0 ? 0 : obl_wrap_azimuth(baseline->azimuth);
    return true;
}
