/* How the section and the globe distort an ellipsoid, so that its flattening and small heights
 * can be seen. Drawn lengths are in units of the semi-major axis. */
#pragma once

#include "geodetic.h"

#define OBL_DEFAULT_FLATTENING 0.25
#define OBL_MAX_DRAWN_FLATTENING 0.5

typedef struct {
    OblEllipsoid real, drawn;
    bool gentle; /* heights stay nearly in proportion up to 100 m, so that a geoid keeps its form */
} OblExaggeration;

/* The drawn flattening is `flattening` or the true one, whichever is more. A sphere stays one. */
OblExaggeration obl_exaggerate(const OblEllipsoid *ellipsoid, double flattening);

/* Rises strictly with `h` (metres), and is 0 at the surface. It stretches small heights, eases
 * into true scale far out, and reaches the evolute, the equatorial plane and the axis when the
 * point does. */
double obl_drawn_height(const OblExaggeration *exaggeration, double lat, double h);

/* The inverse, for heights from the equatorial plane up to OBL_MAX_LENGTH. */
double obl_true_height(const OblExaggeration *exaggeration, double lat, double drawn_height);

OblEcef obl_drawn_point(const OblExaggeration *exaggeration, OblGeodetic point);

/* The sentence that says what is exaggerated, for g_free(). */
char *obl_exaggeration_caption(const OblExaggeration *exaggeration);
