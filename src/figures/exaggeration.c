#include "exaggeration.h"

#include "display-numbers.h"
#include "normals.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

/* The most that stretching adds, in units of a. 100 m on the Earth gets 44% of it. */
#define STRETCH 0.3
/* Shares of the way from the surface to the equatorial plane: where depths begin to make for the
 * evolute, and the earliest at which they meet it. */
#define SHALLOW 0.1
#define EARLIEST_EVOLUTE 0.4

OblExaggeration obl_exaggerate(const OblEllipsoid *ellipsoid, double flattening) {
    OblExaggeration exaggeration = {.real = *ellipsoid};
    double f = fmax(fmin(flattening, OBL_MAX_DRAWN_FLATTENING), ellipsoid->f);
    obl_ellipsoid_custom(1, ellipsoid->f == 0 ? 0 : 1 / f, &exaggeration.drawn);
    return exaggeration;
}

/* From 0 towards STRETCH, by the logarithm of the distance from the surface. */
static double stretch(const OblExaggeration *exaggeration, double metres) {
    double decades = log1p(metres / exaggeration->real.a / (exaggeration->gentle ? 8e-6 : 1.6e-6));
    return STRETCH * decades / (decades + 3);
}

static double evolute_share(const OblEllipsoid *ellipsoid, double lat) {
    return fmax(1 - obl_evolute_entry(ellipsoid, lat) / obl_geodetic_distance(ellipsoid, lat),
                EARLIEST_EVOLUTE);
}

/* From the true share of the way to the equatorial plane, to the drawn one. */
static double drawn_share(const OblExaggeration *exaggeration, double lat, double share) {
    double top = fmin(share, SHALLOW), to_plane = obl_geodetic_distance(&exaggeration->real, lat);
    double shallow = top + stretch(exaggeration, top * to_plane) * (1 - top);
    if (share <= SHALLOW)
        return shallow;
    double real = evolute_share(&exaggeration->real, lat),
           drawn = evolute_share(&exaggeration->drawn, lat);
    return share <= real ? shallow + (drawn - shallow) * (share - SHALLOW) / (real - SHALLOW)
                         : drawn + (1 - drawn) * (share - real) / (1 - real);
}

double obl_drawn_height(const OblExaggeration *exaggeration, double lat, double h) {
    const OblEllipsoid *real = &exaggeration->real, *drawn = &exaggeration->drawn;
    if (h >= 0)
        return hypot(h / real->a, stretch(exaggeration, h));

    double depth = -h;
    double to_plane = obl_geodetic_distance(real, lat),
           to_axis = obl_prime_vertical_radius(real, lat);
    double drawn_to_plane = obl_geodetic_distance(drawn, lat),
           drawn_to_axis = obl_prime_vertical_radius(drawn, lat);
    if (depth <= to_plane)
        return -drawn_to_plane * drawn_share(exaggeration, lat, depth / to_plane);
    if (depth <= to_axis)
        return -drawn_to_plane -
               (drawn_to_axis - drawn_to_plane) * (depth - to_plane) / (to_axis - to_plane);
    return -drawn_to_axis - (depth - to_axis) / real->a;
}

double obl_true_height(const OblExaggeration *exaggeration, double lat, double drawn_height) {
    double low = -obl_geodetic_distance(&exaggeration->real, lat), high = OBL_MAX_LENGTH;
    for (int step = 0; step < 100; step++) {
        double middle = (low + high) / 2;
        if (obl_drawn_height(exaggeration, lat, middle) < drawn_height)
            low = middle;
        else
            high = middle;
    }
    return low;
}

OblEcef obl_drawn_point(const OblExaggeration *exaggeration, OblGeodetic point) {
    point.h = obl_drawn_height(exaggeration, point.lat, point.h);
    return obl_ecef_from_geodetic(&exaggeration->drawn, point);
}

char *obl_exaggeration_caption(const OblExaggeration *exaggeration) {
    double factor = exaggeration->real.f > 0 ? exaggeration->drawn.f / exaggeration->real.f : 1;
    if (factor < 1.005)
        return g_strdup(_("True shape; small heights are stretched. All numbers are true."));
    return g_strdup_printf(
        _("Flattening drawn ×%s; small heights are stretched. All numbers are true."),
        obl_prose_trimmed(fmin(factor, 1e15), factor < 10 ? 2 : 0).text);
}
