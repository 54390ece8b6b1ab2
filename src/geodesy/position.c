#include "position.h"

#include "degrees.h"

#include <math.h>

double obl_kind_limit(OblKind kind) {
    if (!obl_kind_is_angle(kind))
        return OBL_MAX_LENGTH;
    return kind == OBL_KIND_LATITUDE || kind == OBL_KIND_ELEVATION ? 90 : 360;
}

OblValueFault obl_value_check(OblKind kind, double value) {
    if (isnan(value))
        return OBL_VALUE_NOT_FINITE;
    if (fabs(value) > obl_kind_limit(kind))
        return OBL_VALUE_TOO_LARGE;
    return kind == OBL_KIND_RANGE && value < 0 ? OBL_VALUE_NEGATIVE : OBL_VALUE_OK;
}

bool obl_position_is_valid(const OblPosition *position) {
    for (int axis = 0; axis < 3; axis++)
        if (obl_value_check(obl_frame_kind(position->frame, axis), position->value[axis]))
            return false;
    return true;
}

bool obl_position_equal(const OblPosition *first, const OblPosition *second) {
    return first->frame == second->frame && first->grid == second->grid &&
           first->value[0] == second->value[0] && first->value[1] == second->value[1] &&
           first->value[2] == second->value[2];
}

OblPosition obl_position_from_ecef(OblEcef point) {
    return (OblPosition){OBL_FRAME_ECEF, {point.x, point.y, point.z}};
}

OblPosition obl_position_from_geodetic(OblGeodetic point) {
    return (OblPosition){OBL_FRAME_LLA, {point.lat, point.lon, point.h}};
}

static OblEnu enu_from_local(OblPosition position) {
    const double *value = position.value;
    if (position.frame == OBL_FRAME_NED)
        return (OblEnu){value[1], value[0], 0.0 - value[2]};
    if (position.frame == OBL_FRAME_AER)
        return obl_enu_from_aer((OblAer){value[0], value[1], value[2]});
    return (OblEnu){value[0], value[1], value[2]};
}

static void solve_from_local(OblSolution *solution) {
    const OblEllipsoid *ellipsoid = &solution->ellipsoid;
    OblGeodetic origin = solution->origin;
    OblLocalFrame frame = obl_local_frame(ellipsoid, origin);
    OblEnu enu = solution->enu = enu_from_local(solution->source);
    solution->ecef = obl_ecef_from_enu(&frame, enu);
    /* On the origin's own normal, its latitude and longitude hold exactly: down to the depth of
     * the equatorial plane, which is at least a(1 - e²). */
    if (enu.e == 0 && enu.n == 0 && origin.h + enu.u > -ellipsoid->a * (1 - ellipsoid->e2))
        solution->geodetic = (OblGeodetic){origin.lat, origin.lon, origin.h + enu.u};
    else
        solution->geodetic = obl_geodetic_from_ecef(ellipsoid, solution->ecef);
}

static OblEnu offset_from_origin(const OblSolution *solution) {
    OblGeodetic point = solution->geodetic, origin = solution->origin;
    /* Rounding noise on the origin's own normal would show as an arbitrary azimuth. */
    if (point.lat == origin.lat && point.lon == origin.lon)
        return (OblEnu){0, 0, point.h - origin.h};
    OblLocalFrame frame = obl_local_frame(&solution->ellipsoid, origin);
    return obl_enu_from_ecef(&frame, solution->ecef);
}

OblSolution obl_solve(const OblEllipsoid *ellipsoid, const OblGeodetic *origin,
                      OblPosition source) {
    OblSolution solution; /* member by member: clearing all of it first takes longer */
    const double *value = source.value;
    solution.ellipsoid = *ellipsoid;
    solution.source = source;
    solution.origin = origin
                          ? (OblGeodetic){origin->lat, obl_wrap_longitude(origin->lon), origin->h}
                          : (OblGeodetic){0};
    solution.enu = (OblEnu){0};

    if (obl_frame_is_local(source.frame)) {
        solve_from_local(&solution);
        return solution;
    }
    if (source.frame == OBL_FRAME_ECEF) {
        solution.ecef = (OblEcef){value[0], value[1], value[2]};
        solution.geodetic = obl_geodetic_from_ecef(ellipsoid, solution.ecef);
    } else {
        solution.geodetic = (OblGeodetic){value[0], obl_wrap_longitude(value[1]), value[2]};
        solution.ecef = obl_ecef_from_geodetic(ellipsoid, solution.geodetic);
    }
    if (origin)
        solution.enu = offset_from_origin(&solution);
    return solution;
}

OblSolution obl_solve_geodetic_only(const OblEllipsoid *ellipsoid, const OblPosition *geodetic) {
    const double *value = geodetic->value;
    return (OblSolution){*ellipsoid,
                         {0, 0, 0},
                         *geodetic,
                         {NAN, NAN, NAN},
                         {value[0], obl_wrap_longitude(value[1]), value[2]},
                         {0, 0, 0}};
}

OblPosition obl_solution_in(const OblSolution *solution, OblFrame frame) {
    OblEnu enu = solution->enu;
    switch (frame) {
    case OBL_FRAME_ECEF:
        return obl_position_from_ecef(solution->ecef);
    case OBL_FRAME_LLA:
        return obl_position_from_geodetic(solution->geodetic);
    case OBL_FRAME_NED:
        return (OblPosition){frame, {enu.n, enu.e, 0.0 - enu.u}};
    case OBL_FRAME_AER: {
        const double *given = solution->source.value;
        OblAer aer = solution->source.frame == frame
                         ? (OblAer){obl_wrap_azimuth(given[0]), given[1], given[2]}
                         : obl_aer_from_enu(enu);
        return (OblPosition){frame, {aer.azimuth, aer.elevation, aer.range}};
    }
    default:
        return (OblPosition){OBL_FRAME_ENU, {enu.e, enu.n, enu.u}};
    }
}
