#include "geoid.h"

#include "degrees.h"
#include "proj-library.h"

#include <glib/gi18n.h>
#include <math.h>

/* Naming the grid outright makes its absence an error. Between two reference systems, PROJ would
 * quietly leave heights as they are; the probe guards against anything of that kind. */
static PJ *open_geoid(void) {
    static const char *const NAMES[] = {"egm96_15.gtx", "us_nga_egm96_15.tif"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autofree char *definition =
            g_strdup_printf("+proj=vgridshift +grids=%s +multiplier=1", NAMES[i]);
        PJ *grid = PROJ(proj_create)(obl_proj_context(), definition);
        double lowest =
            grid ? PROJ(proj_trans)(grid, PJ_FWD, obl_proj_radians(4.7, 78.8)).lpz.z : 0;
        if (lowest < -100 && lowest > -110)
            return grid;
        PROJ(proj_destroy)(grid);
    }
    return NULL;
}

bool obl_geoid_undulation(const OblEllipsoid *ellipsoid, double lat, double lon, double *undulation,
                          GError **error) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    if (fabs(ellipsoid->a - wgs84.a) > 0.01 || fabs(ellipsoid->b - wgs84.b) > 0.01)
        return obl_system_fail(error, NOT_OFFERED,
                               _("The EGM96 geoid fits only WGS 84, GRS 80 and CGCS2000"));

    if (!obl_proj_load(error))
        return false;
    static PJ *grid;
    static bool tried;
    OBL_PROJ_LOCKED;
    if (!tried)
        grid = open_geoid();
    tried = true;
    if (!grid)
        return obl_system_fail(
            error, FAILED,
            _("The EGM96 grid egm96_15.gtx is missing; install the package proj-data"));
    *undulation =
        PROJ(proj_trans)(grid, PJ_FWD, obl_proj_radians(lat, obl_wrap_longitude(lon))).lpz.z;
    return isfinite(*undulation) ||
           obl_system_fail(error, FAILED, _("The EGM96 grid has no value here"));
}
