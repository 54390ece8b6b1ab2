#include "projection.h"

#include <math.h>

OblProjection obl_projection(const OblEllipsoid *shape, OblCamera camera, OblXY centre,
                             double scale) {
    return (OblProjection){*shape, obl_local_frame(shape, (OblGeodetic){camera.lat, camera.lon, 0}),
                           scale, centre};
}

OblXY obl_project(const OblProjection *projection, OblEcef place) {
    return (OblXY){
        projection->centre.x + projection->scale * obl_ecef_dot(place, projection->view.east),
        projection->centre.y - projection->scale * obl_ecef_dot(place, projection->view.north)};
}

/* In the plane through the centre that faces the viewer. The view may be turned any way, which
 * obl_ecef_offset_from_enu() does not allow for. */
static OblEcef place_of(const OblProjection *projection, OblXY pixel) {
    double unit = 1 / projection->scale;
    return obl_ecef_along(obl_ecef_along((OblEcef){0}, projection->view.east,
                                         (pixel.x - projection->centre.x) * unit),
                          projection->view.north, (projection->centre.y - pixel.y) * unit);
}

/* Along the line of sight through `place`: where it comes nearest to the ellipsoid with the given
 * axes, and the square of half the chord, which is negative if it passes by. */
static void sight_line(const OblProjection *projection, OblEcef place, double a, double b,
                       double *middle, double *half_squared) {
    OblEcef toward = projection->view.up;
    OblEcef from = {place.x / a, place.y / a, place.z / b},
            along = {toward.x / a, toward.y / a, toward.z / b};
    double norm = obl_ecef_dot(along, along);
    *middle = -obl_ecef_dot(from, along) / norm;
    *half_squared = *middle * *middle - (obl_ecef_dot(from, from) - 1) / norm;
}

bool obl_projection_hides(const OblProjection *projection, OblEcef place) {
    double middle, half_squared;
    sight_line(projection, place, 1, projection->shape.b, &middle, &half_squared);
    return half_squared > 0 && middle + sqrt(half_squared) > 1e-6;
}

OblGeodetic obl_unproject(const OblProjection *projection, OblXY pixel, double height,
                          bool far_side) {
    const OblEllipsoid *shape = &projection->shape;
    /* Deeper down, a surface of constant height has creases. */
    height = fmax(height, -0.8 * shape->b * shape->b);
    OblXY aim = pixel;
    OblGeodetic found = {0};
    /* That surface is nearly an ellipsoid: hit the ellipsoid, and aim off by what is left. */
    for (int round = 0; round < 8; round++) {
        OblEcef place = place_of(projection, aim);
        double middle, half_squared;
        sight_line(projection, place, 1 + height, shape->b + height, &middle, &half_squared);
        double ahead = middle + (far_side ? -1 : 1) * sqrt(fmax(half_squared, 0));
        found = obl_geodetic_from_ecef(shape, obl_ecef_along(place, projection->view.up, ahead));
        found.h = height;
        if (half_squared <= 0)
            break;
        OblXY landed = obl_project(projection, obl_ecef_from_geodetic(shape, found));
        if (obl_xy_distance(landed, pixel) < 1e-5)
            break;
        aim = (OblXY){aim.x + pixel.x - landed.x, aim.y + pixel.y - landed.y};
    }
    return found;
}

bool obl_normal_at(const OblProjection *projection, OblXY pixel, double slack, OblEcef *normal) {
    double b = projection->shape.b, middle, half_squared;
    OblEcef place = place_of(projection, pixel);
    sight_line(projection, place, 1, b, &middle, &half_squared);
    *normal = obl_ecef_along(place, projection->view.up,
                             middle + (half_squared > 0 ? sqrt(half_squared) : 0));
    normal->z /= b * b;
    return half_squared * projection->scale * b > -2 * slack;
}
