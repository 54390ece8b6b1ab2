#include "baseline.h"

#include "degrees.h"
#include "proj-library.h"

#include <math.h>

bool obl_baseline(const OblSolution *solution, OblBaseline *baseline, GError **error) {
    if (!obl_proj_load(error))
        return false;
    OblGeodetic from = solution->origin, to = solution->geodetic;
    *baseline = (OblBaseline){.slope = obl_enu_length(solution->enu),
                              .horizontal = hypot(solution->enu.e, solution->enu.n),
                              .up_less_height_change = solution->enu.u - (to.h - from.h)};
    struct geod_geodesic surface;
    PROJ(geod_init)(&surface, solution->ellipsoid.a, solution->ellipsoid.f);
    PROJ(geod_inverse)
    (&surface, from.lat, from.lon, to.lat, to.lon, &baseline->geodesic, &baseline->azimuth, NULL);
    baseline->azimuth = baseline->geodesic == 0 ? 0 : obl_wrap_azimuth(baseline->azimuth);
    return true;
}
