#include "section-geometry.h"

#include "degrees.h"
#include "radii.h"

#include <math.h>

/* In units of a: room for heights on the ground, so that the picture holds still as they change. */
#define HEADROOM 0.22

OblViewport obl_section_fit(const OblExaggeration *exaggeration, OblGeodetic point, OblRect area,
                            double left_overhang, bool whole_circle) {
    const OblEllipsoid *drawn = &exaggeration->drawn;
    OblEcef place = obl_drawn_point(exaggeration, (OblGeodetic){point.lat, 0, point.h});
    double half_height = fmax(drawn->b + HEADROOM, fmax(drawn->e2 / drawn->b, whole_circle));
    double left = fmin(-1.04, place.x), right = fmax(1 + HEADROOM, place.x);
    double top = fmax(half_height, place.z), bottom = fmin(-half_height, place.z);

    double width = fmax(area.width, 1), height = fmax(area.height, 1);
    double scale = fmin(height / (top - bottom), (width + left_overhang) / (right - left));
    /* Under the cards may lie only the ellipse's far side, where nothing is constructed. */
    double hidden = place.x < 0 ? 0 : 0.45;
    scale = fmin(scale, width / (right - left - hidden));
    double overhang = fmin(left_overhang, hidden * scale);
    double slack = width + overhang - (right - left) * scale;
    double start = area.x - overhang + fmin(slack, slack / 2 + overhang / 2);
    return (OblViewport){scale,
                         {round(start - left * scale) + 0.5,
                          round(area.y + height / 2 + (top + bottom) / 2 * scale) + 0.5}};
}

OblXY obl_viewport_pixel(const OblViewport *viewport, double p, double z) {
    return (OblXY){viewport->centre.x + p * viewport->scale,
                   viewport->centre.y - z * viewport->scale};
}

OblSectionGeometry obl_section_geometry(const OblExaggeration *exaggeration, OblViewport viewport,
                                        OblGeodetic point) {
    const OblEllipsoid *drawn = &exaggeration->drawn;
    OblEcef foot = obl_ecef_from_geodetic(drawn, (OblGeodetic){point.lat, 0, 0});
    OblEcef place = obl_drawn_point(exaggeration, (OblGeodetic){point.lat, 0, point.h});
    OblSectionGeometry geometry = {
        .exaggeration = *exaggeration,
        .viewport = viewport,
        .point = obl_viewport_pixel(&viewport, place.x, place.z),
        .foot = obl_viewport_pixel(&viewport, foot.x, foot.z),
        .up = obl_xy_at_angle(point.lat),
        .north = obl_xy_at_angle(point.lat + 90),
        .drawn_geocentric = hypot(place.x, place.z) < 1e-12 ? 0 : obl_atan2(place.z, place.x),
    };
    geometry.on_equator = obl_xy_along(geometry.foot, geometry.up,
                                       -viewport.scale * obl_geodetic_distance(drawn, point.lat));
    geometry.on_axis = obl_xy_along(geometry.foot, geometry.up,
                                    -viewport.scale * obl_prime_vertical_radius(drawn, point.lat));
    return geometry;
}

double obl_section_latitude_at(const OblSectionGeometry *geometry, double h, OblXY pixel) {
    OblXY centre = geometry->viewport.centre;
    double wanted = obl_atan2(centre.y - pixel.y, fmax(pixel.x - centre.x, 0));
    double low = -90, high = 90;
    for (int step = 0; step < 50; step++) {
        double middle = (low + high) / 2;
        /* Past the equatorial plane the direction no longer rises with latitude. */
        double shallow =
            fmax(h, -0.9 * obl_geodetic_distance(&geometry->exaggeration.real, middle));
        OblEcef place = obl_drawn_point(&geometry->exaggeration, (OblGeodetic){middle, 0, shallow});
        if (obl_atan2(place.z, place.x) < wanted)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}

double obl_section_height_at(const OblSectionGeometry *geometry, double lat, OblXY pixel) {
    OblSectionGeometry surface =
        obl_section_geometry(&geometry->exaggeration, geometry->viewport, (OblGeodetic){lat, 0, 0});
    double along =
        (pixel.x - surface.foot.x) * surface.up.x + (pixel.y - surface.foot.y) * surface.up.y;
    return obl_true_height(&geometry->exaggeration, lat, along / geometry->viewport.scale);
}
