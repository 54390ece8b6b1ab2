/* What the numbers of a position refer to. Readers return it, the model holds it, and writers
 * record it. It is a plain value: copy it freely, between threads too. */
#pragma once

#include "position.h"

typedef struct {
    OblEllipsoid ellipsoid;
    bool has_origin;
    OblGeodetic origin; /* of the local frames */
} OblReference;

/* WGS 84's bare ellipsoid, without an origin. */
OblReference obl_reference_default(void);

/* For options in which NULL stands for the default. */
const OblReference *obl_reference_or_default(const OblReference *reference);

/* The same with the origin at `origin`. */
OblReference obl_reference_about(OblReference reference, OblGeodetic origin);

/* Whether a position in `frame` is the same place under both. */
bool obl_reference_same_for(const OblReference *first, const OblReference *second, OblFrame frame);

/* The position in every frame. A local one needs the origin. */
static inline OblSolution obl_reference_solve(const OblReference *reference, OblPosition position) {
    return obl_solve(&reference->ellipsoid, reference->has_origin ? &reference->origin : NULL,
                     position);
}
