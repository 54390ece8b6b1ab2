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

bool obl_reference_same_for(const OblReference *first, const OblReference *second, OblFrame frame) {
    bool same_origin = first->origin.lat == second->origin.lat &&
                       first->origin.lon == second->origin.lon &&
                       first->origin.h == second->origin.h;
    return obl_ellipsoid_equal(&first->ellipsoid, &second->ellipsoid) &&
           (same_origin || !obl_frame_is_local(frame)) &&
           (first->grid == second->grid || frame != OBL_FRAME_GRID);
}

bool obl_reference_locate(const OblReference *reference, OblPosition position,
                          OblSolution *solution, GError **error) {
    OblGeodetic place;
    bool is_on_grid = position.frame == OBL_FRAME_GRID;
    bool located =
        !is_on_grid || obl_grid_unproject(&position, &reference->ellipsoid, &place, error);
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
    return obl_grid_project(grid, &reference->ellipsoid, solution->geodetic, position, error);
}
