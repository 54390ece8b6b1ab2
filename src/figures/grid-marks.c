#include "grid-marks.h"

#include "display-numbers.h"
#include "grid-plane.h"
#include "labels.h"

#include <glib/gi18n.h>
#include <math.h>

/* Degrees. A smaller convergence is drawn this wide, as in the margin of a map. */
#define LEAST_DRAWN_ANGLE 8.0
/* Degrees: what is written as 0.00″. */
#define NO_ANGLE (0.005 / 3600)

const OblGrid *obl_grid_shown(const OblGrid *grid, const OblSolution *solution) {
    const OblGrid *own = solution->source.grid;
    return grid->kind == OBL_GRID_AUTOMATIC && own && own->kind == OBL_GRID_ZONE
               ? own
               : obl_grid_at(grid, solution->geodetic);
}

int obl_area_edges(const OblArea *area, OblGeodetic edges[OBL_MOST_EDGES][2]) {
    double width = obl_area_width(area), east = area->west + width;
    const OblGeodetic corners[] = {{area->south, area->west, 0},
                                   {area->south, east, 0},
                                   {area->north, east, 0},
                                   {area->north, area->west, 0}};
    int n_edges = 0;
    for (int i = 0; i < OBL_MOST_EDGES; i++) {
        bool is_meridian = i % 2;
        if (is_meridian ? width >= 360 : fabs(corners[i].lat) >= 90)
            continue;
        edges[n_edges][0] = corners[i];
        edges[n_edges++][1] = corners[(i + 1) % OBL_MOST_EDGES];
    }
    return n_edges;
}

double obl_add_grid_north(OblScene *scene, OblXY origin, double length, const OblGrid *grid,
                          const OblSolution *solution) {
    OblPosition unused;
    OblGridFactors factors;
    grid = obl_grid_shown(grid, solution);
    if (!obl_grid_project(grid, &solution->ellipsoid, solution->origin, &unused, NULL) ||
        !obl_grid_factors(grid, &solution->ellipsoid, solution->origin, &factors, NULL))
        return NAN;
    double angle = fabs(factors.convergence) < NO_ANGLE ? 0 : factors.convergence;
    bool is_widened = angle != 0 && fabs(angle) < LEAST_DRAWN_ANGLE;
    double drawn = is_widened ? copysign(LEAST_DRAWN_ANGLE, angle) : angle;
    OblXY way = obl_xy_at_angle(90 - drawn), tip = obl_xy_along(origin, way, length * 0.9);

    /* Huge, the arc keeps close to the origin and leaves the plan free. */
    obl_scene_angle(scene, (OblPen){OBL_GRID_INK, 1}, origin,
                    length * (fabs(drawn) < 30 ? 0.7 : 0.14), 90, 90 - drawn);
    obl_scene_arrow(scene, (OblPen){OBL_GRID_INK, 1.5}, origin, tip);
    /* Where the arrow has no room beside it, the label is its legend in a free quarter. */
    OblLabelWish wish = {OBL_GRID_INK, 0, {tip}, OBL_MAX_ANCHORS, .toward = {angle > 0 ? 1 : -1, 0},
                         .gap = 2};
    for (int i = 1; i < OBL_MAX_ANCHORS; i++)
        wish.anchors[i] = obl_xy_along(origin, obl_xy_at_angle(45 + 90 * i), length * 0.5);
    obl_scene_label(scene, wish, "<small>%s\n%s%s%s%s</small>", _("grid north"),
                    angle > 0 ? "+" : "", obl_prose_minutes(angle).text, is_widened ? "\n" : "",
                    /* Translators: of an angle that is drawn wider than it is. */
                    is_widened ? _("drawn wider") : "");
    return angle;
}
