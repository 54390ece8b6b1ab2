/* What the numbers of a position refer to. Readers return it, the model holds it, and writers
 * record it. It is a plain value: copy it freely, between threads too. */
#pragma once

#include "geoid.h"
#include "grid-plane.h"
#include "shift.h"

typedef struct {
    OblEllipsoid ellipsoid;
    bool has_origin;
    OblGeodetic origin; /* of the local frames */
    const OblGrid
        *grid; /* in which grid values are read and shown, or NULL; a position names its own */
    const OblDatum *datum;              /* which fixes the ellipsoid; NULL for a bare one */
    double epoch;                       /* decimal year, or 0 */
    const OblOperation *grid_operation; /* the user's choice from the datum to a grid's; or NULL */
    const OblGeoid *geoid;              /* NULL for EGM96 */
    /* EGM96 is reached from an old datum by this way; NULL for WGS 84, and for the best. */
    const OblDatum *geoid_datum;
    const OblOperation *geoid_operation;
} OblReference;

/* WGS 84's bare ellipsoid, without an origin. */
OblReference obl_reference_default(void);

/* For options in which NULL stands for the default. */
const OblReference *obl_reference_or_default(const OblReference *reference);

/* The same with the origin at `origin`. */
OblReference obl_reference_about(OblReference reference, OblGeodetic origin);

/* The same on `datum` and its ellipsoid; NULL leaves the ellipsoid bare. The numbers stay. */
OblReference obl_reference_on(OblReference reference, const OblDatum *datum);

/* Whether a position in `frame` is the same place under both. */
bool obl_reference_same_for(const OblReference *first, const OblReference *second, OblFrame frame);

/* The position in every frame but a grid; a local one needs the origin. Only a position on a grid
 * can fail, and its solution is then NaN. With a bare ellipsoid, the point is taken as being on the
 * grid's own datum; with another datum, it is shifted. */
bool obl_reference_locate(const OblReference *reference, OblPosition position,
                          OblSolution *solution, GError **error);

/* The same for a position that is known to be sound. Inline, since a file's every row passes it. */
static inline OblSolution obl_reference_solve(const OblReference *reference, OblPosition position) {
    if (position.frame != OBL_FRAME_GRID)
        return obl_solve(&reference->ellipsoid, reference->has_origin ? &reference->origin : NULL,
                         position);
    OblSolution solution;
    obl_reference_locate(reference, position, &solution, NULL);
    return solution;
}

/* In any frame; OBL_FRAME_GRID is the reference's grid, and only that can fail. A source on that
 * grid passes untouched, and the automatic grid keeps a source's zone. */
bool obl_reference_express(const OblReference *reference, const OblSolution *solution,
                           OblFrame frame, OblPosition *position, GError **error);

/* Between the reference's datum and the grid's. False where no shift is needed, or none can be
 * known. */
bool obl_reference_change_to_grid(const OblReference *reference, const OblGrid *grid,
                                  OblChange *change);
bool obl_reference_change_from_grid(const OblReference *reference, const OblGrid *grid,
                                    OblChange *change);

/* The way from the reference's datum to the grid's, for a point on the former. The shift has no
 * operation where none is needed or can be known. */
bool obl_reference_grid_shift(const OblReference *reference, const OblGrid *grid, OblGeodetic point,
                              OblShift *shift, GError **error);

/* The way from the datum of the position's grid to the reference's. False where there is none. */
bool obl_reference_shift_from_grid(const OblReference *reference, const OblPosition *position,
                                   OblShift *shift);

/* The point on the grid's own datum, as obl_grid_factors() takes it. */
bool obl_reference_on_grid_datum(const OblReference *reference, const OblGrid *grid,
                                 OblGeodetic point, OblGeodetic *place, GError **error);

/* The change that keeps a place from the one reference to the other. It has no motion, so the point
 * keeps its epoch; only where it has none, it takes the other's. */
OblChange obl_reference_change(const OblReference *from, const OblReference *to);

/* The reference in which the shift ends, with its origin moved the same way. */
bool obl_reference_after(const OblReference *reference, const OblShift *shift, OblReference *after,
                         GError **error);

/* Makes EGM96 go the way that the points go, if `other` is a datum that it fits. Two ways can
 * differ by 50 m in height, since a grid of offsets leaves it. The operation may be NULL. */
void obl_reference_reach_geoid_by(OblReference *reference, const OblDatum *other,
                                  const OblOperation *operation);

/* The same for the reference in which `shift` ends: back along it. */
void obl_reference_reach_geoid_back(OblReference *after, const OblShift *shift);

/* The reference under which a height above sea level is read. On a bare ellipsoid from which no way
 * leads to a geoid, such heights are those of GNSS. `reference` may be NULL. */
const OblReference *obl_reference_for_sea_level(const OblReference *reference);

/* Finds the operations that the grid and the geoid will need near a place, so that the main thread
 * does not have to wait for them. */
void obl_reference_search_ahead(const OblReference *reference, OblGeodetic place);

/* The way to EGM96, from the ellipsoid's surface. It has no operation where the geoid fits as it
 * is. */
bool obl_reference_geoid_shift(const OblReference *reference, double lat, double lon,
                               OblShift *shift, GError **error);

/* How far the reference's geoid lies above its ellipsoid. A user's geoid is taken as made for the
 * reference. EGM96 is for WGS 84 and its like; on another datum it goes through that shift. */
bool obl_reference_undulation(const OblReference *reference, double lat, double lon,
                              double *undulation, GError **error);
