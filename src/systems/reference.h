/* What the numbers of a position refer to. Readers return it, the model holds it, and writers
 * record it. It is a plain value: copy it freely, between threads too. */
#pragma once

#include "grid-plane.h"

typedef struct {
    OblEllipsoid ellipsoid;
    bool has_origin;
    OblGeodetic origin; /* of the local frames */
    const OblGrid
        *grid; /* in which grid values are read and shown, or NULL; a position names its own */
} OblReference;

/* WGS 84's bare ellipsoid, without an origin. */
OblReference obl_reference_default(void);

/* For options in which NULL stands for the default. */
const OblReference *obl_reference_or_default(const OblReference *reference);

/* The same with the origin at `origin`. */
OblReference obl_reference_about(OblReference reference, OblGeodetic origin);

/* Whether a position in `frame` is the same place under both. */
bool obl_reference_same_for(const OblReference *first, const OblReference *second, OblFrame frame);

/* The position in every frame but a grid; a local one needs the origin. Only a position on a grid
 * can fail, and its solution is then NaN. With a bare ellipsoid, the point is taken as being on the
 * grid's own datum. */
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
