#include "grid-plane.h"

#include "degrees.h"
#include "projector.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

/* Metres. Series such as Cassini's and Laborde's miss by decimetres at their edges. */
#define ROUND_TRIP_SLACK 2.0
/* Degrees of arc. Maps overlap their neighbours by about so much. */
#define AREA_MARGIN 0.3
/* Metres to either side for derivatives: rounding and curvature both stay near 1e-11. */
#define DERIVATIVE_STEP 40.0

static const OblEllipsoid *shape_of(const OblGrid *grid, const OblEllipsoid *ellipsoid) {
    return grid->kind == OBL_GRID_DEFINED ? &grid->ellipsoid : ellipsoid;
}

static bool forward(const OblGrid *grid, const OblEllipsoid *ellipsoid, OblGeodetic place,
                    double plane[2], GError **error) {
    if (grid->kind != OBL_GRID_DEFINED)
        return obl_zone_project(ellipsoid, grid->zone, place.lat, place.lon, plane, error);
    obl_projector_forward(grid->projector, place.lat, place.lon, plane);
    return true;
}

static bool inverse(const OblGrid *grid, const OblEllipsoid *ellipsoid, const double plane[2],
                    OblGeodetic *place, GError **error) {
    if (grid->kind != OBL_GRID_DEFINED)
        return obl_zone_unproject(ellipsoid, grid->zone, plane, &place->lat, &place->lon, error);
    obl_projector_inverse(grid->projector, plane, &place->lat, &place->lon);
    return true;
}

static bool is_well_inside(const OblGrid *grid, OblGeodetic place) {
    return grid->area_name && obl_area_holds(&grid->area, place.lat, place.lon, 0);
}

static bool comes_back(const OblGrid *grid, const OblEllipsoid *ellipsoid, OblGeodetic place,
                       const double plane[2]) {
    OblGeodetic back = {0};
    if (!inverse(grid, ellipsoid, plane, &back, NULL))
        return false;
    double degrees = hypot(back.lat - place.lat,
                           obl_wrap_longitude(back.lon - place.lon) * obl_sincos(place.lat).cos);
    return degrees * OBL_RADIANS_PER_DEGREE * shape_of(grid, ellipsoid)->a <= ROUND_TRIP_SLACK;
}

bool obl_grid_project(const OblGrid *grid, const OblEllipsoid *ellipsoid, OblGeodetic place,
                      OblPosition *position, GError **error) {
    OBL_PROJ_LOCKED;
    grid = obl_grid_at(grid, place);
    *position = (OblPosition){OBL_FRAME_GRID, {0, 0, place.h / grid->unit}, grid};
    if (!forward(grid, ellipsoid, place, position->value, error))
        return false;
    return (obl_position_is_valid(position) &&
            (is_well_inside(grid, place) || comes_back(grid, ellipsoid, place, position->value))) ||
           obl_system_fail(error, OUTSIDE,
                           _("The point is too far from the area of %s to be projected"),
                           grid->name);
}

bool obl_grid_unproject(const OblPosition *position, const OblEllipsoid *ellipsoid,
                        OblGeodetic *place, GError **error) {
    OBL_PROJ_LOCKED;
    const OblGrid *grid = position->grid;
    const double *value = position->value;
    double back[2] = {NAN, NAN};
    place->h = value[2] * grid->unit;
    if (!inverse(grid, ellipsoid, value, place, error))
        return false;
    if (fabs(place->lat) <= 90 && isfinite(place->lon))
        forward(grid, ellipsoid, *place, back, NULL);
    return hypot(back[0] - value[0], back[1] - value[1]) * grid->unit <= ROUND_TRIP_SLACK ||
           obl_system_fail(error, OUTSIDE, _("No place has these coordinates in %s"), grid->name);
}

bool obl_grid_covers(const OblGrid *grid, OblGeodetic place) {
    return obl_area_holds(&grid->area, place.lat, place.lon, AREA_MARGIN) ||
           grid == obl_grid_of_zone(obl_zone_at(place.lat, place.lon));
}

/* Grid metres east and north for a metre on the ellipsoid towards `direction`. PROJ's own factors
 * go wrong with other axes, units or meridians; these come from the projection that gives the
 * position. */
static void derive(const OblGrid *grid, const OblEllipsoid *ellipsoid, const OblLocalFrame *frame,
                   OblEnu direction, double rate[2]) {
    double ends[2][2] = {{NAN, NAN}, {NAN, NAN}};
    for (int side = 0; side < 2; side++) {
        double step = side ? DERIVATIVE_STEP : -DERIVATIVE_STEP;
        OblEcef beside =
            obl_ecef_from_enu(frame, (OblEnu){direction.e * step, direction.n * step, 0});
        forward(grid, ellipsoid, obl_geodetic_from_ecef(shape_of(grid, ellipsoid), beside),
                ends[side], NULL);
    }
    for (int axis = 0; axis < 2; axis++)
        rate[axis] = (ends[1][axis] - ends[0][axis]) * grid->unit /
                     (grid->axes[axis].is_reversed ? -2 : 2) / DERIVATIVE_STEP;
}

bool obl_grid_factors(const OblGrid *grid, const OblEllipsoid *ellipsoid, OblGeodetic place,
                      OblGridFactors *factors, GError **error) {
    OBL_PROJ_LOCKED;
    grid = obl_grid_at(grid, place);
    const OblEllipsoid *shape = shape_of(grid, ellipsoid);
    OblLocalFrame frame = obl_local_frame(shape, (OblGeodetic){place.lat, place.lon, 0});
    double north[2], east[2];
    derive(grid, ellipsoid, &frame, (OblEnu){0, 1, 0}, north);
    derive(grid, ellipsoid, &frame, (OblEnu){1, 0, 0}, east);
    double radius =
        sqrt(obl_meridian_radius(shape, place.lat) * obl_prime_vertical_radius(shape, place.lat));
    double scale = hypot(north[0], north[1]), across = hypot(east[0], east[1]);
    *factors = (OblGridFactors){obl_atan2(-north[0], north[1]) + 0.0, scale,
                                fabs(across / scale - 1) < 1e-8 ? scale : across,
                                scale * radius / (radius + place.h)};
    /* A step across the cut of a world map is as long as the map is wide. */
    return (scale < 1e4 && across < 1e4 && place.h > -radius / 2) ||
           obl_system_fail(error, OUTSIDE, _("%s has no scale at this point"), grid->name);
}

int obl_grid_zone_prefix(const OblGrid *grid, double easting) {
    double prefix = floor(easting / 1e6), meridian = obl_wrap_azimuth(grid->central_meridian);
    /* The zones of UTM, and those of Gauss-Krüger of 6° and of 3°. */
    const double zones[] = {(obl_wrap_longitude(meridian) + 183) / 6, (meridian + 3) / 6,
                            meridian / 3};
    /* Gauss-Krüger's zone 3 shares its meridian with UTM's 32, but its numbers are 2 km off. */
    size_t count = grid->kind == OBL_GRID_ZONE || grid->has_scale_of_utm ? 1 : G_N_ELEMENTS(zones);
    for (size_t i = 0; i < count && grid->unit == 1 && prefix >= 1; i++)
        if (fabs(zones[i] - prefix) < 1e-6)
            return (int)prefix;
    return 0;
}
