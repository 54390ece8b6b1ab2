#include "normals.h"

#include "degrees.h"
#include "radii.h"

#include <math.h>

#define HALVINGS 50

/* A place mirrored into the first quadrant, in units that put the evolute's cusps at 1. */
typedef struct {
    double across, up;
} Reduced;

static Reduced reduce(const OblEllipsoid *ellipsoid, double p, double z) {
    double cusp = ellipsoid->a * ellipsoid->e2;
    return (Reduced){fabs(p) / cusp, fabs(z) * (1 - ellipsoid->f) / cusp};
}

bool obl_inside_evolute(const OblEllipsoid *ellipsoid, double p, double z) {
    if (ellipsoid->e2 <= 0)
        return false;
    Reduced place = reduce(ellipsoid, p, z);
    return cbrt(place.across * place.across) + cbrt(place.up * place.up) < 1;
}

/* The parametric latitude whose normal meets the place, between two that miss on either side. */
static double foot_between(Reduced place, double below, double above) {
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (below + above) / 2;
        OblSinCos angle = obl_sincos(middle);
        if (place.across * angle.sin - place.up * angle.cos < angle.sin * angle.cos)
            below = middle;
        else
            above = middle;
    }
    return (below + above) / 2;
}

bool obl_four_normals(const OblEllipsoid *ellipsoid, double p, double z, double directions[4]) {
    if (!obl_inside_evolute(ellipsoid, p, z))
        return false;
    Reduced place = reduce(ellipsoid, p, z);
    /* Two feet lie across the equator, on either side of this; they merge on the evolute. */
    double divide = -obl_atan2(cbrt(place.up), cbrt(place.across));
    const double brackets[4][2] = {{0, 90}, {-90, divide}, {0, divide}, {-90, -180}};
    for (int i = 0; i < 4; i++) {
        OblSinCos foot = obl_sincos(foot_between(place, brackets[i][0], brackets[i][1]));
        directions[i] = obl_atan2(z < 0 ? -foot.sin : foot.sin,
                                  (p < 0 ? -foot.cos : foot.cos) * (1 - ellipsoid->f));
    }
    return true;
}

double obl_evolute_entry(const OblEllipsoid *ellipsoid, double lat) {
    OblSinCos up = obl_sincos(lat);
    double crossing = ellipsoid->e2 * obl_prime_vertical_radius(ellipsoid, lat) * up.cos;
    double inside = 0, outside = ellipsoid->a * ellipsoid->e2 / (1 - ellipsoid->f);
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (inside + outside) / 2;
        if (obl_inside_evolute(ellipsoid, crossing + middle * up.cos, middle * up.sin))
            inside = middle;
        else
            outside = middle;
    }
    return inside;
}
