#include "section-geometry.h"

#include "degrees.h"
#include "radii.h"

#include <math.h>

/* In units of a: room for heights on the ground, so that the picture holds still as they change. */
#define HEADROOM 0.2
#define CARD_GAP 8.0 /* pixels */

/* What must be seen, in units of a with y upwards. */
typedef struct {
    OblXY body; /* the semi-axes of an ellipse */
    OblXY point;
    double left, right, bottom, top;
} Extent;

static void include(Extent *extent, double p, double z) {
    extent->left = fmin(extent->left, p);
    extent->right = fmax(extent->right, p);
    extent->bottom = fmin(extent->bottom, z);
    extent->top = fmax(extent->top, z);
}

static Extent measure(const OblExaggeration *exaggeration, OblGeodetic point,
                      const OblSectionRoom *room) {
    const OblEllipsoid *drawn = &exaggeration->drawn;
    OblEcef place = obl_drawn_point(exaggeration, (OblGeodetic){point.lat, 0, point.h}),
            high = obl_ecef_from_geodetic(drawn, (OblGeodetic){point.lat, 0, HEADROOM});
    Extent extent = {{1 + room->rim, fmax(drawn->b + room->rim, room->has_circle)},
                     {place.x, place.z}};
    /* The axes run on a little, the most where they are named. */
    include(&extent, fmax(extent.body.x, 1.1), fmax(extent.body.y, drawn->b + 0.1));
    include(&extent, -extent.body.x, -extent.body.y);
    include(&extent, place.x, place.z);
    include(&extent, high.x, high.z);
    if (room->has_crossing)
        include(&extent, 0,
                -drawn->e2 * obl_prime_vertical_radius(drawn, point.lat) *
                    obl_sincos(point.lat).sin);
    for (int side = -1; room->has_evolute && side <= 1; side += 2)
        include(&extent, 0, side * drawn->e2 / drawn->b);
    return extent;
}

/* Whether the card keeps off an ellipse with those semi-axes, in pixels. */
static bool keeps_off(OblRect card, OblXY centre, double across, double up) {
    return hypot((CLAMP(centre.x, card.x, card.x + card.width) - centre.x) / (across + CARD_GAP),
                 (CLAMP(centre.y, card.y, card.y + card.height) - centre.y) / (up + CARD_GAP)) > 1;
}

static bool is_clear(const OblViewport *viewport, const Extent *extent,
                     const OblSectionRoom *room) {
    OblXY point = obl_viewport_pixel(viewport, extent->point.x, extent->point.y),
          centre = viewport->centre;
    if (room->over_point > 0 && point.y - room->over_point < room->area.y)
        return false;
    for (int i = 0; i < room->n_cards; i++)
        if (!keeps_off(room->cards[i], centre, extent->body.x * viewport->scale,
                       extent->body.y * viewport->scale) ||
            !keeps_off(room->cards[i], point, 30, 30) ||
            !keeps_off(room->cards[i], obl_viewport_pixel(viewport, 0, extent->bottom), 0, 0))
            return false;
    return true;
}

OblViewport obl_section_fit(const OblExaggeration *exaggeration, OblGeodetic point,
                            const OblSectionRoom *room) {
    /* The shares of the spare room that lie to the left and above, from the middle outwards. */
    static const OblXY PLACES[] = {{0.5, 0.5}, {0.5, 0.25}, {0.65, 0.5}, {0.8, 0.5}, {0.5, 0},
                                   {0.75, 0},  {1, 0.5},    {1, 0},      {1, 1}};
    Extent extent = measure(exaggeration, point, room);
    OblRect area = room->area;
    double width = extent.right - extent.left, height = extent.top - extent.bottom;
    OblViewport viewport = {fmin(fmax(area.width, 1) / width, fmax(area.height, 1) / height)};
    for (int attempt = 0; attempt < 80; attempt++) {
        viewport.scale *= attempt > 0 ? 0.99 : 1;
        for (size_t i = 0; i < G_N_ELEMENTS(PLACES); i++) {
            double left = area.x + PLACES[i].x * (area.width - width * viewport.scale),
                   top = area.y + PLACES[i].y * (area.height - height * viewport.scale);
            viewport.centre = (OblXY){round(left - extent.left * viewport.scale) + 0.5,
                                      round(top + extent.top * viewport.scale) + 0.5};
            if (is_clear(&viewport, &extent, room))
                return viewport;
        }
    }
    return viewport;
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

OblXY obl_section_above(const OblSectionGeometry *geometry, double direction, double height) {
    OblSinCos up = obl_sincos(direction);
    double b = geometry->exaggeration.drawn.b, radius = 1 / hypot(up.cos, b * up.sin);
    return obl_viewport_pixel(&geometry->viewport, (radius + height) * up.cos,
                              (radius * b * b + height) * up.sin);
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
