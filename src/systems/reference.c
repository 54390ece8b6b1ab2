#include "reference.h"

#include <glib/gi18n.h>
#include <math.h>

OblReference obl_reference_default(void) {
    return (OblReference){.ellipsoid = obl_ellipsoid_wgs84()};
}

const OblReference *obl_reference_or_default(const OblReference *reference) {
    static OblReference fallback;
    static gsize filled;
    if (!reference && g_once_init_enter(&filled)) {
        fallback = obl_reference_default();
        g_once_init_leave(&filled, 1);
    }
    return reference ? reference : &fallback;
}

OblReference obl_reference_about(OblReference reference, OblGeodetic origin) {
    reference.has_origin = true;
    reference.origin = origin;
    return reference;
}

OblReference obl_reference_on(OblReference reference, const OblDatum *datum) {
    reference.grid_operation = datum == reference.datum ? reference.grid_operation : NULL;
    reference.datum = datum;
    reference.ellipsoid = datum ? datum->ellipsoid : reference.ellipsoid;
    return reference;
}

bool obl_reference_same_for(const OblReference *first, const OblReference *second, OblFrame frame) {
    bool same_origin = first->origin.lat == second->origin.lat &&
                       first->origin.lon == second->origin.lon &&
                       first->origin.h == second->origin.h;
    bool same_datum = first->datum == second->datum && first->epoch == second->epoch &&
                      obl_ellipsoid_equal(&first->ellipsoid, &second->ellipsoid);
    bool same_grid = first->grid == second->grid && first->grid_operation == second->grid_operation;
    return same_datum && (same_origin || !obl_frame_is_local(frame)) &&
           (same_grid || frame != OBL_FRAME_GRID);
}

static bool is_like_wgs84(const OblEllipsoid *ellipsoid) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    return fabs(ellipsoid->a - wgs84.a) < 0.01 && fabs(ellipsoid->b - wgs84.b) < 0.01;
}

bool obl_reference_change_to_grid(const OblReference *reference, const OblGrid *grid,
                                  OblChange *change) {
    const OblOperation *chosen = reference->grid_operation;
    if (!reference->datum || grid->kind != OBL_GRID_DEFINED || grid->datum == reference->datum)
        return false;
    *change = (OblChange){reference->datum, grid->datum, .to_ellipsoid = &grid->ellipsoid,
                          .epoch = reference->epoch};
    if (chosen && chosen->to == grid->datum)
        change->operation = chosen;
    else if (grid->to_wgs84 && is_like_wgs84(&reference->ellipsoid))
        change->operation = obl_operation_reversed(grid->to_wgs84);
    return change->operation || grid->datum;
}

bool obl_reference_grid_shift(const OblReference *reference, const OblGrid *grid, OblGeodetic point,
                              OblShift *shift, GError **error) {
    OblChange change;
    if (!obl_reference_change_to_grid(reference, grid, &change))
        change = obl_reference_change(reference, reference);
    return obl_shift_point(&change, obl_ecef_from_geodetic(&reference->ellipsoid, point), shift,
                           error);
}

bool obl_reference_on_grid_datum(const OblReference *reference, const OblGrid *grid,
                                 OblGeodetic point, OblGeodetic *place, GError **error) {
    OblChange change;
    OblShift shift;
    *place = point;
    if (!obl_reference_change_to_grid(reference, grid, &change))
        return true;
    if (!obl_shift_point(&change, obl_ecef_from_geodetic(&reference->ellipsoid, point), &shift,
                         error))
        return false;
    *place = obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after);
    return true;
}

bool obl_reference_change_from_grid(const OblReference *reference, const OblGrid *grid,
                                    OblChange *change) {
    OblChange there;
    if (!obl_reference_change_to_grid(reference, grid, &there))
        return false;
    *change =
        (OblChange){there.to, there.from, grid->ellipsoid, .epoch = there.epoch,
                    .operation = there.operation ? obl_operation_reversed(there.operation) : NULL};
    return true;
}

bool obl_reference_shift_from_grid(const OblReference *reference, const OblPosition *position,
                                   OblShift *shift) {
    OblChange change;
    OblGeodetic place;
    return position->grid && obl_reference_change_from_grid(reference, position->grid, &change) &&
           obl_grid_unproject(position, &reference->ellipsoid, &place, NULL) &&
           obl_shift_point(&change, obl_ecef_from_geodetic(&position->grid->ellipsoid, place),
                           shift, NULL);
}

static bool leave_grid_datum(const OblReference *reference, const OblGrid *grid, OblGeodetic *place,
                             GError **error) {
    OblChange back;
    OblShift shift;
    if (!obl_reference_change_from_grid(reference, grid, &back))
        return true;
    if (!obl_shift_point(&back, obl_ecef_from_geodetic(&grid->ellipsoid, *place), &shift, error))
        return false;
    *place = obl_geodetic_from_ecef(&reference->ellipsoid, shift.after);
    return true;
}

bool obl_reference_locate(const OblReference *reference, OblPosition position,
                          OblSolution *solution, GError **error) {
    OblGeodetic place;
    bool is_on_grid = position.frame == OBL_FRAME_GRID;
    bool located =
        !is_on_grid || (obl_grid_unproject(&position, &reference->ellipsoid, &place, error) &&
                        leave_grid_datum(reference, position.grid, &place, error));
    if (!located)
        place = (OblGeodetic){NAN, NAN, NAN};
    *solution = obl_solve(&reference->ellipsoid, reference->has_origin ? &reference->origin : NULL,
                          is_on_grid ? obl_position_from_geodetic(place) : position);
    solution->source = position;
    return located;
}

bool obl_reference_express(const OblReference *reference, const OblSolution *solution,
                           OblFrame frame, OblPosition *position, GError **error) {
    const OblGrid *grid = reference->grid, *own = solution->source.grid;
    if (frame != OBL_FRAME_GRID) {
        *position = obl_solution_in(solution, frame);
        return true;
    }
    if (!grid)
        return obl_system_fail(error, FAILED, _("No grid is chosen"));
    if (own && (own == grid || (own->kind == OBL_GRID_ZONE && grid->kind == OBL_GRID_AUTOMATIC))) {
        *position = solution->source;
        return true;
    }
    OblGeodetic place;
    return obl_reference_on_grid_datum(reference, grid, solution->geodetic, &place, error) &&
           obl_grid_project(grid, &reference->ellipsoid, place, position, error);
}

OblChange obl_reference_change(const OblReference *from, const OblReference *to) {
    return (OblChange){from->datum, to->datum, from->ellipsoid,
                       .epoch = from->epoch != 0 ? from->epoch : to->epoch};
}

bool obl_reference_after(const OblReference *reference, const OblShift *shift, OblReference *after,
                         GError **error) {
    OblShift of_origin = {0};
    if (reference->has_origin &&
        !obl_shift_point(&shift->change,
                         obl_ecef_from_geodetic(&shift->change.ellipsoid, reference->origin),
                         &of_origin, error)) {
        g_prefix_error(error, "%s: ", _("Origin"));
        return false;
    }
    *after = obl_reference_on(*reference, shift->change.to);
    after->ellipsoid = shift->to_ellipsoid;
    after->epoch = shift->change.to_epoch;
    if (after->has_origin)
        after->origin = obl_geodetic_from_ecef(&after->ellipsoid, of_origin.after);
    return true;
}

void obl_reference_reach_geoid_by(OblReference *reference, const OblDatum *other,
                                  const OblOperation *operation) {
    bool fits = other && is_like_wgs84(&other->ellipsoid);
    reference->geoid_datum = fits ? other : NULL;
    reference->geoid_operation = fits ? operation : NULL;
}

void obl_reference_reach_geoid_back(OblReference *after, const OblShift *shift) {
    const OblChange *change = &shift->change;
    if (!change->operation)
        return;
    bool is_bare_wgs84 = !change->from && is_like_wgs84(&change->ellipsoid);
    obl_reference_reach_geoid_by(after,
                                 is_bare_wgs84 ? obl_datum_find("EPSG:4326", NULL) : change->from,
                                 obl_operation_reversed(change->operation));
}

static const OblOperation *way_to_geoid(const OblReference *reference) {
    const OblOperation *chosen = reference->geoid_operation;
    return chosen && chosen->from == reference->datum ? chosen : NULL;
}

const OblReference *obl_reference_for_sea_level(const OblReference *reference) {
    bool has_geoid = reference && (reference->geoid || reference->datum || way_to_geoid(reference));
    return obl_reference_or_default(has_geoid ? reference : NULL);
}

void obl_reference_search_ahead(const OblReference *reference, OblGeodetic place) {
    OblShift unused;
    if (reference->grid)
        obl_reference_grid_shift(reference, reference->grid, place, &unused, NULL);
    obl_reference_geoid_shift(reference, place.lat, place.lon, &unused, NULL);
}

bool obl_reference_geoid_shift(const OblReference *reference, double lat, double lon,
                               OblShift *shift, GError **error) {
    if (reference->geoid || is_like_wgs84(&reference->ellipsoid)) {
        *shift = (OblShift){0};
        return true;
    }
    if (!reference->datum && !way_to_geoid(reference))
        return obl_system_fail(error, NOT_OFFERED,
                               _("The EGM96 geoid fits only WGS 84, GRS 80 and CGCS2000"));
    OblChange change = {
        reference->datum,
        reference->geoid_datum ? reference->geoid_datum : obl_datum_find("EPSG:4326", error),
        reference->ellipsoid, .epoch = reference->epoch, .operation = way_to_geoid(reference)};
    return change.to &&
           obl_shift_point(
               &change, obl_ecef_from_geodetic(&reference->ellipsoid, (OblGeodetic){lat, lon, 0}),
               shift, error);
}

bool obl_reference_undulation(const OblReference *reference, double lat, double lon,
                              double *undulation, GError **error) {
    OblShift shift;
    if (!obl_reference_geoid_shift(reference, lat, lon, &shift, error))
        return false;
    if (!shift.change.operation)
        return obl_geoid_at(reference->geoid, lat, lon, undulation, error);
    OblGeodetic there = obl_geodetic_from_ecef(&shift.to_ellipsoid, shift.after);
    if (!obl_geoid_at(NULL, there.lat, there.lon, undulation, error))
        return false;
    *undulation -= there.h;
    return true;
}
