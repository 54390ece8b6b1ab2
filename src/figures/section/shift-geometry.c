#include "shift-geometry.h"

#include "degrees.h"
#include "exaggeration.h"

#include <math.h>

/* In units of a. */
#define LARGEST_DIFFERENCE 0.2
#define HIGHEST_POINT 0.25

#define NO_DIFFERENCE 5e-5 /* metres */

static bool is_similarity(const OblOperation *operation) {
    for (int i = 0; operation && i < operation->n_legs; i++)
        if (operation->legs[i].leg->kind == OBL_LEG_BY_PROJ)
            return false;
    return true;
}

/* Where a place of the second frame lies in the first. */
static OblEcef in_first_frame(const OblShift *shift, OblEcef place) {
    const OblOperation *operation = shift->change.operation;
    if (!is_similarity(operation))
        return obl_ecef_along(place, obl_ecef_difference(shift->moved, shift->after), 1);
    for (int i = operation ? operation->n_legs - 1 : -1; i >= 0; i--)
        if (operation->legs[i].leg->kind == OBL_LEG_HELMERT)
            place = obl_helmert_work(&operation->legs[i].leg->helmert,
                                     !operation->legs[i].backwards, shift->change.to_epoch, place)
                        .result;
    return place;
}

OblXY obl_drawn_datum_place(const OblDrawnDatum *datum, double along, double across) {
    OblSinCos tilt = obl_sincos(datum->tilt);
    return (OblXY){datum->centre.x + along * tilt.cos - across * tilt.sin,
                   datum->centre.y + along * tilt.sin + across * tilt.cos};
}

static void drop_normal(OblDrawnDatum *datum) {
    OblSinCos tilt = obl_sincos(datum->tilt);
    double x = datum->point.x - datum->centre.x, y = datum->point.y - datum->centre.y,
           f = 1 - datum->b / datum->a;
    OblEllipsoid outline;
    obl_ellipsoid_custom(1, f > 1e-9 ? fmax(1 / f, 2) : 0, &outline);
    OblGeodetic place =
        obl_geodetic_from_ecef(&outline, (OblEcef){(x * tilt.cos + y * tilt.sin) / datum->a, 0,
                                                   (y * tilt.cos - x * tilt.sin) / datum->a});
    OblEcef foot = obl_ecef_from_geodetic(&outline, (OblGeodetic){place.lat, place.lon, 0});
    datum->angle = place.lon == 0 ? place.lat : copysign(180, place.lat) - place.lat;
    datum->foot = obl_drawn_datum_place(datum, datum->a * foot.x, datum->a * foot.z);
    datum->crossing = obl_drawn_datum_place(datum, datum->a * foot.x * outline.e2, 0);
}

/* What differs, in metres at the surface. */
typedef struct {
    OblEcef centre, move, pole; /* the last from the second centre */
    double size, flattening, side_turn, top_turn;
} Differences;

static Differences differences_of(const OblShift *shift, OblEcef outwards) {
    const OblEllipsoid *first = &shift->change.ellipsoid, *second = &shift->to_ellipsoid;
    OblEcef centre = in_first_frame(shift, (OblEcef){0}),
            pole = obl_ecef_difference(in_first_frame(shift, (OblEcef){0, 0, second->a}), centre),
            x_axis = obl_ecef_difference(in_first_frame(shift, (OblEcef){second->a, 0, 0}), centre);
    return (Differences){centre,
                         obl_ecef_difference(shift->moved, shift->before),
                         pole,
                         obl_ecef_length(pole) - first->a,
                         (second->f - first->f) * first->a,
                         -obl_ecef_dot(pole, outwards),
                         x_axis.y};
}

/* Two digits, so that the caption states it exactly. */
static double factor_for(const Differences *differences, double a) {
    double largest =
        fmax(fmax(obl_ecef_length(differences->centre), obl_ecef_length(differences->move)),
             fmax(fabs(differences->size) + fabs(differences->flattening),
                  hypot(differences->side_turn, differences->top_turn)));
    if (largest < NO_DIFFERENCE)
        return 1;
    double factor = LARGEST_DIFFERENCE * a / largest, unit = pow(10, floor(log10(factor)) - 1);
    return floor(factor / unit) * unit;
}

OblShiftGeometry obl_shift_geometry(const OblShift *shift, double flattening) {
    const OblEllipsoid *first = &shift->change.ellipsoid;
    OblGeodetic place = obl_geodetic_from_ecef(first, shift->before);
    OblSinCos lon = obl_sincos(place.lon);
    OblEcef outwards = {lon.cos, lon.sin, 0};
    Differences apart = differences_of(shift, outwards);
    OblShiftGeometry at = {factor_for(&apart, first->a), is_similarity(shift->change.operation),
                           apart.centre};

    double k = at.factor / first->a;
    OblEllipsoid drawn = obl_exaggerate(first, flattening).drawn;
    place.h = fmax(fmin(k * place.h, HIGHEST_POINT), -HIGHEST_POINT * drawn.b * drawn.b);
    OblEcef point = obl_ecef_from_geodetic(&drawn, place),
            moved = obl_ecef_along(point, apart.move, k);
    double a = 1 + k * apart.size,
           b = a * (1 - fmax(fmin(drawn.f + k * apart.flattening, OBL_MAX_DRAWN_FLATTENING), 0));
    at.side[0] = (OblDrawnDatum){{0, 0}, 1, drawn.b, 0, {obl_ecef_dot(point, outwards), point.z}};
    at.side[1] = (OblDrawnDatum){{k * obl_ecef_dot(apart.centre, outwards), k * apart.centre.z},
                                 a,
                                 b,
                                 k * apart.side_turn * OBL_DEGREES_PER_RADIAN,
                                 {obl_ecef_dot(moved, outwards), moved.z}};
    at.top[0] = (OblDrawnDatum){{0, 0}, 1, 1, 0, {point.x, point.y}};
    /* Longitude is counted about the axis, which leans: take it at the point's level. */
    OblEcef axis = obl_ecef_along(apart.centre, apart.pole, moved.z);
    at.top[1] = (OblDrawnDatum){{k * axis.x, k * axis.y},
                                a,
                                a,
                                k * apart.top_turn * OBL_DEGREES_PER_RADIAN,
                                {moved.x, moved.y}};
    for (int i = 0; i < 2; i++) {
        drop_normal(&at.side[i]);
        drop_normal(&at.top[i]);
    }
    return at;
}
